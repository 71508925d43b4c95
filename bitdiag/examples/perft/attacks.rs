//! Step 2: every table and shift that a move generator needs, declared on the engine's own types.
//!
//! A string is the piece's moves in Betza notation. `newtype` names the struct around the bits, and
//! a square or a side is anything that casts with `as`.

use super::board::{Bitboard, Color, Square};
use bitdiag::kernel;

/// From one square, as when each piece's moves are listed. These are table lookups.
impl Square {
    #[kernel(attacks("K"), newtype = Bitboard)]
    pub fn king_attacks(self) -> Bitboard;

    #[kernel(attacks("N"), newtype = Bitboard)]
    pub fn knight_attacks(self) -> Bitboard;

    #[kernel(attacks("B"), newtype = Bitboard)]
    pub fn bishop_attacks(self, occupied: Bitboard) -> Bitboard;

    #[kernel(attacks("R"), newtype = Bitboard)]
    pub fn rook_attacks(self, occupied: Bitboard) -> Bitboard;
}

/// From a whole set at once, where only the union counts. No loop runs over the pieces, so there is
/// no branch to mispredict.
impl Bitboard {
    #[kernel(attacks_setwise("N"), newtype = Self)]
    pub fn knight_attacks(self) -> Self;

    #[kernel(attacks_setwise("B"), newtype = Self)]
    pub fn bishop_attacks(self, occupied: Self) -> Self;

    #[kernel(attacks_setwise("R"), newtype = Self)]
    pub fn rook_attacks(self, occupied: Self) -> Self;
}

/// A pawn moves one way and captures another, so it takes several kernels. Each of its two captures
/// has its own, which tells where the pawn came from. A side that is a constant costs nothing.
impl Color {
    #[kernel(attacks_setwise("fW"), side = any, newtype = Bitboard)]
    pub fn pawn_pushes(self, pawns: Bitboard) -> Bitboard;

    #[kernel(attacks_setwise("flF"), side = any, newtype = Bitboard)]
    pub fn pawn_attacks_left(self, pawns: Bitboard) -> Bitboard;

    #[kernel(attacks_setwise("frF"), side = any, newtype = Bitboard)]
    pub fn pawn_attacks_right(self, pawns: Bitboard) -> Bitboard;

    #[kernel(attacks_setwise("fF"), side = any, newtype = Bitboard)]
    pub fn pawn_attacks(self, pawns: Bitboard) -> Bitboard;
}
