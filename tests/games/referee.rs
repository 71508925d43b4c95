//! `Record`, against the games that Fairy-Stockfish has judged, and in cases where the rules are known.

use crate::*;
use bitdiag::Side;
use bitdiag::game::{AnyRecord, End, Game, Notation, Outcome, Reason, Record};

mod janggimodern {
    bitdiag::game!(variant = "janggimodern");
}
mod makruk {
    bitdiag::game!(variant = "makruk");
}
mod minishogi {
    bitdiag::game!(variant = "minishogi");
}

const DRAW_BY_REPETITION: Option<End> = Some(End { outcome: Outcome::Draw, reason: Reason::Repetition });

fn played<G: Game>(fen: &str, moves: &str) -> Record<G> {
    let mut record = Record::<G>::new(fen.parse().unwrap());
    moves.split_whitespace().for_each(|text| record.play_text(Notation::Uci, text).unwrap());
    record
}

/// Replays a game's rows of `records.tsv`, and gives the reasons of their ends.
fn replay(record: &mut dyn AnyRecord) -> Vec<Reason> {
    let rows = include_str!("records.tsv").lines().map(|row| row.split('\t').collect::<Vec<_>>());
    let (name, mut reasons) = (record.game_name(), Vec::new());
    for row in rows.filter(|row| row[0] == name) {
        let [_, first, moves, sans, last, result] = row[..] else { panic!("{row:?}") };
        record.load_fen(first).unwrap();
        for text in moves.split(' ') {
            assert!(record.end().is_none_or(|end| end.reason == Reason::InsufficientMaterial), "{record:?}");
            record.play_text(Notation::Uci, text).unwrap();
        }
        // Fairy-Stockfish marks no check in atomic chess.
        let marks: &[char] = if name == "atomic" { &['+', '#'] } else { &[] };
        assert_eq!(record.move_texts(Notation::San).join(" ").replace(marks, ""), sans, "{first}");
        assert_eq!(record.fen().rsplit(' ').take(3).collect::<Vec<_>>(), last.rsplit(' ').take(3).collect::<Vec<_>>());
        let wanted = match result {
            "1-0" => Some(Outcome::Win(Side::First)),
            "0-1" => Some(Outcome::Win(Side::Second)),
            _ => (result == "1/2").then_some(Outcome::Draw),
        };
        assert_eq!(record.end().map(|end| end.outcome), wanted, "{record:?}");
        reasons.extend(record.end().map(|end| end.reason));

        let pgn = record.pgn_text();
        record.load_pgn(&pgn).unwrap();
        assert_eq!((record.pgn_text(), record.move_texts(Notation::Uci).join(" ")), (pgn, moves.into()));
    }
    assert!(!reasons.is_empty(), "no game of {name} is recorded");
    reasons
}

#[test]
fn recorded_games_end_as_fairy_stockfish_says() {
    macro_rules! replayed {
        ($($game:ident)*) => { [$(replay(&mut Record::<$game::Position>::default())),*].concat() };
    }
    let reasons = replayed!(
        chess crazyhouse three_check atomic seirawan duck makruk cambodian sittuyin xiangqi janggi janggimodern shogi
        minishogi torishogi kyotoshogi
    );
    use Reason::*;
    for reason in [Repetition, PerpetualCheck, Chase, MoveRepetition, MoveLimit, Counting, InsufficientMaterial] {
        assert!(reasons.contains(&reason), "{reason}");
    }
}

/// pyffish misses this one.
#[test]
fn an_en_passant_square_counts_only_if_the_capture_is_legal() {
    let moves = format!("e2e4 {}", "d8c8 e1f1 c8d8 f1e1 ".repeat(2));
    let pinned = played::<chess::Position>("3k4/8/8/8/3p4/8/4P3/3RK3 w", &moves);
    assert_eq!(pinned.end(), DRAW_BY_REPETITION);
    assert_eq!(pinned.positions().nth(1).map(Game::key), Some(pinned.position().key()));

    let free = played::<chess::Position>("3k4/8/8/8/3p4/8/4P3/2R1K3 w", &moves.replace("c8", "e8"));
    assert_eq!((free.end(), free.repetition(2)), (None, Some(Outcome::Draw)));
    assert_ne!(free.positions().nth(1).map(Game::key), Some(free.position().key()));
}

#[test]
fn a_repetition_may_have_drops_or_passes() {
    let drops = played::<crazyhouse::Position>("k7/8/8/8/8/8/8/K7[N] w", &"N@b8 a8b8 a1a2 N@a1 a2a1 b8a8 ".repeat(2));
    assert_eq!((drops.position().reversible_plies(), drops.end()), (1, DRAW_BY_REPETITION));
    let passes = played::<janggi::Position>("3k5/9/9/9/9/9/9/9/4K4/R8 w", &"e2e2 d10d9 e2e2 d9d10 ".repeat(2));
    assert_eq!(passes.end(), Some(End { outcome: Outcome::Win(Side::First), reason: Reason::Repetition }));
}

#[test]
fn a_game_goes_on_after_a_claim_but_not_after_a_mate() {
    let mut record = played::<chess::Position>("k7/8/1K6/8/8/8/8/7R w - - 99 80", "h1g1");
    assert!(record.end().is_some_and(|end| end.reason == Reason::MoveLimit && end.reason.is_claim()));
    record.play_text(Notation::San, "Kb8").unwrap();
    let mate = record.position().parse_move("g1g8").unwrap();
    record.play(mate).unwrap();
    assert_eq!(record.end(), Some(End { outcome: Outcome::Win(Side::First), reason: Reason::Checkmate }));
    assert!(record.play(mate).is_err() && record.moves().len() == 3);
}

#[test]
fn the_repetitions_of_a_long_game_are_those_of_a_plain_count() {
    let (mut record, mut random) = (played::<chess::Position>("k7/p7/P7/8/8/8/8/K7 w", ""), bitdiag_kit::Random(1));
    let mut repetitions = 0;
    while record.moves().len() < 2500 {
        let quiet: Vec<_> = record
            .position()
            .legal_moves()
            .iter()
            .copied()
            .filter(|&mv| record.position().victim(mv).is_none())
            .collect();
        if quiet.is_empty() || random.below(4) == 0 {
            record.undo();
        } else {
            record.play(*random.pick(&quiet)).unwrap();
        }
        let occurrences = record.positions().filter(|earlier| earlier.key() == record.position().key()).count() as u32;
        assert_eq!([2, 3].map(|times| record.repetition(times).is_some()), [occurrences >= 2, occurrences >= 3]);
        repetitions += u32::from(occurrences >= 3);
    }
    assert!(repetitions > 50, "{repetitions}");
}

#[test]
fn a_count_is_part_of_the_fen() {
    let fen = "8/8/4k3/8/8/1R6/8/K7 b - 32 6 40";
    let position: makruk::Position = fen.parse().unwrap();
    assert_eq!((position.to_string(), position.counting()), (fen.into(), Some((6, 32))));
    let last_ply = played::<makruk::Position>(&fen.replace(" 6 ", " 31 "), "e6e5");
    assert_eq!((last_ply.end(), last_ply.position().to_string().parse()), (None, Ok(*last_ply.position())));
    let end = played::<makruk::Position>(&fen.replace(" 6 ", " 31 "), "e6e5 a1a2").end();
    assert_eq!(end, Some(End { outcome: Outcome::Draw, reason: Reason::Counting }));

    mod karouk {
        bitdiag::game!(variant = "karouk");
    }
    let fen = "8/8/4k3/8/8/1R6/8/K7 b - 30 1+1 6 40";
    assert_eq!(fen.parse::<karouk::Position>().map(|position| position.to_string()), Ok(fen.into()));
}

#[test]
fn each_end_of_a_position_has_its_reason() {
    fn reason<G: Game>(fen: &str, moves: &str) -> Option<Reason> {
        let record = played::<G>(fen, moves);
        record.end().map(|end| end.reason)
    }
    assert_eq!(reason::<chess::Position>("k7/2Q5/8/8/8/8/8/K7 b", ""), Some(Reason::Stalemate));
    assert_eq!(reason::<atomic::Position>("kn6/8/8/8/8/8/8/KR6 w", "b1b8"), Some(Reason::Extinction));
    assert_eq!(reason::<three_check::Position>("k7/8/8/8/8/8/8/1R5K w - - 1+3", "b1a1"), Some(Reason::Checks));
    assert_eq!(reason::<janggi::Position>("3k5/9/9/9/9/9/9/9/4K4/R8 w", "e2e2 d10d10"), Some(Reason::Passes));
    assert_eq!(reason::<janggi::Position>("3k5/9/9/9/9/9/9/9/4K4/R8 w", "e2d2 d10d10"), Some(Reason::Bikjang));
    assert_eq!(reason::<sittuyin::Position>("8/8/8/3p4/3P4/1k6/2s5/K7[] w - - 0 1", ""), Some(Reason::ForcedPromotion));
}
