//! What a search asks of a position.

use crate::{ataxx, chess, crazyhouse, flipello, shogi};
use bitdiag::Side;
use bitdiag::game::{Game, Outcome, Square};

fn names<G: Game>(board: u128) -> Vec<String> {
    G::squares(board).map(|square| square.to_string()).collect()
}

/// Its origin, target, mover, victim and promotion, and whether it checks.
fn described<G: Game>(position: &G, text: &str) -> String {
    let mv = position.parse_move(text).unwrap();
    let [from, to] =
        [position.origin(mv), position.target(mv)].map(|square| square.map_or("-".into(), |square| square.to_string()));
    let [mover, victim] =
        [position.mover(mv), position.victim(mv)].map(|piece| piece.map_or('-', |piece| piece.kind.letter()));
    let promotion = position.promotion(mv).map_or('-', |kind| kind.letter());
    format!("{from} {to} {mover} {victim} {promotion} {}", position.gives_check(mv))
}

#[test]
fn a_move_tells_what_it_does() {
    let position: crazyhouse::Position = "1r3k2/P7/8/3pP3/8/8/8/4K2R[N] w K d6 0 9".parse().unwrap();
    let texts = ["e5d6", "e1g1", "a7b8q", "N@e6", "h1h2"];
    let wanted = ["e5 d6 p p - false", "e1 g1 k - - true", "a7 b8 p r q true", "- e6 n - - true", "h1 h2 r - - false"];
    assert_eq!(texts.map(|text| described(&position, text)), wanted);
    assert_eq!(position.captures().len(), 5);
}

#[test]
fn a_position_tells_where_the_pieces_are() {
    type Shogi = shogi::Position;
    let position: Shogi = "4k4/9/4+P4/9/9/9/9/9/4L3K[GGp] w - - 7 30".parse().unwrap();
    let [pawn, gold] = ['p', 'G'].map(|letter| Shogi::kind(letter).unwrap());
    let tokin = position.piece_on(Square { file: 4, rank: 6 }).unwrap();
    assert_eq!((tokin.side, tokin.kind, tokin.unpromoted), (Side::First, gold, pawn));
    assert_eq!(
        [Square { file: 0, rank: 0 }, Square { file: 9, rank: 0 }].map(|square| position.piece_on(square)),
        [None; 2]
    );
    assert_eq!(names::<Shogi>(position.side_board(Side::First)), ["e1", "i1", "e7"]);
    assert_eq!(names::<Shogi>(position.kind_board(gold)), ["e7"]);
    assert_eq!(names::<Shogi>(position.attackers(Square { file: 4, rank: 5 }, Side::First)), ["e1", "e7"]);
    assert_eq!([position.in_hand(Side::First, gold), position.in_hand(Side::Second, gold)], [2, 0]);
    assert_eq!(
        (Shogi::kinds().len(), Shogi::kinds().nth(gold.index()), position.reversible_plies()),
        (10, Some(gold), 7)
    );
    let picture = position.picture().to_string();
    assert_eq!(picture.lines().nth(2), Some(" 7  .  .  .  . +P  .  .  .  ."));
    assert!(picture.ends_with("    a  b  c  d  e  f  g  h  i\n    [GGp]"), "{picture}");
}

#[test]
fn a_null_move_only_gives_the_turn_away() {
    let position: chess::Position = "4k3/8/8/3pP3/8/8/8/4K3 w - d6 0 9".parse().unwrap();
    assert_eq!(position.after_null_move(), "4k3/8/8/3pP3/8/8/8/4K3 b - - 1 9".parse().ok());
    assert_eq!("4k3/8/8/8/8/8/8/r3K3 w".parse::<chess::Position>().unwrap().after_null_move(), None);
}

#[test]
fn a_key_has_all_but_the_clocks() {
    let key = |fields: &str| format!("r3k3/8/8/3pP3/8/8/8/4K2R{fields}").parse::<crazyhouse::Position>().unwrap().key();
    assert_eq!(key(" w Kq d6 0 1"), key(" w Kq d6 5 9"));
    let keys = [" w Kq d6", " w Kq -", " w K -", " w q -", " b q -", "[P] b q -", "[p] b q -", "[PP] b q -"].map(key);
    assert_eq!(keys.iter().collect::<std::collections::HashSet<_>>().len(), keys.len());
}

#[test]
fn a_game_has_no_bytes_for_the_rules_that_it_lacks() {
    // Two sides, six kinds, the rights and the passed squares; a byte for each square; the key, the clocks and the side.
    // That is rounded up to whole cache lines.
    assert_eq!(size_of::<chess::Position>(), (10 * 8 + 64 + 8 + 8_usize).next_multiple_of(64));
    assert_eq!(size_of::<<chess::Position as Game>::Move>(), 4);
}

mod odds {
    bitdiag::game!(variant = "odds", ini = "[odds:gardner]\ncheckmateValue = draw\nmaterialCounting = unweighted");
}

#[test]
fn material_settles_a_stalemate_and_no_mate() {
    let outcome = |fen: &str| fen.parse::<odds::Position>().unwrap().outcome();
    assert_eq!(outcome("k4/2Q2/1K3/5/5 b"), Some(Outcome::Win(Side::First)));
    assert_eq!(outcome("k4/1Q3/1K3/5/5 b"), Some(Outcome::Draw));
}

#[test]
fn a_game_of_one_kind_keeps_all_in_its_key_without_a_table_of_squares() {
    // Two sides and the kind; the key's terms; two hands, the passes, the clocks and the side.
    assert_eq!(size_of::<flipello::Position>(), 3 * 8 + 8 + 8);

    let position = |fen: &str| format!("8/8/8/8/8/8/8/{fen}").parse::<flipello::Position>().unwrap();
    let fens = ["P7[Pp] w", "P7[Pp] b", "p7[Pp] w", "8[Pp] w", "1p6[Pp] w", "P7[PPp] w", "P7[Ppp] w", "Pp6[Pp] w"];
    let mut keys = fens.map(|fen| position(fen).key()).to_vec();
    let stuck: flipello::Position = "8/8/8/3PP3/3PP3/8/8/8[Pp] w".parse().unwrap();
    keys.push(stuck.after_null_move().unwrap().key());
    keys.push(stuck.after(stuck.legal_moves()[0]).key());
    assert_eq!(keys.iter().collect::<std::collections::HashSet<_>>().len(), keys.len());

    let start = ataxx::Position::start();
    let after = |texts: [&str; 3]| texts.iter().fold(start, |at, text| at.after(at.parse_move(text).unwrap())).key();
    assert_eq!(after(["P@a6", "P@a2", "P@g2"]), after(["P@g2", "P@a2", "P@a6"]));
}
