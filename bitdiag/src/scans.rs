//! Counting, finding and listing set bits, for each width of bitboard.

macro_rules! scans {
    ($module:ident, $word:ident, $multiplier:ident, $table:ident) => {
        #[doc = concat!("Counting, finding and listing the set bits of a `", stringify!($word), "`.")]
        ///
        /// The functions with plain names are the fastest for the build. The others name their
        /// method, for comparison and for CPUs without bit instructions.
        ///
        /// ```
        #[doc = concat!("use bitdiag::", stringify!($module), "::*;")]
        ///
        /// assert_eq!(popcount(0b1011_0000), 3);
        /// assert_eq!(bit_scan_forward(0b1011_0000), Some(4));
        /// assert_eq!(bit_scan_reverse(0), None);
        /// assert_eq!(nth_set_bit(0b1011_0000, 2), Some(7));
        /// assert!(ones(0b1011_0000).rev().eq([7, 5, 4]));
        /// ```
        pub mod $module {
            use crate::select;
            use bitdiag_tables::{de_bruijn, nibble};

            const BITS: u32 = $word::BITS;

            /// The number of set bits.
            #[inline]
            #[must_use]
            pub const fn popcount(bits: $word) -> u32 {
                bits.count_ones()
            }

            /// The position of the lowest set bit.
            #[inline]
            #[must_use]
            pub const fn bit_scan_forward(bits: $word) -> Option<u8> {
                if bits == 0 { None } else { Some(bits.trailing_zeros() as u8) }
            }

            /// The position of the highest set bit.
            #[inline]
            #[must_use]
            pub const fn bit_scan_reverse(bits: $word) -> Option<u8> {
                if bits == 0 { None } else { Some(bits.ilog2() as u8) }
            }

            /// The position of the set bit that has `n` set bits below it. It uses PDEP where the build shows that
            /// to be fast.
            #[inline]
            #[must_use]
            pub fn nth_set_bit(bits: $word, n: u32) -> Option<u8> {
                let (word, first, n) = select::word_with(words(bits), n)?;
                Some((first + select::in_word(word, n)) as u8)
            }

            /// [`nth_set_bit`] by the sums of the bits in each byte, and a table for the last.
            #[inline]
            #[must_use]
            pub const fn nth_set_bit_swar(bits: $word, n: u32) -> Option<u8> {
                let Some((word, first, n)) = select::word_with(words(bits), n) else { return None };
                Some((first + select::by_bytes(word, n)) as u8)
            }

            #[inline(always)]
            const fn words(bits: $word) -> [u64; BITS.div_ceil(64) as usize] {
                let mut words = [bits as u64; BITS.div_ceil(64) as usize];
                words[words.len() - 1] = (bits >> BITS.saturating_sub(64)) as u64;
                words
            }

            /// Only the lowest set bit; zero gives zero.
            #[inline]
            #[must_use]
            pub const fn isolate_lsb(bits: $word) -> $word {
                bits & bits.wrapping_neg()
            }

            /// Only the highest set bit; zero gives zero.
            #[inline]
            #[must_use]
            pub const fn isolate_msb(bits: $word) -> $word {
                bits & (1 << (bits | 1).ilog2())
            }

            /// All but the lowest set bit; zero gives zero.
            #[inline]
            #[must_use]
            pub const fn clear_lsb(bits: $word) -> $word {
                bits & bits.wrapping_sub(1)
            }

            /// All but the highest set bit; zero gives zero.
            #[inline]
            #[must_use]
            pub const fn clear_msb(bits: $word) -> $word {
                bits & !(1 << (bits | 1).ilog2())
            }

            /// [`popcount`] by the CPU's instruction. In a build that may not use one, such as the
            /// default for x86-64, the compiler puts SWAR in its place.
            #[inline]
            #[must_use]
            pub const fn popcount_hardware(bits: $word) -> u32 {
                popcount(bits)
            }

            /// [`popcount`] by adding neighbouring fields of 1, 2, 4 and 8 bits.
            #[inline]
            #[must_use]
            pub const fn popcount_swar(bits: $word) -> u32 {
                const BYTES: $word = $word::MAX / 0xff;
                let pairs = bits - (bits >> 1 & BYTES * 0x55);
                let nibbles = (pairs & BYTES * 0x33) + (pairs >> 2 & BYTES * 0x33);
                let bytes = (nibbles + (nibbles >> 4)) & BYTES * 0x0f;
                (bytes.wrapping_mul(BYTES) >> (BITS - 8)) as u32
            }

            /// [`popcount`] by looking up four bits at a time.
            #[inline]
            #[must_use]
            pub const fn popcount_nibble_table(bits: $word) -> u32 {
                let (mut count, mut at) = (0, 0);
                while at < BITS {
                    count += nibble::POPCOUNT[(bits >> at & 15) as usize] as u32;
                    at += 4;
                }
                count
            }

            /// [`popcount`] by clearing the lowest bit until none is left.
            #[inline]
            #[must_use]
            pub const fn popcount_clear_lowest(mut bits: $word) -> u32 {
                let mut count = 0;
                while bits != 0 {
                    bits = clear_lsb(bits);
                    count += 1;
                }
                count
            }

            /// [`bit_scan_forward`] by the CPU's instruction, where it has one.
            #[inline]
            #[must_use]
            pub const fn bit_scan_forward_hardware(bits: $word) -> Option<u8> {
                bit_scan_forward(bits)
            }

            /// [`bit_scan_reverse`] by the CPU's instruction, where it has one.
            #[inline]
            #[must_use]
            pub const fn bit_scan_reverse_hardware(bits: $word) -> Option<u8> {
                bit_scan_reverse(bits)
            }

            /// [`bit_scan_forward`] by a De Bruijn multiply and a table.
            #[inline]
            #[must_use]
            pub const fn bit_scan_forward_de_bruijn(bits: $word) -> Option<u8> {
                let window = isolate_lsb(bits).wrapping_mul(de_bruijn::$multiplier) >> (BITS - BITS.ilog2());
                if bits == 0 { None } else { Some(de_bruijn::$table[window as usize]) }
            }

            /// [`bit_scan_reverse`] by a De Bruijn multiply and a table.
            #[inline]
            #[must_use]
            pub const fn bit_scan_reverse_de_bruijn(mut bits: $word) -> Option<u8> {
                let mut by = 1;
                while by < BITS {
                    bits |= bits >> by;
                    by = 2 * by;
                }
                bit_scan_forward_de_bruijn(bits ^ bits >> 1)
            }

            /// The positions of the set bits, lowest first.
            #[inline]
            pub const fn ones(bits: $word) -> Ones {
                Ones(bits)
            }

            /// The iterator that [`ones`] returns.
            #[derive(Clone, Debug)]
            #[must_use]
            pub struct Ones($word);

            impl Iterator for Ones {
                type Item = u8;

                #[inline]
                fn next(&mut self) -> Option<u8> {
                    let position = bit_scan_forward(self.0)?;
                    self.0 = clear_lsb(self.0);
                    Some(position)
                }

                #[inline]
                fn size_hint(&self) -> (usize, Option<usize>) {
                    let count = popcount(self.0) as usize;
                    (count, Some(count))
                }
            }

            impl DoubleEndedIterator for Ones {
                #[inline]
                fn next_back(&mut self) -> Option<u8> {
                    let position = bit_scan_reverse(self.0)?;
                    self.0 ^= 1 << position;
                    Some(position)
                }
            }

            impl ExactSizeIterator for Ones {}
            impl core::iter::FusedIterator for Ones {}

            /// Writes the positions of the set bits, lowest first, and returns that part of the buffer.
            ///
            /// # Panics
            /// If the buffer is shorter than [`popcount`], before anything is written.
            #[inline]
            #[track_caller]
            pub const fn positions_into(mut bits: $word, buffer: &mut [u8]) -> &mut [u8] {
                assert!(popcount(bits) as usize <= buffer.len(), "the buffer is shorter than the number of set bits");
                let positions = buffer.split_at_mut(popcount(bits) as usize).0;
                let mut written = 0;
                while written < positions.len() {
                    positions[written] = bits.trailing_zeros() as u8;
                    bits = clear_lsb(bits);
                    written += 1;
                }
                positions
            }

            /// The positions of the set bits, lowest first. Needs the `alloc` feature.
            #[cfg(feature = "alloc")]
            #[inline]
            #[must_use]
            pub fn positions(bits: $word) -> alloc::vec::Vec<u8> {
                ones(bits).collect()
            }

            /// The [`popcount`] of each board, with the best code for the running CPU.
            ///
            /// # Panics
            /// If the slices differ in length, before anything is written.
            #[inline]
            #[track_caller]
            pub fn popcount_each(boards: &[$word], counts: &mut [u8]) {
                crate::batch::assert_same_length(boards.len(), counts.len());
                crate::popcount::each(boards, counts);
            }

            /// The number of set bits in all the boards, with the best code for the running CPU.
            #[inline]
            #[must_use]
            pub fn popcount_total(boards: &[$word]) -> u64 {
                crate::popcount::total(boards)
            }
        }
    };
}

scans!(bits32, u32, MULTIPLIER_32, TABLE_32);
scans!(bits64, u64, MULTIPLIER_64, TABLE_64);
scans!(bits128, u128, MULTIPLIER_128, TABLE_128);
