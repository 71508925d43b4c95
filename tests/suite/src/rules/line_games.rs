//! Othello and k in a row: every filling of each line, odd layouts, and the game tree of Connect Four.

use super::declare::{batch, single};
use super::judge;
use crate::harness::Cases;
use crate::model::{Call, OFFSETS, Rule};
use bitdiag::kernel;

/// Unoptimized, and under an emulator, longer lines would take minutes.
const LONGEST: usize = if cfg!(debug_assertions) { 6 } else { 8 };

/// Every filling of each whole line with `colors` kinds of square. Of a line that is too long, both ends.
fn fillings(rule: &Rule, colors: u32, has_square: bool) -> Vec<Call> {
    let grid = &rule.grid;
    let mut calls = Vec::new();
    for ((file, rank), (east, north)) in
        grid.squares().flat_map(|square| OFFSETS[..4].iter().map(move |&way| (square, way)))
    {
        let line: Vec<_> = (0..).map_while(|steps| grid.bit((file + steps * east, rank + steps * north))).collect();
        let mut ends = vec![&line[..line.len().min(LONGEST)], &line[line.len().saturating_sub(LONGEST)..]];
        ends.dedup();
        for line in ends.into_iter().filter(|_| grid.bit((file - east, rank - north)).is_none()) {
            for filling in 0..colors.pow(line.len() as u32) {
                let with = |color| {
                    (0..)
                        .zip(line)
                        .filter(move |(place, _)| filling / colors.pow(*place) % colors == color)
                        .map(|(_, bit)| bit)
                };
                let [own, other] = [1, 2].map(|color| with(color).map(|bit| 1 << bit).sum());
                let call = Call { own, other, stones: own, ..Call::default() };
                calls.extend(with(0).filter(|_| has_square).map(|&square| Call { square: square.into(), ..call }));
                calls.extend((!has_square).then_some(call));
            }
        }
    }
    calls
}

type Batch = fn(&[Call]) -> Vec<u128>;

/// Compares a kernel's forms on all fillings. The last form is a batch, if there is one.
fn exhaustive(cases: &mut Cases, request: &'static str, singles: [fn(&Call) -> u128; 2], batch: Option<Batch>) {
    let known = std::rc::Rc::new(std::cell::LazyCell::new(move || {
        let rule = Rule::parse(request);
        let calls = fillings(&rule, if request.contains("row") { 2 } else { 3 }, request.starts_with("flips"));
        (calls.iter().map(|call| rule.apply(call)).collect::<Vec<_>>(), calls)
    }));
    let name = format!("rule, exhaustive on each line: {request}");
    let shared = known.clone();
    cases.add(&name, move || {
        for (&expected, call) in known.0.iter().zip(&known.1) {
            assert_eq!(singles.map(|single| single(call)), [expected; 2], "{call:x?}");
        }
    });
    if let Some(batch) = batch {
        cases.add_per_tier(&name, move || assert!(batch(&shared.1) == shared.0));
    }
}

macro_rules! lines {
    ($cases:ident, ($($name:ident: $ty:ident),*) -> $output:ident, $batch:ident, $($request:tt)*) => {{
        #[kernel($($request)*)]
        fn tuned($($name: $ty),*) -> $output;
        #[kernel($($request)*)]
        const fn portable($($name: $ty),*) -> $output;
        let singles: [fn(&Call) -> u128; 2] = [|call| tuned($(call.$name as $ty),*) as _, |call| portable($(call.$name as $ty),*) as _];
        exhaustive($cases, stringify!($($request)*), singles, lines!(@ $batch, ($($name: $ty),*) -> $output, $($request)*));
    }};
    (@ alone, $($rest:tt)*) => { None };
    (@ batched, ($($name:ident: $ty:ident),*) -> $output:ident, $($request:tt)*) => {
        Some(|calls| {
            #[kernel($($request)*)]
            fn batch($($name: &[$ty],)* results: &mut [$output]);
            let mut results = vec![Default::default(); calls.len()];
            batch($(&calls.iter().map(|call| call.$name as $ty).collect::<Vec<_>>(),)* &mut results);
            results.into_iter().map(|result| result as _).collect()
        })
    };
}

#[allow(clippy::unnecessary_cast, reason = "one macro serves every width")]
pub fn cases(cases: &mut Cases) {
    lines!(cases, (own: u64, other: u64) -> u64, batched, mobility);
    lines!(cases, (square: u8, own: u64, other: u64) -> u64, alone, flips);
    lines!(cases, (stones: u64) -> bool, batched, has_row(5));
    lines!(cases, (stones: u64) -> u64, batched, row_threats(5));
    lines!(cases, (stones: u64) -> bool, batched, has_row(4, exact));
    lines!(cases, (stones: u64) -> u64, batched, row_threats(4, exact));
    lines!(cases, (stones: u64) -> bool, batched, has_row(4), layout = grid(files = 7, ranks = 6, file_step = 7, rank_step = 1));
    lines!(cases, (stones: u64) -> u64, batched, row_threats(4), layout = grid(files = 7, ranks = 6, file_step = 7, rank_step = 1));
    macro_rules! layouts {
        ($($bits:ident $length:literal $form:ident $($arguments:tt)?,)*) => {$(
            single!(cases, (own: $bits, other: $bits) -> $bits, mobility, layout = $form $($arguments)?);
            batch!(cases, (own: $bits, other: $bits) -> $bits, mobility, layout = $form $($arguments)?);
            single!(cases, (square: u8, own: $bits, other: $bits) -> $bits, flips, layout = $form $($arguments)?);
            single!(cases, (square: u8, own: $bits, other: $bits) -> $bits, flips, tables = none, layout = $form $($arguments)?);
            single!(cases, (stones: $bits) -> bool, has_row($length), layout = $form $($arguments)?);
            batch!(cases, (stones: $bits) -> bool, has_row($length), layout = $form $($arguments)?);
            single!(cases, (stones: $bits) -> $bits, row_threats($length), layout = $form $($arguments)?);
            batch!(cases, (stones: $bits) -> $bits, row_threats($length), layout = $form $($arguments)?);
        )*};
    }
    layouts! {
        u64 4 grid(files = 8, ranks = 8),
        u64 3 grid(files = 6, ranks = 6),
        u64 4 grid(files = 7, ranks = 6, file_step = 7, rank_step = 1),
        u128 5 grid(files = 10, ranks = 10),
        u128 6 grid(files = 11, ranks = 11),
        u128 5 grid(files = 10, ranks = 10, rank_step = 11),
        u32 7 grid(files = 32, ranks = 1),
        u64 3 numbering([[9, 0, 31, 12], [4, 17, 2, 40], [5, 6, 63, 1], [22, 8, 3, 50]]),
    }
    cases.add("rule: the positions of Connect Four", connect_four);
}

/// The distinct positions after each ply, where a win ends the game.
fn connect_four() {
    #[kernel(has_row(4), layout = grid(files = 7, ranks = 6, file_step = 7, rank_step = 1))]
    fn has_won(stones: u64) -> bool;

    // The stones of the player who has just moved, and of both.
    let mut positions = vec![(0_u64, 0_u64)];
    let mut counts = Vec::new();
    for _ in 0..9 {
        let children = |&(last, all): &(u64, u64)| {
            let drops = (0..7).map(move |file| (all + (1 << (7 * file))) & 0b11_1111 << (7 * file));
            drops.filter(|&stone| stone != 0).map(move |stone| (last ^ all | stone, all | stone))
        };
        positions = positions.iter().filter(|(last, _)| !has_won(*last)).flat_map(children).collect();
        positions.sort_unstable();
        positions.dedup();
        counts.push(positions.len());
    }
    assert_eq!(counts, [7, 49, 238, 1120, 4263, 16422, 54859, 184275, 558186]);
}
