//! Timing on a machine that others use too.

use std::time::{Duration, Instant};

/// One run of some work.
pub type Contender<'a> = Box<dyn FnMut() + 'a>;

/// The nanoseconds that each contender takes for one of the `items` in its run.
///
/// They take turns for many short rounds, so that all meet the same disturbances, and the time
/// that a tenth of its rounds beat stands for each. Every turn starts with an untimed run, which
/// brings the contender's own data back into the caches.
pub fn race(items: usize, contenders: &mut [Contender]) -> Vec<f64> {
    const ROUND: Duration = Duration::from_micros(100);
    const EACH: Duration = Duration::from_millis(40);
    let time = |run: &mut Contender, repeats: u32| {
        run();
        let start = Instant::now();
        (0..repeats).for_each(|_| run());
        start.elapsed()
    };
    let enough =
        |run: &mut Contender| (0..24).map(|power| 1 << power).find(|&repeats| time(run, repeats) >= ROUND).unwrap_or(1);
    let repeats: Vec<u32> = contenders.iter_mut().map(enough).collect();
    let mut times = vec![Vec::new(); contenders.len()];
    let start = Instant::now();
    while times[0].len() < 11 || start.elapsed() < EACH * contenders.len() as u32 {
        for ((run, &repeats), times) in contenders.iter_mut().zip(&repeats).zip(&mut times) {
            times.push(time(run, repeats).as_secs_f64() * 1e9 / f64::from(repeats) / items as f64);
        }
    }
    let tenth = |mut times: Vec<f64>| {
        times.sort_by(f64::total_cmp);
        times[times.len() / 10]
    };
    times.into_iter().map(tenth).collect()
}
