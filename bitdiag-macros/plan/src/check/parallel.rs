//! Runs the parts of the check on several threads. The result is the same however many there are.

use super::Test;
use bitdiag_core::Error;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::thread;

/// Cargo is running other compilers too.
const MOST_THREADS: usize = 4;

/// The place and the error of each test that fails.
pub fn failures(tests: Vec<Test>) -> Vec<(usize, Error)> {
    let errors = vec![OnceLock::new(); tests.len()];
    let next = AtomicUsize::new(0);
    let work = || {
        let mut at = next.fetch_add(1, Relaxed);
        while let Some(test) = tests[..].get(at) {
            if let Err(error) = test() {
                errors[at].get_or_init(|| error);
            }
            at = next.fetch_add(1, Relaxed);
        }
    };
    let cores = thread::available_parallelism().map_or(1, usize::from);
    thread::scope(|scope| {
        for _ in 1..cores.min(MOST_THREADS).min(tests.len()) {
            // Where there can be no other thread, this one does all the work.
            _ = thread::Builder::new().spawn_scoped(scope, work);
        }
        work();
    });
    let mut failures = Vec::new();
    for (at, error) in errors.into_iter().enumerate() {
        failures.extend(error.into_inner().map(|error| (at, error)));
    }
    failures
}
