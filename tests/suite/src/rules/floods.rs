//! Floods on one integer, and on every position of small boards.

use super::declare::{batch, single};
use super::judge;
use crate::harness::Cases;
use crate::model::{Call, Rule};
use bitdiag::kernel;

macro_rules! flood {
    ($cases:ident, $bits:ident, $($request:tt)*) => {
        single!($cases, (seeds: $bits, within: $bits) -> $bits, $($request)*);
        batch!($cases, (seeds: $bits, within: $bits) -> $bits, $($request)*);
    };
}

/// On a board whose squares are its lowest eight bits.
macro_rules! every_position {
    ($cases:ident, $($request:tt)*) => {{
        #[kernel($($request)*)]
        fn flood(seeds: u8, within: u8) -> u8;
        let request = stringify!($($request)*);
        $cases.add(format!("rule, exhaustive: {request}"), || exhaust(request, flood));
    }};
}

fn exhaust(request: &str, flood: fn(u8, u8) -> u8) {
    let rule = Rule::parse(request);
    for within in 0..=u8::MAX {
        for seeds in (0..=within).filter(|seeds| seeds & !within == 0) {
            let call = Call { seeds: seeds.into(), within: within.into(), ..Call::default() };
            assert_eq!(u128::from(flood(seeds, within)), rule.apply(&call), "{call:x?}");
        }
    }
}

#[allow(clippy::unnecessary_cast, reason = "one macro serves every width")]
pub fn cases(cases: &mut Cases) {
    flood!(cases, u64, flood("W"), layout = chess);
    flood!(cases, u64, flood("K"), layout = chess);
    flood!(cases, u128, flood("W"), layout = grid(files = 9, ranks = 9, rank_step = 10));
    flood!(cases, u128, flood("K"), layout = shogi_split);
    flood!(cases, u128, flood("WflFbrF"), layout = grid(files = 11, ranks = 11));
    flood!(
        cases,
        u32,
        flood("KN"),
        layout = numbering([[_, 20, 3, 9], [15, 16, _, 19], [10, 1, 12, 13], [5, _, 7, 8]])
    );
    single!(cases, (side: u8, seeds: u64, within: u64) -> u64, flood("fFsW"), side = any);

    every_position!(cases, flood("W"), layout = grid(files = 4, ranks = 2));
    every_position!(cases, flood("K"), layout = numbering([[5, 6, 7], [3, _, 4], [0, 1, 2]]));
}
