//! Checks that positions have the values which their moves give them through `Game`.
//!
//! If all positions of a table and of its successors do, all the values are right, by induction on the plies.

use bitdiag::Side;
use bitdiag::endgame::{Error, Tablebase, Uncovered, Value};
use bitdiag::game::{Game, Outcome, Piece, Square};

/// The pieces of a material such as `KQvKR`.
fn pieces<G: Game>(material: &str) -> Vec<Piece> {
    let (white, black) = material.split_once(['v', '-']).unwrap();
    let of_side = |side, letters: &str| {
        letters.chars().map(|letter| Piece::new(side, G::kind(letter).unwrap())).collect::<Vec<_>>()
    };
    [of_side(Side::First, white), of_side(Side::Second, black)].concat()
}

/// Checks one position, and gives its value unless it has a piece where no table has one.
pub fn position<G: Game>(tables: &Tablebase<G>, position: &G) -> Option<Value> {
    let value = match tables.probe(position) {
        Err(Error::Uncovered(Uncovered::Misplaced(_))) => return None,
        value => value.unwrap_or_else(|error| panic!("{position}: {error}")),
    };
    let after = |&mv: &G::Move| {
        tables.probe(&position.after(mv)).unwrap_or_else(|error| panic!("{position} {mv:?}: {error}")).backed_up()
    };
    let wanted = match position.outcome() {
        None => position.legal_moves().iter().map(after).max().unwrap(),
        Some(Outcome::Win(winner)) if winner == position.side_to_move() => Value::Win(0),
        Some(Outcome::Win(_)) => Value::Loss(0),
        Some(Outcome::Draw) => Value::Draw,
    };
    assert_eq!(value, wanted, "{position}");
    Some(value)
}

/// Solves a material, and checks all its positions if they are no more than `most`, or else about so many of them.
///
/// The result is the number of those that are neither over nor drawn.
pub fn material<G: Game>(tables: &mut Tablebase<G>, material: &str, most: u64) -> u64 {
    tables.solve(material).unwrap_or_else(|error| panic!("{material}: {error}"));
    let (pieces, squares) = (pieces::<G>(material), G::squares(!G::start().wall_board()).collect::<Vec<Square>>());
    let placements = 2 * (squares.len() as u64).pow(pieces.len() as u32);
    let mut decided = 0;
    for index in 0..placements.min(most) {
        // A large prime spreads a sample over all the digits.
        let mut digits = if placements > most { index * 2_654_435_761 % placements } else { index };
        let mut next_digit = |base: usize| {
            let digit = digits % base as u64;
            digits /= base as u64;
            digit as usize
        };
        let side = [Side::First, Side::Second][next_digit(2)];
        let placed: Vec<_> = pieces.iter().map(|&piece| (squares[next_digit(squares.len())], piece)).collect();
        if let Ok(candidate) = G::from_pieces(placed, [], side) {
            decided += u64::from(matches!(position(tables, &candidate), Some(Value::Win(1..) | Value::Loss(1..))));
        }
    }
    decided
}
