//! One board at a time, by every method, beside what the planner picks. For a native build.

use bitdiag_benches::{Contender, Floor, Random, Word, batch_of, can_run, chain, each, race, table};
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
    ($entries:ident, $kernel:tt, $target:ident, single, $method:ident) => {
        enter!($entries, $kernel, stringify!($target), Some(stringify!($method)), target = $target, method = $method)
    };
    ($entries:ident, $kernel:tt, $target:ident, $form:ident, $method:ident) => {};
    ($entries:ident, ($input:ident => $output:ident, $($request:tt)*)) => {
        enter!($entries, ($input => $output, $($request)*), "portable", None, target = portable);
        #[cfg(target_arch = "x86_64")]
        enter!($entries, ($input => $output, $($request)*), "sse2", None, target = sse2);
        enter!($entries, ($input => $output, $($request)*), "native", None,);
        compare::<$input, $output>(stringify!($($request)*), $entries);
    };
}

bitdiag_benches::define_pinned!(measure, $);

fn compare<I: Word, O: Word>(request: &str, entries: &mut Entries) {
    let entries: Vec<Box<Entry<I, O>>> = entries.drain(..).map(|entry| entry.downcast().unwrap()).collect();
    let (input, output) = (&Random::default().words::<I>(1024), RefCell::new(vec![O::default(); 1024]));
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
    for (target, rivals) in [
        ("portable", &["portable"][..]),
        ("sse2", &["portable", "sse2"]),
        ("native", &["portable", "sse2", "bmi2", "avx2", "avx512"]),
    ] {
        let Some((_, own)) = results.iter().find(|(entry, _)| entry.method.is_none() && entry.target == target) else {
            continue;
        };
        cells.push(format!("{:.2} / {:.2}", own[0], own[1]));
        // A carry-less multiply is no part of any target.
        let pinned = |(entry, _): &&(&Box<Entry<I, O>>, _)| {
            rivals.contains(&entry.target) && entry.method.is_some_and(|method| method != "clmul")
        };
        if let Some((_, best)) = results.iter().find(pinned).filter(|_| target != "native" || can_run("avx512", "")) {
            Floor::Slowdown(1.1).record(
                &format!("Unpinned kernel against the best pinned method, {target}"),
                &request,
                own[0],
                best[0],
            );
        }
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
    table(&["Operation", "`portable`", "`sse2`", "Unpinned", "Each method, fastest first"]);
    let cases = &mut Entries::new();
    include!("../../../tests/suite/src/kernels/pinned.in");
}
