//! Positions and moves as people write them.

use crate::{
    ataxx, atomic, berolina, chess, chessgi, crazyhouse, fischerandom, janggi, makpong, shogi, three_check, xiangqi,
};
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
    assert_eq!(read::<shogi::Position>("8k/9/9/9/9/9/9/9/K8 b -"), "8k/9/9/9/9/9/9/9/K8[] w - - 0 1");
    let bare = read::<shogi::Position>("8k/9/9/9/9/9/9/9/K8 b");
    assert!(bare.contains("`b - - 0 1`") && bare.contains("`b - 1`"), "{bare}");
    assert!(read::<shoshogi::Position>("8k/9/9/9/9/9/9/9/K8 b - 1").contains("SFEN"));
    assert_eq!(read::<makpong::Position>("4k3/8/8/8/8/8/8/4K3 w -"), "4k3/8/8/8/8/8/8/4K3 w - - 0 1");
}

mod shoshogi {
    bitdiag::game!(variant = "shoshogi");
}

mod five_check {
    bitdiag::game!(variant = "5check");
}

#[test]
fn checks_count_from_the_start_of_the_game() {
    let kings = "4k3/8/8/8/8/8/8/4K3 w - -";
    for (fields, in_three, in_five) in
        [("0 1", "3+3", "5+5"), ("0 1 +0+0", "3+3", "5+5"), ("0 1 +2+1", "1+2", "3+4"), ("0 1 3+2", "3+2", "3+2")]
    {
        assert_eq!(read::<three_check::Position>(&format!("{kings} {fields}")), format!("{kings} {in_three} 0 1"));
        assert_eq!(read::<five_check::Position>(&format!("{kings} {fields}")), format!("{kings} {in_five} 0 1"));
    }
    assert!(read::<three_check::Position>(&format!("{kings} 3+3 0 1 +0+0")).contains("too many"));
}

mod commoners960 {
    bitdiag::game!(variant = "mine", ini = "[mine:nocheckatomic]\nchess960 = true");
}

#[test]
fn a_right_to_castle_needs_its_pieces_at_home() {
    for (placement, rights, kept) in
        [("3K3R", "K", "-"), ("4K1R1", "KG", "-"), ("1R2K2R", "KQ", "K"), ("RR2K3", "Q", "Q"), ("R3K2R", "HA", "KQ")]
    {
        let fen = |rights| format!("4k3/8/8/8/8/8/8/{placement} w {rights} - 0 1");
        assert_eq!(read::<chess::Position>(&fen(rights)), fen(kept));
    }
    assert_eq!(read::<fischerandom::Position>("4k3/8/8/8/8/8/8/3K3R w K"), "4k3/8/8/8/8/8/8/3K3R w H - 0 1");
}

#[test]
fn a_second_commoner_on_the_castling_rank_takes_no_right() {
    fn after_f7g8<G: Game>() -> String {
        let position: G = "k6r/5k2/8/8/8/8/8/K7 b k".parse().unwrap();
        let next = position.after(position.parse_move("f7g8").unwrap());
        assert_eq!(next.to_string().parse(), Ok(next));
        next.to_string()
    }
    assert_eq!(after_f7g8::<atomic::Position>(), "k5kr/8/8/8/8/8/8/K7 w - - 1 2");
    assert_eq!(after_f7g8::<commoners960::Position>(), "k5kr/8/8/8/8/8/8/K7 w ha - 1 2");
}

#[test]
fn the_side_that_has_moved_may_be_in_check_only_if_the_game_is_over() {
    let refusal = "the side that is not to move is in check";
    assert_eq!(read::<atomic::Position>("4k3/8/8/8/8/8/8/K3R3 w"), refusal);
    assert_eq!(read::<xiangqi::Position>("4k4/9/9/9/9/9/9/9/9/4K4 w"), refusal);
    assert_eq!(read::<atomic::Position>("4k3/8/8/8/8/8/8/4R3 w"), "4k3/8/8/8/8/8/8/4R3 w - - 0 1");

    let in_bikjang: janggi::Position = "9/4k4/9/9/9/9/9/9/r3K4/9 w".parse().unwrap();
    let passed = in_bikjang.after(in_bikjang.parse_move("e2e2").unwrap());
    assert_eq!((passed.to_string().parse(), passed.count_moves()), (Ok(passed), 0));
}

#[test]
fn ataxx_has_gaps() {
    assert_eq!("P5p/7/2*1*2/7/2*1*2/7/p5P w 0 1".parse::<ataxx::Position>().unwrap().count_moves(), 14);
}

#[test]
fn the_piece_that_has_passed_a_square_is_found() {
    let read = read::<berolina::Position>;
    assert_eq!(read("4k3/8/8/8/1pP5/8/8/4K3 b - b3"), "4k3/8/8/8/1pP5/8/8/4K3 b - b3c4 0 1");
    assert!(read("4k3/8/8/8/PpP5/8/8/4K3 b - b3").contains("several pieces may have passed"));
}

#[test]
fn a_move_may_say_that_it_does_not_promote() {
    let start = shogi::Position::start().to_string();
    assert_eq!(written::<shogi::Position>(&start, "a3a4="), "a3a4");
    assert_eq!(written::<chess::Position>(&chess::Position::start().to_string(), "a2a3="), "a2a3");
}

#[test]
fn an_error_names_its_cause() {
    for (text, cause) in [
        ("", "empty"),
        ("8/8/8 w", "3 ranks"),
        ("8/8/8/8/8/8/8/K8 w", "rank 1 has 9 squares"),
        ("8/8/8/8/8/8/8/♔7 w", "'♔' is not a piece"),
        ("8/8/8/8/8/8/8/+P7 w", "no promoted form"),
        ("8/8/8/8/8/8/8/*7 w", "wall"),
        ("8/8/8/8/8/8/8/8[Q] w", "no hands"),
        ("8/8/8/8/8/8/8/KK6 w", "more than one king"),
        ("8/8/8/8/8/8/8/8 white", "w or b"),
        ("8/8/8/8/8/8/8/8 w X", "'X' is not a castling right"),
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
    position.parse_move(text).map_or_else(|cause| cause.to_string(), |mv| position.move_text(mv).to_string())
}

#[test]
fn castling_reads_both_ways() {
    let fen = "4k3/8/8/8/8/8/8/R3K2R w KQ - 0 1";
    assert_eq!(["e1g1", "e1h1", " E1A1 "].map(|text| written::<chess::Position>(fen, text)), ["e1g1", "e1g1", "e1c1"]);
    assert_eq!(["e1g1", "e1h1"].map(|text| written::<fischerandom::Position>(fen, text)), ["e1h1"; 2]);
    mod one_square {
        bitdiag::game!(variant = "short", ini = "[short:chess]\ncastlingKingsideFile = f");
    }
    assert_eq!(["e1f1", "e1h1"].map(|text| written::<one_square::Position>(fen, text)), ["e1f1", "e1h1"]);
    assert!(written::<chess::Position>(fen, "e1e3").contains("no legal move"));
}

/// The most that such pieces can do is far more than a game of chess has.
#[test]
fn the_list_holds_the_moves_of_crowds() {
    let queens: chess::Position = "QQQQQQQQ/Q6Q/Q6Q/Q6Q/Q6Q/Q6Q/Q6Q/QQQQQQQQ w".parse().unwrap();
    assert_eq!(queens.legal_moves().len(), 36 * 8);
    let hands: shogi::Position = "9/9/9/9/9/9/9/9/9[RBGSNLP] w".parse().unwrap();
    assert_eq!(hands.legal_moves().len(), 4 * 81 + 2 * 72 + 63);
}
