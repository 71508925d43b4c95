//! The `shogi` example: known counts, bad positions, and random games against haitaka.

mod example;

use bitdiag_kit::examples::shogi::{position, setup};
use bitdiag_kit::examples::tree;
use example::{assert_all_refused, printed};
use position::Position;
use tree::Game;

const MIDDLE_GAME: &str = "l6nl/5+P1gk/2np1S3/p1p4Pp/3P2Sp1/1PPb2P1P/P5GS1/R8/LN4bKL w RGgsn5p 1";

fn count(arguments: &[&str]) -> u64 {
    printed("shogi", arguments).lines().last().unwrap().parse().unwrap()
}

#[test]
fn it_counts_the_known_nodes() {
    assert_eq!(["0", "1", "2", "3", "4", "5"].map(|depth| count(&[depth])), [1, 30, 900, 25470, 719731, 19861490]);
    assert_eq!(["1", "2", "3", "4"].map(|depth| count(&[depth, MIDDLE_GAME])), [207, 28684, 4809015, 516925165]);
    let text = printed("shogi", &["2", "--divide"]);
    assert!(text.contains("7g7f: 30\n") && text.lines().count() == 32, "{text}");
}

#[test]
fn it_plays_the_moves_after_a_position() {
    let after = "lnsgkg1nl/1r5s1/pppppp1pp/6p2/4B4/2P6/PP1PPPPPP/7R1/LNSGKGSNL w b 6";
    assert_eq!(count(&["3", "position startpos moves 7g7f 3c3d 8h2b+ 3a2b B*5e"]), count(&["3", "sfen", after]));
    assert_all_refused("shogi", &["1", "startpos 7g7f+"], "\"7g7f+\" is no legal move");
}

#[test]
fn a_mate_problem_has_one_king() {
    const PROBLEM: &str = "8k/9/7+R1/9/9/9/9/9/9 b P 1";
    assert_eq!(count(&["1", PROBLEM]), 90);
    // Against a dragon on 2b the king has one move, which takes it. Black then has 71 drops.
    assert_eq!(["1", "2"].map(|depth| count(&[depth, PROBLEM, "2c2b"])), [1, 71]);
}

#[test]
fn a_position_reads_the_same_however_it_was_copied() {
    let (board, fields) = MIDDLE_GAME.split_once(' ').unwrap();
    let in_a_path = MIDDLE_GAME.replace(' ', "_");
    let in_a_query = MIDDLE_GAME.replace('+', "%2B").replace(' ', "+");
    for form in [
        format!("SFEN: {MIDDLE_GAME}"),
        format!("[Event \"A [title] game\"]\r\n[FEN \"{MIDDLE_GAME}\"]\r\n\r\n*"),
        format!("https://example.org/analysis/standard/{in_a_path}?color=gote"),
        format!("https://example.org/board?sfen={in_a_query}&x=1"),
        format!("https://example.org/board?sfen={}", MIDDLE_GAME.replace(' ', "%20")),
        format!("{board}[] {fields}"),
        // Fairy-Stockfish calls the second side `b`.
        format!("{board}[RGgsnppppp] b - - 0 1"),
    ] {
        assert_eq!(count(&["2", &form]), 28684, "{form}");
    }
    for form in ["[] w - - 0 1", "[-] w 0 1", "[] b - 1"] {
        assert_eq!(count(&["1", &format!("k8/9/9/9/4K4/9/9/9/9{form}")]), 8, "{form}");
    }
}

#[test]
fn a_dropped_pawn_may_check_but_not_mate() {
    let may_drop = |sfen| Position::read(sfen).unwrap().0.successors().iter().any(|(name, _)| name == "P*1b");
    assert!(may_drop("8k/9/8G/9/9/9/9/9/K8 b P"));
    assert!(!may_drop("7nk/9/8G/9/9/9/9/9/K8 b P"));
    // The silver could take the pawn, unless it is pinned.
    assert!(may_drop("7sk/9/8G/9/9/9/9/9/K8 b P"));
    assert!(!may_drop("R6sk/9/8G/9/9/9/9/9/K8 b P"));
}

#[test]
fn it_names_what_is_illegal() {
    for (sfen, cause) in [
        ("9/9 b -", "2 ranks"),
        ("k8/9/9/9/9/9/9/9/K7 b -", "rank i of the SFEN has 8 squares"),
        ("k8/9/9/9/9/9/9/9/K7Q b -", "'Q'"),
        ("k8/9/9/9/9/9/9/9/K7+G b -", "a + that"),
        ("k8/9/9/9/9/9/9/9/K8 b", "no pieces in hand"),
        ("k8/9/9/9/9/9/9/9/K8 x -", "b or w"),
        ("k8/9/9/9/9/9/9/9/K8 b K", "pieces in hand"),
        ("k8/9/9/9/9/9/9/9/K8 b 999P", "pieces in hand"),
        ("k8/9/9/9/9/9/9/9/K8 b 10P9p", "19 pawns"),
        ("k7k/9/9/9/9/9/9/9/K8 b -", "White has 2 kings"),
        ("k8/9/9/9/9/9/9/9/K8 w - - 0 1", "neither those of an SFEN"),
        ("k8/9/9/9/9/9/9/9/K8[P] b P 1", "neither those of an SFEN"),
        ("k8/9/9/9/9/9/9/9/K8 b - 7776", "neither one of its counters nor a move"),
        ("startpos moves 7776 3334", "\"7776\" is no legal move"),
        ("startpos 7776 3334", "\"7776\" is no legal move"),
        ("k8/K8/9/9/9/9/9/9/9 b -", "kings touch"),
        ("k8/8N/9/9/9/9/9/9/K8 b -", "knight on 1b"),
        ("k8/9/9/8P/9/8P/9/9/K8 b -", "two pawns on file 1"),
        ("k8/9/9/9/L8/9/9/9/K8 b -", "White is in check"),
    ] {
        assert_all_refused("shogi", &["2", sfen], cause);
    }
}

/// haitaka looks for one only on the lowest square where a pawn can be dropped.
fn is_pawn_drop_mate(board: &haitaka::Board, played: haitaka::Move) -> bool {
    matches!(played, haitaka::Move::Drop { piece: haitaka::Piece::Pawn, .. }) && {
        let mut next = board.clone();
        next.play_unchecked(played);
        !next.checkers().is_empty() && !next.generate_board_moves(|_| true)
    }
}

#[test]
fn every_position_of_random_games_has_the_moves_that_haitaka_gives() {
    let mut seed = 1_u64;
    let mut compared = 0;
    for opening in [setup::SFEN.start, MIDDLE_GAME].into_iter().cycle().take(120) {
        let mut peer = haitaka::Board::from_sfen(opening).unwrap();
        let mut position = Position::read(opening).unwrap().0;
        for _ in 0..200 {
            let mut own = position.successors();
            let mut theirs = Vec::new();
            peer.generate_moves(|moves| {
                theirs.extend(moves.into_iter().map(|played| (played.to_string(), played)));
                false
            });
            theirs.retain(|&(_, played)| !is_pawn_drop_mate(&peer, played));
            own.sort_by(|a, b| a.0.cmp(&b.0));
            theirs.sort_by(|a, b| a.0.cmp(&b.0));
            assert!(own.iter().map(|own| &own.0).eq(theirs.iter().map(|theirs| &theirs.0)), "{peer}");
            assert_eq!(Position::read(&peer.to_string()).unwrap().0.perft(1), theirs.len() as u64, "{peer}");
            seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            compared += 1;
            let Some(pick) = ((seed >> 33) as usize).checked_rem(own.len()) else { break };
            position = own[pick].1;
            peer.play_unchecked(theirs[pick].1);
        }
    }
    assert!(compared > 10_000);
}
