//! Prints short games for `compare.py`: random ones from scattered positions, cycles, and long runs of checks. Each game
//! that it compares has a program that calls [`main`]. That also checks the methods for searches in each position.

use bitdiag::Side;
use bitdiag::game::{Game, Notation, Outcome, Record};
use bitdiag_kit::search_methods::Checker;
use bitdiag_kit::{Random, cycles, scatter};

const MOST_RANDOM_PLIES: usize = 8;
const PLIES_OF_CHECKS: usize = 50;

/// SAN is compared for so many of each position's moves.
const SAMPLED_MOVES: usize = 3;

/// The arguments are a seed, the number of positions, and the percentage of the games that are cycles.
pub fn main<G: Game>() {
    let numbers: Vec<usize> = std::env::args().skip(1).map(|number| number.parse().unwrap()).collect();
    let (random, mut positions_left, percent_cycles) = (&mut Random(numbers[0] as u64), numbers[1], numbers[2]);
    let mut checker = Checker::default();
    while positions_left > 0
        && let Some(first) = scatter::position::<G>(random)
    {
        let record = match random.below(100) {
            percent if percent < percent_cycles => repeated_cycle(first, random),
            99 => run_of_checks(first, random),
            _ => {
                played(first, 1 + random.below(MOST_RANDOM_PLIES), |position| scatter::eventful_move(position, random))
            }
        };
        record.positions().for_each(|position| checker.check(position));
        print(&record, random);
        positions_left = positions_left.saturating_sub(1 + record.moves().len());
    }
}

fn played<G: Game>(first: G, plies: usize, mut choose: impl FnMut(&G) -> Option<G::Move>) -> Record<G> {
    let mut record = Record::new(first);
    while record.moves().len() < plies
        && let Some(mv) = choose(record.position())
    {
        record.play(mv).unwrap();
    }
    record
}

/// A cycle until the rules end the game. It begins with the `scattered` position, or with one from a random game.
fn repeated_cycle<G: Game>(scattered: G, random: &mut Random) -> Record<G> {
    let plies = random.below(150);
    let first =
        if random.below(2) == 0 { scattered } else { random.playout(G::start()).take(1 + plies).last().unwrap() };
    // The FEN is all that pyffish learns of the first position.
    let first = first.to_string().parse().unwrap_or(scattered);
    let mut record = played(first, random.below(3), |position| scatter::eventful_move(position, random));
    for mv in cycles::cycle(record.position(), random).unwrap_or_default().repeat(4) {
        if record.end().is_some() || record.play(mv).is_err() {
            break;
        }
    }
    record
}

/// The game begins with a halfmove clock or a count that is near its limit.
fn run_of_checks<G: Game>(first: G, random: &mut Random) -> Record<G> {
    let fen = first.to_string();
    let before_clocks = fen.rsplitn(3, ' ').last().unwrap();
    let first = format!("{before_clocks} {} 99", 55 + random.below(45)).parse().unwrap();
    played(first, PLIES_OF_CHECKS, |position| cycles::quiet_check(position, random))
}

/// Prints a line for each position, with the fields of `Line` in `lines.py` between tabs.
fn print<G: Game>(whole: &Record<G>, random: &mut Random) {
    let mut record = Record::new(*whole.positions().next().unwrap());
    print_line(&record, "", random);
    for &mv in whole.moves() {
        let text = record.position().move_text(mv).to_string();
        record.play(mv).unwrap();
        print_line(&record, &text, random);
    }
}

fn print_line<G: Game>(record: &Record<G>, last_move: &str, random: &mut Random) {
    let (position, moves) = (record.position(), record.position().legal_moves());
    assert_eq!(position.count_moves(), moves.len(), "{position}");
    let texts: Vec<_> = moves.iter().map(|&mv| position.move_text(mv).to_string()).collect();

    let mut sans = Vec::new();
    for _ in 0..SAMPLED_MOVES {
        let Some(mv) = scatter::eventful_move(position, random) else { break };
        let san = position.move_text_in(Notation::San, mv).to_string();
        assert_eq!(position.parse_move_in(Notation::San, &san), Ok(mv), "{san} in {position}");
        sans.push(format!("{}:{san}", position.move_text(mv)));
    }

    let claim = record.end().filter(|end| end.reason.is_claim());
    let (claimed, reason) =
        (result(claim.map(|end| end.outcome)), claim.map(|end| end.reason.to_string()).unwrap_or_default());
    // Only a move that resets the clock changes the material, and a search for a mate is slow in this build.
    let is_new_material = last_move.is_empty() || position.reversible_plies() == 0;
    let sides = [(Side::First, "w"), (Side::Second, "b")];
    let helpless = sides.iter().filter(|(side, _)| position.has_insufficient_material(*side)).map(|side| side.1);
    let helpless: String = if is_new_material { helpless.collect() } else { "wb".into() };
    let (texts, outcome, sans) = (texts.join(" "), result(position.outcome()), sans.join(" "));
    println!("{last_move}\t{position}\t{texts}\t{outcome}\t{claimed}\t{reason}\t{helpless}\t{sans}");
}

fn result(outcome: Option<Outcome>) -> &'static str {
    match outcome {
        None => "*",
        Some(Outcome::Win(Side::First)) => "1-0",
        Some(Outcome::Win(Side::Second)) => "0-1",
        Some(Outcome::Draw) => "1/2",
    }
}
