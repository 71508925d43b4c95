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

    #[kernel(attacked(["fW", "fR", "fN", "FfW", "WfF", "B", "R", "BW", "RF"]), side = any)]
    pub fn attacked(side: Side, squares: Bits, army: &[Bits; 9], occupied: Bits) -> Bits;
    #[kernel(parries_and_screens(["fW", "fR", "fN", "FfW", "WfF", "B", "R", "BW", "RF"]), side = any)]
    pub fn parries_and_screens(side: Side, king: Square, army: &[Bits; 9], occupied: Bits) -> (Bits, Bits);
}
