//! Kernels on a user's own types, among other code. The macros and the command both take this file.

use bitdiag::{Side, Wide, kernel};
use core::mem::MaybeUninit;

// The two names that the command would choose are taken.
pub fn generated(by_target: u8) -> u8 {
    /* A   comment, and code that is
       not formatted. */
    by_target   +   1
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bitboard(pub u64);

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Go {
    pub stones: Wide<3>,
}

pub type Bits = u64;
pub type Board = Bitboard;
pub type Line = u16;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Move(pub u16);

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scored {
    pub bits: u32,
}

pub enum Square {
    A1,
    D4 = 27,
    Nowhere = 64,
}

#[bitdiag::kernels(newtype = Self)]
impl Bitboard {
    /// Over the long diagonal.
    #[kernel(symmetry(flip_diagonal))]
    pub const fn transposed(self) -> Self;

    #[kernel(list(entry = Move))]
    pub fn moves(&self, base: Move, first: &mut [MaybeUninit<Move>]) -> usize;
}

impl Square {
    #[kernel(attacks("N"), newtype = Board)]
    pub fn knight(&self) -> Board;
}

#[bitdiag::kernels(tables = small)]
pub mod pieces {
    use super::*;

    pub const KINDS: usize = 2;

    #[kernel(attacks("R"))]
    #[inline(never)] // An attribute of the user's.
    pub fn rook(square: Square, index: Bits) -> Bits;

    #[kernel(attacks("B"))]
    pub const fn bishop(r#in: i8, mask: i64) -> u64;

    // The names are the wrong way round, and the places count.
    #[kernel(moves("mfWcfF"), side = any)]
    pub fn pawn(side: Side, square: usize, other: u64, own: u64) -> u64;

    #[kernel(parries_and_screens(["R", "N"]), newtype = Bitboard)]
    pub fn pins(king: u8, pieces: &[Bitboard; KINDS], pieces1: Bitboard) -> (Bitboard, Bitboard);

    #[bitdiag::kernels(layout = grid(files = 12, ranks = 12))]
    pub mod go {
        #[kernel(flood("W"), newtype = super::Go { stones })]
        pub fn group(seeds: super::Go, within: super::Go) -> super::Go;

        #[kernel(has_row(5))]
        pub fn has_five(stones: ::bitdiag::Wide<3>) -> bool;
    }
}

#[kernel(extract(diagonal = anti))]
#[cfg(all())]
pub fn anti(board: u64) -> Line;

#[cfg(any())]
#[kernel(extract(diagonal = main))]
pub fn anti(board: u64) -> Line;

#[kernel(list(entry = Scored { bits }), tables = none)]
pub const fn scored(targets: u32, count: u32, room: &mut [Scored]) -> usize;

pub mod three {
    #[cfg(all())]
    bitdiag::flip_index!(pieces = 3, scheme = alt);
}

pub fn results() -> impl core::fmt::Debug {
    #[kernel(rotate_45(diagonal = main))]
    fn inside(bits: u64) -> u64;
    const IN_CONSTANTS: (Bitboard, u64) = (Bitboard(0xf1).transposed(), pieces::bishop(9, 1 << 27));

    let board = 0x5ed3_4fe5_3a09_6533;
    let mut moves = [MaybeUninit::new(Move(0)); 100];
    let listed = Bitboard(board).moves(Move(64), &mut moves);
    // SAFETY: every entry was written at the start.
    let last_move = unsafe { moves[listed - 1].assume_init() };
    let mut scores = [Scored { bits: 0 }; 3];
    let stones = Go { stones: Wide([board, !0, 3]) };
    (
        (IN_CONSTANTS, inside(board), anti(board), generated(1), Square::D4.knight(), Square::A1.knight()),
        (pieces::rook(Square::D4, board), pieces::pawn(!Side::First, 27, 1 << 18, 1 << 20)),
        pieces::pins(0, &[Bitboard(1 << 7), Bitboard(1 << 10)], Bitboard(1 << 7 | 1 << 10 | 1 << 3)),
        (pieces::go::group(Go { stones: Wide([0, 1, 0]) }, stones).stones.0, pieces::go::has_five(stones.stones)),
        (listed, last_move, scored(0x8000_0005, 7, &mut scores), scores),
        three::unpack(three::rotate_90(three::pack([1, 0o42, 0o77]))),
    )
}
