//! The results of positions: one as a byte, and 64 as eight words.

use std::array::from_fn;
use std::cmp::Ordering;

/// The result for the side to move. Higher is better for it. No mate with five pieces takes more
/// than 127 moves, so a byte has exactly the room.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Score(pub u8);

impl Score {
    pub const MATED: Self = Self::loss(0);
    pub const DRAW: Self = Self(128);

    pub const fn loss(moves: u8) -> Self {
        Self(moves)
    }

    pub const fn win(moves: u8) -> Self {
        Self(moves.wrapping_neg())
    }

    /// `Greater` for a win.
    pub fn outcome(self) -> Ordering {
        self.cmp(&Self::DRAW)
    }

    /// The winner's moves until mate.
    pub fn moves(self) -> u8 {
        self.0.min(self.0.wrapping_neg())
    }
}

/// A score for each square of the black king, a *lane*. Word i has bit i of all of them.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub struct Scores(pub [u64; 8]);

static SPLATS: [Scores; 256] = {
    let mut table = [Scores([0; 8]); 256];
    let mut at = 0;
    while at < 256 * 8 {
        table[at / 8].0[at % 8] = (((at / 8) >> (at % 8)) as u64 & 1).wrapping_neg();
        at += 1;
    }
    table
};

impl Scores {
    pub fn all(score: Score) -> Self {
        SPLATS[usize::from(score.0)]
    }

    pub fn get(&self, lane: u8) -> Score {
        Score(self.0.iter().rfold(0, |score, word| score << 1 | (word >> lane) as u8 & 1))
    }

    pub fn set(&mut self, lanes: u64, to: &Self) {
        self.0 = from_fn(|bit| self.0[bit] & !lanes | to.0[bit] & lanes);
    }

    /// The lanes that are greater than the other's.
    pub fn above(&self, other: &Self) -> u64 {
        (0..8).fold(0, |above, bit| self.0[bit] & !other.0[bit] | above & (self.0[bit] | !other.0[bit]))
    }

    pub fn equal(&self, other: &Self) -> u64 {
        (0..8).fold(u64::MAX, |equal, bit| equal & !(self.0[bit] ^ other.0[bit]))
    }

    /// Keeps the better score in each of the lanes.
    pub fn raise(&mut self, lanes: u64, other: &Self) {
        self.set(lanes & other.above(self), other);
    }

    /// The least score of the lanes, or 255 without any.
    pub fn least(&self, mut lanes: u64) -> Score {
        Score(self.0.iter().rfold(0, |least, word| {
            let clear = lanes & !word;
            lanes = std::hint::select_unpredictable(clear == 0, lanes, clear);
            least << 1 | u8::from(clear == 0)
        }))
    }

    /// The scores in reverse order: a win in m + 1 becomes m.
    pub fn inverted(&self) -> Self {
        Self(self.0.map(|word| !word))
    }

    /// The scores of the move that led here. A loss in m is a win in m + 1, and a win in m a loss in m.
    pub fn backed_up(&self) -> Self {
        let mut carry = self.0[7];
        Self(self.0.map(|word| {
            let sum = !word ^ carry;
            carry &= !word;
            sum
        }))
    }
}
