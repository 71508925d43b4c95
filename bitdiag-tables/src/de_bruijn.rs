//! De Bruijn multipliers, and the tables that turn them into bit scans.
//!
//! Multiplying by a single bit shifts the multiplier, and a De Bruijn sequence shows a different
//! pattern in its top bits after every shift.
//!
//! ```
//! use bitdiag_tables::de_bruijn::{MULTIPLIER_64, TABLE_64, table64};
//!
//! let bit = 1_u64 << 35;
//! assert_eq!(TABLE_64[(bit.wrapping_mul(MULTIPLIER_64) >> 58) as usize], 35);
//!
//! assert_eq!(table64(0x03f7_9d71_b4cb_0a89).unwrap()[..4], [0, 1, 48, 2]);
//! assert_eq!(table64(12345), None);
//! ```

/// The sequence of `2^order` bits that starts with `order` zeros and then appends a one whenever
/// that makes a new window.
const fn sequence(order: u32) -> u128 {
    let length = 1 << order;
    let (mut bits, mut seen) = (0_u128, 1_u128);
    let mut written = order;
    while written < length {
        bits = bits << 1 | 1;
        if seen >> (bits % length as u128) & 1 == 1 {
            bits ^= 1;
        }
        seen |= 1 << (bits % length as u128);
        written += 1;
    }
    bits
}

const fn table<const N: usize>(multiplier: u128) -> Option<[u8; N]> {
    let mut table = [u8::MAX; N];
    let mut bit = 0;
    while bit < N {
        let window = (multiplier << (128 - N) << bit >> (128 - N.ilog2())) as usize;
        if table[window] != u8::MAX {
            return None;
        }
        table[window] = bit as u8;
        bit += 1;
    }
    Some(table)
}

macro_rules! scan_table {
    ($word:ty, $bits:literal, $shift:literal, $multiplier:ident, $table:ident, $derive:ident) => {
        #[doc = concat!("A De Bruijn sequence of ", $bits, " bits.")]
        pub const $multiplier: $word = sequence(<$word>::BITS.ilog2()) as $word;

        #[doc = concat!("The position of a single bit, at `bit.wrapping_mul(", stringify!($multiplier), ") >> ", $shift, "`.")]
        pub static $table: [u8; $bits] = $derive($multiplier).unwrap();

        #[doc = concat!("The table like [`", stringify!($table), "`] for any multiplier, or `None` if two bits would share an entry.")]
        #[must_use]
        pub const fn $derive(multiplier: $word) -> Option<[u8; $bits]> {
            table(multiplier as u128)
        }
    };
}

scan_table!(u32, 32, 27, MULTIPLIER_32, TABLE_32, table32);
scan_table!(u64, 64, 58, MULTIPLIER_64, TABLE_64, table64);
scan_table!(u128, 128, 121, MULTIPLIER_128, TABLE_128, table128);
