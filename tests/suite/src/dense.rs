//! Dense indices key users' files, so these numbers must be the same on every target and for good.

use crate::harness::Cases;
use crate::model::{Grid, Random, SYMMETRIES};
use bitdiag::tables::{DenseIndex, MaterialError, Symmetry};

/// `digest` covers the placements of a thousand numbers that are spread over the whole index.
fn pinned<const N: usize>(material: &str, size: u64, digest: u64, known: &[([u8; N], u64)]) {
    let index = DenseIndex::<N>::of(material);
    assert_eq!(index.size(), size, "{material}");
    for &(squares, number) in known {
        assert_eq!((index.encode(squares), index.decode(number)), (Some(number), Some(squares)), "{material}");
    }
    let mut found = 0_u64;
    for number in (0..1000).map(|step| (size - 1) * step / 999) {
        let squares = index.placements(number..size).next().unwrap();
        assert_eq!(index.encode(squares), Some(number), "{material}");
        found = squares.into_iter().fold(found, |digest, square| digest.wrapping_mul(1_000_003) ^ u64::from(square));
    }
    assert_eq!(found, digest, "{material}");
}

/// Half of the placements have both kings on a long diagonal, where the other pieces choose the symmetry.
fn symmetries_lead_to_the_representative<const N: usize>(material: &str, expected_symmetries: usize) {
    let index = DenseIndex::<N>::of(material);
    let grid = Grid::parse("chess");
    let (white, black) = material.split_once('v').unwrap();
    let letters: Vec<_> = white.chars().chain(black.to_lowercase().chars()).collect();
    let by_letter = |squares: [u8; N]| letters.iter().zip(squares).collect::<std::collections::BTreeSet<_>>();
    let mut random = Random(5);
    let mut seen = Vec::new();
    for round in 0..4000 {
        let mut squares = [0; N].map(|_| random.bits() as u8 % 64);
        if round % 2 == 0 {
            let flips = [0, 7][round / 2 % 2];
            for piece in [0, white.len()].into_iter().chain((round % 3 == 0).then_some(1)) {
                squares[piece] = (squares[piece] % 8 * 9) ^ flips;
            }
        }
        let found = index.encode_with_symmetry(squares);
        assert_eq!(found.map(|(number, _)| number), index.encode(squares));
        let Some((number, symmetry)) = found else { continue };
        let name = SYMMETRIES[Symmetry::ALL.iter().position(|&own| own == symmetry).unwrap()];
        let image =
            |square: u8| grid.bit(grid.image(name, (i32::from(square % 8), i32::from(square / 8)))).unwrap() as u8;
        assert_eq!(by_letter(squares.map(image)), by_letter(index.decode(number).unwrap()), "{material} {squares:?}");
        seen.push(name);
    }
    seen.sort_unstable();
    seen.dedup();
    assert_eq!(seen.len(), expected_symmetries, "{material}");
}

pub fn cases(cases: &mut Cases) {
    cases.add("a dense index tells the symmetry that leads to its placement", || {
        symmetries_lead_to_the_representative::<3>("KQvK", 8);
        symmetries_lead_to_the_representative::<5>("KRRvKN", 8);
        symmetries_lead_to_the_representative::<7>("KNBBvKQQ", 8);
        symmetries_lead_to_the_representative::<5>("KPPvKR", 2);
    });
    cases.add("dense indices keep their numbers", || {
        pinned("KvK", 462, 0x9c24a9f64c6f78a9, &[([0, 2], 0), ([3, 17], 154), ([27, 63], 461)]);
        pinned("KQvK", 28056, 0x96f61f0ce8b1584f, &[([0, 1, 2], 0), ([3, 54, 13], 9352), ([27, 55, 63], 28055)]);
        pinned("KPvK", 84012, 0x14218f87b2062f55, &[([0, 8, 2], 0), ([43, 35, 61], 28004), ([51, 54, 55], 84011)]);
        pinned(
            "KRRvK",
            854238,
            0x42dff0be5d2c3026,
            &[([0, 1, 3, 2], 0), ([3, 17, 49, 13], 284746), ([27, 55, 62, 63], 854237)],
        );
        pinned(
            "KBNvK",
            1707888,
            0x0df65b75cff9e8bb,
            &[([0, 1, 3, 2], 0), ([3, 34, 47, 13], 569296), ([27, 55, 62, 63], 1707887)],
        );
        pinned(
            "KQRvKR",
            102455640,
            0x0a569c4d6aa02330,
            &[([0, 1, 3, 2, 4], 0), ([3, 33, 8, 13, 0], 34151880), ([27, 55, 62, 63, 61], 102455639)],
        );
        pinned(
            "KRPvKR",
            307483920,
            0xced4f5003bfd411d,
            &[([0, 1, 8, 2, 3], 0), ([43, 0, 35, 61, 1], 102494640), ([51, 63, 54, 55, 62], 307483919)],
        );
        pinned(
            "KNNvKBB",
            1511219808,
            0x873c5bfe255bc2e2,
            &[([0, 4, 5, 2, 1, 3], 0), ([3, 49, 58, 13, 2, 46], 503739936)],
        );
        pinned(
            "KQPPvKNP",
            291438558456,
            0x91efe7dc6a99d049,
            &[([0, 1, 8, 9, 2, 3, 10], 0), ([42, 0, 12, 43, 60, 1, 22], 97146186152)],
        );
        pinned(
            "KBBBBvKQQ",
            416336492754,
            0x91d768b14cf4aaa5,
            &[([0, 4, 5, 6, 7, 2, 1, 3], 0), ([3, 30, 33, 37, 59, 13, 44, 45], 138778830918)],
        );
    });
    cases.add("dense indices work at compile time", || {
        const INDEX: DenseIndex<3> = DenseIndex::of("KPvK");
        const ROUND_TRIP: Option<[u8; 3]> = INDEX.decode(INDEX.encode([7, 15, 63]).unwrap());
        assert_eq!(ROUND_TRIP, Some([0, 8, 56]));
        assert_eq!(
            [[0, 0, 63], [0, 64, 63], [255, 8, 63], [0, 1, 63], [0, 56, 63], [0, 20, 9]].map(|own| INDEX.encode(own)),
            [None; 6]
        );
    });
    cases.add("a wrong material names its cause", || {
        for (material, error, words) in [
            ("", MaterialError::NotTwoSides, "one `v`"),
            ("KQKR", MaterialError::NotTwoSides, "one `v`"),
            ("KvQvKR", MaterialError::NotTwoSides, "one `v`"),
            ("KQRvR", MaterialError::NoKing, "no king"),
            ("KKvKR", MaterialError::SeveralKings, "more than one king"),
            ("KQvkr", MaterialError::UnknownLetter('k'), "'k'"),
            ("K♕vKR", MaterialError::UnknownLetter('♕'), "'♕'"),
            ("KQvK", MaterialError::WrongLength { found: 3, expected: 4 }, "3 pieces"),
            ("KQRvKR", MaterialError::WrongLength { found: 5, expected: 4 }, "5 pieces"),
        ] {
            assert_eq!(DenseIndex::<4>::new(material), Err(error));
            assert!(error.to_string().contains(words), "{error}");
        }
        assert_eq!(DenseIndex::<9>::new("KPPPPvKPPP"), Err(MaterialError::TooManyPieces(9)));
        assert_eq!(DenseIndex::<0>::new("KvK"), Err(MaterialError::WrongLength { found: 2, expected: 0 }));
    });
}
