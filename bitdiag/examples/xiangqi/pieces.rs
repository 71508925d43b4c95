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
    #[kernel(attackers("fsW"), side = any)]
    pub fn soldier_attackers(side: Side, square: Square, soldiers: Bits) -> Bits;
    #[kernel(attackers("nN"))]
    pub fn horse_attackers(square: Square, horses: Bits, occupied: Bits) -> Bits;
    #[kernel(attackers("R"))]
    pub fn chariot_attackers(square: Square, chariots: Bits, occupied: Bits) -> Bits;
    #[kernel(attackers("pR"))]
    pub fn cannon_attackers(square: Square, cannons: Bits, occupied: Bits) -> Bits;

    #[kernel(parries("fsW"), side = any)]
    pub fn soldier_parries(side: Side, square: Square, soldiers: Bits) -> Bits;
    #[kernel(parries("nN"))]
    pub fn horse_parries(square: Square, horses: Bits, occupied: Bits) -> Bits;
    #[kernel(parries("R"))]
    pub fn chariot_parries(square: Square, chariots: Bits, occupied: Bits) -> Bits;
    #[kernel(parries("pR"))]
    pub fn cannon_parries(square: Square, cannons: Bits, occupied: Bits) -> Bits;

    #[kernel(screens("nN"))]
    pub fn horse_screens(square: Square, horses: Bits, occupied: Bits) -> Bits;
    #[kernel(screens("R"))]
    pub fn chariot_screens(square: Square, chariots: Bits, occupied: Bits) -> Bits;
    #[kernel(screens("pR"))]
    pub fn cannon_screens(square: Square, cannons: Bits, occupied: Bits) -> Bits;
}
