//! The moves of the outer pieces, which lead from one row to others.
//!
//! A slider is stopped by the lane piece in just one bit of each word, and by the word piece in just one word of the row.
//! Both are cleared as a sweep from the far end of its ray passes their square.

use super::{Beyond, Obstacles, OuterMover, Screens, add};
use crate::model::{Model, Ray};
use crate::table::{LINE, Layout, Word, turn_words};
use bitdiag_rules::Gait;
use bitdiag_tables::Symmetry;

/// What a ray finds on a square in all the positions of a row.
#[derive(Clone, Copy)]
enum Content {
    /// The piece may land there, which leads to a row. That is stored as its image under a symmetry.
    Target { row: u32, symmetry: Symmetry },
    /// It may only pass.
    Empty,
    /// A piece or a hole that it can hop.
    Screen,
}

#[derive(Clone, Copy)]
struct Link {
    square: u8,
    content: Content,
}

#[derive(Clone, Copy)]
struct Line {
    gait: Gait,
    screens: Screens,
    links: u8,
}

pub struct RowLinks {
    /// Along each line from its far end.
    links: Box<[Link]>,
    lines: Box<[Line]>,
}

impl RowLinks {
    pub(super) fn new<W: Word>(model: &Model, layout: &Layout, squares: [u8; 3], movers: &[OuterMover]) -> Self {
        let (mut links, mut lines) = (Vec::with_capacity(64), Vec::with_capacity(32));
        for mover in movers {
            let obstacles = Obstacles::<W>::new(model, &squares[..layout.shape.outer.len()], mover.screens);
            let target = |square| {
                let (row, symmetry) = layout.row(
                    model,
                    std::array::from_fn(|place| if place == mover.place { square } else { squares[place] }),
                );
                Content::Target { row, symmetry }
            };
            for ray in &mover.rays {
                let first = links.len();
                add_links(ray, squares[mover.place], obstacles, target, &mut links);
                let last_target =
                    links[first..].iter().rposition(|link| matches!(link.content, Content::Target { .. }));
                links.truncate(last_target.map_or(first, |last| first + last + 1));
                links[first..].reverse();
                lines.extend(last_target.map(|last| Line {
                    gait: ray.gait,
                    screens: mover.screens,
                    links: last as u8 + 1,
                }));
            }
        }
        Self { links: links[..].into(), lines: lines[..].into() }
    }

    /// The rows that the moves lead to.
    #[inline(always)]
    pub(super) fn rows(&self) -> impl Iterator<Item = usize> {
        self.links
            .iter()
            .filter_map(|link| if let Content::Target { row, .. } = link.content { Some(row as usize) } else { None })
    }

    #[inline(always)]
    pub(super) fn add_origins<W: Word>(&self, model: &Model, set: &[u64], origins: &mut [u64]) {
        let length = origins.len();
        let (mut reached, mut buffer) = (W::EMPTY_ROW, W::EMPTY_ROW);
        let (reached, buffer) = (&mut reached.as_mut()[..length], &mut buffer.as_mut()[..length]);
        let mut links = &self.links[..];
        for line in &self.lines {
            let links = links.split_off(..usize::from(line.links)).expect("the lines have all the links");
            match (line.gait, links) {
                (Gait::Direct, [leap]) => add(origins, targets::<W>(model, set, leap, buffer)),
                (Gait::Direct, _) => {
                    for link in links {
                        slide_back::<W>(reached, link.square, targets::<W>(model, set, link, buffer));
                    }
                    origins
                        .iter_mut()
                        .zip(&mut *reached)
                        .for_each(|(origins, reached)| *origins |= std::mem::take(reached));
                }
                _ => add_hops::<W>(model, set, line, links, origins),
            }
        }
    }
}

/// Takes a slider's sweep back over a square. That stops it where the lane piece or the word piece stands there.
#[inline(always)]
fn slide_back<W: Word>(reached: &mut [u64], square: u8, targets: &[u64]) {
    let free_lanes = (!W::at(square)).in_each_word_of_line();
    for (reached, targets) in reached.as_chunks_mut::<LINE>().0.iter_mut().zip(targets.as_chunks::<LINE>().0) {
        *reached = std::array::from_fn(|half| reached[half] & free_lanes[half] | targets[half]);
    }
    W::NONE.set_in_row(reached, square);
}

/// Follows a ray up to the first obstacle that it cannot hop.
fn add_links<W: Word>(
    ray: &Ray,
    origin: u8,
    obstacles: Obstacles<W>,
    target: impl Fn(u8) -> Content,
    links: &mut Vec<Link>,
) {
    let mut may_hop = ray.gait != Gait::Direct;
    for (square, may_land) in ray.walk(origin) {
        let content = match obstacles.occupied.has(square) {
            true if std::mem::take(&mut may_hop) && obstacles.screens.has(square) => Content::Screen,
            true => return,
            false if may_land => target(square),
            false => Content::Empty,
        };
        links.push(Link { square, content });
    }
}

/// The row of the set that a link leads to, turned back if it is stored as a mirror image.
#[inline(always)]
fn targets<'a, W: Word>(model: &Model, set: &'a [u64], link: &Link, buffer: &'a mut [u64]) -> &'a [u64] {
    let length = buffer.len();
    match link.content {
        Content::Target { row, symmetry: Symmetry::Identity } => return &set[row as usize * length..][..length],
        Content::Target { row, symmetry } => {
            turn_row::<W>(model, &set[row as usize * length..][..length], symmetry, buffer)
        }
        Content::Empty | Content::Screen => buffer.fill(0),
    }
    buffer
}

/// The symmetry moves the word piece from word to word, and the lane piece within each.
#[inline(never)]
fn turn_row<W: Word>(model: &Model, stored: &[u64], symmetry: Symmetry, row: &mut [u64]) {
    let length = W::row_length(model.geometry);
    let (mut words, stored) = (W::EMPTY_ROW, &stored[..length]);
    let words = &mut words.as_mut()[..length];
    for (square, word) in (0..).zip(words.chunks_exact_mut(W::HALVES)) {
        W::in_row(stored, model.images.of_square(symmetry, square)).write(word);
    }
    turn_words::<W>(model, symmetry.inverse(), words, row);
}

fn add_hops<W: Word>(model: &Model, set: &[u64], line: &Line, links: &[Link], origins: &mut [u64]) {
    let (mut buffer, mut found) = (W::EMPTY_ROW, [Beyond::<W>::NOTHING; 120]);
    let found = &mut found[..origins.len() / W::HALVES];
    for link in links {
        let targets = targets::<W>(model, set, link, &mut buffer.as_mut()[..origins.len()]);
        let (lane, is_screen) = (W::at(link.square), matches!(link.content, Content::Screen));
        for (square, found) in (0..).zip(&mut *found) {
            let (empty, screens) = match square == link.square {
                _ if is_screen => (W::NONE, W::FULL),
                true => (W::NONE, W::FULL.only_if(line.screens.word)),
                false => (!lane, lane.only_if(line.screens.lane)),
            };
            *found = found.before(line.gait, empty, screens, W::in_row(targets, square));
        }
    }
    for (square, found) in (0..).zip(found) {
        (W::in_row(origins, square) | found.reached).set_in_row(origins, square);
    }
}
