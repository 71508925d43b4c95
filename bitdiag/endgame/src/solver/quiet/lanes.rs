//! The moves of the lane piece, which are shifts of each word.

use super::{Beyond, Obstacles, Screens};
use crate::model::{Ray, Step};
use crate::table::Word;
use bitdiag_rules::{Gait, Geometry};

/// A step of a ray, taken backward.
#[derive(Clone, Copy)]
struct BackStep<W> {
    up: u8,
    down: u8,
    /// The squares on which the step begins, and so on which this ends.
    from: W,
    lands: W,
}

impl<W: Word> BackStep<W> {
    fn new(step: &Step) -> Self {
        let (up, down) = (step.by.min(0).unsigned_abs(), step.by.max(0).unsigned_abs());
        Self { up, down, from: W::of(step.from), lands: W::of(step.lands) }
    }

    #[inline(always)]
    fn apply(&self, word: W) -> W {
        word.moved(self.up, self.down) & self.from
    }
}

struct LaneRay<W> {
    gait: Gait,
    origins: W,
    /// From the far end back.
    steps: Vec<BackStep<W>>,
}

/// The masks and the shift that take a set one king's move in every direction.
struct KingMoves<W> {
    not_first_file: W,
    not_last_file: W,
    files: u8,
}

pub struct LaneMover<W> {
    pub(super) screens: Screens,
    /// A chess king's eight leaps take only four shifts together.
    king_moves: Option<KingMoves<W>>,
    rays: Vec<LaneRay<W>>,
}

impl<W: Word> LaneMover<W> {
    pub(super) fn new(geometry: Geometry, rays: &[Ray], screens: Screens) -> Self {
        let is_free_leap = |ray: &Ray, (east, north): (i8, i8)| {
            let step =
                Step { by: geometry.offset(east, north), from: geometry.origins(east, north), lands: geometry.all() };
            ray.gait == Gait::Direct && ray.origins == geometry.all() && ray.steps == [step]
        };
        let king_leaps = [(0, 1), (1, 1), (1, 0), (1, -1), (0, -1), (-1, -1), (-1, 0), (-1, 1)];
        let has_king_moves = king_leaps.iter().all(|&leap| rays.iter().any(|ray| is_free_leap(ray, leap)));
        let king_moves = has_king_moves.then(|| KingMoves {
            not_first_file: W::of(geometry.origins(-1, 0)),
            not_last_file: W::of(geometry.origins(1, 0)),
            files: geometry.files,
        });
        let others =
            rays.iter().filter(|ray| !(has_king_moves && king_leaps.iter().any(|&leap| is_free_leap(ray, leap))));
        let backward = |ray: &Ray| LaneRay {
            gait: ray.gait,
            origins: W::of(ray.origins),
            steps: ray.steps.iter().rev().map(BackStep::new).collect(),
        };
        Self { screens, king_moves, rays: others.map(backward).collect() }
    }

    #[inline(always)]
    pub(super) fn add_origins(&self, set: &[u64], obstacles: Obstacles<W>, origins: &mut [u64]) {
        if let Some(KingMoves { not_first_file, not_last_file, files }) = self.king_moves {
            add_each(set, origins, |word: W| {
                let beside = (word & not_last_file).moved(1, 0) | (word & not_first_file).moved(0, 1);
                beside | (beside | word).moved(files, 0) | (beside | word).moved(0, files)
            });
        }
        for ray in &self.rays {
            match (ray.gait, &ray.steps[..]) {
                (Gait::Direct, [leap]) => add_each(set, origins, |word: W| leap.apply(word & leap.lands) & ray.origins),
                (Gait::Direct, _) => add_slides(ray, set, obstacles, origins),
                _ => self.add_hops(ray, set, obstacles, origins),
            }
        }
    }

    fn add_hops(&self, ray: &LaneRay<W>, set: &[u64], obstacles: Obstacles<W>, origins: &mut [u64]) {
        for square in 0..(set.len() / W::HALVES) as u8 {
            let (word, word_piece) = (W::in_row(set, square), W::at(square));
            let (empty, screens) =
                (!(obstacles.occupied | word_piece), obstacles.screens | word_piece.only_if(self.screens.word));
            let found = ray.steps.iter().fold(Beyond::NOTHING, |beyond, step| {
                let Beyond { reached, after_hop } = beyond.before(ray.gait, empty, screens, word & step.lands);
                Beyond { reached: step.apply(reached), after_hop: step.apply(after_hop) }
            });
            (W::in_row(origins, square) | found.reached & ray.origins).set_in_row(origins, square);
        }
    }
}

/// Adds what a function makes of each word of the set.
#[inline(always)]
fn add_each<W: Word>(set: &[u64], origins: &mut [u64], origins_of: impl Fn(W) -> W) {
    for (origins, word) in origins.chunks_exact_mut(W::HALVES).zip(set.chunks_exact(W::HALVES)) {
        (W::read(origins) | origins_of(W::read(word))).write(origins);
    }
}

/// Each step is one pass over the whole row, which the compiler does in vectors.
#[inline(always)]
fn add_slides<W: Word>(ray: &LaneRay<W>, set: &[u64], obstacles: Obstacles<W>, origins: &mut [u64]) {
    let (mut reached, mut empty) = (W::EMPTY_ROW, W::EMPTY_ROW);
    let (reached, empty) = (&mut reached.as_mut()[..set.len()], &mut empty.as_mut()[..set.len()]);
    for (square, empty) in (0..).zip(empty.chunks_exact_mut(W::HALVES)) {
        (!(obstacles.occupied | W::at(square))).write(empty);
    }
    for step in &ray.steps {
        let words = set.chunks_exact(W::HALVES).zip(empty.chunks_exact(W::HALVES));
        for (reached, (word, empty)) in reached.chunks_exact_mut(W::HALVES).zip(words) {
            step.apply(W::read(word) & step.lands | W::read(empty) & W::read(reached)).write(reached);
        }
    }
    add_each(reached, origins, |reached: W| reached & ray.origins);
}
