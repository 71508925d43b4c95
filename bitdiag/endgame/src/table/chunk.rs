//! The values of a few rows, as *planes*: each has one bit of the code of every position.
//!
//! ```text
//! bit 0        won       with `lost`: no legal position; with neither: a draw
//! bit 1        lost
//! bits 2 to 14 the plies, halved
//! bit 15       a win in an even number of plies, or a loss in an odd one, which most games never have
//! ```
//!
//! A plane takes memory only once one of its bits is set. So a chunk is as wide as its longest mate needs.

use super::scores::PLY_BITS;
use super::{AlignedHalves, LINE, Scores, Word};
use crate::Value;
use bitdiag_game::inside::Bits;

pub const ROWS_IN_CHUNK: usize = 16;

const PLANES: usize = 16;
const WON: usize = 0;
const LOST: usize = 1;
const ODD_ONE: usize = 15;

/// A missing plane reads as this.
static ZEROS: [u64; 240] = [0; 240];

#[derive(Clone, Copy, PartialEq)]
pub enum Class {
    Won,
    Lost,
}

impl Class {
    pub fn with_plies(self, plies: u32) -> Value {
        if self == Self::Won { Value::Win(plies) } else { Value::Loss(plies) }
    }
}

pub fn code_of(value: Value) -> u16 {
    let (won, plies) = (u16::from(matches!(value, Value::Win(_))), value.plies() as u16);
    let lost = u16::from(matches!(value, Value::Loss(_)));
    let is_odd_one = (plies % 2) ^ won;
    won << WON | lost << LOST | (plies / 2) << 2 | is_odd_one << ODD_ONE
}

/// The value of a code, unless that is of no legal position.
#[inline]
pub fn value_of(code: u16) -> Option<Value> {
    let code = u32::from(code);
    let plies = (code >> 2) % (1 << (PLY_BITS - 1)) * 2 + (code >> ODD_ONE ^ code >> WON) % 2;
    [Some(Value::Draw), Some(Value::Win(plies)), Some(Value::Loss(plies)), None][code as usize % 4]
}

/// What happens to the values of some positions. Each plane that it writes costs a miss of the cache, so most changes write
/// only a few.
#[derive(Clone, Copy)]
pub enum Change {
    /// They get this value.
    Set(Value),
    /// They get the plies of this value, and keep their class for now.
    SetPlies(Value),
    /// They get this class, and keep their plies.
    SetClass(Class),
    /// They have this value, and lose its plies.
    RemovePlies(Value),
    /// They have no plies, and get those of this value.
    AddPlies(Value),
}

impl Change {
    /// The code to write, and the set of the planes that take it.
    #[inline(always)]
    fn code_and_planes(self) -> (u16, u16) {
        const CLASS_PLANES: u16 = 1 << WON | 1 << LOST;
        let ply_bits = |value| code_of(value) & !CLASS_PLANES;
        match self {
            Self::Set(value) => (code_of(value), u16::MAX),
            Self::SetPlies(value) => (ply_bits(value), !CLASS_PLANES),
            Self::SetClass(class) => (code_of(class.with_plies(0)) & CLASS_PLANES, CLASS_PLANES),
            Self::RemovePlies(value) => (0, ply_bits(value)),
            Self::AddPlies(value) => (ply_bits(value), ply_bits(value)),
        }
    }
}

pub struct Chunk {
    /// Each is empty, or has all the halves of all the rows.
    planes: [AlignedHalves; PLANES],
    row_length: usize,
    /// No position has more bits than this in its plies.
    width: usize,
}

impl Chunk {
    /// A chunk without a legal position.
    pub fn new(rows: usize, row_length: usize) -> Self {
        let plane = |index| {
            if index <= LOST { AlignedHalves::filled(u64::MAX, rows * row_length) } else { AlignedHalves::default() }
        };
        Self { planes: std::array::from_fn(plane), row_length, width: 1 }
    }

    pub fn rows(&self) -> usize {
        self.planes[WON].len() / self.row_length
    }

    pub fn bytes(&self) -> u64 {
        (size_of::<Self>() + self.planes.iter().map(|plane| size_of_val(&**plane)).sum::<usize>()) as u64
    }

    /// The planes that have memory, each with its number.
    pub fn planes(&self) -> impl Iterator<Item = (usize, &[u64])> {
        self.planes.iter().map(|plane| &**plane).enumerate().filter(|(_, plane)| !plane.is_empty())
    }

    #[inline]
    pub fn plane_mut(&mut self, plane: usize) -> &mut [u64] {
        if self.planes[plane].is_empty() {
            self.add_plane(plane);
        }
        &mut self.planes[plane]
    }

    #[cold]
    fn add_plane(&mut self, plane: usize) {
        self.planes[plane] = AlignedHalves::filled(0, self.planes[WON].len());
        if plane != ODD_ONE {
            self.width = self.width.max(plane);
        }
    }

    #[inline(always)]
    fn row(&self, plane: usize, row: usize, length: usize) -> &[u64] {
        self.planes[plane].get(row * length..(row + 1) * length).unwrap_or(&ZEROS[..length])
    }

    #[inline]
    pub fn value(&self, row: usize, half: usize, bit: u8) -> Option<Value> {
        let index = row * self.row_length + half;
        let bit_of = |plane: usize| self.planes[plane].get(index).map_or(0, |half| (half >> bit & 1) as u16) << plane;
        value_of((0..=self.width).map(bit_of).sum::<u16>() | bit_of(ODD_ONE))
    }

    #[inline]
    pub fn scores<W: Word>(&self, row: usize, word: u8) -> Scores<W> {
        let index = row * self.row_length + usize::from(word) * W::HALVES;
        let read = |plane: usize| self.planes[plane].get(index..index + W::HALVES).map_or(W::NONE, W::read);
        let mut scores = Scores { won: read(WON), lost: read(LOST), plies: [W::NONE; PLY_BITS], width: self.width };
        scores.plies[0] = read(ODD_ONE) ^ scores.won & !scores.lost;
        (1..self.width).for_each(|bit| scores.plies[bit] = read(bit + 1));
        scores
    }

    /// Sets a word that has no plies yet.
    #[inline]
    pub fn set_scores<W: Word>(&mut self, row: usize, word: u8, scores: &Scores<W>) {
        let index = row * self.row_length + usize::from(word) * W::HALVES;
        scores.won.write(&mut self.planes[WON][index..]);
        scores.lost.write(&mut self.planes[LOST][index..]);
        let odd_ones = scores.plies[0] ^ scores.won & !scores.lost;
        let others = (1..scores.width).map(|bit| (bit + 1, scores.plies[bit]));
        for (plane, bits) in others.chain([(ODD_ONE, odd_ones)]).filter(|(_, bits)| bits.any()) {
            bits.write(&mut self.plane_mut(plane)[index..]);
        }
    }

    /// Writes a row's legal positions to a set.
    #[inline(always)]
    pub fn legal(&self, row: usize, set: &mut [u64]) {
        let (won, lost) = (self.row(WON, row, set.len()), self.row(LOST, row, set.len()));
        set.iter_mut().zip(won).zip(lost).for_each(|((legal, won), lost)| *legal = !(won & lost));
    }

    /// Writes a row's positions of one class to a set.
    #[inline(always)]
    pub fn class(&self, row: usize, class: Class, set: &mut [u64]) {
        let [own, other] =
            if class == Class::Won { [WON, LOST] } else { [LOST, WON] }.map(|plane| self.row(plane, row, set.len()));
        set.iter_mut().zip(own).zip(other).for_each(|((set, own), other)| *set = own & !other);
    }

    /// One bit of the plies of a row's positions of a class, and a mask to invert that with.
    #[inline(always)]
    fn ply_bits(&self, row: usize, class: Class, bit: usize, length: usize) -> (&[u64], u64) {
        let is_inverted = bit == 0 && class == Class::Won;
        (self.row(if bit == 0 { ODD_ONE } else { bit + 1 }, row, length), if is_inverted { u64::MAX } else { 0 })
    }

    /// Cuts a `set` of a class down to its positions with so many `plies`, and adds those with more to `later`.
    #[inline(always)]
    pub fn split_at(&self, row: usize, class: Class, plies: u32, set: &mut [u64], later: &mut [u64]) {
        if plies >> self.width != 0 {
            return set.fill(0);
        }
        for bit in (0..self.width).rev() {
            let (bits, inversion) = self.ply_bits(row, class, bit, set.len());
            if plies >> bit & 1 == 1 {
                set.iter_mut().zip(bits).for_each(|(set, bits)| *set &= bits ^ inversion);
                continue;
            }
            for ((set, later), bits) in set.iter_mut().zip(&mut *later).zip(bits) {
                *later |= *set & (bits ^ inversion);
                *set &= !(bits ^ inversion);
            }
        }
    }

    /// The fewest or the most plies in a `set` of a class, if it is not empty. It is cut down to those positions.
    #[inline(always)]
    pub fn extreme_plies(&self, row: usize, class: Class, wants_most: bool, set: &mut [u64]) -> Option<u32> {
        if set.iter().fold(0, |any, half| any | half) == 0 {
            return None;
        }
        let mut plies = 0;
        for bit in (0..self.width).rev() {
            let (bits, inversion) = self.ply_bits(row, class, bit, set.len());
            let inversion = if wants_most { inversion } else { !inversion };
            let is_found = set.iter().zip(bits).fold(0, |any, (set, bits)| any | set & (bits ^ inversion)) != 0;
            if is_found {
                set.iter_mut().zip(bits).for_each(|(set, bits)| *set &= bits ^ inversion);
            }
            plies |= u32::from(is_found == wants_most) << bit;
        }
        Some(plies)
    }

    /// Changes the values of a set of a row's positions, and tells whether it has any. Only their cache lines are touched.
    #[inline(always)]
    pub fn change(&mut self, row: usize, set: &[u64], change: Change) -> bool {
        let (lines, _) = set.as_chunks::<LINE>();
        let has_any = |line: &[u64; LINE]| line.iter().fold(0, |any, half| any | half) != 0;
        let changed_lines = lines.iter().rfold(0_u32, |changed, line| changed << 1 | u32::from(has_any(line)));
        if changed_lines == 0 {
            return false;
        }
        let (code, planes) = change.code_and_planes();
        for plane in (0..PLANES).filter(|plane| code >> plane & 1 == 1) {
            self.plane_mut(plane);
        }
        let is_written = |(plane, halves): &(usize, &mut AlignedHalves)| planes >> plane & 1 == 1 && !halves.is_empty();
        for (plane, halves) in self.planes.iter_mut().enumerate().filter(is_written) {
            let bits = u64::from(code >> plane & 1).wrapping_neg();
            let (own_lines, _) = halves[row * set.len()..][..set.len()].as_chunks_mut::<LINE>();
            for line in changed_lines.squares().map(usize::from) {
                own_lines[line] =
                    std::array::from_fn(|half| own_lines[line][half] & !lines[line][half] | lines[line][half] & bits);
            }
        }
        true
    }
}
