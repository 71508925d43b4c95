//! `board!` on many shapes and numberings.

mod geometry;
mod known;
mod published;
mod sliders;

use crate::harness::Cases;
use crate::model::Grid;
use bitdiag::{Axis, Direction};

type Slider = fn(u8, u128) -> u128;
type Kernel = fn(u128) -> u128;
type Check = fn(&Items, &Grid);
/// A square's bit, file, rank, mask and name.
type Facts = (u8, u8, u8, u128, String);

/// The functions that exist both tuned and in `portable`. Squares are given by their bits.
#[derive(Clone, Copy)]
struct Twins {
    /// Bishop, rook, queen, and the first two again from their joint call.
    pieces: [Slider; 5],
    ray: fn(Direction, u8, u128) -> u128,
    setwise: [fn(u128, u128) -> u128; 3],
    extract: fn(Axis, u8, u128) -> u128,
    deposit: fn(Axis, u8, u128) -> u128,
}

/// The items of one board, with every integer widened.
#[derive(Clone, Copy)]
struct Items {
    layout: &'static str,
    word: u32,
    line_word: u32,
    all: u128,
    size: (u8, u8),
    square: fn(u8) -> Option<Facts>,
    at: fn(u8, u8) -> Option<u8>,
    parse: fn(&str) -> Option<u8>,
    squares: fn(u128) -> [Vec<u8>; 2],
    masks: fn(u8) -> [u128; 4],
    between_and_line: fn(u8, u8) -> (u128, u128),
    step: fn(u128, Direction) -> u128,
    /// Read back from each style of picture.
    through_picture: fn(u128) -> [u128; 4],
    kernels: &'static [(&'static str, Kernel)],
    twins: [Twins; 2],
}

macro_rules! twins {
    ($($path:ident)::*) => {{
        use $($path)::* as twin;
        Twins {
            pieces: [
                |bit, occupied| twin::bishop_attacks(at(bit), occupied as _) as _,
                |bit, occupied| twin::rook_attacks(at(bit), occupied as _) as _,
                |bit, occupied| twin::queen_attacks(at(bit), occupied as _) as _,
                |bit, occupied| twin::bishop_and_rook_attacks(at(bit), occupied as _).0 as _,
                |bit, occupied| twin::bishop_and_rook_attacks(at(bit), occupied as _).1 as _,
            ],
            ray: |direction, bit, occupied| twin::ray_attacks(direction, at(bit), occupied as _) as _,
            setwise: [
                |sliders, occupied| twin::bishop_attacks_setwise(sliders as _, occupied as _) as _,
                |sliders, occupied| twin::rook_attacks_setwise(sliders as _, occupied as _) as _,
                |sliders, occupied| twin::queen_attacks_setwise(sliders as _, occupied as _) as _,
            ],
            extract: |axis, bit, board| twin::extract_line(axis, at(bit), board as _) as _,
            deposit: |axis, bit, line| twin::deposit_line(axis, at(bit), line as _) as _,
        }
    }};
}

macro_rules! items {
    ($cases:ident, $layout:expr, $($name:ident = $request:literal)*) => {{
        fn at(bit: u8) -> board::Square {
            board::Square::new(bit).unwrap()
        }
        let items = Items {
            layout: $layout,
            word: board::Bits::BITS,
            line_word: board::LineBits::BITS,
            all: board::ALL as _,
            size: (board::FILES, board::RANKS),
            square: |bit| board::Square::new(bit).map(|s| (s.bit(), s.file(), s.rank(), s.mask() as _, s.to_string())),
            at: |file, rank| board::Square::at(file, rank).map(board::Square::bit),
            parse: |name| name.parse().ok().map(board::Square::bit),
            squares: |bits| {
                let bits = board::squares(bits as _).map(board::Square::bit);
                [bits.clone().collect(), bits.rev().collect()]
            },
            masks: |bit| [board::file_mask, board::diagonal_mask, board::rank_mask, board::anti_diagonal_mask].map(|mask| mask(at(bit)) as _),
            between_and_line: |a, b| (board::between(at(a), at(b)) as _, board::line(at(a), at(b)) as _),
            step: |bits, direction| board::step(bits as _, direction) as _,
            through_picture: |bits| {
                let picture = board::picture(bits as _);
                let [plain, labelled] = [format!("{picture}"), format!("{picture:#}")];
                let styles = [plain.replace('X', "1").replace('.', "0"), plain.replace('X', "1"), plain, labelled];
                styles.map(|text| board::from_picture(&text) as _)
            },
            kernels: &[
                ("diag_shift(direction = left, diagonal = main)", |bits| board::diag_shift_left_main(bits as _) as _),
                ("diag_shift(direction = left, diagonal = anti)", |bits| board::diag_shift_left_anti(bits as _) as _),
                ("diag_shift(direction = right, diagonal = main)", |bits| board::diag_shift_right_main(bits as _) as _),
                ("diag_shift(direction = right, diagonal = anti)", |bits| board::diag_shift_right_anti(bits as _) as _),
                $(($request, |bits| board::$name(bits as _) as _),)*
            ],
            twins: [twins!(board), twins!(board::portable)],
        };
        add($cases, items);
    }};
    ($cases:ident, $layout:expr; rectangle $($more:tt)*) => {
        items!($cases, $layout,
            flip_ranks = "symmetry(flip_ranks)" flip_files = "symmetry(flip_files)" rotate_180 = "symmetry(rotate_180)"
            extract_main = "extract(diagonal = main)" extract_anti = "extract(diagonal = anti)"
            deposit_main = "deposit(diagonal = main)" deposit_anti = "deposit(diagonal = anti)" $($more)*)
    };
    ($cases:ident, $layout:expr; square) => {
        items!($cases, $layout; rectangle
            flip_diagonal = "symmetry(flip_diagonal)" flip_anti_diagonal = "symmetry(flip_anti_diagonal)"
            rotate_90 = "symmetry(rotate_90)" rotate_270 = "symmetry(rotate_270)"
            rotate_45_main = "rotate_45(diagonal = main)" rotate_45_anti = "rotate_45(diagonal = anti)")
    };
    // What a board keeps of its dark squares alone, or of a hexagon.
    ($cases:ident, $layout:expr; diagonal) => {
        items!($cases, $layout,
            rotate_180 = "symmetry(rotate_180)" flip_diagonal = "symmetry(flip_diagonal)"
            flip_anti_diagonal = "symmetry(flip_anti_diagonal)"
            extract_main = "extract(diagonal = main)" deposit_main = "deposit(diagonal = main)")
    };
    ($cases:ident, $layout:expr; ragged) => { items!($cases, $layout,) };
}

fn add(cases: &mut Cases, items: Items) {
    let checks: [(&str, Check); 7] = [
        ("squares", geometry::squares),
        ("lines", geometry::lines),
        ("kernels", geometry::kernels),
        ("line packing", geometry::packing),
        ("every blocker subset of each line", sliders::each_line),
        ("sliders on random boards", sliders::random_boards),
        ("set-wise sliders", sliders::setwise),
    ];
    for (name, check) in checks {
        cases.add(format!("board {}: {name}", items.layout), move || check(&items, &Grid::parse(items.layout)));
    }
    if items.layout == "chess" {
        cases.add("board chess: every blocker subset of each piece", move || {
            sliders::each_piece(&items, &Grid::parse("chess"))
        });
    }
}

pub fn cases(cases: &mut Cases) {
    macro_rules! ready_made {
        ($($name:ident)*) => {$({
            use bitdiag::$name as board;
            items!(cases, stringify!($name); square);
        })*};
    }
    macro_rules! custom {
        ($($shape:ident: $form:ident $arguments:tt;)*) => {$({
            mod board {
                bitdiag::board!(layout = $form $arguments);
            }
            items!(cases, stringify!($form $arguments); $shape);
        })*};
    }
    ready_made!(chess shogi shogi_split);
    custom! {
        rectangle: grid(files = 7, ranks = 6, file_step = 7, rank_step = 1);
        rectangle: grid(files = 7, ranks = 8, file_step = 9, rank_step = 1);
        rectangle: grid(files = 16, ranks = 8);
        square: grid(files = 11, ranks = 11);
        rectangle: grid(files = 12, ranks = 10);
        rectangle: grid(files = 9, ranks = 10);
        rectangle: grid(files = 9, ranks = 7);
        rectangle: grid(files = 12, ranks = 5);
        rectangle: grid(files = 3, ranks = 12);
        square: grid(files = 9, ranks = 9);
        square: grid(files = 5, ranks = 5);
        square: grid(files = 2, ranks = 2);
        square: grid(files = 1, ranks = 1);
        rectangle: grid(files = 1, ranks = 8);
        rectangle: grid(files = 8, ranks = 1);
        rectangle: grid(files = 128, ranks = 1);
        square: grid(files = 8, ranks = 8, rank_step = 16);
        // Ranks that interleave, and diagonals that run against them.
        rectangle: grid(files = 4, ranks = 3, file_step = 3, rank_step = 4);
        // From the top down, with and without gaps, and in no order at all.
        rectangle: numbering([[0, 1, 2, 3], [4, 5, 6, 7], [8, 9, 10, 11]]);
        square: numbering([[3, 2, 0], [70, 68, 67], [127, 100, 99]]);
        square: numbering([[9, 0, 31, 12], [4, 17, 2, 40], [5, 6, 63, 1], [22, 8, 3, 50]]);
        rectangle: numbering([[127, 0, 64], [5, 63, 90]]);
        // With holes: draughts in 32 bits, with spare bits and on 144 places; a hexagon; lakes in no order.
        diagonal: numbering([
            [_, 28, _, 29, _, 30, _, 31], [24, _, 25, _, 26, _, 27, _],
            [_, 20, _, 21, _, 22, _, 23], [16, _, 17, _, 18, _, 19, _],
            [_, 12, _, 13, _, 14, _, 15], [8, _, 9, _, 10, _, 11, _],
            [_, 4, _, 5, _, 6, _, 7], [0, _, 1, _, 2, _, 3, _]
        ]);
        diagonal: numbering([
            [_, 50, _, 51, _, 52, _, 53, _, 54], [44, _, 45, _, 46, _, 47, _, 48, _],
            [_, 39, _, 40, _, 41, _, 42, _, 43], [33, _, 34, _, 35, _, 36, _, 37, _],
            [_, 28, _, 29, _, 30, _, 31, _, 32], [22, _, 23, _, 24, _, 25, _, 26, _],
            [_, 17, _, 18, _, 19, _, 20, _, 21], [11, _, 12, _, 13, _, 14, _, 15, _],
            [_, 6, _, 7, _, 8, _, 9, _, 10], [0, _, 1, _, 2, _, 3, _, 4, _]
        ]);
        diagonal: numbering([
            [_, 66, _, 67, _, 68, _, 69, _, 70, _, 71], [60, _, 61, _, 62, _, 63, _, 64, _, 65, _],
            [_, 54, _, 55, _, 56, _, 57, _, 58, _, 59], [48, _, 49, _, 50, _, 51, _, 52, _, 53, _],
            [_, 42, _, 43, _, 44, _, 45, _, 46, _, 47], [36, _, 37, _, 38, _, 39, _, 40, _, 41, _],
            [_, 30, _, 31, _, 32, _, 33, _, 34, _, 35], [24, _, 25, _, 26, _, 27, _, 28, _, 29, _],
            [_, 18, _, 19, _, 20, _, 21, _, 22, _, 23], [12, _, 13, _, 14, _, 15, _, 16, _, 17, _],
            [_, 6, _, 7, _, 8, _, 9, _, 10, _, 11], [0, _, 1, _, 2, _, 3, _, 4, _, 5, _]
        ]);
        diagonal: numbering([[_, _, 16..=18], [_, 12..=15], [7..=11], [3..=6, _], [0..3, _, _]]);
        ragged: numbering([[9, 0, 31, 12, 70], [4, _, _, 40, 3], [_, _, _, _, _], [5, 6, _, 1, 17], [22, 8, 2, 50, _]]);
    }
    known::cases(cases);
    published::cases(cases);
}
