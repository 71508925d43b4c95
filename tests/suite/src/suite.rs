//! What the emitted code computes, against a square-by-square model.
//!
//! This one binary runs on every CPU and emulator. It has a harness of its own because the
//! standard one cannot report a back end as skipped, and because batches share one tier.

mod armies;
mod batches;
mod boards;
mod dense;
mod each;
mod games;
mod guard;
mod harness;
mod indices;
mod kernels;
mod lists;
mod model;
mod rules;
mod scans;
mod trap;
mod wide;

fn main() -> std::process::ExitCode {
    let mut cases = harness::Cases::default();
    for add in [
        harness::cases,
        kernels::cases,
        batches::cases,
        each::cases,
        games::cases,
        lists::cases,
        indices::cases,
        scans::cases,
        boards::cases,
        rules::cases,
        armies::cases,
        wide::cases,
        dense::cases,
    ] {
        add(&mut cases);
    }
    cases.run()
}
