//! Tables indexed by four bits.

macro_rules! tabulate {
    (|$nibble:ident| $entry:expr) => {{
        const fn entry($nibble: u8) -> u8 {
            $entry
        }
        let mut table = [0; 16];
        let mut index = 0;
        while index < 16 {
            table[index] = entry(index as u8);
            index += 1;
        }
        table
    }};
}

/// The number of set bits.
pub static POPCOUNT: [u8; 16] = tabulate!(|nibble| nibble.count_ones() as u8);

/// The four bits in reverse order.
pub static REVERSED: [u8; 16] = tabulate!(|nibble| nibble.reverse_bits() >> 4);

/// The zeros below the lowest set bit; 4 for an empty nibble.
pub static TRAILING_ZEROS: [u8; 16] = tabulate!(|nibble| (nibble | 16).trailing_zeros() as u8);

/// The zeros above the highest set bit; 4 for an empty nibble.
pub static LEADING_ZEROS: [u8; 16] = tabulate!(|nibble| nibble.leading_zeros() as u8 - 4);
