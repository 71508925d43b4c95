//! Every rule on wide boards, in each form.

use super::convert::Cut;
use crate::harness::Cases;
use crate::model::Large;
use crate::rules::judge;
use bitdiag::{Wide, kernel};

/// One call, tuned and as a `const fn`. The names of the parameters tell what each gets.
macro_rules! single {
    ($cases:ident, ($($name:ident: $ty:ty),*) -> $output:ty, $($request:tt)*) => {{
        #[kernel($($request)*)]
        fn tuned($($name: $ty),*) -> $output;
        #[kernel($($request)*)]
        const fn portable($($name: $ty),*) -> $output;
        $cases.add(concat!("wide rule ", stringify!($($request)*)), || {
            judge::each::<Large>(stringify!($($request)*), |call| {
                let result = tuned($(Cut::cut(call.$name)),*);
                assert_eq!(portable($(Cut::cut(call.$name)),*), result);
                result.into()
            });
        });
    }};
}

/// A batch, on every tier. Each runs the vectors that one call does in a build for that tier.
macro_rules! batch {
    ($cases:ident, ($($name:ident: $ty:ty),*) -> $output:ty, $($request:tt)*) => {{
        #[kernel($($request)*)]
        fn batch($($name: &[$ty],)* results: &mut [$output]);
        $cases.add_per_tier(concat!("wide rule batch ", stringify!($($request)*)), || {
            judge::batches::<Large>(stringify!($($request)*), |calls| {
                let mut results = vec![Cut::cut(Large::default()); calls.len()];
                batch($(&calls.iter().map(|call| Cut::cut(call.$name)).collect::<Vec<_>>(),)* &mut results);
                results.into_iter().map(Large::from).collect()
            });
        });
    }};
}

macro_rules! both {
    ($($all:tt)*) => {
        single!($($all)*);
        batch!($($all)*);
    };
}

/// The rules whose shifts and carries cross from word to word in each way.
macro_rules! at_an_edge {
    ($cases:ident, $bits:ty, $($layout:tt)*) => {
        both!($cases, (seeds: $bits, within: $bits) -> $bits, flood("W"), layout = $($layout)*);
        both!($cases, (stones: $bits) -> $bits, row_threats(3, exact), layout = $($layout)*);
        both!($cases, (pieces: $bits, occupied: $bits) -> $bits, attacks_setwise("KnN"), layout = $($layout)*);
        single!($cases, (square: u16, occupied: $bits) -> $bits, attacks("Q"), layout = $($layout)*);
    };
}

pub fn cases(cases: &mut Cases) {
    edges(cases);
    games(cases);
    pieces(cases);
    holes(cases);
    #[cfg(feature = "whole")]
    {
        long(cases);
        random(cases);
    }
}

/// Of 128, 129, 192, 193, 256, 257 and 512 bits.
fn edges(cases: &mut Cases) {
    at_an_edge!(cases, u128, grid(files = 16, ranks = 8));
    at_an_edge!(cases, Wide<3>, grid(files = 9, ranks = 13, rank_step = 10));
    at_an_edge!(cases, [u64; 3], grid(files = 16, ranks = 12));
    at_an_edge!(cases, Wide<4>, grid(files = 13, ranks = 13, file_step = 15, rank_step = 1));
    at_an_edge!(cases, Wide<4>, grid(files = 16, ranks = 16));
    at_an_edge!(cases, Wide<5>, grid(files = 17, ranks = 13, rank_step = 20));
    at_an_edge!(cases, Wide<8>, grid(files = 32, ranks = 16));
}

fn games(cases: &mut Cases) {
    both!(cases, (stones: Wide<4>) -> bool, has_row(5), layout = grid(files = 15, ranks = 15, rank_step = 16));
    both!(cases, (stones: Wide<4>) -> bool, has_row(5, exact), layout = grid(files = 15, ranks = 15));
    both!(cases, (stones: Wide<6>) -> Wide<6>, row_threats(6), layout = grid(files = 19, ranks = 19));
    both!(cases, (seeds: Wide<6>, within: Wide<6>) -> Wide<6>,
        flood("W"), layout = grid(files = 19, ranks = 19, rank_step = 20));
    both!(cases, (seeds: Wide<6>, within: Wide<6>) -> Wide<6>,
        flood("WflFbrF"), layout = grid(files = 19, ranks = 19));
    both!(cases, (seeds: Wide<7>, within: Wide<7>) -> Wide<7>,
        flood("K"), layout = grid(files = 20, ranks = 20, rank_step = 21));
    both!(cases, (own: Wide<3>, other: Wide<3>) -> Wide<3>, mobility, layout = grid(files = 12, ranks = 12));
    single!(cases, (square: u16, own: Wide<3>, other: Wide<3>) -> Wide<3>, flips, layout = grid(files = 12, ranks = 12));
}

fn pieces(cases: &mut Cases) {
    single!(cases, (side: u8, square: u16, own: Wide<3>, other: Wide<3>) -> Wide<3>,
        moves("mRcpRfN"), layout = grid(files = 12, ranks = 12), side = any);
    both!(cases, (side: u8, pieces: Wide<3>, own: Wide<3>, other: Wide<3>) -> Wide<3>,
        moves_setwise("mfWcfFsR"), layout = grid(files = 12, ranks = 12), side = any);
    single!(cases, (square: u16, occupied: Wide<4>) -> Wide<4>,
        attacks("BNN"), layout = grid(files = 14, ranks = 14), tables = none);
    single!(cases, (square: u16) -> Wide<4>, attacks("Q", empty_board), layout = grid(files = 14, ranks = 14));
    single!(cases, (square: u16, pieces: Wide<3>, occupied: Wide<3>) -> Wide<3>,
        attackers("BnNpR"), layout = grid(files = 12, ranks = 12));
    single!(cases, (square: u16, pieces: Wide<3>, occupied: Wide<3>) -> Wide<3>,
        parries("BnNpR"), layout = grid(files = 12, ranks = 12));
    single!(cases, (square: u16, pieces: Wide<3>, occupied: Wide<3>) -> Wide<3>,
        screens("BnNpR"), layout = grid(files = 12, ranks = 12));
}

/// Four-player chess without its corners, as a grid and with its bits closed up.
fn holes(cases: &mut Cases) {
    at_an_edge!(
        cases,
        Wide<4>,
        numbering([
            [_, _, _, 185..193, _, _, _],
            [_, _, _, 171..179, _, _, _],
            [_, _, _, 157..165, _, _, _],
            [140..154],
            [126..140],
            [112..126],
            [98..112],
            [84..98],
            [70..84],
            [56..70],
            [42..56],
            [_, _, _, 31..39, _, _, _],
            [_, _, _, 17..25, _, _, _],
            [_, _, _, 3..11, _, _, _]
        ])
    );
    at_an_edge!(
        cases,
        Wide<3>,
        numbering([
            [_, _, _, 152..160, _, _, _],
            [_, _, _, 144..152, _, _, _],
            [_, _, _, 136..144, _, _, _],
            [122..136],
            [108..122],
            [94..108],
            [80..94],
            [66..80],
            [52..66],
            [38..52],
            [24..38],
            [_, _, _, 16..24, _, _, _],
            [_, _, _, 8..16, _, _, _],
            [_, _, _, 0..8, _, _, _]
        ])
    );
}

/// Bodies with over a thousand names, which are declared in groups.
#[cfg(feature = "whole")]
fn long(cases: &mut Cases) {
    single!(cases, (pieces: Wide<8>, occupied: Wide<8>) -> Wide<8>,
        attacks_setwise("QNN"), layout = grid(files = 22, ranks = 22));
}

#[cfg(feature = "whole")]
fn random(cases: &mut Cases) {
    include!("random.in");
}
