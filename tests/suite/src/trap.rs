//! Breakpoints, which `.ci/avx512` writes over an instruction that its emulator gets wrong. A case
//! that meets one has not run its code, and counts as skipped.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

static WAS_MET: AtomicBool = AtomicBool::new(false);

/// Lets the program go on after a breakpoint, and says nothing of the wrong result that follows.
pub fn watch() {
    let report = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        if !WAS_MET.load(Relaxed) {
            report(panic);
        }
    }));
    #[cfg(all(unix, target_arch = "x86_64"))]
    {
        extern "C" fn note(_: libc::c_int) {
            WAS_MET.store(true, Relaxed);
        }
        // SAFETY: the handler only stores to an atomic.
        unsafe { libc::signal(libc::SIGTRAP, note as *const () as libc::sighandler_t) };
    }
}

/// Whether one was met since the last call.
pub fn take() -> bool {
    WAS_MET.swap(false, Relaxed)
}
