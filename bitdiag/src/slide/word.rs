//! Lines and rays by arithmetic alone, on any layout whose bits rise steadily along every line.

macro_rules! word {
    ($module:ident, $word:ident) => {
        pub mod $module {
            /// The attacks along `line` from `bit` toward the higher bits.
            #[inline(always)]
            pub const fn upward(line: $word, bit: u8, occupied: $word) -> $word {
                let ray = line & !1 << bit;
                // Subtracting one flips every bit up to the lowest that is set.
                let blockers = ray & occupied;
                ray & (blockers ^ blockers.wrapping_sub(1))
            }

            /// The attacks along `line` from `bit` toward the lower bits.
            #[inline(always)]
            pub const fn downward(line: $word, bit: u8, occupied: $word) -> $word {
                let ray = line & !($word::MAX << bit);
                ray & $word::MAX << (ray & occupied | 1).ilog2()
            }

            /// Both at once, as the difference between the nearest blockers on either side.
            #[inline(always)]
            pub const fn both_ways(line: $word, bit: u8, occupied: $word) -> $word {
                let own: $word = 1 << bit;
                let line = line & !own;
                let (lower, upper) = (line & occupied & (own - 1), line & occupied & !(own - 1));
                line & (upper ^ upper.wrapping_sub(1 << (lower | 1).ilog2()))
            }

            /// PEXT in software, for layouts whose lines follow no pattern.
            #[inline]
            pub const fn extract(bits: $word, mut mask: $word) -> $word {
                let (mut packed, mut at) = (0, 0);
                while mask != 0 {
                    packed |= (bits >> mask.trailing_zeros() & 1) << at;
                    (mask, at) = (mask & (mask - 1), at + 1);
                }
                packed
            }

            /// PDEP in software.
            #[inline]
            pub const fn deposit(mut packed: $word, mut mask: $word) -> $word {
                let mut bits = 0;
                while mask != 0 {
                    bits |= (packed & 1) << mask.trailing_zeros();
                    (mask, packed) = (mask & (mask - 1), packed >> 1);
                }
                bits
            }

            #[bitdiag_macros::on_target(bmi2)]
            #[inline]
            pub fn pext(bits: $word, mask: $word) -> $word {
                let half =
                    |at: u32| core::arch::x86_64::_pext_u64((bits as u128 >> at) as u64, (mask as u128 >> at) as u64);
                let high = if $word::BITS > 64 { (half(64) as u128) << (mask as u64).count_ones() } else { 0 };
                (half(0) as u128 | high) as $word
            }

            #[bitdiag_macros::on_target(bmi2)]
            #[inline]
            pub fn pdep(packed: $word, mask: $word) -> $word {
                let half = |skip: u32, at: u32| {
                    (core::arch::x86_64::_pdep_u64((packed as u128 >> skip) as u64, (mask as u128 >> at) as u64)
                        as u128)
                        << at
                };
                let high = if $word::BITS > 64 { half((mask as u64).count_ones(), 64) } else { 0 };
                (half(0, 0) | high) as $word
            }

            /// Kogge-Stone fills, which move any number of sliders in steps of 1, 2, 4, ... squares.
            /// The arrays hold the four axes.
            pub struct Flood {
                /// The distance to the next square up.
                pub strides: [u32; 4],
                /// The squares that have a next square up.
                pub sources: [$word; 4],
                /// How often the step doubles.
                pub rounds: u32,
            }

            impl Flood {
                #[inline(always)]
                pub const fn attacks(&self, sliders: [$word; 4], occupied: $word) -> $word {
                    self.along(0, sliders[0], occupied)
                        | self.along(1, sliders[1], occupied)
                        | self.along(2, sliders[2], occupied)
                        | self.along(3, sliders[3], occupied)
                }

                #[inline(always)]
                const fn along(&self, axis: usize, sliders: $word, occupied: $word) -> $word {
                    let (stride, sources) = (self.strides[axis], self.sources[axis]);
                    let (mut up, mut open_up) = (sliders, sources << stride & !occupied);
                    let (mut down, mut open_down) = (sliders, sources & !occupied);
                    let mut round = 0;
                    while round < self.rounds {
                        let by = stride << round;
                        (up, open_up) = (up | open_up & up.unbounded_shl(by), open_up & open_up.unbounded_shl(by));
                        (down, open_down) =
                            (down | open_down & down.unbounded_shr(by), open_down & open_down.unbounded_shr(by));
                        round += 1;
                    }
                    (up & sources) << stride | down >> stride & sources
                }
            }
        }
    };
}

word!(word64, u64);
word!(word128, u128);
