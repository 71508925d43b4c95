//! Names and pictures as each game prints them.

use crate::harness::{Cases, assert_panics};
use bitdiag::{chess, shogi};

macro_rules! boards {
    ($($name:ident $options:tt)*) => { $(mod $name { bitdiag::board! $options; })* };
}

boards! {
    xiangqi(notation = iccs, layout = grid(files = 9, ranks = 10))
    go(layout = grid(files = 11, ranks = 11), notation = go)
    long_go(layout = grid(files = 27, ranks = 1), notation = go, tables = none)
    minishogi(layout = grid(files = 5, ranks = 5), notation = usi)
    wide_shogi(layout = grid(files = 11, ranks = 2), notation = usi, tables = none)
    othello(notation = othello)
    draughts(layout = numbering([[_, 6, _, 7], [4, _, 5, _], [_, 2, _, 3], [0, _, 1, _]]))
}

pub fn cases(cases: &mut Cases) {
    cases.add("square names in each notation", names);
    cases.add("pictures in each notation and style", pictures);
    cases.add_hosted("an ambiguous picture names the cause", refusals);
}

fn names() {
    macro_rules! named {
        ($($board:ident $name:literal $place:expr;)*) => {$(
            for name in [$name.to_uppercase(), $name.to_lowercase()] {
                let square: $board::Square = name.parse().unwrap();
                assert_eq!(((square.file(), square.rank()), square.to_string()), ($place, $name.into()));
            }
        )*};
    }
    named! {
        xiangqi "h2" (7, 2); xiangqi "b0" (1, 0); xiangqi "i9" (8, 9);
        go "H1" (7, 0); go "J1" (8, 0); go "L11" (10, 10); long_go "Z1" (24, 0); long_go "AB1" (26, 0);
        minishogi "1a" (0, 0); minishogi "5d" (4, 3); wide_shogi "11b" (10, 1);
        othello "f5" (5, 4); draughts "d4" (3, 3);
    }
    let errors = [
        "a10".parse::<xiangqi::Square>().unwrap_err(),
        "I3".parse::<go::Square>().unwrap_err(),
        "6a".parse::<minishogi::Square>().unwrap_err(),
        "b1".parse::<draughts::Square>().unwrap_err(),
    ];
    let expected = [
        "the rank must be from 0 to 9",
        "the file must be from A to L, and Go has no letter I",
        "the file must be from 1 to 5",
        "the board has a hole there, and no square",
    ];
    assert_eq!(errors.map(|error| error.to_string()), expected);
}

/// Black's discs after 1. f5, as Othello books draw them.
const OPENING: &str = "
      A B C D E F G H
    1 . . . . . . . .
    2 . . . . . . . .
    3 . . . . . . . .
    4 . . . . X . . .
    5 . . . X X X . .
    6 . . . . . . . .
    7 . . . . . . . .
    8 . . . . . . . .";

fn pictures() {
    const DISCS: u64 = othello::from_picture(OPENING);
    assert_eq!(othello::squares(DISCS).map(|square| square.to_string()).collect::<Vec<_>>(), ["e4", "d5", "e5", "f5"]);
    assert!(format!("{:#}", othello::picture(1)).starts_with("1 X . . . . . . .\n2 ."));
    assert!(format!("{:#}", xiangqi::picture(1)).ends_with("\n0 X . . . . . . . .\n  a b c d e f g h i"));
    assert!(format!("{:#}", go::picture(1)).ends_with("\n 1 X . . . . . . . . . .\n   A B C D E F G H J K L"));
    assert!(format!("{:#}", minishogi::picture(1)).starts_with("a . . . . X\nb ."));
    assert!(format!("{:#}", wide_shogi::picture(1)).ends_with(".  .\n  11 10  9  8  7  6  5  4  3  2  1"));

    macro_rules! round_trips {
        ($($board:ident)*) => {$({
            let bits = 0x6a09_e667_f3bc_c908_b2fb_1366_ea95_7d3e_u128 as $board::Bits & $board::ALL;
            let labelled = format!("{:#}", $board::picture(bits));
            let plain = $board::picture(bits).to_string();
            let (rows, files) = labelled.rsplit_once('\n').unwrap();
            let in_ones = |empty| format!("{}\n{files}", rows.replace('X', "1").replace('.', empty));
            let saved = format!("\u{feff}{}\r\n", plain.replace('\n', "\r\n").replace(' ', "\u{a0}"));
            for text in [&labelled, rows, &format!("{files}\n{rows}"), &in_ones("."), &in_ones("0"), &saved] {
                assert_eq!($board::from_picture(text), bits, "{text}");
            }
        })*};
    }
    round_trips!(chess shogi xiangqi go long_go minishogi wide_shogi othello draughts);

    assert_eq!(draughts::picture(0x81).to_string(), "_ . _ X\n. _ . _\n_ . _ .\nX _ . _");
    for text in ["...X\n....\n....\nX...", "0001\n0000\n0000\n1000", "  .   X\n.   .\n  .   .\nX   ."] {
        assert_eq!(draughts::from_picture(text), 0x81, "{text}");
    }
}

fn refusals() {
    assert_panics("the label of the last row; turn it over, or set the board's `notation`", || {
        _ = chess::from_picture(OPENING)
    });
    let small = |text: &'static str| move || _ = draughts::from_picture(text);
    assert_panics("row 2 makes the picture ambiguous: beside `X`, a digit", small("...X\n1...\n....\n...."));
    assert_panics("row 2 makes the picture ambiguous: beside `.`, a `0`", small("...1\n0...\n....\n...."));
    assert_panics("row 3 of the picture lacks its label", small("4 ....\n3 ....\n....\n1 ...."));
    assert_panics("row 1 of the picture sets its place 1, where the board has a hole", small("X...\n....\n....\n...."));
    assert_panics("row 1 of the picture has neither", small("._..\n....\n....\n...."));
    assert_panics("may be a label or a square too many", || _ = long_go::from_picture(&"1".repeat(28)));
}
