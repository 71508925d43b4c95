//! `flip_index!`, one piece at a time.

use crate::harness::{Cases, assert_panics};
use crate::model::{self, Grid, Random, SYMMETRIES, Word};
use bitdiag::Symmetry;
use std::collections::BTreeSet;

/// The items of one call.
#[derive(Clone, Copy)]
struct Items<I> {
    pack: fn(&[u8]) -> I,
    unpack: fn(I) -> Vec<u8>,
    symmetries: [fn(I) -> I; 8],
    conversions: [fn(I) -> I; 2],
    apply: fn(I, Symmetry) -> I,
    canonical: fn(I) -> (I, Symmetry),
    canonicalize: fn(&mut [I]),
}

#[derive(Clone)]
struct Model {
    pieces: u32,
    split: bool,
    /// For each symmetry, and then to and from `standard`.
    renumberings: Vec<[u8; 64]>,
}

impl Model {
    fn new(pieces: u32, packing: &str, scheme: &str) -> Self {
        let (grid, standard) = (Grid::parse(scheme), Grid::parse("standard"));
        let table = |from: &Grid, to: &Grid, symmetry| {
            let mut table = [0; 64];
            for square in from.squares() {
                table[from.bit(square).unwrap() as usize] = to.bit(to.image(symmetry, square)).unwrap() as u8;
            }
            table
        };
        let mut renumberings = SYMMETRIES.map(|symmetry| table(&grid, &grid, symmetry)).to_vec();
        renumberings.extend([table(&grid, &standard, "identity"), table(&standard, &grid, "identity")]);
        Self { pieces, split: packing == "split", renumberings }
    }

    /// The places of a piece's low and high digit.
    fn places(&self, piece: u32) -> (u32, u32) {
        if self.split { (3 * piece, 3 * (self.pieces + piece)) } else { (6 * piece, 6 * piece + 3) }
    }

    fn unpack(&self, index: u128) -> Vec<u8> {
        (0..self.pieces)
            .map(|piece| self.places(piece))
            .map(|(low, high)| (index >> low & 7) as u8 + 8 * (index >> high & 7) as u8)
            .collect()
    }

    fn pack(&self, numbers: &[u8]) -> u128 {
        let digits = |(&number, piece): (&u8, u32)| {
            u128::from(number % 8) << self.places(piece).0 | u128::from(number / 8) << self.places(piece).1
        };
        numbers.iter().zip(0..).map(digits).sum()
    }

    fn renumber(&self, which: usize, index: u128) -> u128 {
        let numbers: Vec<_> =
            self.unpack(index).into_iter().map(|number| self.renumberings[which][usize::from(number)]).collect();
        self.pack(&numbers) | index >> (6 * self.pieces) << (6 * self.pieces)
    }

    /// Each number for every piece, all pieces on a long diagonal, and random indices.
    fn samples<I: Word>(&self) -> Vec<I> {
        let mut random = Random(self.pieces.into());
        let mut samples: Vec<_> = (0..64).map(|number| self.pack(&vec![number; self.pieces as usize])).collect();
        for _ in 0..40 {
            let diagonal: Vec<_> =
                (0..self.pieces).map(|_| self.renumberings[9][random.bits() as usize % 8 * 9]).collect();
            samples.extend([self.pack(&diagonal), random.bits()]);
        }
        samples.into_iter().map(I::cut).collect()
    }
}

fn judge<I: Word + Ord>(cases: &mut Cases, pieces: u32, packing: &'static str, scheme: &'static str, items: Items<I>) {
    let name = format!("flip_index!(pieces = {pieces}, packing = {packing}, scheme = {scheme})");
    let model = Model::new(pieces, packing, scheme);
    let samples = model.samples::<I>();
    let batch = samples.clone();
    cases.add_per_tier(&name, move || {
        let mut indices = batch.clone();
        (items.canonicalize)(&mut indices);
        assert_eq!(indices, batch.iter().map(|&index| (items.canonical)(index).0).collect::<Vec<_>>());
    });
    cases.add(name, move || {
        assert_eq!(I::BITS, if pieces <= 10 { 64 } else { 128 });
        for &index in &samples {
            let numbers = model.unpack(index.wide());
            assert_eq!(((items.unpack)(index), (items.pack)(&numbers).wide()), (numbers.clone(), model.pack(&numbers)));
            let images: Vec<_> = (0..10).map(|which| I::cut(model.renumber(which, index.wide()))).collect();
            assert_eq!(
                items.symmetries.iter().chain(&items.conversions).map(|function| function(index)).collect::<Vec<_>>(),
                images
            );
            assert_eq!(Symmetry::ALL.map(|symmetry| (items.apply)(index, symmetry)), images[..8]);
            assert!(
                Symmetry::ALL
                    .iter()
                    .zip(&images)
                    .all(|(symmetry, &image)| (items.apply)(image, symmetry.inverse()) == index)
            );
            assert_eq!(Some((items.canonical)(index)), images.into_iter().zip(Symmetry::ALL).min());
        }
        let listed = format!("flip_index!(pieces={pieces},scheme={scheme})::");
        let vectors: Vec<_> =
            model::vectors().filter(|(request, ..)| packing == "split" && request.starts_with(&listed)).collect();
        let is_listed = packing == "split" && [2, 7, 21].contains(&pieces) && !scheme.starts_with("numbering");
        assert_eq!(vectors.len(), if is_listed { 7 } else { 0 });
        for (request, input, output) in vectors {
            let which = SYMMETRIES.iter().position(|name| **name == request[listed.len()..]).unwrap();
            assert_eq!(items.symmetries[which](I::cut(input)).wide(), output);
        }
    });
    if pieces <= 3 {
        let model = Model::new(pieces, packing, scheme);
        cases.add(format!("classes of {pieces} pieces, {packing}, {scheme}"), move || count_classes(&model, items));
    }
}

fn count_classes<I: Word + Ord>(model: &Model, items: Items<I>) {
    let all: Vec<_> = (0..1 << (6 * model.pieces)).map(I::cut).collect();
    let mut smallest = all.clone();
    (items.canonicalize)(&mut smallest);
    let classes: Vec<_> =
        all.iter().zip(&smallest).filter(|(index, smallest)| index == smallest).map(|(&index, _)| index).collect();
    assert_eq!(classes.len(), [10, 528, 32_896][model.pieces as usize - 1]);
    if model.pieces == 2 {
        let apart = |index: &I| {
            let [a, b] = [0, 1].map(|king| model.renumberings[8][usize::from(model.unpack(index.wide())[king])]);
            (a % 8).abs_diff(b % 8) > 1 || (a / 8).abs_diff(b / 8) > 1
        };
        assert_eq!(smallest.into_iter().filter(apart).collect::<BTreeSet<_>>().len(), 462);
    }
}

macro_rules! index {
    ($cases:ident, $pieces:expr, $packing:ident, $($scheme:tt)*) => {{
        bitdiag::flip_index!(pieces = $pieces, scheme = $($scheme)*, packing = $packing);
        let items = Items::<Index> {
            pack: |numbers| pack(numbers.try_into().unwrap()),
            unpack: |index| unpack(index).to_vec(),
            symmetries: [|index| index, flip_ranks, flip_files, rotate_180, flip_diagonal, flip_anti_diagonal, rotate_90, rotate_270],
            conversions: [to_standard, from_standard],
            apply,
            canonical,
            canonicalize,
        };
        judge($cases, $pieces, stringify!($packing), stringify!($($scheme)*), items);
    }};
}

pub fn cases(cases: &mut Cases) {
    macro_rules! sizes {
        ($($pieces:literal)*) => {$(
            index!(cases, $pieces, split, standard);
            index!(cases, $pieces, split, alt);
            index!(cases, $pieces, interleaved, standard);
            index!(cases, $pieces, interleaved, alt);
        )*};
    }
    sizes!(2 7 21);
    #[cfg(feature = "whole")]
    sizes!(1 3 4 5 6 8 9 10 11 12 13 14 15 16 17 18 19 20);
    include!("random.in");

    bitdiag::flip_index!(pieces = 2, scheme = alt);
    cases.add("indices work in constants", || {
        const PACKED: Index = pack([0o52, 0o46]);
        const SMALLEST: (Index, Symmetry) = canonical(flip_diagonal(PACKED));
        assert_eq!((PACKED, SMALLEST.0), (0o4562, 0o4504));
    });
    cases.add_hosted("packing a number over 63 panics", || {
        assert_panics("over 63", || _ = pack([64, 0]));
        assert_panics("over 63", || _ = pack([0, 255]));
    });
}
