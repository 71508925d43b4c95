//! Othello's two functions without the rules: by packed lines, and by textbook fills.

use bitdiag::chess::{self, Square};
use bitdiag::{Axis, Direction};

/// The discs that a move at `place` turns within one line of up to eight squares.
fn turned_in_line(place: u32, own: u8, other: u8) -> u8 {
    // A carry runs up through the opponent's discs, and must land on one of the mover's.
    let upward = |disc: u8, own: u8, other: u8| {
        let end = other.wrapping_add(disc << 1) & own;
        if end == 0 { 0 } else { end - (disc << 1) }
    };
    upward(1 << place, own, other) | upward(0x80 >> place, own.reverse_bits(), other.reverse_bits()).reverse_bits()
}

/// Packs each line through the move into a byte, plays there, and unpacks what was flipped.
#[inline]
pub fn turned_by_lines(square: Square, own: u64, other: u64) -> u64 {
    Axis::ALL.into_iter().fold(0, |all, axis| {
        let [disc, own, other] = [square.mask(), own, other].map(|board| chess::extract_line(axis, square, board));
        all | chess::deposit_line(axis, square, turned_in_line(disc.trailing_zeros(), own, other))
    })
}

#[inline]
pub fn moves_by_steps(own: u64, other: u64) -> u64 {
    let beyond_runs = Direction::ALL.into_iter().fold(0, |all, direction| {
        let run = (0..6).fold(0, |run, _| chess::step(own | run, direction) & other);
        all | chess::step(run, direction)
    });
    beyond_runs & !(own | other)
}

/// The union over the eight directions of what `outcome` makes of a Kogge-Stone fill from `start`
/// through `other`: the discs that it has passed, and the squares one step beyond them.
#[inline(always)]
fn fills(start: u64, other: u64, outcome: impl Fn(u64, u64) -> u64) -> u64 {
    const NOT_A: u64 = 0xfefe_fefe_fefe_fefe;
    const NOT_H: u64 = 0x7f7f_7f7f_7f7f_7f7f;
    macro_rules! union {
        ($($shift:tt $by:literal $arrivals:expr),*) => {0 $(| {
            let mut filled = start;
            let mut open = other & $arrivals;
            filled |= open & filled $shift $by;
            open &= open $shift $by;
            filled |= open & filled $shift (2 * $by);
            open &= open $shift (2 * $by);
            filled |= open & filled $shift (4 * $by);
            outcome(filled & other, (filled & other) $shift $by & $arrivals)
        })*};
    }
    union!(<< 1 NOT_A, << 9 NOT_A, << 8 u64::MAX, << 7 NOT_H, >> 1 NOT_H, >> 9 NOT_H, >> 8 u64::MAX, >> 7 NOT_A)
}

#[inline]
pub fn moves_by_fills(own: u64, other: u64) -> u64 {
    fills(own, other, |_, beyond| beyond) & !(own | other)
}

#[inline]
pub fn turned_by_fills(square: Square, own: u64, other: u64) -> u64 {
    fills(square.mask(), other, |passed, beyond| if beyond & own == 0 { 0 } else { passed })
}
