//! Moves in SAN, USI and ICCS, and positions as SFEN.

use crate::{amazons, atomic, chess, crazyhouse, duck, kyotoshogi, seirawan, shogi, xiangqi};
use bitdiag::game::Notation::{self, *};
use bitdiag::game::{Game, Square};

/// The move of a text as it is written in UCI and in the same notation, or the error.
fn read<G: Game>(fen: &str, notation: Notation, text: &str) -> String {
    let position = if fen.is_empty() { G::start() } else { fen.parse().unwrap() };
    match position.parse_move_in(notation, text) {
        Ok(mv) => format!("{} {}", position.move_text(mv), position.move_text_in(notation, mv)),
        Err(cause) => cause.to_string(),
    }
}

const BUSY: &str = "6k1/4P3/8/3pP3/8/Q7/8/Q1Q1K2R w K d6";

#[test]
fn san_is_read_as_people_type_it() {
    for (wanted, texts) in [
        ("e1g1 O-O", "O-O 0-0 o-o OO O–O O-O+ e1g1 e1h1"),
        ("e7e8q e8=Q+", "e8=Q+ e8Q e8=q e8(Q) e8/Q e7e8q e7-e8=Q# Pe8=Q"),
        ("e5d6 exd6", "exd6 ed6 exd6e.p. exd6ep e:d6 xd6 e5xd6 e5d6"),
        ("a1b2 Qa1b2", "Qa1b2 Qa1-b2 Qa1xb2!? qa1b2 a1b2 a1-b2"),
        ("a3b2 Q3b2", "Q3b2 Qa3b2+"),
        ("c1b2 Qcb2", "Qcb2 Qcxb2??"),
    ] {
        for text in texts.split(' ') {
            assert_eq!(read::<chess::Position>(BUSY, San, text), wanted, "{text}");
        }
    }
    assert_eq!(read::<chess::Position>(BUSY, San, " exd6 e.p.+\n"), "e5d6 exd6");
    assert_eq!(read::<crazyhouse::Position>("k7/8/8/8/8/8/8/K7[P] w", San, "@e4"), "P@e4 P@e4");
}

#[test]
fn an_ambiguous_move_lists_its_candidates() {
    let candidates = |error: String| {
        let mut texts: Vec<_> =
            error.strip_prefix("the move is ambiguous, and could be ").unwrap().split(" or ").collect();
        texts.sort_unstable();
        texts.join(" ")
    };
    assert_eq!(candidates(read::<chess::Position>(BUSY, San, "Qb2")), "Q3b2 Qa1b2 Qcb2");
    assert_eq!(candidates(read::<chess::Position>(BUSY, San, "Qab2")), "Q3b2 Qa1b2");
    assert_eq!(candidates(read::<chess::Position>(BUSY, San, "e8")), "e8=B e8=N e8=Q+ e8=R+");
    assert!(read::<duck::Position>("", San, "e4").ends_with(" or more"));
    for text in ["", "e5", "Ke2", "O-O", "Nf3=Q", "N@f3", "Nf3/H", "♘f3", "Nf3 Nf6", "--"] {
        assert!(read::<chess::Position>("", San, text).starts_with("this is no legal move"), "{text}");
    }
}

/// The texts are pyffish's, but for the check in atomic chess and the second gold from the hand.
#[test]
fn san_has_the_moves_of_other_games() {
    let gates = "4k3/8/8/8/8/8/8/RN1NK2R[HE] w KQB";
    assert_eq!(read::<seirawan::Position>(gates, San, "0-0/Eh1"), "h1e1e O-O/Eh1");
    assert_eq!(read::<seirawan::Position>(gates, San, "Nbc3/H"), "b1c3h Nc3/H");
    assert_eq!(read::<seirawan::Position>(gates, San, "Nbc3"), "b1c3 Nbc3");
    assert_eq!(read::<amazons::Position>("", San, "Qda1,b1"), "d1a1,a1b1 Qda1,b1");
    assert_eq!(read::<xiangqi::Position>("", San, "Nc3"), "b1c3 Hc3");
    assert_eq!(read::<atomic::Position>("4k3/8/8/8/8/8/8/R3K3 w", San, "Ra8"), "a1a8 Ra8+");
    let zone = "3k5/9/+P1B6/8P/9/9/9/9/4K4[] w";
    assert_eq!(read::<shogi::Position>(zone, San, "+Pa8"), "a7a8 Ga8");
    assert_eq!(read::<shogi::Position>(zone, San, "Bb8=H"), "c7b8+ Bb8=H");
    assert_eq!(read::<shogi::Position>(zone, San, "Bb8"), "c7b8 Bb8");
    assert_eq!(read::<shogi::Position>(zone, San, "i6i7+"), "i6i7+ Pi7=G");
    assert_eq!(read::<kyotoshogi::Position>("2k2/5/5/5/K4[N] w", San, "G@d2"), "+N@d2 G@d2");
    assert_eq!(read::<kyotoshogi::Position>("2k2/5/5/5/K4[NL] w", San, "+N@d2"), "+N@d2 +N@d2");
}

#[test]
fn usi_and_iccs_are_for_their_own_games() {
    assert_eq!(read::<shogi::Position>("", Usi, "7g7f"), "c3c4 7g7f");
    assert_eq!(read::<shogi::Position>("4k4/9/9/9/9/9/9/1B7/4K4 b P 1", Usi, "8h2b+"), "b2h8+ 8h2b+");
    assert_eq!(read::<shogi::Position>("4k4/9/9/9/9/9/9/1B7/4K4 b P 1", Usi, "p*5e"), "P@e5 P*5e");
    assert_eq!(["h2e2", "H2-E2"].map(|text| read::<xiangqi::Position>("", Iccs, text)), ["h3e3 h2e2"; 2]);

    assert!(read::<chess::Position>("", Usi, "5g5e").starts_with("USI cannot spell"));
    assert!(read::<shogi::Position>("", Iccs, "c2c3").starts_with("ICCS cannot spell"));
    let start = chess::Position::start();
    assert_eq!(start.move_text_in(Iccs, start.parse_move("e2e4").unwrap()).to_string(), "e2e4");
}

#[test]
fn an_sfen_is_written_as_it_is_read() {
    let sfen = "l6nl/5+P1gk/2np1S3/p1p4Pp/3P2Sp1/1PPb2P1P/P5GS1/R8/LN4bKL w RGgsn5p 124";
    assert_eq!(sfen.parse::<shogi::Position>().unwrap().sfen().unwrap().to_string(), sfen);
    assert!(shogi::Position::start().sfen().unwrap().to_string().ends_with(" b - 1"));
    assert!(crazyhouse::Position::start().sfen().is_none());
}

#[test]
fn a_square_parses_from_its_name() {
    assert_eq!(["a1", " L10 "].map(str::parse), [Ok(Square { file: 0, rank: 0 }), Ok(Square { file: 11, rank: 9 })]);
    assert!(["", "a", "a0", "a11", "m1", "1a", "é1"].iter().all(|name| name.parse::<Square>().is_err()));
}

mod two_promotions {
    bitdiag::game!(variant = "two", ini = "[two:gardner]\npromotedPieceType = p:n");
}

#[test]
fn two_promotions_to_one_kind_have_two_texts() {
    let read = |text| read::<two_promotions::Position>("5/P4/5/2k2/K4 w", San, text);
    assert_eq!(["a5=N", "a4a5+"].map(read), ["a4a5n a5=N", "a4a5+ a4a5+"]);
}
