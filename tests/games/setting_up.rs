//! `validate`, the constructor and the accessors.

use crate::{atomic, chess, crazyhouse, duck, horde, janggi, omicron, seirawan, shogi, three_check, xiangqi};
use bitdiag::Side::{First, Second};
use bitdiag::game::{Game, InvalidPosition, InvalidPosition::*, Piece, Square, Wing};

fn flaw<G: Game>(fen: &str) -> Option<InvalidPosition> {
    fen.parse::<G>().unwrap().validate().err()
}

fn square(name: &str) -> Square {
    name.parse().unwrap()
}

#[test]
fn kings_and_pieces_are_counted() {
    assert_eq!(flaw::<chess::Position>("8/8/8/8/8/8/8/K7 w"), Some(MissingKing(Second)));
    assert_eq!(flaw::<horde::Position>("k7/8/8/8/8/8/8/K7 w"), Some(ExtraKing(First)));
    assert_eq!(flaw::<atomic::Position>("k7/8/8/8/8/8/8/K1K5 w"), Some(ExtraKing(First)));
    assert_eq!(flaw::<atomic::Position>("8/8/8/8/8/8/8/K7 b"), None);
    assert_eq!(flaw::<atomic::Position>("8/8/8/8/8/8/8/R7 b"), Some(MissingKing(First)));
    assert_eq!(flaw::<chess::Position>("k7/8/8/8/8/P7/PPPPPPPP/K7 w"), chess::Position::kind('p').map(TooManyPieces));
    assert_eq!(flaw::<crazyhouse::Position>("k7/8/8/8/8/P7/PPPPPPPP/K7[] w"), None);
    assert_eq!(flaw::<shogi::Position>("k8/9/9/9/9/9/9/9/K8 b 10P9p"), shogi::Position::kind('p').map(TooManyPieces));
}

#[test]
fn a_piece_stands_where_its_kind_can_come() {
    let on = |name| Some(MisplacedPiece(square(name)));
    assert_eq!(flaw::<chess::Position>("k6P/8/8/8/8/8/8/K7 w"), on("h8"));
    assert_eq!(flaw::<horde::Position>("k7/8/8/8/8/8/8/P7 w"), None);
    assert_eq!(flaw::<shogi::Position>("k8/8N/9/9/9/9/9/9/K8 b -"), on("i8"));
    assert_eq!(flaw::<xiangqi::Position>("3k5/9/9/9/9/9/9/9/3A5/4K4 w"), on("d2"));
    assert_eq!(flaw::<xiangqi::Position>("3k5/9/9/9/9/4B4/9/9/9/4K4 w"), on("e5"));
    assert_eq!(flaw::<xiangqi::Position>("3k5/9/9/9/9/1P7/9/9/9/4K4 w"), on("b5"));
    assert_eq!(flaw::<xiangqi::Position>("3k5/9/9/9/1P7/9/9/9/9/4K4 w"), None);
    assert_eq!(flaw::<janggi::Position>("rbna1anbr/4k4/9/9/9/9/9/9/3K5/RBNA1ABNR w"), None);
    assert_eq!(flaw::<shogi::Position>("k8/9/9/8P/9/8P/9/9/K8 b -"), Some(DoubledPawns { side: First, file: 8 }));
    assert_eq!(flaw::<shogi::Position>("k8/9/9/8+P/9/8P/9/9/K8 b -"), None);
}

#[test]
fn the_constructor_has_the_checks_of_a_fen() {
    fn built<G: Game>(pieces: &str, hand: &str) -> String {
        let side = |letter: char| if letter.is_uppercase() { First } else { Second };
        let placed = |word: &str| {
            let (letters, name) = word.split_once('@').unwrap();
            let mut pieces = letters.chars().map(|letter| Piece::new(side(letter), G::kind(letter).unwrap()));
            let first = pieces.next().unwrap();
            (square(name), pieces.fold(first, |piece, promoted| piece.promoted_to(promoted.kind)))
        };
        let hands = hand.chars().map(|letter| (side(letter), G::kind(letter).unwrap()));
        G::from_pieces(pieces.split(' ').map(placed), hands, Second)
            .map_or_else(|cause| cause.to_string(), |position| position.to_string())
    }
    assert_eq!(built::<crazyhouse::Position>("K@a1 k@h8 PQ@b1", "Nnn"), "7k/8/8/8/8/8/8/KQ~6[Nnn] b - - 0 1");
    assert_eq!(built::<shogi::Position>("K@a1 PG@b1", "p"), "9/9/9/9/9/9/9/9/K+P7[p] b - - 0 1");
    for (pieces, hand, cause) in [
        ("K@a1 K@b1", "", "more than one king"),
        ("K@a1 r@a8", "", "is in check"),
        ("K@a1 k@a1", "", "two pieces on a1"),
        ("K@i1", "", "no square i1"),
        ("NQ@a1", "", "'n' does not promote to 'q'"),
        ("K@a1", "N", "no hands"),
    ] {
        assert!(built::<chess::Position>(pieces, hand).contains(cause), "{pieces}");
    }
    assert!(built::<omicron::Position>("K@b1", "").contains("no square b1"));
    let stranger = Piece::new(First, shogi::Position::kind('g').unwrap());
    assert!(chess::Position::from_pieces([(square("a1"), stranger)], [], First).is_err());
}

#[test]
fn the_accessors_give_the_fields_of_the_fen() {
    let position: three_check::Position = "r3k3/8/8/3pP3/8/8/8/4K2R w Kq d6 2+3 0 17".parse().unwrap();
    let rooks =
        [First, Second].map(|side| [Wing::Queenside, Wing::Kingside].map(|wing| position.castling_rook(side, wing)));
    assert_eq!(rooks, [[None, Some(square("h1"))], [Some(square("a8")), None]]);
    assert_eq!(
        (position.en_passant_board(), position.checks_left(First), position.move_number()),
        (1 << 43, Some(2), 17)
    );
    assert_eq!(["e1g1", "e1f1"].map(|text| position.is_castling(position.parse_move(text).unwrap())), [true, false]);
    assert_eq!((three_check::Position::NAME, chess::Position::start().checks_left(First)), ("3check", None));
    assert_eq!("3k4/8/8/8/3pP3/8/8/3RK3 b - e3".parse::<chess::Position>().unwrap().en_passant_board(), 0);

    let (gates, walls) = (seirawan::Position::start(), duck::Position::start());
    let (gating, walling) = (gates.parse_move("b1c3h").unwrap(), walls.parse_move("e2e4,e4d5").unwrap());
    assert_eq!(
        (gates.gated_piece(gating), gates.wall(gating)),
        (seirawan::Position::kind('h').zip(Some(square("b1"))), None)
    );
    assert_eq!((walls.gated_piece(walling), walls.wall(walling)), (None, Some(square("d5"))));
}
