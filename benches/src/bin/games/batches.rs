//! Batches of 1,024 on each tier, against the faster of a loop over the tuned and the `const` kernel.

use bitdiag::kernel;
use bitdiag_benches::{Contender, Floor, NATIVE, Random, on_each_tier, race, ratio, table};
use std::cell::RefCell;
use std::hint::black_box;

const BOARDS: usize = 1024;

type Form<'a, T> = &'a dyn Fn(&mut [T]);

/// Prints a row. `forms` fill the results by the batch, by the tuned and by the `const` kernel.
fn compare<T: Copy + Default + PartialEq>(name: &str, forms: [Form<T>; 3]) {
    let results = &RefCell::new(vec![T::default(); BOARDS]);
    let mut cells = Vec::new();
    on_each_tier(|tier, _| {
        let answers = forms.map(|form| {
            let mut own = vec![T::default(); BOARDS];
            form(&mut own);
            own
        });
        assert!(answers[0] == answers[1] && answers[0] == answers[2], "the answers differ");
        let times = race(
            BOARDS,
            &mut forms.map(|form| Box::new(move || form(black_box(&mut results.borrow_mut()))) as Contender),
        );
        let best = times[1].min(times[2]);
        let build = if NATIVE { "AVX2 or AVX-512 build" } else { "default build" };
        cells.push(format!("{tier} {:.2} / {:.2} = {}", best, times[0], ratio(best, times[0])));
        Floor::SpeedUp(1.0).record(
            &format!("Batch of a rule against a loop, {build}"),
            &format!("{name} ({tier})"),
            times[0],
            best,
        );
    });
    println!("| {name} | {} |", cells.join("; "));
}

macro_rules! compare {
    ($name:literal, ($($board:ident),*): $bits:ident -> $output:ident, $($request:tt)*) => {{
        #[kernel($($request)*)]
        fn batch($($board: &[$bits],)* results: &mut [$output]);
        #[kernel($($request)*)]
        fn tuned($($board: $bits),*) -> $output;
        #[kernel($($request)*)]
        const fn portable($($board: $bits),*) -> $output;
        // No two boards overlap.
        let mut random = Random::default();
        let mut taken = [0; BOARDS];
        let mut fill = |taken: &mut $bits| {
            let board = random.word::<$bits>() & !*taken;
            *taken |= board;
            board
        };
        $(let $board: Vec<$bits> = taken.iter_mut().map(&mut fill).collect();)*
        macro_rules! looped {
            ($kernel:ident) => {
                &|results: &mut [$output]| {
                    $(let $board = &black_box(&$board)[..results.len()];)*
                    for (at, result) in results.iter_mut().enumerate() {
                        *result = $kernel($($board[at]),*);
                    }
                }
            };
        }
        compare($name, [&|results| batch($(black_box(&$board),)* results), looped!(tuned), looped!(portable)]);
    }};
}

pub fn all() {
    table(&["1,024 boards", "Loop / batch = speed-up"]);
    compare!("Knights", (pieces): u64 -> u64, attacks_setwise("N"));
    compare!("Queens", (pieces, occupied): u64 -> u64, attacks_setwise("Q"));
    compare!("Shogi rooks", (pieces, occupied): u128 -> u128, attacks_setwise("R"), layout = shogi);
    compare!("`mobility`", (own, other): u64 -> u64, mobility);
    compare!("`mobility` 10x10", (own, other): u128 -> u128, mobility, layout = grid(files = 10, ranks = 10));
    compare!("Connect Four `has_row`", (stones): u64 -> bool, has_row(4), layout = grid(files = 7, ranks = 6, file_step = 7, rank_step = 1));
    compare!("Connect Four `row_threats`", (stones): u64 -> u64, row_threats(4), layout = grid(files = 7, ranks = 6, file_step = 7, rank_step = 1));
    compare!("`has_row(5)` 11x11", (stones): u128 -> bool, has_row(5), layout = grid(files = 11, ranks = 11));
    compare!("`row_threats(5)` 11x11", (stones): u128 -> u128, row_threats(5), layout = grid(files = 11, ranks = 11));
}
