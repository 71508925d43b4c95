//! The moves of the word piece, which join the words of one row.

use super::{Beyond, Obstacles, Screens};
use crate::model::Ray;
use crate::table::Word;
use bitdiag_rules::{Gait, Geometry};

/// A leap, which ors the row with itself at an offset.
struct Leap {
    /// The number of halves from an origin's word to its target's.
    offset: isize,
    /// All ones in the words from which the leap is possible.
    mask: Vec<u64>,
}

/// One ray from one square, from its far end back. Each square has whether the piece may land there.
struct Path {
    gait: Gait,
    origin: u8,
    squares: Vec<(u8, bool)>,
}

pub struct WordMover {
    pub(super) screens: Screens,
    leaps: Vec<Leap>,
    /// The whole lines of the board along which the piece slides, each against the direction of its moves.
    lines: Vec<Vec<u8>>,
    /// All its other rays.
    paths: Vec<Path>,
}

impl WordMover {
    pub(super) fn new<W: Word>(geometry: Geometry, rays: &[Ray], screens: Screens) -> Self {
        let mut mover = Self { screens, leaps: Vec::new(), lines: Vec::new(), paths: Vec::new() };
        for ray in rays {
            let walks: Vec<Vec<_>> = (0..geometry.squares()).map(|origin| ray.walk(origin).collect()).collect();
            if let (Gait::Direct, [step]) = (ray.gait, &ray.steps[..]) {
                let mut mask = vec![0; W::row_length(geometry)];
                for (origin, walk) in (0..).zip(&walks) {
                    W::FULL.only_if(walk.first().is_some_and(|&(_, may_land)| may_land)).set_in_row(&mut mask, origin);
                }
                mover.leaps.push(Leap { offset: isize::from(step.by) * W::HALVES as isize, mask });
            } else if ray.gait == Gait::Direct && is_whole_slide(&walks) {
                let is_first =
                    |origin: u8| walks.iter().all(|walk| walk.first().is_none_or(|&(next, _)| next != origin));
                let longest = (0..).zip(&walks).filter(|(origin, walk)| is_first(*origin) && !walk.is_empty());
                mover.lines.extend(
                    longest
                        .map(|(origin, walk)| walk.iter().rev().map(|&(square, _)| square).chain([origin]).collect()),
                );
            } else {
                let path = |(origin, walk): (u8, Vec<_>)| Path {
                    gait: ray.gait,
                    origin,
                    squares: walk.into_iter().rev().collect(),
                };
                mover.paths.extend((0..).zip(walks).map(path).filter(|path| !path.squares.is_empty()));
            }
        }
        mover
    }

    #[inline(always)]
    pub(super) fn add_origins<W: Word>(&self, set: &[u64], obstacles: Obstacles<W>, origins: &mut [u64]) {
        for Leap { offset, mask } in &self.leaps {
            let (first_origin, first_target) = (offset.min(&0).unsigned_abs(), offset.max(&0).unsigned_abs());
            for ((origins, mask), target) in
                origins[first_origin..].iter_mut().zip(&mask[first_origin..]).zip(&set[first_target..])
            {
                *origins |= mask & target;
            }
        }
        if self.lines.is_empty() && self.paths.is_empty() {
            return;
        }

        // For each square, the lanes in which nothing stands on it.
        let mut empty = W::EMPTY_ROW;
        let empty = &mut empty.as_mut()[..set.len()];
        (0..).zip(empty.chunks_exact_mut(W::HALVES)).for_each(|(square, lanes)| (!W::at(square)).write(lanes));
        obstacles.occupied.for_each(|square| W::NONE.set_in_row(empty, square));

        for line in &self.lines {
            let mut reached = W::NONE;
            for &square in line {
                (W::in_row(origins, square) | reached).set_in_row(origins, square);
                reached = reached & W::in_row(empty, square) | W::in_row(set, square);
            }
        }
        for path in &self.paths {
            let found = path.squares.iter().fold(Beyond::NOTHING, |beyond, &(square, may_land)| {
                let screens = W::FULL.only_if(obstacles.screens.has(square)) | W::at(square).only_if(self.screens.lane);
                beyond.before(path.gait, W::in_row(empty, square), screens, W::in_row(set, square).only_if(may_land))
            });
            (W::in_row(origins, path.origin) | found.reached).set_in_row(origins, path.origin);
        }
    }
}

/// Whether a ray may land wherever it goes, and its walk from each square is one step and then the walk from there.
fn is_whole_slide(walks: &[Vec<(u8, bool)>]) -> bool {
    walks.iter().all(|walk| {
        walk.split_first().is_none_or(|(&(next, may_land), rest)| may_land && walks[usize::from(next)] == rest)
    })
}
