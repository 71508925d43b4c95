//! `board!` on wide layouts.

use super::convert::Cut;
use super::maps::samples;
use crate::harness::Cases;
use crate::model::{GridOf, Large, OFFSETS, Operation, Random, Set};
use bitdiag::{Axis, Direction};

type Grid = GridOf<Large>;
type Place = (i32, i32);

const BISHOP: [usize; 2] = [1, 3];
const ROOK: [usize; 2] = [0, 2];

fn slides(grid: &Grid, axes: [usize; 2], from: Place, occupied: Large) -> Large {
    Large::union(axes.map(|axis| grid.both_ways(from, axis, occupied)))
}

fn places(grid: &Grid, board: Large) -> impl Iterator<Item = Place> {
    grid.squares().filter(move |&place| board.meets(grid.mask(place)))
}

/// The squares between two places, and their whole line. Both pass over holes.
fn between_and_line(grid: &Grid, a: Place, b: Place) -> [Large; 2] {
    let Some(axis) = (0..4).find(|&axis| a != b && grid.line(a, axis).meets(grid.mask(b))) else {
        return [Large::EMPTY; 2];
    };
    let line = grid.line(a, axis);
    let inside = places(grid, line).filter(|&place| a.min(b) < place && place < a.max(b));
    [Large::union(inside.map(|place| grid.mask(place))), line]
}

/// A module with a board, and the checks of its items.
macro_rules! board {
    ($name:ident, [$($symmetry:ident)*], $($layout:tt)*) => {
        mod $name {
            use super::*;

            pub mod board {
                bitdiag::board!(layout = $($layout)*);
            }

            const LAYOUT: &str = stringify!($($layout)*);

            pub fn cases(cases: &mut Cases) {
                let checks: [(&str, fn(&Grid)); 5] = [
                    ("squares", squares),
                    ("masks", masks),
                    ("whole boards", whole_boards),
                    ("packed lines", packed_lines),
                    ("sliders", sliders),
                ];
                for (name, check) in checks {
                    cases.add(format!("wide board {}: {name}", stringify!($name)), move || check(&Grid::parse(LAYOUT)));
                }
            }

            fn at((file, rank): Place) -> board::Square {
                board::Square::at(file as u8, rank as u8).unwrap()
            }

            fn squares(grid: &Grid) {
                let all = grid.select(|_| true);
                assert_eq!(Large::from(board::ALL), all);
                assert_eq!([board::FILES, board::RANKS].map(i32::from), [grid.files, grid.ranks]);
                for bit in 0..600_u16 {
                    assert_eq!(board::Square::new(bit).is_some(), bit < 512 && all.meets(Large::of(bit.into())));
                }
                for place in grid.squares() {
                    let square = at(place);
                    assert_eq!(Some(square.bit().into()), grid.bit(place));
                    assert_eq!((square.file().into(), square.rank().into()), place);
                    assert_eq!(Large::from(square.mask()), grid.mask(place));
                    let name = format!("{}{}", char::from(b'a' + place.0 as u8), place.1 + 1);
                    assert_eq!((square.to_string(), name.parse()), (name.clone(), Ok(square)));
                }
            }

            fn masks(grid: &Grid) {
                for place in grid.squares() {
                    let masks = [board::file_mask, board::diagonal_mask, board::rank_mask, board::anti_diagonal_mask];
                    assert_eq!(masks.map(|mask| Large::from(mask(at(place)))), [0, 1, 2, 3].map(|axis| grid.line(place, axis)));
                }
                for (a, b) in grid.squares().step_by(23).flat_map(|a| grid.squares().map(move |b| (a, b))) {
                    let found = [board::between, board::line].map(|function| Large::from(function(at(a), at(b))));
                    assert_eq!(found, between_and_line(grid, a, b), "{a:?} and {b:?}");
                }
            }

            fn whole_boards(grid: &Grid) {
                let symmetries = [$((
                    board::$symmetry as fn(board::Bits) -> board::Bits,
                    Operation::parse(&format!("symmetry({}), layout = {LAYOUT}", stringify!($symmetry))),
                )),*];
                for set in samples().into_iter().step_by(7) {
                    let bits = Cut::cut(set);
                    let mut expected: Vec<_> = places(grid, set).map(at).collect();
                    expected.sort_by_key(|square| square.bit());
                    assert!(board::squares(bits).eq(expected.iter().copied()));
                    assert!(board::squares(bits).rev().eq(expected.iter().copied().rev()));
                    for picture in [format!("{}", board::picture(bits)), format!("{:#}", board::picture(bits))] {
                        assert_eq!(board::from_picture(&picture), bits & board::ALL);
                    }
                    for (direction, (east, north)) in Direction::ALL.into_iter().zip(OFFSETS) {
                        let moved = places(grid, set).map(|(file, rank)| grid.mask((file + east, rank + north)));
                        assert_eq!(Large::from(board::step(bits, direction)), Large::union(moved));
                    }
                    for (kernel, operation) in &symmetries {
                        assert_eq!(Large::from(kernel(bits)), operation.apply_to(set));
                    }
                }
            }

            fn packed_lines(grid: &Grid) {
                let mut random = Random(23);
                for (place, axis) in grid.squares().flat_map(|place| Axis::ALL.map(|axis| (place, axis))) {
                    let (square, line, set) = (at(place), grid.line(place, axis as usize), random.set::<Large>());
                    let mut bits: Vec<_> = places(grid, line).filter_map(|place| grid.bit(place)).collect();
                    bits.sort_unstable();
                    let packed = bits.iter().rfold(0, |packed, &bit| packed << 1 | u128::from(set.meets(Large::of(bit))));
                    for extract in [board::extract_line, board::portable::extract_line] {
                        assert_eq!(u128::from(extract(axis, square, Cut::cut(set))), packed);
                    }
                    let with_more_bits = (packed | random.bits() << bits.len()) as board::LineBits;
                    for deposit in [board::deposit_line, board::portable::deposit_line] {
                        assert_eq!(Large::from(deposit(axis, square, with_more_bits)), set & line);
                    }
                }
                let operation = |request| Operation::parse(&format!("{request}, layout = {LAYOUT}"));
                for set in samples().into_iter().step_by(7) {
                    let bits = Cut::cut(set);
                    let shifted = [board::diag_shift_left_main(bits), board::diag_shift_right_anti(bits)].map(Large::from);
                    let shifts = ["diag_shift(direction = left, diagonal = main)", "diag_shift(direction = right, diagonal = anti)"];
                    assert_eq!(shifted, shifts.map(|shift| operation(shift).apply_to(set)));
                    let diagonal = operation("extract(diagonal = main)").apply_to(set);
                    assert_eq!(Large::from(u128::from(board::extract_main(bits))), diagonal);
                    let restored = board::deposit_main(board::extract_main(bits));
                    assert_eq!(Large::from(restored), operation("deposit(diagonal = main)").apply_to(diagonal));
                }
            }

            fn sliders(grid: &Grid) {
                let mut random = Random(19);
                for place in grid.squares() {
                    let set = random.set::<Large>() & random.set();
                    let occupied = Cut::cut(set);
                    let [bishop, rook] = [BISHOP, ROOK].map(|axes| Cut::cut(slides(grid, axes, place, set)));
                    let square = at(place);
                    assert_eq!(board::bishop_attacks(square, occupied), bishop);
                    assert_eq!(board::rook_attacks(square, occupied), rook);
                    assert_eq!(board::queen_attacks(square, occupied), bishop | rook);
                    assert_eq!(board::portable::queen_attacks(square, occupied), bishop | rook);
                    assert_eq!(board::bishop_and_rook_attacks(square, occupied), (bishop, rook));
                    for (direction, offset) in Direction::ALL.into_iter().zip(OFFSETS) {
                        let ray = board::ray_attacks(direction, square, occupied);
                        assert_eq!(Large::from(ray), grid.ray(place, offset, set));
                    }
                }
                for _ in 0..10 {
                    let set = random.set::<Large>();
                    let pieces = set & random.set() & random.set();
                    let union = |axes| Large::union(places(grid, pieces).map(|place| slides(grid, axes, place, set)));
                    let [bishops, rooks] = [BISHOP, ROOK].map(union);
                    let setwise = [board::bishop_attacks_setwise, board::rook_attacks_setwise, board::queen_attacks_setwise];
                    let found = setwise.map(|attacks| Large::from(attacks(Cut::cut(pieces), Cut::cut(set))));
                    assert_eq!(found, [bishops, rooks, bishops | rooks]);
                }
            }
        }
    };
}

board!(go, [flip_ranks flip_files rotate_180 flip_diagonal flip_anti_diagonal rotate_90 rotate_270],
    grid(files = 19, ranks = 19, rank_step = 20));
board!(by_files, [flip_ranks flip_files rotate_180], grid(files = 13, ranks = 9, file_step = 10, rank_step = 1));
board!(four_players, [flip_ranks rotate_90], numbering([
    [_, _, _, 152..160, _, _, _], [_, _, _, 144..152, _, _, _], [_, _, _, 136..144, _, _, _],
    [122..136], [108..122], [94..108], [80..94], [66..80], [52..66], [38..52], [24..38],
    [_, _, _, 16..24, _, _, _], [_, _, _, 8..16, _, _, _], [_, _, _, 0..8, _, _, _]
]));
// Its ranks run east and west in turn.
board!(
    snake,
    [flip_ranks],
    numbering([
        [120..132],
        [119, 118, 117, 116, 115, 114, 113, 112, 111, 110, 109, 108],
        [96..108],
        [95, 94, 93, 92, 91, 90, 89, 88, 87, 86, 85, 84],
        [72..84],
        [71, 70, 69, 68, 67, 66, 65, 64, 63, 62, 61, 60],
        [48..60],
        [47, 46, 45, 44, 43, 42, 41, 40, 39, 38, 37, 36],
        [24..36],
        [23, 22, 21, 20, 19, 18, 17, 16, 15, 14, 13, 12],
        [0..12]
    ])
);

pub fn cases(cases: &mut Cases) {
    snake::cases(cases);
    go::cases(cases);
    by_files::cases(cases);
    four_players::cases(cases);
}
