//! Finds how much memory there is, and ends with one line if the system refuses some all the same.

use std::alloc::{GlobalAlloc, Layout, System};
use std::io::Write;

/// The system's allocator, but a failure is an ordinary error instead of an abort.
pub struct Allocator;

// SAFETY: every call goes to `System` with the same arguments.
unsafe impl GlobalAlloc for Allocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller keeps the same contract.
        let pointer = unsafe { System.alloc(layout) };
        if pointer.is_null() {
            // The lock is never released, so no other thread adds a line.
            let mut stderr = std::io::stderr().lock();
            let _ = writeln!(
                stderr,
                "error: out of memory: the system refused {} MB more",
                layout.size().div_ceil(1_000_000)
            );
            std::process::exit(1);
        }
        pointer
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: `alloc` got the pointer from `System`.
        unsafe { System.dealloc(pointer, layout) }
    }
}

/// What Linux could still give. It grants more than that, and kills the program that uses it.
pub fn available() -> Option<u64> {
    let number = |path: &str, key: &str| {
        let text = std::fs::read_to_string(path).ok()?;
        text.lines().find_map(|line| line.strip_prefix(key)?.split_whitespace().next()?.parse::<u64>().ok())
    };
    let machine = (number("/proc/meminfo", "MemAvailable:")? + number("/proc/meminfo", "SwapFree:")?) * 1024;
    let used = number("/sys/fs/cgroup/memory.stat", "anon ").unwrap_or(0);
    Some(number("/sys/fs/cgroup/memory.max", "").map_or(machine, |most| machine.min(most.saturating_sub(used))))
}
