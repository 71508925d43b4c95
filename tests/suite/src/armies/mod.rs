//! The operations of an army, against the model of each of its kinds.

mod judge;

use crate::harness::{Cases, assert_panics};
use bitdiag::{Side, Wide, kernel};
use judge::{Kernels, judge};

/// Every operation on one army, tuned and as `const fn`. `attacked` also runs with each of some methods forced.
macro_rules! army {
    ($cases:ident, $bits:ty, [$($moves:literal),*], [$($method:ident)*], $($options:tt)*) => {{
        const KINDS: usize = [$($moves),*].len();
        struct Army;

        #[bitdiag::kernels(side = any, $($options)*)]
        impl Army {
            #[kernel(attackers([$($moves),*]))]
            fn attackers(side: u8, square: u16, pieces: &[$bits; KINDS], occupied: $bits) -> $bits;
            #[kernel(parries([$($moves),*]))]
            fn parries(side: u8, square: u16, pieces: &[$bits; KINDS], occupied: $bits) -> $bits;
            #[kernel(screens([$($moves),*]))]
            const fn screens(side: u8, square: u16, pieces: &[$bits; KINDS], occupied: $bits) -> $bits;
            #[kernel(parries_and_screens([$($moves),*]))]
            fn both(side: u8, square: u16, pieces: &[$bits; KINDS], occupied: $bits) -> ($bits, $bits);
            #[kernel(attacked([$($moves),*]))]
            fn attacked(side: u8, squares: $bits, pieces: &[$bits; KINDS], occupied: $bits) -> $bits;
        }
        macro_rules! forced {
            ($forced:ident) => {{
                #[kernel(attacked([$($moves),*]), side = any, method = $forced, $($options)*)]
                const fn attacked(side: u8, squares: $bits, pieces: &[$bits; KINDS], occupied: $bits) -> $bits;
                attacked
            }};
        }
        let (attackers, parries, screens, both) = (Army::attackers, Army::parries, Army::screens, Army::both);
        let kernels = Kernels { attackers, parries, screens, both, attacked: vec![Army::attacked, $(forced!($method)),*] };
        let options = stringify!($($options)*);
        $cases.add(format!("army: {:?}, {options}", [$($moves),*]), move || judge([$($moves),*], options, &kernels));
    }};
}

pub fn cases(cases: &mut Cases) {
    army!(cases, u64, ["mfWcfF", "N", "B", "R", "Q", "K"], [setwise each_piece each_square], layout = chess);
    army!(cases, u128, ["fsW", "nN", "R", "mRcpR"], [setwise each_piece each_square], layout = xiangqi);
    army!(
        cases,
        u128,
        ["fW", "fR", "fN", "FfW", "WfF", "BW", "RF", "K"],
        [each_square],
        layout = shogi,
        tables = small
    );
    // A leap passes the squares that a ride must find empty. One kind cannot capture, and two are alike.
    army!(
        cases,
        u64,
        ["D", "R", "mQ", "nD", "gQ", "R"],
        [each_piece],
        layout = grid(files = 7, ranks = 5),
        prefer = latency
    );
    army!(cases, Wide<3>, ["fW", "vR", "pB", "nN"], [setwise each_piece each_square], layout = grid(files = 12, ranks = 11));
    #[cfg(feature = "whole")]
    include!("random.in");
    cases.add("army: one kind, a user's own types, and a board from its module", own_types);
    cases.add_hosted("army: a bit that is no square, or a third side, panics", refusals);
}

#[derive(Debug, PartialEq)]
struct Bitboard(u64);

#[bitdiag::kernels(layout = grid(files = 6, ranks = 6), tables = none, newtype = Bitboard)]
mod small {
    use super::{Bitboard, Side};

    bitdiag::board!(..);
    pub mod named {
        bitdiag::board!(.., notation = iccs);
    }

    #[kernel(parries_and_screens("R"))]
    pub const fn of_rooks(king: Square, rooks: Bits, occupied: Bits) -> (Bits, Bits);
    #[kernel(attacked("fF"), side = any)]
    pub const fn by_pawns(side: Side, squares: Bitboard, pawns: Bitboard) -> Bitboard;
    #[kernel(parries_and_screens(["N", "R"]))]
    pub const fn of_army(king: Square, army: &[Bitboard; 2], occupied: Bitboard) -> (Bitboard, Bitboard);
    #[kernel(attackers(["N"]))]
    pub fn knights(square: Square, army: &[Bitboard; 1]) -> Bitboard;
}

fn own_types() {
    const A1: small::Square = small::Square::at(0, 0).unwrap();
    let (c1, e1, a3, b3) = (1 << 2, 1 << 4, 1 << 12, 1 << 13);
    assert_eq!((small::ALL, small::named::ALL), ((1 << 36) - 1, (1 << 36) - 1));
    assert_eq!([A1.to_string(), small::named::Square::at(0, 0).unwrap().to_string()], ["a1", "a0"]);
    assert_eq!(small::of_rooks(A1, e1 | a3, c1 | e1 | a3), (1 << 6 | a3, c1));
    assert_eq!(small::by_pawns(Side::Second, Bitboard(0b11_1111), Bitboard(1 << 6 | 1 << 10)), Bitboard(0b10_1010));
    assert_eq!(small::of_army(A1, &[Bitboard(b3), Bitboard(e1)], Bitboard(b3 | c1 | e1)), (Bitboard(b3), Bitboard(c1)));
    assert_eq!(small::knights(A1, &[Bitboard(a3 | b3)]), Bitboard(b3));
}

fn refusals() {
    #[kernel(parries_and_screens(["fR", "K"]), layout = shogi_split, side = any)]
    fn both(side: u8, king: u8, army: &[u128; 2], occupied: u128) -> (u128, u128);
    #[kernel(attacked(["fR", "K"]), layout = shogi_split, side = any)]
    fn attacked(side: u8, squares: u128, army: &[u128; 2], occupied: u128) -> u128;

    assert_panics("not on the board", || _ = both(0, 63, &[0; 2], 0));
    assert_panics("0 or 1", || _ = both(2, 0, &[0; 2], 0));
    assert_panics("0 or 1", || _ = attacked(2, 0, &[0; 2], 0));
}
