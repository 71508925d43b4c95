//! Every table against the formula that defines it.

use bitdiag_tables::{Axis, Direction, Layout, LayoutError, Symmetry};
use bitdiag_tables::{chess, de_bruijn, nibble, numbering, shogi, shogi_split};

macro_rules! board_tables {
    ($module:ident, $side:literal, $bit:expr) => {
        #[test]
        fn $module() {
            const LAST: usize = $side - 1;
            let bit: fn(usize, usize) -> usize = $bit;
            let (mut ranks, mut files) = ([0; $side], [0; $side]);
            let (mut diagonals, mut anti) = ([0; 2 * $side - 1], [0; 2 * $side - 1]);
            for (f, r) in (0..$side).flat_map(|f| (0..$side).map(move |r| (f, r))) {
                ranks[r] |= 1 << bit(f, r);
                files[f] |= 1 << bit(f, r);
                diagonals[LAST + r - f] |= 1 << bit(f, r);
                anti[f + r] |= 1 << bit(f, r);
                assert_eq!(usize::from($module::BITS[f][r]), bit(f, r));
                assert_eq!($module::COORDINATES[bit(f, r)], Some((f as u8, r as u8)));
                let (g, s) = (LAST - f, LAST - r);
                let images = [(f, r), (f, s), (g, r), (g, s), (r, f), (s, g), (r, g), (s, f)];
                for (symmetry, (file, rank)) in Symmetry::ALL.into_iter().zip(images) {
                    let image = usize::from($module::PERMUTATIONS[symmetry as usize][bit(f, r)]);
                    assert_eq!(image, bit(file, rank));
                    let back = $module::PERMUTATIONS[symmetry.inverse() as usize][image];
                    assert_eq!(usize::from(back), bit(f, r));
                }
            }
            assert_eq!(($module::RANKS, $module::FILES), (ranks, files));
            assert_eq!(($module::DIAGONALS, $module::ANTI_DIAGONALS), (diagonals, anti));
        }
    };
}

board_tables!(chess, 8, |f, r| 8 * r + f);
board_tables!(shogi, 9, |f, r| 9 * f + r);
board_tables!(shogi_split, 9, |f, r| 9 * f + r + usize::from(f >= 7));

#[test]
fn known_values() {
    assert_eq!(chess::FILES[2], 0x0404_0404_0404_0404);
    assert_eq!(chess::DIAGONALS[7], 0x8040_2010_0804_0201);
    assert_eq!(chess::PERMUTATIONS[Symmetry::FlipRanks as usize][0], 56);
    assert_eq!(shogi_split::COORDINATES[63], None);
    assert_eq!(Layout::grid_with_steps(7, 6, 7, 1).unwrap().all(), 0xfdfb_f7ef_dfbf);
    assert_eq!(Layout::CHESS.neighbor(32, Direction::SouthWest), None);
    assert_eq!(Layout::CHESS.ray(0, Direction::NorthEast), 0x8040_2010_0804_0200);
    assert_eq!(Layout::grid(3, 2).unwrap().image(0, Symmetry::Rotate90), None);
}

#[test]
fn extreme_shapes_do_not_overflow() {
    for (files, ranks) in [(128, 1), (1, 128), (1, 1), (16, 8)] {
        let layout = Layout::grid(files, ranks).unwrap();
        for axis in Axis::ALL {
            let sum: u128 = (0..layout.lines(axis)).map(|line| layout.mask(axis, line)).sum();
            assert_eq!(sum, u128::MAX >> (128 - files * ranks));
            assert_eq!(layout.mask(axis, 255), 0);
        }
        assert_eq!((layout.bit(255, 255), layout.coordinates(255)), (None, None));
    }
}

#[test]
fn bad_layouts_name_the_fault() {
    use LayoutError::{BitTooHigh, Empty, RaggedRow, SharedBit, TooManySquares};
    assert_eq!(Layout::grid(0, 8), Err(Empty));
    assert_eq!(Layout::numbering(&[]), Err(Empty));
    assert_eq!(Layout::grid(12, 12), Err(TooManySquares { files: 12, ranks: 12 }));
    assert!(matches!(Layout::grid(u32::MAX, u32::MAX), Err(TooManySquares { .. })));
    assert_eq!(Layout::grid_with_steps(2, 1, 256, 1), Err(BitTooHigh { square: (1, 0), bit: 256 }));
    assert_eq!(Layout::grid_with_steps(2, 2, 1, 1), Err(SharedBit { squares: [(1, 0), (0, 1)], bit: 1 }));
    assert_eq!(Layout::numbering(&[&[0, 1], &[2]]), Err(RaggedRow { row: 1, found: 1, expected: 2 }));
}

#[test]
fn de_bruijn_tables_find_every_bit() {
    use de_bruijn::{MULTIPLIER_32, MULTIPLIER_64, MULTIPLIER_128, TABLE_32, TABLE_64, TABLE_128};
    assert!((0..32).all(|bit| TABLE_32[(MULTIPLIER_32 << bit >> 27) as usize] == bit));
    assert!((0..64).all(|bit| TABLE_64[(MULTIPLIER_64 << bit >> 58) as usize] == bit));
    assert!((0..128).all(|bit| TABLE_128[(MULTIPLIER_128 << bit >> 121) as usize] == bit));
    let table = de_bruijn::table64(0x03f7_9d71_b4cb_0a89).unwrap();
    assert_eq!(table[..8], [0, 1, 48, 2, 57, 49, 28, 3]);
    assert_eq!(de_bruijn::table64(0x03f7_9d71_b4cb_0a88), None);
    assert_eq!(de_bruijn::table32(0), None);
}

#[test]
fn nibble_tables() {
    assert_eq!(nibble::POPCOUNT, [0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4]);
    assert_eq!(nibble::REVERSED, [0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15]);
    assert_eq!(nibble::TRAILING_ZEROS, [4, 0, 1, 0, 2, 0, 1, 0, 3, 0, 1, 0, 2, 0, 1, 0]);
    assert_eq!(nibble::LEADING_ZEROS, [4, 3, 2, 2, 1, 1, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0]);
}

#[test]
fn alt_numbering_round_trips() {
    use numbering::{ALT_TO_STANDARD, STANDARD_TO_ALT};
    assert_eq!([0, 7, 20, 56].map(|square| STANDARD_TO_ALT[square]), [0o60, 0o62, 0o52, 0o64]);
    assert!((0..64).all(|n| ALT_TO_STANDARD[usize::from(STANDARD_TO_ALT[usize::from(n)])] == n));
}

#[test]
fn scan_tables_and_chess_masks_fit_one_kib() {
    let scans = [&de_bruijn::TABLE_32[..], &de_bruijn::TABLE_64, &de_bruijn::TABLE_128];
    let nibbles = [nibble::POPCOUNT, nibble::REVERSED, nibble::TRAILING_ZEROS, nibble::LEADING_ZEROS];
    let masks = [&chess::RANKS[..], &chess::FILES, &chess::DIAGONALS, &chess::ANTI_DIAGONALS];
    let bytes = scans.concat().len() + size_of_val(&nibbles) + 8 * masks.concat().len();
    assert!(bytes < 1024, "{bytes} bytes");
}
