//! Every scan and every alternative, against a bit-by-bit loop.

use crate::harness::{Cases, assert_panics};
use crate::model;
use bitdiag::{bits32, bits64, bits128};

macro_rules! scans {
    ($cases:ident, $scans:ident, $word:ident) => {
        $cases.add(stringify!($scans), || {
            use $scans::*;
            let pairs = (0..$word::BITS).flat_map(|a| (0..a).step_by(5).map(move |b| 1 << a | 1 << b));
            for bits in model::samples($word::BITS).into_iter().chain(pairs).map(|bits| bits as $word) {
                let set: Vec<u8> = (0..$word::BITS as u8).filter(|bit| bits >> bit & 1 == 1).collect();
                let (lowest, highest) = (set.first().copied(), set.last().copied());
                let counts = [popcount, popcount_hardware, popcount_swar, popcount_nibble_table, popcount_clear_lowest];
                assert_eq!(counts.map(|count| count(bits)), [set.len() as u32; 5]);
                assert_eq!(
                    [bit_scan_forward, bit_scan_forward_hardware, bit_scan_forward_de_bruijn].map(|scan| scan(bits)),
                    [lowest; 3]
                );
                assert_eq!(
                    [bit_scan_reverse, bit_scan_reverse_hardware, bit_scan_reverse_de_bruijn].map(|scan| scan(bits)),
                    [highest; 3]
                );
                let [low, high] = [lowest, highest].map(|bit| bit.map_or(0, |bit| 1 << bit));
                assert_eq!(
                    [isolate_lsb, isolate_msb, clear_lsb, clear_msb].map(|f| f(bits)),
                    [low, high, bits - low, bits - high]
                );
                assert_eq!((positions(bits), &*positions_into(bits, &mut [0; 128])), (set.clone(), &set[..]));
                for n in (0..=set.len() as u32 + 1).chain([64, 128, 256, u32::MAX]) {
                    let expected = set.get(n as usize).copied();
                    assert_eq!([nth_set_bit(bits, n), nth_set_bit_swar(bits, n)], [expected; 2], "{n} of {bits:#x}");
                }

                // From both ends in turn, and on past the end.
                let mut found = ones(bits);
                let mut expected = set.iter().copied();
                for _ in 0..set.len() / 2 + 2 {
                    assert_eq!(
                        (found.len(), found.next(), found.next_back()),
                        (expected.len(), expected.next(), expected.next_back())
                    );
                }
            }
        });
        // Long enough to overflow any narrow sum along the way.
        $cases.add_per_tier(concat!(stringify!($scans), " total of full boards"), || {
            assert_eq!($scans::popcount_total(&vec![$word::MAX; 70_001]), 70_001 * u64::from($word::BITS));
        });
    };
}

pub fn cases(cases: &mut Cases) {
    scans!(cases, bits32, u32);
    scans!(cases, bits64, u64);
    scans!(cases, bits128, u128);
    cases.add("scans that other libraries got wrong", || {
        const HIGHEST: Option<u8> = bits32::bit_scan_reverse(545_658_634);
        assert_eq!(HIGHEST, Some(29));
        assert_eq!([0, 1].map(|bits| bits64::bit_scan_reverse(std::hint::black_box(bits))), [None, Some(0)]);
    });
    cases.add_hosted("a short buffer panics before anything is written", || {
        let mut buffer = [9; 2];
        assert_panics("buffer is shorter", || _ = bits64::positions_into(7, &mut buffer));
        assert_eq!(buffer, [9; 2]);
    });
}
