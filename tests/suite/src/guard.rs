//! Memory in which a stray read or write is a fault.

use crate::model::Word;

/// Memory between two pages that cannot be read or written.
#[cfg(unix)]
pub fn guarded<T: Word>() -> &'static mut [T] {
    // SAFETY: the mapping is new, and is never unmapped. The slice is its readable middle, whose
    // zeros are valid integers.
    unsafe {
        let page = libc::sysconf(libc::_SC_PAGESIZE) as usize;
        let start =
            libc::mmap(std::ptr::null_mut(), 3 * page, libc::PROT_NONE, libc::MAP_PRIVATE | libc::MAP_ANONYMOUS, -1, 0);
        assert!(
            start != libc::MAP_FAILED && libc::mprotect(start.add(page), page, libc::PROT_READ | libc::PROT_WRITE) == 0
        );
        std::slice::from_raw_parts_mut(start.add(page).cast(), page / size_of::<T>())
    }
}

/// Without guard pages, only the canaries show a fault.
#[cfg(not(unix))]
pub fn guarded<T: Word>() -> &'static mut [T] {
    vec![T::default(); 4096 / size_of::<T>()].leak()
}
