//! One board at a time, by every method, beside what the planner picks for throughput and for latency.

use bitdiag_benches::{
    AGAINST_FORCED, Contender, FAST_PEXT, Random, Word, against_forced, batch_of, chain, each, race, table,
};
use std::cell::RefCell;
use std::hint::black_box;

struct Entry<I, O> {
    name: &'static str,
    throughput: fn(&[I], &mut [O]),
    latency: fn(&[I]) -> O,
}

/// The entries of the request at hand, whose types change from one request to the next.
type Entries = Vec<Box<dyn std::any::Any>>;

macro_rules! enter {
    ($entries:ident, ($input:ident => $output:ident, $($request:tt)*), $name:expr, $($options:tt)*) => {{
        #[bitdiag::kernel($($request)*, $($options)*)]
        fn kernel(board: $input) -> $output;
        #[inline(always)]
        #[allow(unused_unsafe)]
        fn one(board: $input) -> $output {
            // SAFETY: only kernels that this CPU can run are entered.
            unsafe { kernel(board) }
        }
        $entries.push(Box::new(Entry::<$input, $output> {
            name: $name,
            // The board is in a register, and eight calls share the loop's own instructions.
            throughput: |input, output| {
                for (input, output) in input.as_chunks::<8>().0.iter().zip(output.as_chunks_mut::<8>().0) {
                    each(input, output, |board| one(board.hidden()).hidden());
                }
            },
            latency: |input| chain(input, one),
        }));
    }};
}

/// Whether the planner's own choice could use this method's instructions, and keep to its budget of no tables. A kernel is
/// inlined only into a loop that has its features.
const fn is_rival(target: &str, method: &str) -> bool {
    match (target.as_bytes(), method.as_bytes()) {
        (_, b"clmul" | b"byte_table") => false,
        (_, b"gfni") => cfg!(target_feature = "gfni"),
        (b"bmi2", _) => FAST_PEXT,
        (b"avx2", _) => cfg!(target_feature = "avx2"),
        (b"avx512", _) => cfg!(target_feature = "avx512vbmi2"),
        _ => true,
    }
}

macro_rules! measure {
    ($entries:ident, $kernel:tt, $target:ident, single, $method:ident) => {
        if const { is_rival(stringify!($target), stringify!($method)) } {
            enter!($entries, $kernel, stringify!($method), target = $target, method = $method)
        }
    };
    ($entries:ident, $kernel:tt, $target:ident, $form:ident, $method:ident) => {};
    ($entries:ident, ($input:ident => $output:ident, $($request:tt)*)) => {
        enter!($entries, ($input => $output, $($request)*), "", prefer = throughput);
        enter!($entries, ($input => $output, $($request)*), "", prefer = latency);
        compare::<$input, $output>(stringify!($($request)*), $entries);
    };
}

bitdiag_benches::define_forced!(measure, $);

/// The last two entries are the planner's choices.
fn compare<I: Word, O: Word>(request: &str, entries: &mut Entries) {
    let entries: Vec<Box<Entry<I, O>>> = entries.drain(..).map(|entry| entry.downcast().unwrap()).collect();
    let input = &Random::default().words::<I>(1024);
    let output = RefCell::new(vec![O::default(); 1024]);
    let mut expected = vec![O::default(); 1024];
    (entries[0].throughput)(input, &mut expected);
    let mut contenders: Vec<Contender> = Vec::new();
    for entry in &entries {
        contenders.push(batch_of(input, &output, &expected, entry.throughput));
        contenders.push(Box::new(|| _ = black_box((entry.latency)(black_box(input)))));
    }
    let times = race(1024, &mut contenders);
    let names: Vec<_> = entries.iter().map(|entry| entry.name).collect();
    against_forced(&format!("`{}`", request.split_whitespace().collect::<Vec<_>>().join(" ")), "A map", &names, &times);
}

fn main() {
    table(&AGAINST_FORCED);
    let cases = &mut Entries::new();
    include!("../../../tests/suite/src/kernels/forced.in");
}
