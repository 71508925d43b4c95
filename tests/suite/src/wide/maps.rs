//! Maps of bits and `list` on wide boards.

use super::convert::Cut;
use crate::guard::guarded;
use crate::harness::{Cases, assert_panics};
use crate::model::{GridOf, Large, Operation, Random, Set, squeeze, value};
use bitdiag::{Wide, kernel};

/// The extremes, every single bit, and random boards.
pub fn samples() -> Vec<Large> {
    let mut random = Random(17);
    let singles = (0..512).map(Large::of);
    [Large::EMPTY, !Large::EMPTY].into_iter().chain(singles).chain((0..30).map(|_| random.set())).collect()
}

fn judge_map<I: Cut<Large>, O: Into<Large>>(request: &str, kernel: impl Fn(Vec<I>) -> Vec<O>) {
    let operation = Operation::parse(request);
    let boards = samples();
    let results = kernel(boards.iter().map(|&board| I::cut(board)).collect());
    assert_eq!(results.len(), boards.len());
    for (board, result) in boards.into_iter().zip(results) {
        assert_eq!(result.into(), operation.apply_to(board), "{board:x?}");
    }
}

/// Tuned, as a `const fn`, and as a batch on every tier.
macro_rules! map {
    ($cases:ident, $input:ty => $output:ty, $($request:tt)*) => {{
        #[kernel($($request)*)]
        fn tuned(board: $input) -> $output;
        #[kernel($($request)*)]
        const fn portable(board: $input) -> $output;
        #[kernel($($request)*)]
        fn batch(boards: &[$input], results: &mut [$output]);
        const REQUEST: &str = stringify!($($request)*);
        $cases.add(format!("wide {REQUEST}"), || {
            for kernel in [tuned, portable] {
                judge_map(REQUEST, |boards| boards.into_iter().map(kernel).collect());
            }
        });
        $cases.add_per_tier(&format!("wide batch {REQUEST}"), || {
            judge_map(REQUEST, |boards| {
                let mut results = vec![Cut::cut(Large::EMPTY); boards.len()];
                batch(&boards, &mut results);
                results
            });
        });
    }};
}

/// Each list ends at a guard page, with no room to spare, a little, or plenty.
fn judge_list<B: Cut<Large>>(request: &str, kernel: fn(B, u16, &mut [u16]) -> usize) {
    let request = squeeze(request);
    let grid = GridOf::<Large>::parse(value(&request, "layout").unwrap());
    let step = value(&request, "step").map_or(1, |step| step.parse().unwrap());
    let all = grid.select(|_| true);
    let page = guarded::<u16>();
    for board in samples() {
        let bits = (0..512_u16).filter(|&bit| (board & all).meets(Large::of(bit.into())));
        let expected: Vec<_> = bits.map(|bit| bit.wrapping_mul(step).wrapping_add(7)).collect();
        for spare in [0, 1, 7, 8, 9, 31, 32, 33, 600] {
            let start = page.len() - expected.len() - spare;
            let count = kernel(B::cut(board), 7, &mut page[start..]);
            assert!(page[start..start + count] == expected, "wrong entries for {board:x?}");
        }
    }
}

macro_rules! list {
    ($cases:ident, $board:ty, $($request:tt)*) => {{
        #[kernel($($request)*)]
        fn tuned(board: $board, base: u16, out: &mut [u16]) -> usize;
        #[kernel($($request)*)]
        const fn portable(board: $board, base: u16, out: &mut [u16]) -> usize;
        $cases.add(concat!("wide ", stringify!($($request)*)), || {
            judge_list(stringify!($($request)*), tuned);
            judge_list(stringify!($($request)*), portable);
        });
    }};
}

pub fn cases(cases: &mut Cases) {
    map!(cases, Wide<4> => Wide<4>, symmetry(flip_ranks), layout = grid(files = 15, ranks = 15, rank_step = 16));
    map!(cases, Wide<8> => Wide<8>, symmetry(flip_ranks), layout = grid(files = 32, ranks = 16));
    map!(cases, Wide<6> => Wide<6>, symmetry(flip_ranks), layout = grid(files = 21, ranks = 15, rank_step = 24));
    map!(cases, [u64; 4] => [u64; 4], symmetry(flip_diagonal), layout = grid(files = 16, ranks = 16));
    map!(cases, Wide<3> => Wide<3>, symmetry(rotate_90), layout = grid(files = 12, ranks = 12));
    map!(cases, Wide<5> => Wide<5>, symmetry(rotate_180), layout = grid(files = 17, ranks = 13, rank_step = 20));
    map!(cases, Wide<6> => Wide<6>, symmetry(flip_files), layout = grid(files = 19, ranks = 19, rank_step = 20));
    map!(cases, u128 => Wide<3>,
        convert(to = grid(files = 11, ranks = 11, rank_step = 16)), layout = grid(files = 11, ranks = 11));
    map!(cases, Wide<3> => u128,
        convert(to = grid(files = 11, ranks = 11)), layout = grid(files = 11, ranks = 11, rank_step = 12));
    map!(cases, Wide<4> => Wide<8>,
        convert(to = grid(files = 15, ranks = 15, rank_step = 32)), layout = grid(files = 15, ranks = 15));
    map!(cases, Wide<4> => u128, extract(diagonal = anti, reversed), layout = grid(files = 15, ranks = 15));
    map!(cases, u128 => Wide<6>, deposit(file = 3), layout = grid(files = 19, ranks = 19, rank_step = 20));
    map!(cases, Wide<3> => Wide<3>, diag_shift(direction = left, diagonal = main), layout = grid(files = 12, ranks = 12));
    map!(cases, Wide<3> => Wide<3>, rotate_45(diagonal = anti), layout = grid(files = 12, ranks = 12));

    list!(cases, Wide<3>, list, layout = grid(files = 9, ranks = 13, rank_step = 10));
    list!(cases, [u64; 6], list(step = 513), layout = grid(files = 19, ranks = 19, rank_step = 20));
    list!(cases, Wide<8>, list, layout = grid(files = 32, ranks = 16), tables = none);

    cases.add("wide: a newtype, and a batch in place", newtypes);
    cases.add_hosted("wide: a bit that is no square, or a list that is too short, panics", refusals);
}

fn newtypes() {
    #[derive(Clone, Copy, Debug, PartialEq)]
    struct Stones(Wide<3>);
    #[derive(Clone, Copy, Debug, PartialEq)]
    struct Words {
        words: [u64; 3],
    }
    #[kernel(symmetry(rotate_180), layout = grid(files = 12, ranks = 12), newtype = Stones)]
    fn turn(boards: &mut [Stones]);
    #[kernel(attacks_setwise("fW"), layout = grid(files = 12, ranks = 12), newtype = Words { words })]
    const fn advanced(pawns: Words) -> Words;

    let mut boards = [0, 63, 143].map(|bit| Stones(Wide::bit(bit)));
    turn(&mut boards);
    assert_eq!(boards, [143, 80, 0].map(|bit| Stones(Wide::bit(bit))));
    assert_eq!(const { advanced(Words { words: [1 << 63, 0, 1 << 15] }) }, Words { words: [0, 1 << 11, 0] });
}

fn refusals() {
    #[kernel(attacks("N"), layout = grid(files = 19, ranks = 19, rank_step = 20))]
    fn knight(square: i32) -> Wide<6>;
    #[kernel(list, layout = grid(files = 12, ranks = 12))]
    fn listed(board: Wide<3>, base: u8, out: &mut [u8]) -> usize;

    for square in [-1, 19, 139, 379, 384, 512, 1 << 16] {
        assert_panics("not on the board", || _ = knight(square));
    }
    assert_panics("too short", || _ = listed(Wide::MAX, 0, &mut [0; 143]));
}
