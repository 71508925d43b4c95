//! The batch loops touch their slices and nothing else, at every length and alignment.

use crate::guard::guarded;
use crate::harness::{Cases, assert_panics};
use crate::model::{Call, Operation, Random, Rule, Word};
use bitdiag::{bits32, bits64, bits128, kernel};

const LONGEST: usize = 130;
const CANARY: u128 = 0xa5a5_a5a5_a5a5_a5a5_a5a5_a5a5_a5a5_a5a5;

/// Runs a batch with each slice at every distance of up to 64 bytes from either guard. `run` gets
/// the output filled with the inputs, so that it may work in place.
fn everywhere<I: Word, O: Word>(model: impl Fn(u128) -> u128, run: impl Fn(&[I], &mut [O])) {
    let mut random = Random(7);
    let inputs: Vec<_> = (0..LONGEST).map(|_| I::cut(random.board())).collect();
    let before: Vec<_> = inputs.iter().map(|input| O::cut(input.wide())).collect();
    let expected: Vec<_> = inputs.iter().map(|input| O::cut(model(input.wide()))).collect();
    let (source, target) = (guarded::<I>(), guarded::<O>());
    let canaries = vec![O::cut(CANARY); target.len()];
    target.copy_from_slice(&canaries);
    let (input_gaps, output_gaps) = (64 / size_of::<I>(), 64 / size_of::<O>());
    let gaps = (0..input_gaps).map(|gap| (gap, 0)).chain((1..output_gaps).map(|gap| (0, gap)));
    for (gaps, at_end) in gaps.map(|gaps| (gaps, true)).chain([((0, 0), false)]) {
        for length in 0..=LONGEST {
            let start = |capacity: usize, gap: usize| if at_end { capacity - gap - length } else { gap };
            let (from, to) = (start(source.len(), gaps.0), start(target.len(), gaps.1));
            source[from..from + length].copy_from_slice(&inputs[..length]);
            target[to..to + length].copy_from_slice(&before[..length]);
            run(&source[from..from + length], &mut target[to..to + length]);
            assert!(target[to..to + length] == expected[..length], "wrong result at length {length}, gaps {gaps:?}");
            target[to..to + length].copy_from_slice(&canaries[..length]);
            assert!(*target == *canaries, "a stray write at length {length}, gaps {gaps:?}");
        }
    }
}

pub fn cases(cases: &mut Cases) {
    macro_rules! batch {
        ($input:ident => $output:ident, $($request:tt)*) => {
            cases.add_per_tier(concat!("guarded ", stringify!($($request)*)), || {
                #[kernel($($request)*)]
                fn batch(input: &[$input], output: &mut [$output]);
                let operation = Operation::parse(stringify!($($request)*));
                everywhere(|input| operation.apply(input), batch);
            });
        };
        ($boards:ident, $($request:tt)*) => {
            cases.add_per_tier(concat!("guarded in place ", stringify!($($request)*)), || {
                #[kernel($($request)*)]
                fn batch(boards: &mut [$boards]);
                let operation = Operation::parse(stringify!($($request)*));
                everywhere::<$boards, _>(|input| operation.apply(input), |_, boards| batch(boards));
            });
        };
    }
    batch!(u64 => u64, diag_shift(direction = left, diagonal = main));
    batch!(u64 => u8, extract(diagonal = anti));
    batch!(u64 => u32, extract(rank = 3));
    batch!(u8 => u64, deposit(diagonal = main));
    batch!(u16 => u128, deposit(file = 7), layout = shogi);
    batch!(u64, diag_shift(direction = right, diagonal = anti));
    batch!(u64, symmetry(rotate_90));
    batch!(u128, symmetry(flip_diagonal), layout = shogi);
    batch!(u8, permute([1, 2, 3, 4, 5, 6, 7, 0]));
    // The compiler vectorizes these by itself, and would read their last boards with VPMASKMOV.
    batch!(u64 => usize, extract(rank = 3));
    batch!(u32 => u64, extract(mask = 0xff00));
    batch!(u64, symmetry(flip_diagonal), tables = small);

    cases.add_per_tier("guarded set-wise attacks", || {
        #[kernel(attacks_setwise("B"))]
        fn bishops(pieces: &[u64], occupied: &[u64], attacks: &mut [u64]);
        #[kernel(attacks_setwise("N"), layout = shogi)]
        fn knights(boards: &mut [u128]);
        let model = |request: &str| {
            let rule = Rule::parse(request);
            move |pieces| rule.apply(&Call { pieces, occupied: pieces, ..Call::default() })
        };
        everywhere(model("attacks_setwise(\"B\")"), |boards, attacks| bishops(boards, boards, attacks));
        everywhere::<u128, _>(model("attacks_setwise(\"N\"), layout = shogi"), |_, boards| knights(boards));
    });
    cases.add_per_tier("guarded canonicalize", || {
        bitdiag::flip_index!(pieces = 4, scheme = alt);
        everywhere::<u64, _>(|index| canonical(index as u64).0.into(), |_, indices| canonicalize(indices));
    });
    cases.add_per_tier("guarded popcounts", || {
        let count = |bits: u128| (0..128).map(|bit| bits >> bit & 1).sum();
        macro_rules! widths {
            ($($scans:ident)*) => {$(
                everywhere(count, |boards, counts| {
                    $scans::popcount_each(boards, counts);
                    assert_eq!($scans::popcount_total(boards), counts.iter().map(|&count| u64::from(count)).sum());
                });
            )*};
        }
        widths!(bits32 bits64 bits128);
    });
    cases.add_hosted("slices of unequal length panic before anything is written", || {
        #[kernel(extract(file = 0))]
        fn batch(input: &[u64], output: &mut [u8]);
        for (length, run) in [(39, batch as fn(&_, &mut _)), (41, batch), (39, bits64::popcount_each)] {
            let mut output = vec![7; length];
            assert_panics(&format!("40 elements but the output has {length}"), || {
                run(&[u64::MAX; 40][..], &mut output[..])
            });
            assert_eq!(output, vec![7; length]);
        }
    });
}
