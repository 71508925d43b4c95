//! Numbers without a gap for the classes of endgame positions. Their order is a stored format.

mod kings;
mod material;
mod mirror;
mod placements;
mod subsets;

pub use material::MaterialError;
pub use placements::Placements;

use crate::Symmetry;
use core::ops::Range;
use kings::{KINGS, Kings, ON_DIAGONAL, TIERS, height, suits_pawn};
use material::{KINDS, is_pawn};
use mirror::{Shape, Vacancies};
use subsets::{choose, unrank};

const PAWN_SQUARES: u64 = 0x00ff_ffff_ffff_ff00;

/// Numbers the classes of a chess ending of `N` pieces, 2 to 8, from 0 without a gap.
///
/// A *placement* has all pieces on different squares, kings that do not touch, and pawns on ranks 2
/// to 7. Two are in one *class* if they differ only by exchanging like pieces and by a symmetry: any
/// of the eight, or with pawns only `flip_files`. Each pair of kings is one run of numbers, and every
/// later release gives the same numbers.
///
/// ```
/// use bitdiag_tables::DenseIndex;
///
/// const KRRK: DenseIndex<4> = DenseIndex::of("KRRvK");
/// assert_eq!(KRRK.size(), 854_238);
///
/// // Kb1, Rc3, Rh8 and ke5, and the same with the files flipped and the rooks exchanged.
/// let number = KRRK.encode([1, 18, 63, 36]).unwrap();
/// assert_eq!(KRRK.encode([6, 56, 21, 35]), Some(number));
/// assert_eq!(KRRK.decode(number), Some([1, 18, 63, 36]));
/// assert_eq!(KRRK.encode([1, 18, 63, 9]), None); // The kings touch.
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DenseIndex<const N: usize> {
    /// In the order in which they are placed: the kings, the pawns, and the rest.
    pieces: [Piece; N],
    has_pawns: bool,
    /// The numbers that one pair of kings takes, in each tier.
    runs: [u64; TIERS],
    /// The first number of each tier, and then the size.
    starts: [u64; TIERS + 1],
}

/// A piece, and the *group* of those like it. A group's set of squares is one digit of a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Piece {
    /// Its place among the letters.
    letter: u8,
    is_pawn: bool,
    /// The group's places in `pieces`.
    first: u8,
    end: u8,
    /// In each tier, the placements of the later groups: the weight of this group's digit.
    weights: [u64; TIERS],
    /// While the board is its own mirror image: the classes of the later groups, by how many pairs
    /// of squares off the diagonal are taken.
    mirrored: [u64; 4],
}

impl Piece {
    const fn count(&self) -> u32 {
        (self.end - self.first) as u32
    }

    /// The classes that follow from one group of this shape, after `pairs` earlier pairs.
    const fn followers(&self, shape: Shape, pairs: u32) -> u64 {
        if shape.singles > 0 { self.weights[0] } else { self.mirrored[(pairs + shape.pairs) as usize] }
    }

    const fn vacancies(&self, pairs: u32) -> Vacancies {
        Vacancies::after(self.first as u32 - 2, pairs)
    }

    /// The classes of this group and the later ones in which its shape comes before `limit`.
    const fn classes_before(&self, limit: Option<Shape>, pairs: u32) -> u64 {
        let mut classes = 0;
        let mut next = Some(Shape::first(self.count()));
        while let Some(shape) = next
            && !matches!(limit, Some(limit) if limit.is(shape))
        {
            classes += shape.count(self.vacancies(pairs)) * self.followers(shape, pairs);
            next = shape.next();
        }
        classes
    }
}

impl<const N: usize> DenseIndex<N> {
    /// The index of a material such as `KRPvKR`: White's letters, a `v`, and Black's.
    ///
    /// # Errors
    /// Unless each side has one king, all letters are of `KQRBNP`, and there are `N` of them, at most 8.
    pub const fn new(material: &str) -> Result<Self, MaterialError> {
        let kinds = match material::kinds::<N>(material) {
            Ok(kinds) => kinds,
            Err(error) => return Err(error),
        };
        let blank = Piece { letter: 0, is_pawn: false, first: 0, end: 0, weights: [1; TIERS], mirrored: [1; 4] };
        let mut pieces = [blank; N];
        let mut kind = 0;
        let mut end = 0;
        while kind < KINDS {
            let first = end;
            let mut letter = 0;
            while letter < N {
                if kinds[letter] == kind {
                    pieces[end] = Piece { letter: letter as u8, is_pawn: is_pawn(kind), first: first as u8, ..blank };
                    end += 1;
                }
                letter += 1;
            }
            let mut at = first;
            while at < end {
                (pieces[at].end, at) = (end as u8, at + 1);
            }
            kind += 1;
        }
        let has_pawns = N > 2 && pieces[2].is_pawn;
        Ok(Self { pieces, has_pawns, runs: [0; TIERS], starts: [0; TIERS + 1] }.counted())
    }

    /// [`new`](Self::new) for a `const`, in which a mistake is a compile error.
    ///
    /// # Panics
    /// Where `new` gives an error.
    #[must_use]
    #[track_caller]
    pub const fn of(material: &str) -> Self {
        match Self::new(material) {
            Ok(index) => index,
            Err(error) => panic!("{}", error.summary()),
        }
    }

    /// Fills in the counts, from the last group back.
    const fn counted(mut self) -> Self {
        let mut weights = [1; TIERS];
        let mut mirrored = [1; 4];
        let mut at = N;
        while at > 2 {
            at -= 1;
            (self.pieces[at].weights, self.pieces[at].mirrored) = (weights, mirrored);
            let piece = self.pieces[at];
            let mut tier = 0;
            let mut pairs = 0;
            while at == piece.first as usize && tier < TIERS {
                let squares = if piece.is_pawn { 48 - tier } else { 62 };
                weights[tier] *= choose((squares - (at - 2)) as u32, piece.count());
                tier += 1;
            }
            while at == piece.first as usize && 2 * pairs <= at - 2 {
                mirrored[pairs] = piece.classes_before(None, pairs as u32);
                pairs += 1;
            }
        }
        self.runs = weights;
        if !self.has_pawns {
            self.runs[ON_DIAGONAL] = mirrored[0];
        }
        let pairs = self.kings().starts;
        let mut tier = 0;
        while tier < TIERS {
            self.starts[tier + 1] = self.starts[tier] + (pairs[tier + 1] - pairs[tier]) as u64 * self.runs[tier];
            tier += 1;
        }
        self
    }

    #[inline]
    const fn kings(&self) -> &'static Kings {
        &KINGS[self.has_pawns as usize]
    }

    /// The number of classes.
    #[inline]
    #[must_use]
    pub const fn size(&self) -> u64 {
        self.starts[TIERS]
    }

    /// The number of a placement's class, or `None` if the squares are no placement. They are bits
    /// of the `chess` layout, in the order of the letters.
    #[inline]
    #[must_use]
    pub const fn encode(&self, squares: [u8; N]) -> Option<u64> {
        match self.encode_with_symmetry(squares) {
            Some((number, _)) => Some(number),
            None => None,
        }
    }

    /// The same, and a symmetry that takes the placement to the one that [`decode`](Self::decode)
    /// gives, up to the order of like pieces. Its inverse turns a move that is stored for that one back.
    ///
    /// ```
    /// use bitdiag_tables::{DenseIndex, Symmetry};
    ///
    /// const KPK: DenseIndex<3> = DenseIndex::of("KPvK");
    /// // Kh1, Ph2 and kh8 are stored as Ka1, Pa2 and ka8.
    /// let (number, symmetry) = KPK.encode_with_symmetry([7, 15, 63]).unwrap();
    /// assert_eq!((KPK.decode(number), symmetry), (Some([0, 8, 56]), Symmetry::FlipFiles));
    /// ```
    #[inline(always)]
    #[must_use]
    pub const fn encode_with_symmetry(&self, squares: [u8; N]) -> Option<(u64, Symmetry)> {
        let mut placed = [0; N];
        let mut taken = 0u64;
        let mut is_valid = true;
        let mut at = 0;
        while at < N {
            let square = squares[self.pieces[at].letter as usize];
            is_valid &=
                (square < 64) & (taken >> (square % 64) & 1 == 0) & (suits_pawn(square) | !self.pieces[at].is_pawn);
            (placed[at], taken, at) = (square, taken | 1 << (square % 64), at + 1);
        }
        if !is_valid {
            return None;
        }
        let (placed, flips, transposes) = self.turned(placed);
        let kings = [placed[0], placed[1]];
        let Some(pair) = self.kings().number(kings) else { return None };
        let tier = kings::tier(kings, self.has_pawns);
        let (rest, is_mirrored) = if !self.has_pawns && tier == ON_DIAGONAL {
            self.mirrored_digits(placed)
        } else {
            (self.digits(placed, 2, tier), false)
        };
        let number = self.starts[tier] + (pair - self.kings().starts[tier]) as u64 * self.runs[tier] + rest;
        Some((number, symmetry(flips, transposes != is_mirrored)))
    }

    /// The white king goes to files a to d. Without pawns it goes to the triangle a1-d1-d4, and the
    /// first king that is off the diagonal goes below it. Also returns the bits of a square that were
    /// flipped, and whether the board was then transposed.
    #[inline]
    const fn turned(&self, mut placed: [u8; N]) -> ([u8; N], u8, bool) {
        let flips = (placed[0] & if self.has_pawns { 0o04 } else { 0o44 }) / 4 * 7;
        let transposes = !self.has_pawns & (8 * height(placed[0] ^ flips) + height(placed[1] ^ flips) > 0);
        let mut at = 0;
        while at < N {
            let square = placed[at] ^ flips;
            placed[at] = square ^ ((square ^ mirror::image(square)) * transposes as u8);
            at += 1;
        }
        (placed, flips, transposes)
    }

    /// The number of the groups from `start` on, on a board that has no symmetry left.
    #[inline]
    const fn digits(&self, placed: [u8; N], start: usize, tier: usize) -> u64 {
        let mut number = 0;
        let mut at = start;
        while at < N {
            let piece = &self.pieces[at];
            let square = placed[at];
            // Its place among the free squares, and among the squares of its group.
            let mut place = square - 8 * piece.is_pawn as u8;
            let mut order = 1;
            let mut other = 0;
            while other < N {
                let is_lower = placed[other] < square;
                let is_earlier = other < piece.first as usize;
                place -= (is_lower & is_earlier & (!piece.is_pawn | (placed[other] >= 8))) as u8;
                order += (is_lower & !is_earlier & (other < piece.end as usize)) as u32;
                other += 1;
            }
            number += choose(place as u32, order) * piece.weights[tier];
            at += 1;
        }
        number
    }

    /// The number of all the groups, with both kings on the diagonal, and whether it is that of the mirror image.
    const fn mirrored_digits(&self, mut placed: [u8; N]) -> (u64, bool) {
        let mut number = 0;
        let mut free = !(1 << placed[0] | 1 << placed[1]);
        let mut pairs = 0;
        let mut at = 2;
        while at < N {
            let piece = &self.pieces[at];
            let mut group = 0;
            while at < piece.end as usize {
                group |= 1 << placed[at];
                at += 1;
            }
            let (shape, digit, turns) = mirror::classify(group, piece.vacancies(pairs), free);
            number += piece.classes_before(Some(shape), pairs) + digit * piece.followers(shape, pairs);
            if shape.singles > 0 {
                let mut other = 0;
                while turns && other < N {
                    (placed[other], other) = (mirror::image(placed[other]), other + 1);
                }
                return (number + self.digits(placed, at, 0), turns);
            }
            free &= !group;
            pairs += shape.pairs;
        }
        (number, false)
    }

    /// A placement of the class with this number, or `None` from [`size`](Self::size) on. Like
    /// pieces come in the order of their squares.
    #[inline]
    #[must_use]
    pub const fn decode(&self, number: u64) -> Option<[u8; N]> {
        if number < self.size() { Some(self.locate(number).0) } else { None }
    }

    /// What [`decode`](Self::decode) gives for each of the numbers, many times faster. It ends at
    /// [`size`](Self::size).
    pub fn placements(&self, numbers: Range<u64>) -> Placements<N> {
        Placements::new(*self, numbers)
    }

    /// The letter of the piece that changes from one number to the next, if only one does.
    const fn fastest(&self) -> usize {
        self.pieces[self.pieces[N - 1].first as usize].letter as usize
    }

    /// A placement, and some squares that the fastest piece takes in those that follow it.
    #[inline]
    const fn locate(&self, number: u64) -> ([u8; N], u64) {
        let tier = (number >= self.starts[1]) as usize + (number >= self.starts[2]) as usize;
        let (pair, mut number) = divide(number - self.starts[tier], self.runs[tier]);
        let [white, black] = self.kings().pairs[self.kings().starts[tier] as usize + pair as usize];
        let mut squares = [0; N];
        (squares[self.pieces[0].letter as usize], squares[self.pieces[1].letter as usize]) = (white, black);

        let mut free = !(1 << white | 1 << black);
        let mut run = 0;
        let mut at = 2;
        let mut is_mirrored = !self.has_pawns && tier == ON_DIAGONAL;
        let mut pairs = 0;
        while at < N {
            let piece = &self.pieces[at];
            let mut group;
            if is_mirrored {
                let mut shape = Shape::first(piece.count());
                let vacancies = piece.vacancies(pairs);
                while let Some(later) = number.checked_sub(shape.count(vacancies) * piece.followers(shape, pairs))
                    && let Some(next) = shape.next()
                {
                    (number, shape) = (later, next);
                }
                let (digit, rest) = divide(number, piece.followers(shape, pairs));
                group = shape.group(digit, vacancies, free);
                number = rest;
                is_mirrored = shape.singles == 0;
                pairs += shape.pairs;
            } else {
                let (digit, rest) = divide(number, piece.weights[tier]);
                let within = if piece.is_pawn { free & PAWN_SQUARES } else { free };
                group = unrank(digit, piece.count(), within);
                number = rest;
                // The lowest square of the last group runs up to the next one.
                let others = group & (group - 1);
                run = within & (group ^ group.wrapping_neg()) & !others & others.wrapping_sub(1);
            }
            free &= !group;
            while group != 0 {
                squares[self.pieces[at].letter as usize] = group.trailing_zeros() as u8;
                group &= group - 1;
                at += 1;
            }
        }
        (squares, run)
    }
}

/// The symmetry that flips these bits of a square, and then perhaps exchanges its file and its rank.
#[inline]
const fn symmetry(flips: u8, transposes: bool) -> Symmetry {
    match (flips, transposes) {
        (0o00, false) => Symmetry::Identity,
        (0o07, false) => Symmetry::FlipFiles,
        (0o70, false) => Symmetry::FlipRanks,
        (_, false) => Symmetry::Rotate180,
        (0o00, true) => Symmetry::FlipDiagonal,
        (0o07, true) => Symmetry::Rotate90,
        (0o70, true) => Symmetry::Rotate270,
        (_, true) => Symmetry::FlipAntiDiagonal,
    }
}

#[inline]
const fn divide(number: u64, by: u64) -> (u64, u64) {
    (number / by, number % by)
}
