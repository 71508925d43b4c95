//! The best line from a position, and its verdict.

use bitdiag::Side;
use bitdiag::endgame::{Error, Tablebase, Value};
use bitdiag::game::{Game, Reason, Record};

/// So many plies show how a draw is held.
const PLIES_OF_A_DRAW: u32 = 6;

pub fn name(side: Side) -> &'static str {
    if side == Side::First { "White" } else { "Black" }
}

/// The line, a remark if the game's limit of moves would cut it short, and the verdict.
pub fn report<G: Game>(tables: &Tablebase<G>, first: &G) -> Result<String, Error> {
    let value = tables.probe(first)?;
    let (mut record, mut words) = (Record::new(*first), Vec::new());
    let mut claim = is_over_limit(&record).then(|| "at once".to_owned());
    let plies = if let Value::Win(plies) | Value::Loss(plies) = value { plies } else { PLIES_OF_A_DRAW };
    for ply in (first.side_to_move() as u32..).take(plies as usize) {
        let position = *record.position();
        let Some(mv) = tables.best_move(&position)? else { break };
        let (mover, number) = (position.side_to_move(), ply / 2 + 1);
        words.push(match (mover, words.is_empty()) {
            (Side::First, _) => format!("{number}. {}", long_notation(&position, mv)),
            (Side::Second, true) => format!("1... {}", long_notation(&position, mv)),
            (Side::Second, false) => long_notation(&position, mv),
        });
        record.play(mv).expect("the best move is legal");
        if claim.is_none() && is_over_limit(&record) {
            claim = Some(format!("after {}'s move {number}", name(mover)));
        }
    }
    let mut text: String = words.chunks(8).map(|line| line.join(" ") + "\n").collect();
    if let Some(when) = claim.filter(|_| value != Value::Draw) {
        text +=
            &format!("This line breaks a limit such as the fifty-move rule, by which a draw can be claimed {when}.\n");
    }
    let ends_in_mate = record.end().is_some_and(|end| end.reason == Reason::Checkmate);
    Ok(text + &verdict(value, first.side_to_move(), ends_in_mate) + "\n")
}

fn is_over_limit<G: Game>(record: &Record<G>) -> bool {
    record.end().is_some_and(|end| matches!(end.reason, Reason::MoveLimit | Reason::Counting))
}

fn verdict(value: Value, side_to_move: Side, ends_in_mate: bool) -> String {
    let (winner, plies) = match value {
        Value::Win(plies) => (name(side_to_move), plies),
        Value::Draw => return "Draw".into(),
        Value::Loss(plies) => (name(!side_to_move), plies),
    };
    match (ends_in_mate, plies) {
        (true, 0) => "Checkmate".into(),
        (true, _) => format!("{winner} mates in {}", plies.div_ceil(2)),
        (false, 0) => format!("{winner} has won"),
        (false, 1) => format!("{winner} wins in 1 ply"),
        (false, _) => format!("{winner} wins in {plies} plies"),
    }
}

/// Such as `Pb7xa8=Q+`.
fn long_notation<G: Game>(position: &G, mv: G::Move) -> String {
    let (Some(mover), Some(from), Some(to)) = (position.mover(mv), position.origin(mv), position.target(mv)) else {
        return position.move_text(mv).to_string();
    };
    let link = if position.victim(mv).is_some() { 'x' } else { '-' };
    let promotion =
        position.promotion(mv).map_or(String::new(), |kind| format!("={}", kind.letter().to_ascii_uppercase()));
    let check = match position.gives_check(mv) {
        false => "",
        true if position.after(mv).count_moves() == 0 => "#",
        true => "+",
    };
    format!("{}{from}{link}{to}{promotion}{check}", mover.kind.letter().to_ascii_uppercase())
}
