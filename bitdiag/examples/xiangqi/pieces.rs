//! The board, and all that its pieces can do. No other file knows how a piece moves, checks or pins.

pub mod board {
    bitdiag::board!(layout = xiangqi);
}

pub use kernels::*;

/// Each side's half of the board and its palace, at `side as usize`. A rank is three octal digits.
pub const HALVES: [board::Bits; 2] = [(1 << 45) - 1, board::flip_ranks((1 << 45) - 1)];
pub const PALACES: [board::Bits; 2] = [0o070_070_070, board::flip_ranks(0o070_070_070)];

#[bitdiag::kernels(layout = xiangqi)]
mod kernels {
    use super::board::{Bits, Square};
    use bitdiag::Side;

    #[kernel(attacks("W"))]
    pub fn general(square: Square) -> Bits;
    #[kernel(attacks("F"))]
    pub fn advisor(square: Square) -> Bits;
    #[kernel(attacks("nA"))]
    pub fn elephant(square: Square, occupied: Bits) -> Bits;
    #[kernel(attacks("nN"))]
    pub fn horse(square: Square, occupied: Bits) -> Bits;
    #[kernel(attacks("R"))]
    pub fn chariot(square: Square, occupied: Bits) -> Bits;
    #[kernel(moves("mRcpR"))]
    pub fn cannon(square: Square, own: Bits, other: Bits) -> Bits;

    // All soldiers step at once, a direction at a time.
    #[kernel(attacks_setwise("fW"), side = any)]
    pub fn soldiers_forward(side: Side, soldiers: Bits) -> Bits;
    #[kernel(attacks_setwise("lW"))]
    pub fn soldiers_west(soldiers: Bits) -> Bits;
    #[kernel(attacks_setwise("rW"))]
    pub fn soldiers_east(soldiers: Bits) -> Bits;

    // Only these four kinds can reach the other palace, and a soldier there has crossed the river.
    #[kernel(attacked(["fsW", "nN", "pR", "R"]), side = any)]
    pub fn attacked(side: Side, squares: Bits, army: &[Bits; 4], occupied: Bits) -> Bits;
    #[kernel(parries_and_screens(["fsW", "nN", "pR", "R"]), side = any)]
    pub fn parries_and_screens(side: Side, general: Square, army: &[Bits; 4], occupied: Bits) -> (Bits, Bits);
}
