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

/// The entry for an empty square is zero, so that a move need not ask whether it captures.
static LEFT_FACTORS: [u64; 256] = {
    let mut numbers = random(1);
    numbers[PieceCode::NONE.0 as usize] = 0;
    numbers
};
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

/// The term of a whole bitboard, which has a `place` among those of a position. Terms do not wait for each other.
#[inline(always)]
fn of_board<B: Bits>(place: u64, board: B) -> u64 {
    let board: u128 = board.into();
    let low = of_word(2 * place, board as u64);
    if B::HAS_TWO_WORDS { low ^ of_word(2 * place + 1, (board >> 64) as u64) } else { low }
}

#[inline(always)]
fn of_word(place: u64, word: u64) -> u64 {
    folded(mixed(place, word), 0xa076_1d64_78bd_642f)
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
        let mut hash = self.key_terms ^ of_board(0, self.board(0));
        if const { Self::HAS_MAILBOX } {
            hash ^= self.side as u64 * const { mixed(3, 0) };
        } else {
            // There are at most six bytes, so they and the side to move fit into one word.
            let counts = self.bytes.as_ref().iter().fold(self.side as u64, |all, &count| all << 8 | u64::from(count));
            hash ^= of_board(1, self.board(1)) ^ of_board(2, counts);
        }
        for (place, &board) in (3..).zip(&self.boards_with_legal_en_passant().as_ref()[V::LAYOUT.walls..]) {
            hash ^= of_board(place, board);
        }
        hash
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
        (of_board(0, self.of_side(self.side)) ^ of_board(1, self.of_side(!self.side))) as u32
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
