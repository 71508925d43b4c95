//! The named operations, square by square.

use super::{Leap, Move, destinations};
use crate::layout::Layout;
use crate::list::IntoList;
use crate::square_set::SquareSet;
use bitdiag_tables::{Axis, Direction, Symmetry};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Diagonal {
    Main,
    Anti,
}

/// Left is toward the higher files.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Slide {
    Left,
    Right,
}

pub const SYMMETRIES: [(&str, Symmetry); 7] = [
    ("flip_ranks", Symmetry::FlipRanks),
    ("flip_files", Symmetry::FlipFiles),
    ("rotate_180", Symmetry::Rotate180),
    ("flip_diagonal", Symmetry::FlipDiagonal),
    ("flip_anti_diagonal", Symmetry::FlipAntiDiagonal),
    ("rotate_90", Symmetry::Rotate90),
    ("rotate_270", Symmetry::Rotate270),
];

/// Takes each square's bit to the bit that `image` names, if any.
fn each_bit(layout: &Layout, image: impl Fn(u32) -> Option<u32>) -> Vec<Move> {
    layout.all().bits().filter_map(|from| Some(Move { from, to: image(from)? })).list()
}

fn each_square(layout: &Layout, image: impl Fn(u8, u8) -> Option<u32>) -> Vec<Move> {
    each_bit(layout, |bit| layout.coordinates(bit).and_then(|(file, rank)| image(file, rank)))
}

pub fn diag_shift(layout: &Layout, side: Slide, diagonal: Diagonal) -> Vec<Move> {
    each_square(layout, |file, rank| {
        let top_stays = (side == Slide::Left) == (diagonal == Diagonal::Main);
        let by = if top_stays { layout.ranks() - 1 - rank } else { rank };
        layout.bit(if side == Slide::Left { file + by } else { file.checked_sub(by)? }, rank)
    })
}

/// For square boards.
pub fn rotate_45(layout: &Layout, diagonal: Diagonal) -> Vec<Move> {
    let side = layout.files();
    each_square(layout, |file, rank| {
        let by = if diagonal == Diagonal::Main { file } else { side - 1 - file };
        layout.bit(file, (rank + side - by) % side)
    })
}

pub fn symmetry(layout: &Layout, symmetry: Symmetry) -> Vec<Move> {
    each_bit(layout, |bit| layout.image(bit, symmetry))
}

pub fn step(layout: &Layout, direction: Direction) -> Vec<Move> {
    each_bit(layout, |bit| layout.neighbor(bit, direction))
}

/// How the bits move in a leap that goes equally far from every square.
#[derive(Clone, Copy, Default)]
pub struct Stride {
    /// Zero if the leap fits nowhere on the board.
    pub by: i32,
    /// The squares on which it can end.
    pub arrivals: SquareSet,
}

pub fn leap(layout: &Layout, (east, north): Leap) -> Vec<Move> {
    // A coordinate under zero wraps to one that is off the board too.
    each_square(layout, |file, rank| layout.bit(file.wrapping_add(east as u8), rank.wrapping_add(north as u8)))
}

impl Stride {
    pub fn new(layout: &Layout, by: Leap) -> Option<Self> {
        let moves = leap(layout, by);
        let by = moves.first().map_or(0, Move::distance);
        moves.iter().all(|m| m.distance() == by).then(|| Self { by, arrivals: destinations(&moves) })
    }

    /// One for each distance that the moves have.
    pub fn all(moves: &[Move]) -> Vec<Self> {
        let mut strides: Vec<Self> = Vec::new();
        for moved in moves {
            match strides.iter_mut().find(|stride| stride.by == moved.distance()) {
                Some(stride) => stride.arrivals.insert(moved.to),
                None => strides.push(Self { by: moved.distance(), arrivals: SquareSet::of(moved.to) }),
            }
        }
        strides
    }

    /// The squares from which the leap stays on the board.
    pub fn departures(&self) -> SquareSet {
        self.arrivals.shifted(-self.by)
    }

    pub fn toward(layout: &Layout, direction: Direction) -> Option<Self> {
        Self::new(layout, (direction.offset().0.into(), direction.offset().1.into()))
    }
}

/// The same board with a constant distance between neighbours; the layout itself if possible. One with
/// holes stays as it is too, since no such board need fit its integer.
pub struct Regular {
    pub layout: Layout,
    /// Whether the squares are in the same order as before.
    pub keeps_order: bool,
}

impl Regular {
    pub fn new(layout: &Layout) -> Self {
        if layout.has_holes() {
            return Self { layout: layout.clone(), keeps_order: true };
        }
        let is_regular = |layout: &Layout| [(0, 1), (1, 0)].into_iter().all(|leap| Stride::new(layout, leap).is_some());
        let same_order = Some(layout.clone()).filter(is_regular).or_else(|| Some(layout.dense()).filter(is_regular));
        let keeps_order = same_order.is_some();
        let regular = same_order.or_else(|| Layout::grid(layout.files().into(), layout.ranks().into()).ok());
        Self { layout: regular.unwrap_or_else(|| layout.clone()), keeps_order }
    }
}

/// Whether the bits rise or fall steadily along every line.
pub fn is_steady(layout: &Layout) -> bool {
    let is_steady = |mask: SquareSet| {
        let squares = || mask.bits().filter_map(|bit| layout.coordinates(bit));
        squares().is_sorted() || squares().is_sorted_by(|a, b| a >= b)
    };
    Axis::ALL.into_iter().all(|axis| (0..layout.lines(axis)).all(|line| is_steady(layout.mask(axis, line))))
}

/// Whether the moves lose no square.
pub fn is_whole(layout: &Layout, moves: &[Move]) -> bool {
    destinations(moves) == layout.all()
}

pub fn convert(from: &Layout, to: &Layout) -> Vec<Move> {
    each_square(from, |file, rank| to.bit(file, rank))
}

/// The main or anti diagonal, moved `offset` ranks north.
pub fn diagonal_mask(layout: &Layout, diagonal: Diagonal, offset: i32) -> SquareSet {
    let axis = if diagonal == Diagonal::Main { Axis::Diagonal } else { Axis::AntiDiagonal };
    layout.mask(axis, (i32::from(layout.files()) - 1 + offset) as u8)
}

pub fn extract(mask: SquareSet, reversed: bool) -> Vec<Move> {
    let place = |index| if reversed { mask.count() - 1 - index } else { index };
    mask.bits().zip(0..).map(|(from, index)| Move { from, to: place(index) }).list()
}

pub fn deposit(mask: SquareSet, reversed: bool) -> Vec<Move> {
    extract(mask, reversed).into_iter().map(|Move { from, to }| Move { from: to, to: from }).list()
}
