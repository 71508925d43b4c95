//! The kernels of a chess engine, for the times of the command and of a build of its output.

#[bitdiag::kernels(layout = chess)]
pub mod chess {
    #[kernel(attacks("fF"), side = any)]
    pub fn pawn(side: u8, square: u8) -> u64;

    #[kernel(attacks_setwise("fF"), side = any)]
    pub fn pawns(side: u8, pawns: u64) -> u64;

    #[kernel(attacks("N"))]
    pub fn knight(square: u8) -> u64;

    #[kernel(attacks("K"))]
    pub fn king(square: u8) -> u64;

    #[kernel(attacks("B"))]
    pub fn bishop(square: u8, occupied: u64) -> u64;

    #[kernel(attacks("R"))]
    pub fn rook(square: u8, occupied: u64) -> u64;

    #[kernel(attacks("Q"))]
    pub fn queen(square: u8, occupied: u64) -> u64;

    #[kernel(attackers(["fF", "N", "B", "R", "Q", "K"]), side = any)]
    pub fn attackers(side: u8, square: u8, pieces: &[u64; 6], occupied: u64) -> u64;

    #[kernel(parries_and_screens(["fF", "N", "B", "R", "Q", "K"]), side = any)]
    pub fn checks_and_pins(side: u8, king: u8, pieces: &[u64; 6], occupied: u64) -> (u64, u64);

    #[kernel(attacked(["fF", "N", "B", "R", "Q", "K"]), side = any)]
    pub fn attacked(side: u8, squares: u64, pieces: &[u64; 6], occupied: u64) -> u64;

    #[kernel(list)]
    pub fn push_moves(targets: u64, base: u16, out: &mut [u16]) -> usize;

    #[kernel(list(step = 65))]
    pub fn push_pawn_moves(targets: u64, base: u16, out: &mut [u16]) -> usize;

    #[kernel(symmetry(flip_ranks))]
    pub fn flip(board: u64) -> u64;
}

/// An inline function is compiled only where it is used.
pub fn all() -> [*const (); 13] {
    use chess::*;
    [
        pawn as _,
        pawns as _,
        knight as _,
        king as _,
        bishop as _,
        rook as _,
        queen as _,
        attackers as _,
        checks_and_pins as _,
        attacked as _,
        push_moves as _,
        push_pawn_moves as _,
        flip as _,
    ]
}
