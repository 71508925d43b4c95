//! The examples `tour`, `othello` and `perft`.

mod example;

use example::{assert_all_refused, assert_refused, printed};

#[test]
fn tour_draws_and_times() {
    let text = printed("tour", &[]);
    // A block of two ranks by eight files has eight liberties above, eight below, and two at each end.
    assert!(printed("tour", &["8/8/8/8/8/8/PPPPPPPP/RNBQKBNR", "w"]).contains("its 20 liberties"));
    assert!(text.contains("r n . . k b . r     X X . . X X . X") && text.contains("0b11110111"), "{text}");
    assert!(text.contains("attacks \"RN\"") && text.contains("has_row(3): true"), "{text}");
    assert!(text.contains(&format!("on tier {}", bitdiag::cpu::tier())), "{text}");
    assert!(printed("tour", &["8/8/8/8/8/8/8/8", "b"]).contains("Black to move"));
}

#[test]
fn malformed_fens_get_one_line() {
    for (fen, cause) in [
        ("", "empty"),
        ("8/8/8 w", "3 ranks"),
        ("8/8/8/8/8/8/8/K8 w", "rank 1 of the FEN has 9 squares"),
        ("7/8/8/8/8/8/8/8 w", "rank 8 of the FEN has 7 squares"),
        ("8/8/8/8/8/8/8/♔7 w", "'♔'"),
        ("8/8/8/8/8/8/8/8", "no side to move"),
        ("8/8/8/8/8/8/8/8 white", "w or b"),
        ("8/8/8/8/8/8/8/8 w KK", "castling"),
        ("8/8/8/8/8/8/8/8 w - e4", "en passant"),
        ("8/8/8/8/8/8/8/8 w - - 0 x", "not a number"),
        ("8/8/8/8/8/8/8/8 w - - 0 1 1", "six fields"),
        ("[FEN \"8/8/8/8/8/8/8/8 w - - 0 1\"] 1. e4", "\"e4\" after its six fields"),
        ("[Event \"?\"] 1. e4", "no tag is named FEN"),
        ("position fen 8/8/8/8/8/8/8/8 w - - 0 1 moves e2e4", "six fields"),
    ] {
        assert_refused("tour", fen, cause);
    }
}

#[test]
fn a_position_reads_the_same_however_it_was_copied() {
    const FEN: &str = "8/8/8/2k5/8/8/6Q1/7K b - - 0 1";
    let epd = FEN.trim_end_matches(" 0 1");
    let escaped = FEN.replace(' ', "%20");
    let forms = [
        format!("{epd} bm Kd4+; id \"https://example.org/?fen=x\"; ce -1;"),
        format!("{epd} ;D1 5 ;D2 100"),
        format!("{FEN} c0 \"a comment\""),
        FEN.replace(' ', "_"),
        format!("https://example.org/analysis/standard/{}?color=white", FEN.replace(' ', "_")),
        format!("https://example.org/board?flip=no&fen={}&x=1", escaped.replace('/', "%2F")),
        escaped,
        format!("[SetUp \"1\"]\n[FEN \"{FEN}\"]\n"),
        format!("'{FEN}'"),
        format!("“{FEN}”"),
        format!("\u{feff}{}\r\n", FEN.replace(' ', "\u{a0}")),
        format!("position fen {FEN}"),
    ];
    // The rest of what they print is times.
    let results = |fen: &str| {
        let (tour, perft) = (printed("tour", &[fen]), printed("perft", &["3", fen]));
        let pictures = tour.split_once('\n').unwrap().1.split("Batches").next().unwrap().to_owned();
        (pictures, perft.lines().last().unwrap().to_owned(), printed("endgame", &[fen]))
    };
    let expected = results(FEN);
    for form in forms {
        assert_eq!(results(&form), expected, "{form}");
    }
}

#[test]
fn othello_counts_the_known_leaves() {
    let text = printed("othello", &["9"]);
    let counts: Vec<u32> = text.lines().map(|line| line.split(": ").nth(1).unwrap().parse().unwrap()).collect();
    assert_eq!(counts, [4, 12, 56, 244, 1396, 8200, 55092, 390216, 3005288]);
    assert_refused("othello", "-1", "whole number");
}

#[test]
fn perft_counts_the_known_nodes() {
    for (arguments, count) in [
        (&["5"][..], "4865609"),
        (&["4", "r3k2r/p1ppqpb1/bn2pnp1/3PN3/1p2P3/2N2Q1p/PPPBBPPP/R3K2R w KQkq - 0 1"], "4085603"),
        (&["5", "8/2p5/3p4/KP5r/1R3p1k/8/4P1P1/8", "w", "-", "-", "0", "1"], "674624"),
        (&["4", "r3k2r/Pppp1ppp/1b3nbN/nP6/BBP1P3/q4N2/Pp1P2PP/R2Q1RK1 w kq - 0 1"], "422333"),
        (&["0"], "1"),
        (&["3", "k6R/8/1K6/8/8/8/8/8 b"], "0"),
    ] {
        let text = printed("perft", arguments);
        assert!(text.contains("nodes per second") && text.lines().last() == Some(count), "{arguments:?}: {text}");
    }
    let text = printed("perft", &["--divide", "3"]);
    assert!(text.contains("e2e4: 600\n") && text.lines().count() == 22 && text.ends_with("\n8902\n"), "{text}");
}

#[test]
fn perft_plays_the_moves_after_a_position() {
    const START: &str = "rnbqkbnr/pppppppp/8/8/8/8/PPPPPPPP/RNBQKBNR w KQkq - 0 1";
    let without_counters = START.trim_end_matches(" 0 1");
    for game in [
        &[START, "e2e4 e7e5"][..],
        &[START, "moves", "e2e4", "e7e5"],
        &[without_counters, "e2-e4 E7E5"],
        &["startpos", "e2e4 e7e5"],
        &["position startpos moves e2e4 e7e5"],
        &["position fen", START, "moves e2e4 e7e5;"],
        &["startpos moves e2e4? e7e5"],
        &["startpos moves e2e4; e7e5"],
        &["startpos moves e2e4 & e7e5!?"],
        &["startpos moves e2e4# e7e5]"],
        &[START, "; e2e4 e7e5"],
        &[without_counters, "bm e4; id \"a; b\"; moves e2e4 e7e5"],
        &[&format!("[FEN \"{START}\"] [Result \"*\"] 1. e2e4 1...e7e5 *")],
        &[&format!("https://example.org/{}?color=white e2e4? e7e5", START.replace(' ', "_"))],
        &[&format!("https://example.org/?moves=e2e4+e7e5&fen={}", START.replace(' ', "+"))],
    ] {
        assert!(printed("perft", &[&["3"], game].concat()).ends_with("\n24825\n"), "{game:?}");
    }
    for game in [&["startpos"][..], &[START, ""], &[START, "moves"], &[without_counters, "bm e2e4"]] {
        assert!(printed("perft", &[&["3"], game].concat()).ends_with("\n8902\n"), "{game:?}");
    }
    for (moves, named) in [
        ("e2e4 e2e4", "e2e4"),
        ("e2e9", "e2e9"),
        ("e4 e5", "e4"),
        ("c4", "c4"),
        ("moves Nf3", "Nf3"),
        ("Nf3; Nc6;", "Nf3"),
        ("move e2e4;", "move"),
        ("e2e4 # best", "best"),
        ("5254", "5254"),
    ] {
        assert_all_refused("perft", &["3", START, moves], &format!("{named:?} is no legal move"));
    }
}

#[test]
fn perft_reads_castling_in_both_forms() {
    let last_line = |fen: &str| printed("perft", &["1", fen]).lines().last().unwrap().to_owned();
    for game in ["HB - 0 1 moves e1h1", "HB - 0 1 moves e1g1", "K - 0 1 moves e1h1", "K - 0 1 moves e1g1"] {
        assert_eq!(last_line(&format!("4k3/8/8/8/8/8/8/1R2K2R w {game}")), "3", "{game}");
    }
    for (position, printed_forms, other_forms) in [
        ("R3K2R w KQ", ["e1g1", "e1c1"], ["e1h1", "e1a1"]),
        ("R3K2R w HA", ["e1h1", "e1a1"], ["e1g1", "e1c1"]),
        ("1R2K2R w HB", ["e1h1", "e1b1"], ["e1g1", "e1c1"]),
        ("1R2K2R w KQ", ["e1h1", "e1b1"], ["e1g1", "e1c1"]),
    ] {
        let text = printed("perft", &["--divide", "1", &format!("4k3/8/8/8/8/8/8/{position}")]);
        assert_eq!(
            [printed_forms, other_forms].map(|forms| forms.map(|name| text.contains(name))),
            [[true; 2], [false; 2]]
        );
    }
}

#[test]
fn perft_names_what_is_illegal() {
    for (fen, cause) in [
        ("8/8/8/8/8/8/8/K7 w", "Black has 0 kings"),
        ("k7/8/8/8/8/8/8/KK6 w", "White has 2 kings"),
        ("k7/K7/8/8/8/8/8/8 w", "kings touch"),
        ("k6P/8/8/8/8/8/8/K7 w", "pawn is on h8"),
        ("k7/8/8/8/8/P7/PPPPPPPP/K7 w", "9 pawns"),
        ("k7/8/8/8/8/NNNNNNNN/NNNNNNNN/K7 w", "17 pieces"),
        ("k6R/8/8/8/8/8/8/K7 w", "Black is in check"),
        ("k6R/8/1N6/3B4/8/8/8/K7 b", "3 pieces"),
        ("4k3/8/8/8/8/8/8/4K2Q w K", "castling right K"),
        ("4k3/8/8/8/8/8/8/4K3 w - e6", "en passant"),
        ("4k3/8/8/8/4P3/8/8/4K3 w - e3", "en passant"),
    ] {
        assert_all_refused("perft", &["2", fen], cause);
    }
    for (arguments, cause) in [(&[][..], "depth is missing"), (&["-1"], "whole number"), (&["2", "--fast"], "--fast")] {
        assert_all_refused("perft", arguments, cause);
    }
}
