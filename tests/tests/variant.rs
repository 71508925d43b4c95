//! The example `variant`.

mod example;

use example::{assert_all_refused, printed};

fn words(arguments: &str) -> Vec<&str> {
    arguments.split(' ').collect()
}

fn report(arguments: &str) -> String {
    printed("variant", &words(arguments))
}

fn last_line(arguments: &str) -> String {
    report(arguments).lines().last().unwrap().into()
}

#[test]
fn it_counts_trees() {
    assert_eq!(last_line("chess 2 startpos moves e2e4 e7e5"), "835");
    assert_eq!(last_line("shogi 1 8k/9/7+R1/9/9/9/9/9/9 b P 1"), "90");
    assert_eq!(last_line("capablanca 0"), "1");
    assert!(report("xiangqi 2 --divide").starts_with("a1a2: 44\n"));
}

#[test]
fn it_takes_moves_in_any_notation() {
    for (game, forms) in [
        ("chess", ["startpos moves e2e4 e7e5 g1f3", "startpos e4 e5 Nf3", "1. e4 {Best.} e5 (1... c5) 2. Nf3 *"]),
        (
            "shogi",
            ["startpos moves c3c4 g7g6 b2h8+", "position startpos moves 7g7f 3c3d 8h2b+", "startpos Pc4 Pg6 Bxh8=H"],
        ),
        ("xiangqi", ["startpos moves h3e3 h10g8", "startpos H2-E2 H9-G7", "startpos Che3 Hg8"]),
    ] {
        let counts = forms.map(|form| last_line(&format!("{game} 2 {form}")));
        assert!(
            counts.iter().all(|count| *count == counts[0] && *count != last_line(&format!("{game} 2"))),
            "{counts:?}"
        );
    }
    let ambiguous = "xiangqi 1 3k5/9/9/9/9/9/9/9/R8/R3K4 w moves a1c1";
    assert_all_refused("variant", &words(ambiguous), "legal in two notations");
    assert_ne!(last_line(&format!("{ambiguous} d10d9 --uci")), last_line(&format!("{ambiguous} --iccs")));
}

#[test]
fn a_position_reads_the_same_however_it_was_copied() {
    let sfen = "l6nl/5+P1gk/2np1S3/p1p4Pp/3P2Sp1/1PPb2P1P/P5GS1/R8/LN4bKL w RGgsn5p 1";
    let (board, fields) = sfen.split_once(' ').unwrap();
    for form in [
        format!("SFEN: “{sfen}”"),
        format!("[Event \"A [title] game\"]\r\n[FEN \"{sfen}\"]\r\n\r\n*"),
        format!("https://example.org/analysis/standard/{}?color=gote", sfen.replace(' ', "_")),
        format!("https://example.org/board?sfen={}&x=1", sfen.replace('+', "%2B").replace(' ', "+")),
        format!("{board}[] {fields}"),
        format!("{board}[RGgsnppppp] b - - 0 1"),
    ] {
        assert_eq!(last_line(&format!("shogi 2 {form}")), "28684", "{form}");
    }
    assert_eq!(last_line("chess 1 4k3/8/8/8/8/8/8/R3K3 w Q - bm Ra8+; id \"one\";"), "16");
    assert_eq!(last_line("3check 1 4k3/8/8/8/8/8/8/R3K3 w - - 1+3 0 1 Ra8"), "0");
}

#[test]
fn it_finds_the_quickest_win() {
    for (arguments, wanted) in [
        ("chess 5 --mate kbK5/pp6/1P6/8/8/8/8/R7 w", "a win in 3 plies: a1a6 "),
        ("chess 2 --mate kbK5/pp6/1P6/8/8/8/8/R7 w", "no forced win within 2 plies"),
        ("crazyhouse 3 --mate 6rk/6pp/8/8/8/8/8/K7[N] w", "a win in 1 ply: N@f7"),
        ("xiangqi 3 --mate 3k5/9/9/9/9/9/9/9/9/R3K4 w", "a win in 1 ply: "),
        ("atomic 3 --mate startpos moves g1f3 a7a6 f3g5 a6a5", "a win in 1 ply: g5f7"),
        ("shogi 3 --mate 4k4/9/4P4/9/9/9/9/9/9 b G2r2b3g4s4n4l17p 1", "a win in 1 ply: G@e8"),
        ("shogi 3 --mate 3sks3/9/4S4/9/9/8B/9/9/9 b S 1", "a win in 3 plies: "),
        ("chess 3 --mate startpos moves f2f3 e7e5 g2g4 d8h4", "the game is over"),
    ] {
        assert!(last_line(arguments).starts_with(wanted), "{arguments}: {}", last_line(arguments));
    }
}

#[test]
fn it_plays_games_out() {
    assert!(last_line("antichess 3 --playouts 8/8/8/8/8/8/p7/R7 w").starts_with("White won 0, Black won 3, 0 were"));
    let report = report("chess 5 --playouts k7/8/8/8/8/8/1r6/K7 w - - 99 90");
    assert!(report.contains("5 ended by insufficient material\n"), "{report}");
}

#[test]
fn it_names_the_cause_of_a_refusal() {
    for (arguments, cause) in [
        ("go 1", "the games are chess, "),
        ("chess", "the depth is missing"),
        ("chess deep", "whole number"),
        ("chess 1 --fast", "no option \"--fast\""),
        ("chess 1 8/8 w", "2 ranks"),
        ("chess 1 startpos moves e2e5", "no legal move"),
    ] {
        assert_all_refused("variant", &words(arguments), cause);
    }
}
