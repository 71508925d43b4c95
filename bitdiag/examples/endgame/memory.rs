//! Says how much memory a task will take, and ends with one line if that cannot be had.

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
fn available() -> Option<usize> {
    let number = |path: &str, key: &str| {
        let text = std::fs::read_to_string(path).ok()?;
        text.lines().find_map(|line| line.strip_prefix(key)?.split_whitespace().next()?.parse::<usize>().ok())
    };
    let machine = (number("/proc/meminfo", "MemAvailable:")? + number("/proc/meminfo", "SwapFree:")?) * 1024;
    let used = number("/sys/fs/cgroup/memory.stat", "anon ").unwrap_or(0);
    Some(number("/sys/fs/cgroup/memory.max", "").map_or(machine, |most| machine.min(most.saturating_sub(used))))
}

/// Makes sure of `more` bytes besides those that are `held`, before any time is spent.
pub fn claim(held: usize, more: usize) -> Result<(), String> {
    let gigabytes = |bytes: usize| bytes as f64 / 1e9;
    let needed = gigabytes(held + more);
    if let Some(available) = available().filter(|&available| available < more) {
        let available = gigabytes(held + available);
        return Err(format!("out of memory: this ending needs {needed:.2} GB, but {available:.2} GB are available"));
    }
    // Under a limit on the address space this fails now. It touches no page.
    drop(std::hint::black_box(Vec::<u8>::with_capacity(more)));
    if needed > 1.0 {
        eprintln!("note: this ending will need {needed:.1} GB of memory");
    }
    Ok(())
}
