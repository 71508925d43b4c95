//! Random bit maps, of every shape that some method looks for.

use bitdiag_core::model::{BitMap, Move};
use proptest::prelude::*;
use proptest::sample::{select, subsequence};

const WIDTHS: &[u32] = &[8, 16, 32, 64, 128];

pub fn from_sources(input: u32, output: u32, sources: impl IntoIterator<Item = Option<u32>>) -> BitMap {
    let moves = sources.into_iter().zip(0..output).filter_map(|(from, to)| Some(Move { from: from?, to }));
    BitMap::new(input, output, moves.collect())
}

pub fn shuffled(count: u32) -> impl Strategy<Value = Vec<u32>> {
    Just((0..count).collect::<Vec<_>>()).prop_shuffle()
}

type Sources = BoxedStrategy<Vec<Option<u32>>>;

fn each_bit<T: std::fmt::Debug>(
    output: u32,
    seed: impl Strategy<Value = T> + 'static,
    source: impl Fn(&T, u32) -> Option<u32> + 'static,
) -> Sources {
    seed.prop_map(move |seed| (0..output).map(|to| source(&seed, to)).collect()).boxed()
}

fn sources(input: u32, output: u32) -> Sources {
    let some_of = |bits: u32| subsequence((0..bits).collect::<Vec<_>>(), 1..=input.min(output) as usize);
    let bytes = || prop::collection::vec(0..input, 16);
    prop_oneof![
        // Permutations, and anything with repeats.
        each_bit(output, shuffled(input), |order, to| order.get(to as usize).copied()),
        prop::collection::vec(prop::option::weighted(0.8, 0..input), output as usize).boxed(),
        prop::collection::vec(prop::option::weighted(0.1, 0..input), output as usize).boxed(),
        // Extracts and deposits.
        each_bit(output, some_of(input), |mask, to| mask.get(to as usize).copied()),
        each_bit(output, some_of(output), |mask, to| mask.binary_search(&to).ok().map(|from| from as u32)),
        each_bit(output, (0..input, 1..12_u32, any::<bool>()), move |&(start, stride, up), to| {
            if up { Some(start + stride * to).filter(|&from| from < input) } else { start.checked_sub(stride * to) }
        }),
        each_bit(output, (0..8_u32, 1..12_u32), move |&(start, stride), to| {
            to.checked_sub(start).filter(|at| at % stride == 0).map(|at| at / stride).filter(|&from| from < input)
        }),
        // Permuted digits of the position, with a rotation.
        each_bit(
            output,
            (shuffled(input.ilog2()), 0..input, prop_oneof![Just(0), 0..input]),
            move |(digits, flips, turn), to| {
                Some(
                    ((digits.iter().zip(0..).fold(0, |from, (digit, at)| from | (to >> at & 1) << digit) ^ flips)
                        + turn)
                        % input,
                )
            }
        ),
        // Whole bytes: rearranged alike inside, shifted in place, and any window.
        each_bit(output, (bytes(), shuffled(8)), |(bytes, bits), to| Some(
            bytes[to as usize / 8] / 8 * 8 + bits[to as usize % 8]
        )),
        each_bit(output, prop::collection::vec(-7..8, 16), move |shifts, to| {
            to.checked_add_signed(shifts[to as usize / 8]).filter(|&from| from / 8 == to / 8 && from < input)
        }),
        each_bit(output, bytes(), move |starts, to| Some((starts[to as usize / 8] + to % 8) % input)),
    ]
    .boxed()
}

pub fn any_map() -> impl Strategy<Value = BitMap> {
    let widths = prop_oneof![select(WIDTHS).prop_map(|bits| (bits, bits)), (select(WIDTHS), select(WIDTHS))];
    let holes = prop_oneof![2 => Just(0), 1 => any::<(u128, u128)>().prop_map(|(a, b)| a & b)];
    (widths, holes).prop_flat_map(|((input, output), holes): (_, u128)| {
        sources(input, output).prop_map(move |sources| {
            from_sources(
                input,
                output,
                sources.into_iter().enumerate().map(|(to, from)| from.filter(|_| holes >> to & 1 == 0)),
            )
        })
    })
}
