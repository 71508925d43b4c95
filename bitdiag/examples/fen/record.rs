//! A game from the command line: a position in any form that people paste, and moves in any notation.

use super::{Pasted, Reader};
use bitdiag::Side;
use bitdiag::game::{Game, Notation, Record};

pub const NOTATIONS: [Notation; 4] = [Notation::Uci, Notation::San, Notation::Usi, Notation::Iccs];

/// The moves must all be in one of the `notations`.
pub fn read<G: Game>(text: &str, notations: &[Notation]) -> Result<Record<G>, String> {
    let text = text.trim_start_matches(|letter: char| letter.is_whitespace() || letter == '\u{feff}');
    if text.starts_with('[') || text.starts_with("1.") {
        // The other reader takes a tag whose quotes a shell has mangled.
        return Record::from_pgn(text).or_else(|cause| pasted(text, notations).map_err(|_| cause.to_string()));
    }
    pasted(text, notations)
}

fn pasted<G: Game>(text: &str, notations: &[Notation]) -> Result<Record<G>, String> {
    let start = G::start();
    let has_sfen = start.sfen().is_some();
    let reader = Reader {
        ranks: G::RANKS.into(),
        required_fields: if has_sfen { 3 } else { 2 },
        most_fields: 7,
        is_plus_a_letter: has_sfen || start.checks_left(Side::First).is_some(),
    };
    let Pasted { brackets, mut fields, moves } = reader.read(text)?;

    // Some programs leave empty brackets in an SFEN.
    let has_hands_of_sfen = has_sfen && fields.get(2).is_some_and(|field| field.contains(char::is_alphabetic));
    if let Some((hands, board)) =
        brackets.filter(|hands| !(hands.is_empty() && has_hands_of_sfen)).zip(fields.first_mut())
    {
        *board += &format!("[{hands}]");
    }
    let first = match &fields.join(" ")[..] {
        "" => start,
        fen => fen.parse().map_err(|cause| format!("{fen:?} is no position of {}: {cause}", G::NAME))?,
    };
    in_one_of(notations, first, &moves)
}

fn in_one_of<G: Game>(notations: &[Notation], first: G, moves: &[String]) -> Result<Record<G>, String> {
    let mut found: Option<Record<G>> = None;
    // The notation that gets furthest is the one that was meant.
    let mut furthest_failure = None;
    for &notation in notations {
        let mut record = Record::new(first);
        let failure = moves.iter().try_for_each(|word| play(&mut record, notation, word)).err();
        match (failure, &found) {
            (None, Some(other)) if other.moves() != record.moves() => {
                return Err("the moves are legal in two notations; add --uci, --san, --usi or --iccs".into());
            }
            (None, _) => found = Some(record),
            (Some((is_ambiguous, cause)), _) => {
                let progress = (record.moves().len(), is_ambiguous);
                if furthest_failure.as_ref().is_none_or(|(furthest, _)| progress > *furthest) {
                    furthest_failure = Some((progress, cause));
                }
            }
        }
    }
    found.ok_or_else(|| furthest_failure.map(|(_, cause)| cause).unwrap_or_default())
}

/// An error tells whether the word is ambiguous, and has the message.
fn play<G: Game>(record: &mut Record<G>, notation: Notation, word: &str) -> Result<(), (bool, String)> {
    let mv = record
        .position()
        .parse_move_in(notation, word)
        .map_err(|cause| (cause.is_ambiguous(), format!("{word:?}: {cause}")))?;
    record.play(mv).map_err(|cause| (false, cause.to_string()))
}
