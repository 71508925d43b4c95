//! `attackers`, `parries` and `screens` against their definitions, for the pieces that make them hard.

use super::declare::single;
use super::judge;
use crate::harness::Cases;
use crate::model::{Call, Rule};
use bitdiag::kernel;

/// All three operations for one piece.
macro_rules! threats {
    ($cases:ident, $bits:ident, $moves:literal, $($options:tt)*) => {
        threats!(@ $cases, $bits, attackers($moves), $($options)*);
        threats!(@ $cases, $bits, parries($moves), $($options)*);
        threats!(@ $cases, $bits, screens($moves), $($options)*);
    };
    (@ $cases:ident, $bits:ident, $($request:tt)*) => {
        single!($cases, (side: u8, square: u8, pieces: $bits, occupied: $bits) -> $bits, $($request)*, side = any);
    };
}

/// All three on every position of a board whose squares are its lowest bits, with and without tables.
macro_rules! every_position {
    ($cases:ident, $moves:literal, $($layout:tt)*) => {
        every_position!(@ $cases, attackers($moves), layout = $($layout)*);
        every_position!(@ $cases, parries($moves), layout = $($layout)*);
        every_position!(@ $cases, screens($moves), layout = $($layout)*);
    };
    (@ $cases:ident, $($request:tt)*) => {{
        #[kernel($($request)*)]
        fn tuned(square: u8, pieces: u8, occupied: u8) -> u8;
        #[kernel($($request)*, tables = none)]
        const fn plain(square: u8, pieces: u8, occupied: u8) -> u8;
        let request = stringify!($($request)*);
        $cases.add(concat!("rule in every position ", stringify!($($request)*)), || exhaust(request, [tuned, plain]));
    }};
}

fn exhaust(request: &str, kernels: [fn(u8, u8, u8) -> u8; 2]) {
    let rule = Rule::parse(request);
    let squares = rule.grid.squares().count() as u128;
    let mut calls = Vec::new();
    for occupied in 0..1 << squares {
        for pieces in (0..=occupied).filter(|pieces| pieces & !occupied == 0) {
            calls.extend((0..squares).map(|square| Call { square, pieces, occupied, ..Call::default() }));
        }
    }
    for (call, expected) in calls.iter().zip(rule.results(&calls)) {
        let found = kernels.map(|kernel| kernel(call.square as u8, call.pieces as u8, call.occupied as u8));
        assert_eq!(found, [expected as u8; 2], "{call:x?}");
    }
}

#[allow(clippy::unnecessary_cast, reason = "one macro serves every width")]
pub fn cases(cases: &mut Cases) {
    threats!(cases, u64, "Q", layout = chess);
    threats!(cases, u128, "mRcpR", layout = xiangqi);
    threats!(cases, u128, "nNnZ", layout = xiangqi);
    threats!(cases, u128, "fRfNbB3", layout = shogi_split);
    threats!(cases, u64, "gQfpR4", layout = grid(files = 7, ranks = 6, rank_step = 8));
    threats!(cases, u64, "hrnNNpDD", layout = chess, tables = none);
    threats!(
        cases,
        u32,
        "RpBnNgR3",
        layout = numbering([
            [_, 20, 21, 22, 23],
            [15, 16, 17, _, 19],
            [10, 11, 12, 13, 14],
            [5, _, 7, 8, 9],
            [4, 3, 2, 1, 0]
        ])
    );

    every_position!(cases, "RgRpR", grid(files = 6, ranks = 1));
    every_position!(cases, "R2nDDpR3", grid(files = 5, ranks = 1));
    every_position!(cases, "R", grid(files = 3, ranks = 1));
    every_position!(cases, "pR", grid(files = 4, ranks = 1));
    every_position!(cases, "nNgQ", grid(files = 2, ranks = 3));

    single!(cases, (square: u8) -> u64, attacks("Q", empty_board));
    single!(cases, (side: u8, square: u8) -> u128, attacks("fRnNpB", empty_board), layout = shogi, side = any);
    single!(cases, (pieces: u64) -> u64, attacks_setwise("fRsR2", empty_board));
}
