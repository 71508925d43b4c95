//! How the pieces check and pin. Their moves are those of the ready-made board, `bitdiag::shogi`.

pub use kernels::*;

use bitdiag::Side;
use bitdiag::shogi::{Bits, flip_ranks};

/// The `count` ranks that are furthest from a side. A file is three octal digits, with rank a lowest.
pub const fn far_ranks(side: Side, count: u32) -> Bits {
    let first_sides = ((1 << count) - 1) * 0o001_001_001_001_001_001_001_001_001;
    if matches!(side, Side::First) { first_sides } else { flip_ranks(first_sides) }
}

#[bitdiag::kernels(layout = shogi)]
mod kernels {
    use bitdiag::Side;
    use bitdiag::shogi::{Bits, Square};

    /// The other squares of their files.
    #[kernel(attacks_setwise("vR", empty_board))]
    pub fn along_files(pieces: Bits) -> Bits;

    /// The squares from which a piece that cannot ride may attack a neighbour of this one.
    #[kernel(attacks("KDNAfHfCfZ"), side = any)]
    pub fn surroundings(side: Side, square: Square) -> Bits;

    #[kernel(parries("fW"), side = any)]
    pub fn pawn_parries(side: Side, king: Square, pawns: Bits) -> Bits;
    #[kernel(parries("fN"), side = any)]
    pub fn knight_parries(side: Side, king: Square, knights: Bits) -> Bits;
    #[kernel(parries("FfW"), side = any)]
    pub fn silver_parries(side: Side, king: Square, silvers: Bits) -> Bits;
    #[kernel(parries("WfF"), side = any)]
    pub fn gold_parries(side: Side, king: Square, golds: Bits) -> Bits;
    #[kernel(parries("K"))]
    pub fn king_parries(king: Square, steppers: Bits) -> Bits;
    #[kernel(parries("fR"), side = any)]
    pub fn lance_parries(side: Side, king: Square, lances: Bits, occupied: Bits) -> Bits;
    #[kernel(parries("B"))]
    pub fn bishop_parries(king: Square, bishops: Bits, occupied: Bits) -> Bits;
    #[kernel(parries("R"))]
    pub fn rook_parries(king: Square, rooks: Bits, occupied: Bits) -> Bits;

    #[kernel(screens("fR"), side = any)]
    pub fn lance_screens(side: Side, king: Square, lances: Bits, occupied: Bits) -> Bits;
    #[kernel(screens("B"))]
    pub fn bishop_screens(king: Square, bishops: Bits, occupied: Bits) -> Bits;
    #[kernel(screens("R"))]
    pub fn rook_screens(king: Square, rooks: Bits, occupied: Bits) -> Bits;
}
