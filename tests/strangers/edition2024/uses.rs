//! Every macro, under a renamed dependency and among names that hide the standard ones.

/// Hides the crate of that name.
pub mod core {}
/// Hides the type of that name.
pub struct Option;
/// Hides the type of that name.
pub struct Result;
/// Hides the variant of that name.
pub struct Some;
/// Is not bitdiag's.
pub struct Symmetry;

/// Const.
#[::bits::kernel(diag_shift(direction = left, diagonal = main))]
pub const fn skew(board: u64) -> u64;

/// Tuned for the build, as a table index.
#[::bits::kernel(extract(diagonal = anti))]
#[inline(never)]
pub fn anti(board: ::core::primitive::u64) -> usize;

/// A batch.
#[::bits::kernel(extract(diagonal = anti), crate = ::bits)]
pub fn anti_all(boards: &[u64], lines: &mut [u8]);

/// In place.
#[::bits::kernel(symmetry(flip_diagonal), layout = shogi, crate = ::bits)]
pub fn transpose_all(boards: &mut [u128]);

/// Forced, with features.
#[::bits::kernel(deposit(file = 0), method = pdep)]
pub fn to_file(line: u8) -> u64;

/// Forced, without features.
#[::bits::kernel(extract(file = 0), target = sse2, method = movemask, crate = ::bits)]
pub fn files(boards: &[u64], lines: &mut [u8]);

/// Reads nothing of its input.
#[::bits::kernel(permute([_]))]
pub fn nothing(bits: u8) -> u8;

/// Signed, from a table as a standard would print it.
#[::bits::kernel(scatter([16, 1..=3], one_based, msb_first), crate = ::bits)]
pub fn spread_all(bits: &[i8], spread: &mut [i16]);

/// Signed, with a table of its own.
#[::bits::kernel(permute([20..=31, 31, 31, 31, 31]), method = byte_table)]
pub const fn immediate(instruction: i32) -> i16;

/// A newtype.
#[derive(::core::clone::Clone, ::core::marker::Copy)]
pub struct Board(pub u64);

/// An alias.
pub type Bits = u128;

impl Board {
    /// With a ready-made board's tables, and one of its own.
    #[::bits::kernel(attacks("RN"), newtype = Self, crate = ::bits)]
    pub fn chancellor(square: u8, occupied: Self) -> Self;

    /// A batch of a rule.
    #[::bits::kernel(attacks_setwise("fR"), side = any, newtype = Board, crate = ::bits)]
    pub fn lances(sides: &[bool], lances: &[Self], occupied: &[Self], attacks: &mut [Self]);
}

/// With large tables of its own.
#[::bits::kernel(attacks("pR"), layout = grid(files = 9, ranks = 10))]
pub fn cannon(square: u8, occupied: Bits) -> Bits;

/// Has a kernel as a method.
pub trait Flip {
    /// Flips.
    fn flip(board: u64) -> u64;
}

impl Flip for Symmetry {
    #[::bits::kernel(symmetry(rotate_90))]
    fn flip(board: u64) -> u64;
}

/// Public, with hiding names beside the call.
pub mod three {
    pub use super::{Option, Result, Some, Symmetry, core};
    ::bits::flip_index!(pieces = 3, scheme = alt);
}

/// Public, with hiding names beside the call.
pub mod connect_four {
    pub use super::{Option, Result, Some, Symmetry, core};
    ::bits::board!(layout = grid(files = 7, ranks = 6, file_step = 7, rank_step = 1));
}

// Nothing of these is used.
mod unused_index {
    ::bits::flip_index!(pieces = 12, scheme = standard, packing = interleaved,);
}
mod unused_board {
    ::bits::board!(layout = numbering([[9, 0, 100], [4, 17, 2],]),);
}
mod unused_holes {
    ::bits::board!(layout = numbering([[9, _, 100], [4..7]]), notation = go,);
}

macro_rules! forwarded {
    ($visibility:vis $name:ident, $file:literal, $offset:expr, $pieces:expr, $bits:ty, $slice:ty, $path:path, $list:expr) => {
        /// Made by a `macro_rules!`.
        $visibility mod $name {
            ::bits::flip_index!(pieces = $pieces, scheme = standard);

            /// From a literal and a type.
            #[::bits::kernel(extract(file = $file))]
            $visibility const fn file(board: $bits) -> u8;

            /// From an expression, types and a path.
            #[::bits::kernel(extract(diagonal = main, offset = $offset), crate = $path)]
            $visibility fn diagonals(boards: &[$bits], lines: $slice);

            /// From a whole list.
            #[::bits::kernel(permute($list))]
            $visibility fn swap(bits: u8) -> u8;
        }
    };
}

forwarded!(pub made, 2, -3, 2, u64, &mut [u8], ::bits, [1, 0]);

/// Calls all three macros inside a function.
#[must_use]
pub fn inside() -> u32 {
    ::bits::board!(layout = grid(files = 3, ranks = 3));
    #[::bits::kernel(permute([1, 0]))]
    fn swap(bits: u32) -> u32;
    let flipped = {
        ::bits::flip_index!(pieces = 1, scheme = standard);
        unpack(flip_ranks(pack([0])))[0]
    };
    swap(portable::rook_attacks_setwise(1, 0)) << flipped.ilog2()
}

#[cfg(test)]
mod tests {
    use super::{Board, Flip, Symmetry, anti, anti_all, cannon, connect_four, inside, made, nothing, skew, three};
    use ::core::assert_eq;

    #[::core::prelude::v1::test]
    fn everything_runs() {
        let (mut lines, mut diagonals) = ([0; 20], [0; 20]);
        anti_all(&[1 << 7; 20], &mut lines);
        made::diagonals(&[1 << 12; 20], &mut diagonals);
        assert_eq!((lines, diagonals), ([1; 20], [2; 20]));
        assert_eq!((skew(1), anti(1 << 56), nothing(255), Symmetry::flip(1)), (128, 128, 0, 1 << 56));
        let mut attacks = [Board(0)];
        Board::lances(&[true], &[Board(1 << 16)], &[Board(1 << 8)], &mut attacks);
        assert_eq!((Board::chancellor(0, Board(0x102)).0, attacks[0].0, cannon(0, 0b1010)), (0x2_0502, 1 << 8, 0b1100));
        assert_eq!((made::file(4), made::swap(1), made::pack([0o12, 0o34])), (1, 2, 0o3142));
        assert_eq!((three::flip_ranks(0), connect_four::ALL, inside()), (0o444, 0xfdfb_f7ef_dfbf, 1 << 5));
    }
}
