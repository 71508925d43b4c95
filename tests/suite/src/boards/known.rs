//! Known values, among them those that other libraries got wrong, and the text forms.

use crate::harness::{Cases, assert_panics};
use bitdiag::Direction::{SouthWest, West};
use bitdiag::{chess, shogi, shogi_split};

mod connect_four {
    bitdiag::board!(layout = grid(files = 7, ranks = 6, file_step = 7, rank_step = 1));
}

pub fn cases(cases: &mut Cases) {
    cases.add("known squares and masks", known_values);
    cases.add("square names", names);
    cases.add("pictures", pictures);
    cases.add_hosted("a wrong picture names its row", || {
        let rows = |rows: &[&str]| _ = connect_four::from_picture(&rows.join("\n"));
        let row = ".......";
        assert_panics("row 2 of the picture has 6 squares, but the board has 7 files", || rows(&[row, "......"]));
        assert_panics("row 1 of the picture has 1000 squares", || rows(&[&"X".repeat(1000)]));
        assert_panics("row 3 of the picture has neither `X` nor `.` as its square 2", || rows(&[row, row, ".é....."]));
        assert_panics("row 6 of the picture is missing", || rows(&[row; 5]));
        assert_panics("row 7 of the picture is one too many", || rows(&[row; 7]));
    });
    // Some WASI libraries cannot even link a thread.
    #[cfg(not(target_family = "wasm"))]
    cases.add("tables are indexed on a 64 KiB stack", || {
        let thread = std::thread::Builder::new().stack_size(64 << 10).spawn(|| {
            use bitdiag::tables;
            use std::hint::black_box;
            let square = shogi::Square::new(black_box(40)).unwrap();
            let attacks =
                shogi::queen_attacks(square, 0) | shogi::portable::queen_attacks(square, 0) | shogi::file_mask(square);
            let corner = chess::queen_attacks(chess::Square::new(black_box(0)).unwrap(), 0);
            (
                attacks.count_ones(),
                corner.count_ones(),
                tables::shogi::PERMUTATIONS[black_box(3)][0],
                tables::shogi::DIAGONALS[black_box(0)],
            )
        });
        assert_eq!(thread.unwrap().join().unwrap(), (33, 21, 80, 1 << 72));
    });
}

fn known_values() {
    let square = |name: &str| name.parse::<chess::Square>().unwrap();
    assert_eq!((square("a5").bit(), square("d5").bit()), (32, 35));
    assert_eq!(chess::step(1 << 32, SouthWest), 0);
    assert_eq!(chess::file_mask(square("c3")), 0x0404_0404_0404_0404);
    assert_eq!(chess::flip_ranks(1), 1 << 56);
    assert_eq!(["1a", "7g", "9i"].map(|name| name.parse::<shogi::Square>().unwrap().bit()), [0, 60, 80]);

    let [eight_a, nine_a, nine_i] = ["8a", "9a", "9i"].map(|name| name.parse::<shogi_split::Square>().unwrap());
    assert_eq!((eight_a.bit(), nine_i.bit()), (64, 81));
    assert_eq!(shogi_split::step(nine_a.mask(), West), eight_a.mask());
    assert_eq!(connect_four::ALL, 0xfdfb_f7ef_dfbf);

    const CORNER: u64 = chess::portable::rook_attacks(chess::Square::at(0, 0).unwrap(), 0x102);
    assert_eq!(CORNER, 0x102);
}

fn names() {
    let chess_error = |name: &str| name.parse::<chess::Square>().unwrap_err().to_string();
    assert_eq!(chess_error(""), "expected a file from a to h, found nothing");
    assert_eq!(chess_error("4e"), "expected a file from a to h, found '4'");
    assert_eq!(chess_error("é4"), "expected a file from a to h, found 'é'");
    assert_eq!(chess_error("e"), "expected a rank from 1 to 8, found nothing");
    assert_eq!(chess_error("e4 "), "unexpected ' ' after the rank");
    for name in ["i1", "aa1", "iw1"] {
        assert_eq!(chess_error(name), "the file must be from a to h");
    }
    for name in ["a0", "a9", "a01", "a257", "a99999999999999999999"] {
        assert_eq!(chess_error(name), "the rank must be from 1 to 8");
    }
    let shogi_error = |name: &str| name.parse::<shogi::Square>().unwrap_err().to_string();
    assert_eq!(
        ["0a", "7j", "g7"].map(shogi_error),
        ["the file must be from 1 to 9", "the rank must be from a to i", "expected a file from 1 to 9, found 'g'"]
    );
    assert_eq!(format!("{:>4}|{:?}", chess::Square::new(28).unwrap(), shogi::Square::new(60)), "  e4|Some(7g)");
}

fn pictures() {
    const STONES: u64 = connect_four::from_picture(".......\r\n.......\n\n.......\n\t.......\n . x . . . . .\nX.....X");
    assert_eq!(STONES, 1 | 1 << 8 | 1 << 42);
    let labelled = format!("{:#}", connect_four::picture(STONES));
    assert!(labelled.ends_with("\n2 . X . . . . .\n1 X . . . . . X\n  a b c d e f g"), "{labelled}");
    let labelled = format!("{:#}", shogi::picture(1));
    assert!(
        labelled.starts_with("a . . . . . . . . X\nb .") && labelled.ends_with("\n  9 8 7 6 5 4 3 2 1"),
        "{labelled}"
    );
    assert_eq!(shogi::picture(1 << 80), shogi_split::picture(1 << 81 | 1 << 63));
    assert_ne!(chess::picture(1), chess::picture(2));
}
