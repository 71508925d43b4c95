//! Like pieces on a board that is still its own mirror image in the diagonal a1-h8.
//!
//! Off the diagonal, squares come in *pairs* of a square below it and its image. A group has both
//! squares of some pairs, one square of others, and some squares of the diagonal. If it has a single
//! square, it ends the symmetry: the board is turned so that the first of them is below.

use super::subsets::{choose, rank, unrank};

const DIAGONAL: u64 = 0x8040_2010_0804_0201;
const BELOW: u64 = 0x0080_c0e0_f0f8_fcfe;

#[inline]
pub const fn image(square: u8) -> u8 {
    square % 8 * 8 + square / 8
}

pub const fn images(mut squares: u64) -> u64 {
    let mut images = 0;
    while squares != 0 {
        images |= 1 << image(squares.trailing_zeros() as u8);
        squares &= squares - 1;
    }
    images
}

/// How many pieces of a group are in whole pairs (counted once), single, and on the diagonal.
#[derive(Clone, Copy)]
pub struct Shape {
    pub pairs: u32,
    pub singles: u32,
    diagonal: u32,
}

impl Shape {
    /// The first shape of a group of `count`.
    pub const fn first(count: u32) -> Self {
        Self { pairs: 0, singles: 0, diagonal: count }
    }

    /// Shapes go by their pairs, and then by their singles.
    pub const fn next(self) -> Option<Self> {
        match self {
            Self { diagonal: 1.., .. } => Some(Self { singles: self.singles + 1, diagonal: self.diagonal - 1, ..self }),
            Self { singles: 2.., .. } => Some(Self { pairs: self.pairs + 1, singles: 0, diagonal: self.singles - 2 }),
            _ => None,
        }
    }

    pub const fn is(self, other: Self) -> bool {
        self.pairs == other.pairs && self.singles == other.singles
    }

    /// The choices for the pairs, the singles' pairs, their sides and the diagonal squares.
    const fn radices(self, vacancies: Vacancies) -> [u64; 4] {
        [
            choose(vacancies.pairs, self.pairs),
            choose(vacancies.pairs - self.pairs, self.singles),
            1 << self.singles.saturating_sub(1),
            choose(vacancies.diagonal, self.diagonal),
        ]
    }

    /// The groups of this shape, with mirror images counted once.
    pub const fn count(self, vacancies: Vacancies) -> u64 {
        let [pairs, singles, sides, diagonal] = self.radices(vacancies);
        pairs * singles * sides * diagonal
    }

    /// The group that has this number among those of its shape.
    pub const fn group(self, mut number: u64, vacancies: Vacancies, free: u64) -> u64 {
        let radices = self.radices(vacancies);
        let mut digits = [0; 4];
        let mut place = 4;
        while place > 0 {
            place -= 1;
            (number, digits[place]) = (number / radices[place], number % radices[place]);
        }
        let pairs = unrank(digits[0], self.pairs, free & BELOW);
        let mut singles = unrank(digits[1], self.singles, free & BELOW & !pairs);
        let mut sides = digits[2] << 1;
        let mut group = pairs | images(pairs) | unrank(digits[3], self.diagonal, free & DIAGONAL);
        while singles != 0 {
            let square = singles.trailing_zeros() as u8;
            group |= 1 << if sides & 1 == 1 { image(square) } else { square };
            singles &= singles - 1;
            sides >>= 1;
        }
        group
    }
}

/// The numbers of free pairs and of free diagonal squares.
#[derive(Clone, Copy)]
pub struct Vacancies {
    pairs: u32,
    diagonal: u32,
}

impl Vacancies {
    /// After the kings and `pieces` more, of which `pairs` times two are off the diagonal.
    pub const fn after(pieces: u32, pairs: u32) -> Self {
        Self { pairs: 28 - pairs, diagonal: 6 + 2 * pairs - pieces }
    }
}

/// A group's shape, its number among those of that shape, and whether the board must be turned.
pub const fn classify(group: u64, vacancies: Vacancies, free: u64) -> (Shape, u64, bool) {
    let below = group & BELOW;
    let above = images(group & !BELOW & !DIAGONAL);
    let pairs = below & above;
    let singles = below ^ above;
    let diagonal = group & DIAGONAL;
    let shape = Shape { pairs: pairs.count_ones(), singles: singles.count_ones(), diagonal: diagonal.count_ones() };
    let turns = above & singles & singles.wrapping_neg() != 0;
    let mut sides = 0;
    let mut rest = singles;
    let mut place = 0;
    while rest != 0 {
        sides |= (((above >> rest.trailing_zeros()) & 1) ^ turns as u64) << place;
        rest &= rest - 1;
        place += 1;
    }
    let radices = shape.radices(vacancies);
    let number = rank(pairs, free & BELOW) * radices[1] + rank(singles, free & BELOW & !pairs);
    (shape, (number * radices[2] + (sides >> 1)) * radices[3] + rank(diagonal, free & DIAGONAL), turns)
}
