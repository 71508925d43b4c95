//! What `board!` does with a line whose axis is known only at run time.

macro_rules! word {
    ($module:ident, $word:ident) => {
        /// For one width of board.
        pub mod $module {
            /// The attacks along `line` from `bit`: toward the higher bits if `rises` is all ones, and
            /// toward the lower if it is zero.
            #[inline(always)]
            pub const fn ray(line: $word, bit: u8, occupied: $word, rises: $word) -> $word {
                let above = line & !1 << bit;
                let below = line & !($word::MAX << bit);
                // Subtracting one flips every bit up to the lowest that is set.
                let blockers = above & occupied;
                let upward = above & (blockers ^ blockers.wrapping_sub(1));
                let downward = below & $word::MAX << (below & occupied | 1).ilog2();
                upward & rises | downward & !rises
            }

            /// PEXT in software, for layouts whose lines follow no pattern.
            #[inline]
            pub const fn extract(bits: $word, mut mask: $word) -> $word {
                let (mut packed, mut at) = (0, 0);
                while mask != 0 {
                    packed |= (bits >> mask.trailing_zeros() & 1) << at;
                    mask &= mask - 1;
                    at += 1;
                }
                packed
            }

            /// PDEP in software.
            #[inline]
            pub const fn deposit(mut packed: $word, mut mask: $word) -> $word {
                let mut bits = 0;
                while mask != 0 {
                    bits |= (packed & 1) << mask.trailing_zeros();
                    mask &= mask - 1;
                    packed >>= 1;
                }
                bits
            }
        }
    };
}

word!(word64, u64);
word!(word128, u128);
