// MODULES
use std::io::{Read, Write};

/// Safety: the next bytes of the input must be a value of the type.
unsafe fn read<T>() -> T {
    let mut bytes = vec![0; size_of::<T>()];
    std::io::stdin().read_exact(&mut bytes).unwrap();
    unsafe { bytes.as_ptr().cast::<T>().read_unaligned() }
}

/// Safety: the type must have no padding.
unsafe fn write<T>(value: T) {
    let bytes = unsafe { std::slice::from_raw_parts((&raw const value).cast(), size_of::<T>()) };
    std::io::stdout().write_all(bytes).unwrap();
}

/// Nothing past the list's length may be written.
unsafe fn list<Board, Entry: Copy + PartialEq + From<u8>>(kernel: impl Fn(Board, Entry, &mut [Entry]) -> usize) {
    let (targets, base, length) = unsafe { (read(), read(), read()) };
    let mut entries = [Entry::from(0xa5); 1100];
    let count = kernel(targets, base, &mut entries[..length]);
    assert!(entries[length..].iter().all(|&entry| entry == Entry::from(0xa5)));
    unsafe { write(count) };
    entries[..count].iter().for_each(|&entry| unsafe { write(entry) });
}

const CALLS: &[fn()] = &[
    // CALLS
];

fn main() {
    let mut number = [0; 4];
    while std::io::stdin().read_exact(&mut number).is_ok() {
        CALLS[u32::from_le_bytes(number) as usize]();
        std::io::stdout().flush().unwrap();
    }
}
