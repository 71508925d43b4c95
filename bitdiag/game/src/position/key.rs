//! The Zobrist-style hash of a position.
//!
//! A Zobrist table has a random number for each piece on each square. Here that number is a folded product of one for
//! the piece and one for the square, so all games share 4 KiB of tables.

use super::{Bits, State, Variant};
use crate::moves::can_capture_en_passant;
use bitdiag_rules::PieceCode;

const fn random(seed: u64) -> [u64; 256] {
    let mut numbers = [0; 256];
    let mut at = 0;
    while at < numbers.len() {
        numbers[at] = mixed(seed, at as u64) | 1;
        at += 1;
    }
    numbers
}

static LEFT_FACTORS: [u64; 256] = random(1);
/// The entry for zero is zero, so that an empty hand adds nothing to a hash.
static RIGHT_FACTORS: [u64; 256] = {
    let mut numbers = random(2);
    numbers[0] = 0;
    numbers
};

#[inline(always)]
const fn folded(a: u64, b: u64) -> u64 {
    let product = a as u128 * b as u128;
    product as u64 ^ (product >> 64) as u64
}

/// Mixes one more word into a hash.
#[inline(always)]
const fn mixed(hash: u64, word: u64) -> u64 {
    folded(folded(hash ^ 0x243f_6a88_85a3_08d3, 0x9e37_79b9_7f4a_7c15) ^ word, 0xd6e8_feb8_6659_fd93)
}

#[inline(always)]
fn mixed_board<B: Bits>(hash: u64, board: B) -> u64 {
    let board: u128 = board.into();
    let hash = mixed(hash, board as u64);
    if B::HAS_TWO_WORDS { mixed(hash, (board >> 64) as u64) } else { hash }
}

/// The term of a piece on a square. It is the same for both sides, so flipping Othello's discs changes no term.
#[inline(always)]
pub fn of_piece(piece: PieceCode, square: u8) -> u64 {
    folded(LEFT_FACTORS[usize::from(piece.0)], RIGHT_FACTORS[usize::from(128 | square)])
}

/// The term of a count, such as that of the pawns in a hand. Its `place` is counted from the end of the mailbox.
#[inline(always)]
pub fn of_count(place: usize, count: u8) -> u64 {
    folded(LEFT_FACTORS[usize::from(128 | place as u8)], RIGHT_FACTORS[usize::from(count)])
}

impl<V: Variant> State<V> {
    /// The terms of the pieces and the counts are updated as moves are played. White's bitboard and the few boards of
    /// special rules are mixed in here. A position without a mailbox is so small that all of it is mixed in here.
    #[inline]
    pub fn key(&self) -> u64 {
        let pieces = &self.boards.as_ref()[..1 + usize::from(!Self::HAS_MAILBOX)];
        let mut hash = self.key_terms ^ self.side as u64;
        if const { !Self::HAS_MAILBOX } {
            // There are at most six bytes, so they and the side to move fit into one word.
            hash = self.bytes.as_ref().iter().fold(hash, |counts, &count| counts << 8 | u64::from(count));
        }
        for &board in pieces.iter().chain(&self.boards_with_legal_en_passant().as_ref()[V::LAYOUT.walls..]) {
            hash = mixed_board(hash, board);
        }
        mixed(hash, 0)
    }

    /// An en passant square makes a position another only if the capture is legal.
    #[inline(always)]
    fn boards_with_legal_en_passant(&self) -> V::Boards {
        let mut boards = self.boards;
        if const { V::RULES.has_en_passant() } && self.en_passant().any() && !can_capture_en_passant(self) {
            boards.as_mut()[V::LAYOUT.en_passant] = Bits::NONE;
        }
        boards
    }

    /// A quick hash that is the same for all the occurrences of a position, and seldom for other positions of a game.
    #[inline(always)]
    #[cfg(feature = "alloc")]
    pub(crate) fn hash_of_occupancy(&self) -> u32 {
        (mixed_board(0, self.of_side(self.side)) ^ mixed_board(1, self.of_side(!self.side))) as u32
    }

    /// Whether the rules of repetition take two positions for the same. They see only the kind that a piece moves as, and
    /// no gates, passes or counts of plies.
    #[cfg(feature = "alloc")]
    pub(crate) fn is_repeated_by(&self, other: &Self) -> bool {
        let (boards, counts) = (..V::LAYOUT.gates, V::LAYOUT.hands..V::LAYOUT.passes);
        self.side == other.side
            && self.bytes.as_ref()[counts.clone()] == other.bytes.as_ref()[counts]
            && self.boards_with_legal_en_passant().as_ref()[boards]
                == other.boards_with_legal_en_passant().as_ref()[boards]
    }
}
