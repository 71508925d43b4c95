//! Positions and moves as people write them.

use crate::{chess, chessgi, crazyhouse, fischerandom, makpong, shogi, three_check, xiangqi};
use bitdiag::Side;
use bitdiag::game::Game;

fn read<G: Game>(text: &str) -> String {
    text.parse::<G>().map_or_else(|cause| cause.to_string(), |position| position.to_string())
}

#[test]
fn short_forms_are_ordinary() {
    assert_eq!(read::<chess::Position>("\u{feff} 4k3/8/8/8/8/8/8/R3K3   b  Q\r\n"), "4k3/8/8/8/8/8/8/R3K3 b Q - 0 1");
    assert_eq!(read::<chess::Position>("4k3/8/8/8/4P3/8/8/4K3 b KQkq e3 0 9"), "4k3/8/8/8/4P3/8/8/4K3 b - - 0 9");
    assert_eq!(
        read::<crazyhouse::Position>("4k3/8/8/8/8/8/8/Q~3K3/pNN w - - 1 2"),
        "4k3/8/8/8/8/8/8/Q~3K3[NNp] w - - 1 2"
    );
    assert_eq!(read::<chessgi::Position>("4k3/8/8/8/8/8/8/Q~3K3[-] w"), "4k3/8/8/8/8/8/8/Q3K3[] w - - 0 1");
    assert_eq!(
        read::<three_check::Position>("4k3/8/8/8/8/8/8/4K3 w - - 0 1 +2+0"),
        "4k3/8/8/8/8/8/8/4K3 w - - 1+3 0 1"
    );
    let horses = "rheakaehr/9/1c5c1/p1p1p1p1p/9/9/P1P1P1P1P/1C5C1/9/RHEAKAEHR r - - 0 1";
    assert_eq!(horses.parse(), Ok(xiangqi::Position::start()));
}

#[test]
fn an_sfen_keeps_its_side() {
    let problem: shogi::Position = "8k/9/7+R1/9/9/9/9/9/9 b P 1".parse().unwrap();
    assert_eq!((problem.side_to_move(), problem.count_moves()), (Side::First, 90));
    assert_eq!(read::<shogi::Position>("8k/9/9/9/9/9/9/9/K8 w 2Pr 6"), "8k/9/9/9/9/9/9/9/K8[PPr] b - - 0 3");
    assert!(read::<makpong::Position>("4k3/8/8/8/8/8/8/4K3 b - 1").contains("SFEN"));
}

#[test]
fn an_error_names_its_cause() {
    for (text, cause) in [
        ("", "empty"),
        ("8/8/8 w", "3 ranks"),
        ("8/8/8/8/8/8/8/K8 w", "rank 1 has 9 squares"),
        ("8/8/8/8/8/8/8/♔7 w", "'♔' is no piece"),
        ("8/8/8/8/8/8/8/+P7 w", "no promoted form"),
        ("8/8/8/8/8/8/8/*7 w", "wall"),
        ("8/8/8/8/8/8/8/8[Q] w", "no hands"),
        ("8/8/8/8/8/8/8/KK6 w", "more than one king"),
        ("8/8/8/8/8/8/8/8 white", "w or b"),
        ("8/8/8/8/8/8/8/8 w X", "'X' is no castling right"),
        ("8/8/8/8/8/8/8/8 w - e9", "en passant"),
        ("8/8/8/8/8/8/8/8 w - - 3+3 0 1", "counts them"),
        ("8/8/8/8/8/8/8/8 w - - 0 x", "clock"),
        ("8/8/8/8/8/8/8/8 w - - 0 1 1", "too many"),
        ("k7/8/8/8/8/8/8/R6K w", "not to move is in check"),
    ] {
        assert!(read::<chess::Position>(text).contains(cause), "{text}: {}", read::<chess::Position>(text));
    }
}

fn written<G: Game>(fen: &str, text: &str) -> String {
    let position: G = fen.parse().unwrap();
    position.parse_move(text).map_or_else(|cause| cause.to_string(), |step| position.move_text(step).to_string())
}

#[test]
fn castling_reads_both_ways() {
    let fen = "4k3/8/8/8/8/8/8/R3K2R w KQ - 0 1";
    assert_eq!(["e1g1", "e1h1", " E1A1 "].map(|text| written::<chess::Position>(fen, text)), ["e1g1", "e1g1", "e1c1"]);
    assert_eq!(["e1g1", "e1h1"].map(|text| written::<fischerandom::Position>(fen, text)), ["e1h1"; 2]);
    let ambiguous = "4k3/8/8/8/8/8/8/5K1R w K - 0 1";
    assert_eq!(["f1g1", "f1h1"].map(|text| written::<chess::Position>(ambiguous, text)), ["f1g1", "f1h1"]);
    assert!(written::<chess::Position>(fen, "e1e3").contains("no legal move"));
}

/// The most that such pieces can do is far more than a game of chess has.
#[test]
fn the_list_has_room_for_crowds() {
    let queens: chess::Position = "QQQQQQQQ/Q6Q/Q6Q/Q6Q/Q6Q/Q6Q/Q6Q/QQQQQQQQ w".parse().unwrap();
    assert_eq!(queens.legal_moves().len(), 36 * 8);
    let hands: shogi::Position = "9/9/9/9/9/9/9/9/9[RBGSNLP] w".parse().unwrap();
    assert_eq!(hands.legal_moves().len(), 4 * 81 + 2 * 72 + 63);
}
