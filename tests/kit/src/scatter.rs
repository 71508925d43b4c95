//! Sparse positions with the pieces scattered close to the royal ones.
//!
//! Rules meet in such positions: a pin with a promotion, a cannon with a king's capture. Random games from the start
//! rarely get there.

use crate::random::Random;
use bitdiag::Side;
use bitdiag::game::{Game, Kind, Piece, Square};
use std::collections::BTreeMap;

const SIDES: [Side; 2] = [Side::First, Side::Second];

/// The text of each occupied square, as in a FEN.
type Placement = BTreeMap<Square, String>;

/// A random position that is not over, unless the game has hardly any. A draft that the game refuses is thrown away.
pub fn position<G: Game>(random: &mut Random) -> Option<G> {
    let drafts = std::iter::repeat_with(|| draft::<G>(random)).take(5000);
    let mut positions = drafts.filter_map(|fen| fen.parse::<G>().ok());
    positions.find(|position| position.outcome().is_none())
}

/// A random legal move. Captures, promotions and checks are chosen more often than in a uniform choice.
pub fn eventful_move<G: Game>(position: &G, random: &mut Random) -> Option<G::Move> {
    let moves = position.legal_moves();
    let is_eventful =
        |&mv: &G::Move| position.victim(mv).is_some() || position.promotion(mv).is_some() || position.gives_check(mv);
    let candidates: Vec<_> = (0..3).filter_map(|_| moves.get(random.below(moves.len())).copied()).collect();
    candidates.iter().copied().find(is_eventful).or(candidates.first().copied())
}

fn draft<G: Game>(random: &mut Random) -> String {
    let start = G::start();
    let mut placement: Placement = G::squares(start.wall_board()).map(|hole| (hole, "*".into())).collect();
    let royal_squares = SIDES.map(|side| place_royal(&start, side, &mut placement, random));
    keep_some_at_home(&start, &mut placement, random);
    for _ in 0..1 + random.below(9) {
        let square = near::<G>(*random.pick(&royal_squares), random);
        placement.entry(square).or_insert_with(|| any_piece::<G>(random));
    }

    let start_fen = start.to_string();
    let fields: Vec<_> = start_fen.split(' ').collect();
    let hands = if fields[0].contains('[') { hands::<G>(random) } else { String::new() };
    let side = random.pick(&["w", "b"]);
    let rights = fields[2];
    let checks = if fields[4].contains('+') { *random.pick(&["1+1 ", "2+1 ", "3+3 "]) } else { "" };
    format!("{}{hands} {side} {rights} - {checks}{} 9", ranks::<G>(&placement), random.below(9))
}

fn letter(kind: Kind, side: Side) -> String {
    let letter = if side == Side::First { kind.letter().to_ascii_uppercase() } else { kind.letter() };
    letter.into()
}

fn any_kind<G: Game>(random: &mut Random) -> Kind {
    *random.pick(&G::kinds().collect::<Vec<_>>())
}

fn any_square<G: Game>(random: &mut Random) -> Square {
    Square { file: random.below(G::FILES.into()) as u8, rank: random.below(G::RANKS.into()) as u8 }
}

/// Places a side's king, or any piece for a side without one, and gives its square.
fn place_royal<G: Game>(start: &G, side: Side, placement: &mut Placement, random: &mut Random) -> Square {
    let king = G::kind('k')
        .filter(|&king| start.side_board(side) & start.kind_board(king) != 0 || start.in_hand(side, king) > 0);
    let kind = king.unwrap_or_else(|| any_kind::<G>(random));
    let home = G::squares(start.side_board(side) & start.kind_board(kind)).next();
    let square = match (home, random.below(3)) {
        (Some(home), 0) => home,
        (Some(home), 1) => near::<G>(home, random),
        _ => any_square::<G>(random),
    };
    if placement.contains_key(&square) {
        return place_royal(start, side, placement, random);
    }
    placement.insert(square, letter(kind, side));
    square
}

/// Pieces on their first squares can castle, gate and take double steps.
fn keep_some_at_home<G: Game>(start: &G, placement: &mut Placement, random: &mut Random) {
    let percent = *random.pick(&[0, 0, 0, 10, 10, 30, 30, 80]);
    // A second king would be refused, unless the game begins with several.
    let is_only_king = |piece: Piece| piece.kind.letter() == 'k' && start.kind_board(piece.kind).count_ones() <= 2;
    for square in G::squares(u128::MAX) {
        let piece = start.piece_on(square).filter(|&piece| !is_only_king(piece));
        if let Some(piece) = piece.filter(|_| random.below(100) < percent) {
            placement.entry(square).or_insert(letter(piece.kind, piece.side));
        }
    }
}

/// A square beside the `centre`, on a line with it, or now and then anywhere.
fn near<G: Game>(centre: Square, random: &mut Random) -> Square {
    let mut offset = |reach: usize| random.below(2 * reach + 1) as i8 - reach as i8;
    let close = (offset(2), offset(2));
    let (direction, distance) = ((offset(1), offset(1)), offset(5));
    let on_line = (direction.0 * distance, direction.1 * distance);
    let (east, north) = *random.pick(&[close, on_line]);
    let square = Square { file: centre.file.wrapping_add_signed(east), rank: centre.rank.wrapping_add_signed(north) };
    match random.below(8) {
        0 => any_square::<G>(random),
        _ if square.file < G::FILES && square.rank < G::RANKS => square,
        _ => near::<G>(centre, random),
    }
}

/// A piece of either side, now and then a promoted one or a wall.
fn any_piece<G: Game>(random: &mut Random) -> String {
    let piece = letter(any_kind::<G>(random), *random.pick(&SIDES));
    match random.below(20) {
        0 => "*".into(),
        1 | 2 => format!("+{piece}"),
        _ => piece,
    }
}

fn hands<G: Game>(random: &mut Random) -> String {
    let count = random.below(5);
    let held: String = (0..count).map(|_| letter(any_kind::<G>(random), *random.pick(&SIDES))).collect();
    format!("[{held}]")
}

fn ranks<G: Game>(placement: &Placement) -> String {
    let rank_text = |rank| {
        let square_text = |file| placement.get(&Square { file, rank }).map_or("_", String::as_str);
        let text: String = (0..G::FILES).map(square_text).collect();
        (1..=G::FILES).rev().fold(text, |text, gap| text.replace(&"_".repeat(gap.into()), &gap.to_string()))
    };
    (0..G::RANKS).rev().map(rank_text).collect::<Vec<_>>().join("/")
}
