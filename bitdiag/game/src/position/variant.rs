//! What `game!` tells the generator about one game: its rules, and the kernels for its pieces.

#![allow(missing_docs, reason = "only emitted code names these")]

use super::Bits;
use crate::ParseFenError;
use crate::moves::buffer::MoveBuffer;
use bitdiag_rules::{AttackGroup, ChessboardKernels, Geometry, KindRay, Role, Rules, StateLayout};
use bitdiag_tables::Side;
use core::fmt::{Debug, Display};
use core::hash::Hash;
use core::mem::MaybeUninit;
use core::str::FromStr;

/// An array whose length the game chooses.
pub trait Array<T>: Copy + Send + Sync + AsRef<[T]> + AsMut<[T]> {
    fn filled(value: T) -> Self;
}

impl<T: Copy + Send + Sync, const N: usize> Array<T> for [T; N] {
    #[inline(always)]
    fn filled(value: T) -> Self {
        [value; N]
    }
}

/// The alignment of a position that is copied by vectors, so that none of those straddles two cache lines.
#[derive(Clone, Copy, PartialEq, Eq, Default)]
#[repr(align(64))]
pub struct CacheLine;

/// The kernels that turn a bitboard of targets into moves.
///
/// # Safety
///
/// Each function with an `out` must have written as many entries at its start as it returns, with the values that it
/// documents.
pub unsafe trait ListKernels {
    type Bits: Bits;

    /// Writes `base + target` for each target.
    fn list(targets: Self::Bits, base: u32, out: &mut [MaybeUninit<u32>]) -> usize;

    /// Also adds each target to the move's origin, for pieces that have all moved by the same shift.
    fn list_shifted(targets: Self::Bits, base: u32, out: &mut [MaybeUninit<u32>]) -> usize;

    /// Writes the move `base` with each of the `walls`. Only a game with walling has this kernel.
    fn list_walls(_walls: Self::Bits, _base: u32, _out: &mut [MaybeUninit<u32>]) -> usize {
        0
    }

    /// The square that has `n` of the `squares` below it.
    fn nth_square(squares: Self::Bits, n: u32) -> Option<u8>;
}

/// One game. It implements only those kernels that its rules call.
#[allow(unused_variables, reason = "the names tell what the kernels take")]
pub trait Variant:
    ListKernels + Copy + Eq + Hash + Debug + Display + FromStr<Err = ParseFenError> + Send + Sync + 'static
{
    type Boards: Array<Self::Bits> + Eq;
    type Bytes: Array<u8> + Eq;
    /// One side's attackers, with a bitboard for each of the `ATTACK_GROUPS`.
    type Army: Array<Self::Bits>;
    /// A type without data, whose alignment a position takes.
    type Alignment: Copy + Eq + Default + Send + Sync;
    type MoveBuffer: MoveBuffer;

    const GAME_NAME: &'static str;
    const RULES: &'static Rules;
    const ATTACK_GROUPS: &'static [AttackGroup];
    const START_FEN: &'static str;
    /// These two are only given where the tablebases are built.
    const RAYS: &'static [KindRay] = &[];
    const CHESSBOARD_KERNELS: Option<&'static ChessboardKernels> = None;

    const LAYOUT: StateLayout = StateLayout::of(Self::RULES);
    const GEOMETRY: Geometry = Self::RULES.geometry;
    const KING: Option<usize> = Self::RULES.with_role(Role::King);
    const PAWN: Option<usize> = Self::RULES.with_role(Role::Pawn);
    const JANGGI_CANNON: Option<usize> = Self::RULES.with_role(Role::JanggiCannon);

    /// The squares to which a piece can move or capture by its Betza string.
    fn moves(kind: usize, side: Side, square: u8, own: Self::Bits, other: Self::Bits) -> Self::Bits {
        Self::Bits::NONE
    }

    /// The squares on which a piece could capture.
    fn attacks(kind: usize, side: Side, square: u8, occupied: Self::Bits) -> Self::Bits {
        Self::Bits::NONE
    }

    /// The squares that a piece reaches by the terms with Betza's `i`.
    fn initial_moves(kind: usize, side: Side, square: u8, occupied: Self::Bits) -> Self::Bits {
        Self::Bits::NONE
    }

    /// The extra squares that a piece would reach if `diagonalLines` covered the board.
    fn diagonal_moves(kind: usize, side: Side, square: u8, occupied: Self::Bits) -> Self::Bits {
        Self::Bits::NONE
    }

    /// The squares to which a piece could move without capturing, if the other pieces stood as it needs.
    fn possible_moves(kind: usize, side: Side, square: u8, occupied: Self::Bits) -> Self::Bits {
        Self::Bits::NONE
    }

    /// The pieces of the army that attack a square.
    fn attackers(side: Side, square: u8, army: &Self::Army, occupied: Self::Bits) -> Self::Bits {
        Self::Bits::NONE
    }

    /// Those of the `squares` that the army attacks.
    fn attacked(side: Side, squares: Self::Bits, army: &Self::Army, occupied: Self::Bits) -> Self::Bits {
        Self::Bits::NONE
    }

    /// For a king on a square: the check mask, where a move must land to leave him safe, and the blockers, whose
    /// leaving changes that mask.
    fn check_mask_and_blockers(
        side: Side,
        square: u8,
        army: &Self::Army,
        occupied: Self::Bits,
    ) -> (Self::Bits, Self::Bits) {
        (Self::Bits::FULL, Self::Bits::NONE)
    }

    fn rook_attacks(square: u8, occupied: Self::Bits) -> Self::Bits {
        Self::Bits::NONE
    }

    /// The squares on which a side may place a disc in Othello.
    fn mobility(own: Self::Bits, other: Self::Bits) -> Self::Bits {
        Self::Bits::NONE
    }

    /// The discs that a new one flips in Othello.
    fn flips(square: u8, own: Self::Bits, other: Self::Bits) -> Self::Bits {
        Self::Bits::NONE
    }
}

/// Repeats a statement with a constant for each number below a `count` of up to 26, so that each kind gets its own code.
macro_rules! unrolled {
    ($name:ident < $count:expr => $statement:expr) => {
        unrolled!(@ $name, $count, $statement, 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25)
    };
    (@ $name:ident, $count:expr, $statement:expr, $($number:literal)*) => {$(
        if const { $number < $count } {
            const $name: usize = $number;
            $statement;
        }
    )*};
}

pub(crate) use unrolled;
