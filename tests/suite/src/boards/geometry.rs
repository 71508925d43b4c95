//! Squares, lines, steps and the fixed kernels of a board.

use super::Items;
use crate::model::{self, Grid, OFFSETS, Operation, Random};
use bitdiag::{Axis, Direction};

pub fn squares(items: &Items, grid: &Grid) {
    let all = grid.select(|_| true);
    let word = [32, 64, 128].into_iter().find(|&bits| bits == 128 || all >> bits == 0);
    assert_eq!((items.all, Some(items.word), items.size), (all, word, (grid.files as u8, grid.ranks as u8)));
    for bit in 0..=255 {
        let expected = grid.squares().find(|&square| grid.bit(square) == Some(bit.into()));
        let found = (items.square)(bit);
        assert_eq!(
            found.as_ref().map(|s| (s.0, s.1.into(), s.2.into(), s.3)),
            expected.map(|(file, rank)| (bit, file, rank, 1 << bit))
        );
        if let Some((.., name)) = found {
            assert_eq!([(items.parse)(&name), (items.parse)(&name.to_uppercase())], [Some(bit); 2]);
        }
    }
    for (file, rank) in (0..=255).flat_map(|a| (0..20).chain([128, 255]).flat_map(move |b| [(a, b), (b, a)])) {
        assert_eq!((items.at)(file, rank).map(u32::from), grid.bit((file.into(), rank.into())));
    }
    for bits in model::samples(items.word) {
        let mut expected: Vec<u8> = (0..128).filter(|bit| (bits & all) >> bit & 1 == 1).collect();
        let [forward, backward] = (items.squares)(bits);
        assert_eq!(forward, expected);
        expected.reverse();
        assert_eq!((backward, (items.through_picture)(bits)), (expected, [bits & all; 4]));
    }
}

pub fn lines(items: &Items, grid: &Grid) {
    for a in grid.squares() {
        let bit = grid.bit(a).unwrap() as u8;
        let masks = [0, 1, 2, 3].map(|axis| grid.line(a, axis));
        assert_eq!((items.masks)(bit), masks);
        for b in grid.squares() {
            let other = grid.mask(b);
            let toward = (0..8).find(|&direction| {
                (b.0 - a.0).signum() == OFFSETS[direction].0 && (b.1 - a.1).signum() == OFFSETS[direction].1
            });
            let aligned = toward.filter(|direction| masks[direction % 4] & other != 0);
            let expected = aligned.map_or((0, 0), |direction| {
                let (east, north) = OFFSETS[direction];
                let far = (b.0 - a.0).abs().max((b.1 - a.1).abs());
                ((1..far).map(|steps| grid.mask((a.0 + steps * east, a.1 + steps * north))).sum(), masks[direction % 4])
            });
            assert_eq!((items.between_and_line)(bit, grid.bit(b).unwrap() as u8), expected, "{a:?} {b:?}");
        }
    }
}

pub fn kernels(items: &Items, grid: &Grid) {
    let samples = model::samples(items.word);
    for (request, kernel) in items.kernels {
        let operation = Operation::parse(&format!("{request}, layout = {}", items.layout));
        assert!(samples.iter().all(|&bits| kernel(bits) == operation.apply(bits)), "{request}");
    }
    for (direction, (east, north)) in Direction::ALL.into_iter().zip(OFFSETS) {
        for &bits in &samples {
            assert_eq!(
                (items.step)(bits, direction),
                grid.select(|(file, rank)| bits & grid.mask((file - east, rank - north)) != 0)
            );
        }
    }
}

pub fn packing(items: &Items, grid: &Grid) {
    assert!(items.line_word >= grid.files.max(grid.ranks) as u32);
    let mut random = Random(3);
    for (square, axis) in grid.squares().flat_map(|square| Axis::ALL.map(|axis| (square, axis))) {
        let bit = grid.bit(square).unwrap() as u8;
        let mask = grid.line(square, axis as usize);
        let [extract, deposit] = [false, true].map(|deposit| Operation::packing(mask, false, deposit));
        for (twin, bits) in [u128::MAX, random.bits(), random.bits(), random.bits()]
            .into_iter()
            .flat_map(|bits| items.twins.map(|twin| (twin, bits)))
        {
            assert_eq!(
                ((twin.extract)(axis, bit, bits), (twin.deposit)(axis, bit, bits)),
                (extract.apply(bits), deposit.apply(bits))
            );
        }
    }
}
