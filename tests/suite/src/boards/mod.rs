//! `board!` on many shapes and numberings.

mod geometry;
mod known;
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
    through_picture: fn(u128) -> u128,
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
            through_picture: |bits| board::from_picture(&board::picture(bits as _).to_string()) as _,
            kernels: &[
                ("symmetry(flip_ranks)", |bits| board::flip_ranks(bits as _) as _),
                ("symmetry(flip_files)", |bits| board::flip_files(bits as _) as _),
                ("symmetry(rotate_180)", |bits| board::rotate_180(bits as _) as _),
                ("diag_shift(direction = left, diagonal = main)", |bits| board::diag_shift_left_main(bits as _) as _),
                ("diag_shift(direction = left, diagonal = anti)", |bits| board::diag_shift_left_anti(bits as _) as _),
                ("diag_shift(direction = right, diagonal = main)", |bits| board::diag_shift_right_main(bits as _) as _),
                ("diag_shift(direction = right, diagonal = anti)", |bits| board::diag_shift_right_anti(bits as _) as _),
                ("extract(diagonal = main)", |bits| board::extract_main(bits as _) as _),
                ("extract(diagonal = anti)", |bits| board::extract_anti(bits as _) as _),
                ("deposit(diagonal = main)", |bits| board::deposit_main(bits as _) as _),
                ("deposit(diagonal = anti)", |bits| board::deposit_anti(bits as _) as _),
                $(($request, |bits| board::$name(bits as _) as _),)*
            ],
            twins: [twins!(board), twins!(board::portable)],
        };
        add($cases, items);
    }};
    ($cases:ident, $layout:expr; rectangle) => { items!($cases, $layout,) };
    ($cases:ident, $layout:expr; square) => {
        items!($cases, $layout,
            flip_diagonal = "symmetry(flip_diagonal)" flip_anti_diagonal = "symmetry(flip_anti_diagonal)"
            rotate_90 = "symmetry(rotate_90)" rotate_270 = "symmetry(rotate_270)"
            rotate_45_main = "rotate_45(diagonal = main)" rotate_45_anti = "rotate_45(diagonal = anti)")
    };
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
    }
    known::cases(cases);
}
