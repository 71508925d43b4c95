//! The `endgame` example as a program. The longest mates are those that Prophet TB publishes.

mod example;

use cozy_chess::{Board, Move};
use example::{assert_all_refused, assert_refused, printed};
use std::path::Path;

/// Checks the last line, and that the moves before it are legal and as many as it says.
fn assert_solved(fen: &str, result: &str, plies: usize) {
    let text = printed("endgame", &[fen]);
    assert_eq!(text.lines().last(), Some(result), "{fen}");
    let fields: Vec<_> =
        fen.split(' ').chain(["", "", "-", "-", "0", "1"].into_iter().skip(fen.split(' ').count())).collect();
    let mut board: Board = fields.join(" ").parse().unwrap();
    let moves: Vec<_> =
        text.split_whitespace().filter(|word| word.len() >= 6 && word[3..].starts_with(['-', 'x'])).collect();
    for word in &moves {
        let promotion = word.split_once('=').map(|(_, piece)| piece[..1].to_lowercase().parse().unwrap());
        board.play(Move { from: word[1..3].parse().unwrap(), to: word[4..6].parse().unwrap(), promotion });
        assert_eq!(word.ends_with(['+', '#']), !board.checkers().is_empty(), "{fen}: {word}");
    }
    let is_mate = !board.checkers().is_empty() && !board.generate_moves(|_| true);
    assert_eq!((moves.len(), is_mate), (plies, result != "Draw"), "{fen}");
}

#[test]
fn finds_known_results_by_legal_lines() {
    for (fen, result, plies) in [
        ("8/8/8/2k5/8/8/6Q1/7K w", "White mates in 10", 19),
        ("8/8/8/8/8/5k2/6R1/7K w - - 0 1", "White mates in 16", 31),
        ("8/8/N7/8/8/8/8/3B1k1K w", "White mates in 33", 65),
        ("8/8/8/8/2r5/8/2k5/K6Q w", "White mates in 35", 69),
        ("8/8/8/1k6/8/8/K5P1/8 w", "White mates in 28", 55),
        ("8/3P4/KBk5/8/8/8/8/8 w", "White mates in 31", 61),
        ("8/8/6K1/2R5/1p6/1k6/8/8 w", "White mates in 26", 51),
        ("7k/6q1/8/8/2K5/8/8/8 b", "Black mates in 10", 19),
        ("k7/8/1K6/8/8/8/8/7R b", "White mates in 1", 2),
        ("k6R/8/1K6/8/8/8/8/8 b", "Checkmate", 0),
        ("k7/2Q5/1K6/8/8/8/8/8 b", "Draw", 0),
        ("kQ6/8/8/8/8/8/8/7K b", "Draw", 6),
        ("k7/8/8/8/8/8/8/7K w", "Draw", 6),
    ] {
        assert_solved(fen, result, plies);
    }
}

#[test]
#[ignore = "slow"]
fn slow_finds_the_longest_mates_of_five_pieces() {
    assert_solved("8/8/8/8/8/K1B5/3n4/2k2B2 w", "White mates in 78", 155);
    assert_solved("8/8/8/8/3RQ3/2k5/8/K4r2 w", "White mates in 34", 67);
    assert_solved("8/8/8/8/2k5/8/1R2K1P1/6r1 w", "White mates in 74", 147);
}

#[test]
fn plays_under_promotions_and_en_passant() {
    // A queen would stalemate.
    assert!(printed("endgame", &["8/1P6/k7/8/1K6/8/8/8 w"]).contains("1. Pb7-b8=R"));
    let text = printed("endgame", &["8/8/8/8/Pp6/8/8/4k2K b - a3"]);
    assert!(text.contains("1... Pb4xa3") && text.contains("\nBlack mates in"), "{text}");
}

#[test]
fn counts_the_classes() {
    for (arguments, counts) in [
        (
            &["--stats", "KQvK"][..],
            "White to move: 18081 wins, 0 draws, 0 losses\nBlack to move: 0 wins, 2896 draws, 25160 losses\n",
        ),
        (
            &["--threads=3", "--stats", "KPvK"],
            "White to move: 62480 wins, 19184 draws, 0 losses\nBlack to move: 0 wins, 35210 draws, 48802 losses\n",
        ),
    ] {
        let text = printed("endgame", arguments);
        assert!(text.starts_with(counts), "{text}");
    }
    let counts = |material| -> Vec<String> {
        printed("endgame", &["--stats", material]).lines().take(2).map(|line| line[5..].into()).collect()
    };
    for (material, swapped) in [("KPPvK", "KvPKP"), ("KNvKP", "KPvKN"), ("KvK", "KvK")] {
        assert!(counts(material).into_iter().rev().eq(counts(swapped)), "{material}");
    }
}

#[test]
fn the_longest_win_has_a_position_that_takes_so_long() {
    let text = printed("endgame", &["--stats", "KRvK"]);
    let fen = text.split_once("White's longest win takes 16 moves, or 31 plies: ").unwrap().1.trim();
    assert_solved(fen, "White mates in 16", 31);
}

#[test]
fn solves_other_games_and_keeps_their_tables() {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("endgame tables");
    let _ = std::fs::remove_dir_all(&folder);
    let with_game = |game| ["--game", game, "--tables", folder.to_str().unwrap(), "--stats", "KRvK"];
    let text = printed("endgame", &with_game("capablanca"));
    assert!(text.contains("longest win takes"), "{text}");

    let modified = || std::fs::metadata(folder.join("KRvK.bdtb")).unwrap().modified().unwrap();
    let written = modified();
    assert_eq!(printed("endgame", &with_game("capablanca")), text);
    assert_eq!(modified(), written);
    assert_all_refused("endgame", &with_game("chess"), "another game");
    assert_all_refused("endgame", &with_game("shogi"), "`capturesToHand`");
    assert_all_refused("endgame", &with_game("chekers"), "the games are");
    assert!(printed("endgame", &["--game", "antichess", "8/8/8/8/8/8/r7/7K w"]).contains(" wins in "));
}

#[test]
fn reads_a_material_however_it_is_typed() {
    let expected = printed("endgame", &["--stats", "KRvK"]);
    for material in ["KRK", "krk", "KR-K", "KRvK  ", "KRvK\r", "KR vs K", "krvk"] {
        assert_eq!(printed("endgame", &["--stats", material]), expected, "{material:?}");
    }
}

#[test]
fn plays_the_moves_after_a_fen() {
    for (game, position) in [
        (&["k7/8/1K6/8/8/8/8/7R w", "h1h8"][..], "k6R/8/1K6/8/8/8/8/8 b"),
        (&["k7/8/1K6/8/8/8/8/7R w - - 0 1", "Rh8"], "k6R/8/1K6/8/8/8/8/8 b"),
        (&["k7/8/1K6/8/8/8/8/7R w - - 0 1 moves h1g1 a8b8"], "1k6/8/1K6/8/8/8/8/6R1 w"),
        (&["8/1P6/k7/8/1K6/8/8/8 w - -", "b7b8r"], "1R6/8/k7/8/1K6/8/8/8 b"),
        (&["8/8/8/8/1p6/8/P7/4k2K w", "a2a4", "b4a3"], "8/8/8/8/8/p7/8/4k2K w"),
    ] {
        assert_eq!(printed("endgame", game), printed("endgame", &[position]), "{game:?}");
    }
}

#[test]
fn remarks_on_a_mate_that_comes_too_late() {
    // The queen's mate takes 19 plies, and one on the hundredth stands.
    for (fen, when, result) in [
        ("8/8/8/2k5/8/8/6Q1/7K w - - 81 90", None, "White mates in 10"),
        ("8/8/8/2k5/8/8/6Q1/7K w - - 82 90", Some("after Black's move 9"), "White mates in 10"),
        ("8/8/8/2k5/8/8/6Q1/7K w - - 100 90", Some("at once"), "White mates in 10"),
        ("k7/8/1K6/8/8/8/8/6R1 b - - 96 90 moves a8b8 g1c1", None, "White mates in 1"),
        ("k7/8/1K6/8/8/8/8/6R1 b - - 97 90 moves a8b8 g1c1", Some("after Black's move 1"), "White mates in 1"),
        ("8/1P6/k7/8/1K6/8/8/8 w - - 99 90", None, "White mates in 7"),
        ("k7/8/8/8/8/8/8/7K w - - 99 90", None, "Draw"),
    ] {
        let text = printed("endgame", &[fen]);
        let remark = text.lines().find(|line| line.contains("fifty-move rule"));
        assert_eq!(remark.and_then(|line| line.strip_suffix('.')?.split("claimed ").nth(1)), when, "{text}");
        assert_eq!(text.lines().last(), Some(result));
    }
}

#[test]
fn threads_change_no_line() {
    let [one, many] =
        ["1", "4"].map(|threads| printed("endgame", &["--threads", threads, "8/8/8/8/2r5/8/2k5/K6Q", "w"]));
    assert_eq!(one, many);
}

#[test]
fn names_what_it_cannot_solve() {
    for (fen, cause) in [
        ("8/8/8/2k5/8/8/3RRRR1/7K w", "6 pieces"),
        ("8/8/8/8/8/8/6Q1/7K w", "lacks its king"),
        ("8/8/8/8/8/8/Q5k1/7K w", "in check"),
        ("8/8/8/2k5/8/8/2Q5/7K w", "in check"),
        ("4k3/8/8/8/8/8/8/4K2R w K - 0 1", "castling"),
        ("4k3/8/8/8/8/8/8/4K2p w", "on h1"),
    ] {
        assert_refused("endgame", fen, cause);
    }
    for (arguments, cause) in [
        (&[][..], "give a FEN"),
        (&["--stats"], "needs a value"),
        (&["--stats", "KQRvKRR"], "6 pieces"),
        (&["--stats", "KQR"], "`v`"),
        (&["--stats", "QKKR"], "`v`"),
        (&["KQvKR"], "--stats KQvKR"),
        (&["kqkr\r"], "--stats kqkr\n"),
        (&["k7/8/1K6/8/8/8/8/7R w", "h1h2 a8a7"], "\"a8a7\": this is no legal move"),
        (&["--stats", "KXvK"], "'X'"),
        (&["--stats", "KQvK", "8/8/8/2k5/8/8/6Q1/7K w"], "give a FEN"),
        (&["--threads", "0", "--stats", "KQvK"], "from 1 to"),
        (&["--fast"], "--fast"),
    ] {
        assert_all_refused("endgame", arguments, cause);
    }
}

#[cfg(all(target_os = "linux", target_arch = "x86_64"))]
#[test]
fn ends_with_one_line_without_the_memory() {
    let limited = "target.x86_64-unknown-linux-gnu.runner = ['sh', '-c', 'ulimit -v 200000; exec \"$0\" \"$@\"']";
    let output = example::cargo_run("endgame", &["--config", limited], &["--threads", "2", "--stats", "KQRvKR"]);
    let error = String::from_utf8(output.stderr).unwrap();
    assert!(
        output.status.code() == Some(1) && error.lines().count() == 1 && error.contains("out of memory"),
        "{error}"
    );
}
