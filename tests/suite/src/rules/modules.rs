//! Kernels under `#[kernels]`, which share their options and their tables.

use super::judge;
use crate::harness::Cases;

#[derive(Clone, Copy)]
pub struct Board(pub u128);

#[bitdiag::kernels(layout = grid(files = 10, ranks = 10), newtype = Board)]
mod pieces {
    use super::Board;

    pub const FILES: u8 = 10;

    #[kernel(attacks("R"))]
    pub fn rook(square: u8, occupied: Board) -> Board;

    #[kernel(moves("BN"))]
    pub const fn archbishop(square: u8, own: Board, other: Board) -> Board;

    #[kernel(attackers("QN"))]
    pub fn amazons(square: u8, pieces: u128, occupied: u128) -> u128;

    #[cfg(any())]
    #[kernel(attacks("B"))]
    pub fn rook(square: u8, occupied: Board) -> Board;

    pub mod small {
        #[kernel(attacks("R"), layout = chess)]
        pub fn rook(square: u8, occupied: u64) -> u64;
    }

    impl Board {
        #[kernel(symmetry(flip_ranks))]
        pub fn flipped(self) -> Self;
    }
}

#[bitdiag::kernels(layout = xiangqi, newtype = Board, side = second)]
impl Board {
    #[kernel(screens("fR"))]
    fn forced(square: u8, pieces: Self, occupied: Self) -> Self;

    #[kernel(parries("fR"), side = first)]
    fn parries(square: u8, pieces: Self, occupied: Self) -> Self;

    /// A side means nothing to a bit map.
    #[kernel(symmetry(flip_files))]
    fn mirrored(self) -> Self;

    fn count(self) -> u32 {
        self.0.count_ones()
    }
}

pub fn cases(cases: &mut Cases) {
    cases.add("rule: the kernels of a module", || {
        let on_10x10 = |operation| format!("{operation}, layout = grid(files = {}, ranks = 10)", pieces::FILES);
        judge::each::<u128>(&on_10x10("attacks(\"R\")"), |call| {
            pieces::rook(call.square as u8, Board(call.occupied)).0
        });
        judge::each::<u128>(&on_10x10("moves(\"BN\")"), |call| {
            pieces::archbishop(call.square as u8, Board(call.own), Board(call.other)).0
        });
        judge::each::<u128>(&on_10x10("attackers(\"QN\")"), |call| {
            pieces::amazons(call.square as u8, call.pieces, call.occupied)
        });
        judge::each::<u128>("attacks(\"R\")", |call| {
            pieces::small::rook(call.square as u8, call.occupied as u64).into()
        });
        assert_eq!(Board(0b10).flipped().0, 1 << 91);
    });
    cases.add("rule: the kernels of an impl block", || {
        judge::each::<u128>("screens(\"fR\"), layout = xiangqi, side = second", |call| {
            Board::forced(call.square as u8, Board(call.pieces), Board(call.occupied)).0
        });
        judge::each::<u128>("parries(\"fR\"), layout = xiangqi", |call| {
            Board::parries(call.square as u8, Board(call.pieces), Board(call.occupied)).0
        });
        assert_eq!((Board(0b10).mirrored().0, Board(0b11).count()), (1 << 7, 2));
    });
}
