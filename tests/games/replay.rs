//! Replays recorded games: a row of a variant, its moves, the number of legal moves at each ply, the last FEN and the
//! result.

use bitdiag::Side;
use bitdiag::game::{Game, Outcome};

pub fn all<G: Game>(variant: &str, rows: &str) {
    let rows: Vec<Vec<_>> =
        rows.lines().map(|row| row.split('\t').collect()).filter(|row: &Vec<_>| row[0] == variant).collect();
    assert!(!rows.is_empty(), "no game of {variant} is recorded");
    for row in rows {
        let position = played::<G>(row[1], row[2]);
        let result = match position.outcome() {
            None => "*",
            Some(Outcome::Win(Side::First)) => "1-0",
            Some(Outcome::Win(Side::Second)) => "0-1",
            Some(Outcome::Draw) => "1/2",
        };
        // Makruk's counting takes the place of the en passant square and of the clock.
        let is_counting = row[3].split(' ').nth(3).is_some_and(|field| field.parse::<u32>().is_ok());
        let fields = |fen: &str| fen.split(' ').take(if is_counting { 3 } else { 7 }).collect::<Vec<_>>().join(" ");
        assert_eq!((fields(&position.to_string()), result), (fields(row[3]), row[4]), "{variant}");
    }
}

fn played<G: Game>(moves: &str, counts: &str) -> G {
    let (mut position, mut moves) = (G::start(), moves.split_whitespace());
    for count in counts.split(' ').map(|count| count.parse().unwrap()) {
        assert_eq!([position.legal_moves().len(), position.count_moves()], [count; 2], "{position}");
        if let Some(text) = moves.next() {
            let mv = position.parse_move(text).unwrap_or_else(|cause| panic!("{text} in {position}: {cause}"));
            assert_eq!(position.move_text(mv).to_string(), text);
            position.play(mv);
        }
    }
    position
}
