//! Dense indices key users' files, so these numbers must be the same on every target and for good.

use crate::harness::Cases;
use bitdiag::tables::{DenseIndex, MaterialError};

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

pub fn cases(cases: &mut Cases) {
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
