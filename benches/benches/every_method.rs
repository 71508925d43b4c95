//! Criterion benchmarks of every method of every operation, on 1,024 boards.
//!
//! Build with `-C target-cpu=native`, or forced one-board kernels cannot be inlined into the loops.

use bitdiag_benches::{Random, Word, chain, each};
use criterion::{Criterion, criterion_group, criterion_main};
use std::hint::black_box;
use std::time::Duration;

// SAFETY (each block below): `forced!` visits only the kernels that this CPU can run.
macro_rules! measure {
    ($criterion:ident, $kernel:tt) => {};
    ($criterion:ident, $kernel:tt, $target:ident, in_place, $method:ident) => {};
    ($criterion:ident, ($input:ident => $output:ident, $($request:tt)*), $target:ident, single, $method:ident) => {{
        #[bitdiag::kernel($($request)*, target = $target, method = $method)]
        fn kernel(board: $input) -> $output;
        #[allow(unused_unsafe, clippy::undocumented_unsafe_blocks)]
        let one = |board: $input| unsafe { kernel(board) };
        let name = concat!(stringify!($($request)*), "/", stringify!($target), "/", stringify!($method));
        add($criterion, name, "throughput", &|input, output| each(input, output, |board: $input| one(board).hidden()));
        add($criterion, name, "latency", &|input, output: &mut [_]| output[0] = chain(input, one));
    }};
    ($criterion:ident, ($input:ident => $output:ident, $($request:tt)*), $target:ident, batch, $method:ident) => {{
        #[bitdiag::kernel($($request)*, target = $target, method = $method)]
        fn kernel(input: &[$input], output: &mut [$output]);
        let name = concat!(stringify!($($request)*), "/", stringify!($target), "/", stringify!($method));
        #[allow(unused_unsafe, clippy::undocumented_unsafe_blocks)]
        add($criterion, name, "batch", &|input, output| unsafe { kernel(input, output) });
    }};
}

bitdiag_benches::define_forced!(measure, $);

type Run<'a, I, O> = &'a dyn Fn(&[I], &mut [O]);

fn add<I: Word, O: Word>(criterion: &mut Criterion, name: &str, mode: &str, run: Run<I, O>) {
    let input = Random::default().words(1024);
    let mut output = vec![O::default(); 1024];
    criterion.bench_function(&format!("{name}/{mode}"), |bencher| {
        bencher.iter(|| run(black_box(&input), black_box(&mut output)))
    });
}

fn every_method(cases: &mut Criterion) {
    include!("../../tests/suite/src/kernels/forced.in");
}

mod harness {
    use super::{Criterion, Duration, criterion_group, every_method};

    criterion_group! {
        name = all;
        config = Criterion::default().warm_up_time(Duration::from_millis(100)).measurement_time(Duration::from_millis(300)).nresamples(2000);
        targets = every_method
    }
}

criterion_main!(harness::all);
