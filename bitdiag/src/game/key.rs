//! A position's hash. Each term is a folded product of two random numbers, so all games share 4 KiB of those.

use super::bits::Bits;
use super::state::State;
use super::variant::Variant;
use bitdiag_rules::Man;

const fn random(seed: u64) -> [u64; 256] {
    let mut numbers = [0; 256];
    let mut at = 0;
    while at < numbers.len() {
        numbers[at] = mixed(seed, at as u64) | 1;
        at += 1;
    }
    numbers
}

static FIRST: [u64; 256] = random(1);
/// A count of zero has no term.
static SECOND: [u64; 256] = {
    let mut numbers = random(2);
    numbers[0] = 0;
    numbers
};

#[inline(always)]
const fn folded(a: u64, b: u64) -> u64 {
    let product = a as u128 * b as u128;
    product as u64 ^ (product >> 64) as u64
}

/// A hash so far, with one more word.
#[inline(always)]
const fn mixed(hash: u64, word: u64) -> u64 {
    folded(folded(hash ^ 0x243f_6a88_85a3_08d3, 0x9e37_79b9_7f4a_7c15) ^ word, 0xd6e8_feb8_6659_fd93)
}

/// It is the same for both sides, so that a flip changes no term.
#[inline(always)]
pub fn of_man(man: Man, square: u8) -> u64 {
    folded(FIRST[usize::from(man.0)], SECOND[usize::from(128 | square)])
}

/// For a count that comes so many bytes after the squares.
#[inline(always)]
pub fn of_count(place: usize, count: u8) -> u64 {
    folded(FIRST[usize::from(128 | place as u8)], SECOND[usize::from(count)])
}

impl<V: Variant> State<V> {
    /// The terms of the men and of the counts are kept as moves are played. The few other boards are hashed whole,
    /// and so is all of a small position.
    #[inline]
    pub fn key(&self) -> u64 {
        let pieces = &self.boards.as_ref()[..1 + usize::from(Self::IS_SMALL)];
        let mut hash = self.terms ^ self.side as u64;
        if const { Self::IS_SMALL } {
            // Two hands, two counts of checks, the passes and a castling leave room for the side.
            hash = self.bytes.as_ref().iter().fold(hash, |counts, &count| counts << 8 | u64::from(count));
        }
        for &board in pieces.iter().chain(&self.boards.as_ref()[V::SLOTS.walls..]) {
            let board: u128 = board.into();
            hash = mixed(hash, board as u64);
            if V::Bits::HAS_TWO_WORDS {
                hash = mixed(hash, (board >> 64) as u64);
            }
        }
        mixed(hash, 0)
    }
}
