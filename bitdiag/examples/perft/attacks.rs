//! Step 2: every table and shift that a move generator needs, declared on the engine's own types.
//!
//! A string is the piece's moves in Betza notation. `newtype` names the struct around the bits, and
//! a square or a side is anything that casts with `as`.

use super::board::{Bitboard, Color, Square};
pub use bitdiag::Direction;
use bitdiag::kernels;

/// From one square, as when each piece's moves are listed. These are table lookups.
#[kernels(newtype = Bitboard)]
impl Square {
    #[kernel(attacks("K"))]
    pub fn king_attacks(self) -> Bitboard;

    #[kernel(attacks("N"))]
    pub fn knight_attacks(self) -> Bitboard;

    #[kernel(attacks("B"))]
    pub fn bishop_attacks(self, occupied: Bitboard) -> Bitboard;

    #[kernel(attacks("R"))]
    pub fn rook_attacks(self, occupied: Bitboard) -> Bitboard;
}

/// From a whole set at once, where only the union counts. No loop runs over the pieces, so there is
/// no branch to mispredict.
#[kernels(newtype = Self)]
impl Bitboard {
    #[kernel(attacks_setwise("N"))]
    pub const fn knight_attacks(self) -> Self;

    #[kernel(attacks_setwise("K"))]
    pub const fn king_attacks(self) -> Self;

    #[kernel(attacks_setwise("B"))]
    pub fn bishop_attacks(self, occupied: Self) -> Self;

    #[kernel(attacks_setwise("R"))]
    pub fn rook_attacks(self, occupied: Self) -> Self;
}

/// A pawn moves one way and captures another, so it takes several kernels. Each of its two captures
/// has its own, which tells where the pawn came from. A side that is a constant costs nothing.
#[kernels(side = any, newtype = Bitboard)]
impl Color {
    #[kernel(attacks_setwise("fW"))]
    pub const fn pawn_pushes(self, pawns: Bitboard) -> Bitboard;

    #[kernel(attacks_setwise("flF"))]
    pub const fn pawn_attacks_left(self, pawns: Bitboard) -> Bitboard;

    #[kernel(attacks_setwise("frF"))]
    pub const fn pawn_attacks_right(self, pawns: Bitboard) -> Bitboard;

    #[kernel(attacks_setwise("fF"))]
    pub const fn pawn_attacks(self, pawns: Bitboard) -> Bitboard;
}

/// One direction at a time, for `count`. Only `const` kernels can run in vector lanes.
impl Bitboard {
    #[inline(always)]
    pub fn ride(self, direction: Direction, occupied: Self) -> Self {
        macro_rules! ride {
            ($moves:literal) => {{
                #[bitdiag::kernel(attacks_setwise($moves))]
                const fn ride(sliders: u64, occupied: u64) -> u64;
                Self(ride(self.0, occupied.0))
            }};
        }
        match direction {
            Direction::North => ride!("fR"),
            Direction::NorthEast => ride!("frB"),
            Direction::East => ride!("rR"),
            Direction::SouthEast => ride!("brB"),
            Direction::South => ride!("bR"),
            Direction::SouthWest => ride!("blB"),
            Direction::West => ride!("lR"),
            Direction::NorthWest => ride!("flB"),
        }
    }

    /// The forward leaps, and the backward ones.
    #[inline(always)]
    pub fn knight_leaps(self) -> [[[Self; 2]; 2]; 2] {
        macro_rules! leaps {
            ($($moves:literal),*) => {[$({
                #[bitdiag::kernel(attacks_setwise($moves))]
                const fn leap(knights: u64) -> u64;
                Self(leap(self.0))
            }),*]};
        }
        [[leaps!("flN", "lfN"), leaps!("rfN", "frN")], [leaps!("blN", "lbN"), leaps!("rbN", "brN")]]
    }
}
