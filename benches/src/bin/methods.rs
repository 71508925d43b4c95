//! One board at a time, by every method, beside what the planner picks.

use bitdiag_benches::{Contender, Floor, NATIVE, Random, Word, batch_of, chain, each, race, table};
use std::cell::RefCell;
use std::hint::black_box;

struct Entry<I, O> {
    target: &'static str,
    /// `None` for the planner's choice.
    method: Option<&'static str>,
    throughput: fn(&[I], &mut [O]),
    latency: fn(&[I]) -> O,
}

/// The entries of the request at hand, whose types change from one request to the next.
type Entries = Vec<Box<dyn std::any::Any>>;

macro_rules! enter {
    ($entries:ident, ($input:ident => $output:ident, $($request:tt)*), $target:expr, $method:expr, $($options:tt)*) => {{
        #[bitdiag::kernel($($request)*, $($options)*)]
        fn kernel(board: $input) -> $output;
        #[inline(always)]
        #[allow(unused_unsafe)]
        fn one(board: $input) -> $output {
            // SAFETY: only kernels that this CPU can run are entered.
            unsafe { kernel(board) }
        }
        $entries.push(Box::new(Entry::<$input, $output> {
            target: $target,
            method: $method,
            throughput: |input, output| each(input, output, |board| one(board).hidden()),
            latency: |input| chain(input, one),
        }));
    }};
}

macro_rules! measure {
    // A kernel is inlined only into a loop that has its features.
    ($entries:ident, $kernel:tt, $target:ident, single, $method:ident) => {
        if NATIVE || (matches!(stringify!($target), "portable" | "sse2") && stringify!($method) != "clmul") {
            enter!($entries, $kernel, stringify!($target), Some(stringify!($method)), target = $target, method = $method)
        }
    };
    ($entries:ident, $kernel:tt, $target:ident, $form:ident, $method:ident) => {};
    ($entries:ident, ($input:ident => $output:ident, $($request:tt)*)) => {
        #[cfg(not(target_feature = "avx2"))]
        enter!($entries, ($input => $output, $($request)*), "portable", None, target = portable);
        enter!($entries, ($input => $output, $($request)*), "tuned", None,);
        compare::<$input, $output>(stringify!($($request)*), $entries);
    };
}

bitdiag_benches::define_pinned!(measure, $);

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
    let mut results: Vec<_> = entries.iter().zip(times.as_chunks::<2>().0).collect();
    results.sort_by(|a, b| a.1[0].total_cmp(&b.1[0]));

    let request = request.split_whitespace().collect::<Vec<_>>().join(" ");
    let mut cells = Vec::new();
    for (entry, own) in entries.iter().zip(times.as_chunks::<2>().0).filter(|(entry, _)| entry.method.is_none()) {
        cells.push(format!("{:.2} / {:.2}", own[0], own[1]));
        // A carry-less multiply is no part of any target.
        let rivals = results.iter().filter(|(rival, _)| rival.method.is_some_and(|method| method != "clmul"));
        let best = rivals
            .filter(|(rival, _)| entry.target == "tuned" || rival.target == "portable")
            .map(|(_, times)| times[0])
            .reduce(f64::min);
        let build = if entry.target == "portable" {
            "portable"
        } else if NATIVE {
            "native"
        } else {
            "default build"
        };
        let work = format!("Unpinned kernel against the best pinned method, {build}");
        Floor::Slowdown(1.1).record(&work, &format!("`{request}`"), own[0], best.unwrap_or(f64::NAN));
    }
    let mut shown = Vec::new();
    let methods = results.iter().filter_map(|(entry, times)| {
        let method = entry.method.filter(|method| !shown.contains(method))?;
        shown.push(method);
        Some(format!("`{method}` {:.2} / {:.2}", times[0], times[1]))
    });
    println!("| `{request}` | {} | {} |", cells.join(" | "), methods.collect::<Vec<_>>().join(", "));
}

fn main() {
    let unpinned: &[&str] = if NATIVE { &["Unpinned"] } else { &["`const`", "Unpinned"] };
    table(&[&["Throughput / latency"], unpinned, &["Each method, fastest first"]].concat());
    let cases = &mut Entries::new();
    include!("../../../tests/suite/src/kernels/pinned.in");
}
