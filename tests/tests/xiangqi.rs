//! The `xiangqi` example: known counts, bad positions, and random games against a model.

mod example;

use bitdiag_kit::examples::tree;
use bitdiag_kit::examples::xiangqi::{position, setup};
use bitdiag_kit::{Random, perft};
use example::{assert_all_refused, printed};
use position::Position;
use tree::Game;

fn count(arguments: &[&str]) -> u64 {
    printed("xiangqi", arguments).lines().last().unwrap().parse().unwrap()
}

#[test]
fn it_counts_the_known_nodes() {
    assert_eq!(["1", "2", "3", "4", "5"].map(|depth| count(&[depth])), [44, 1920, 79666, 3290240, 133312995]);
    assert_eq!(count(&["3", "rheakaehr/9/1c5c1/p1p1p1p1p/9/9/P1P1P1P1P/1C5C1/9/RHEAKAEHR r"]), 79666);
    let after = "rnbakabnr/9/1c5c1/p1p1p1p1p/9/9/P1P1P1P1P/1C2C4/9/RNBAKABNR b";
    assert_eq!(count(&["3", "startpos", "H2-E2"]), count(&["3", after]));
    assert_eq!(printed("xiangqi", &["--divide", "2"]).lines().count(), 46);
}

#[test]
fn a_position_reads_the_same_however_it_was_copied() {
    let start = setup::FEN.start;
    let expected = count(&["3", "startpos moves h2e2 h9g7"]);
    for form in [
        format!("FEN: {start} moves h2e2 h9g7"),
        format!("[Game \"Chinese Chess\"]\n[FEN \"{start}\"]\n\n1. H2-E2 H9-G7 1-0"),
        format!("https://example.org/query?{}&moves=h2e2,h9g7", format_args!("fen={}", start.replace(' ', "%20"))),
        format!("https://example.org/analysis/{} h2e2 h9g7", start.replace(' ', "_")),
        format!("{} h2e2 h9g7", start.replacen(' ', "[] ", 1)),
    ] {
        assert_eq!(count(&["3", &form]), expected, "{form}");
    }
    assert_ne!(expected, count(&["3"]));
}

#[test]
fn it_names_what_is_illegal() {
    for (fen, cause) in [
        ("3k5/9/9/9/9/9/9/9/4K4 w", "9 ranks"),
        ("3k5/9/9/9/9/9/9/9/9/4K3Q w", "'Q'"),
        ("3k5/9/9/9/9/9/9/9/9/4K4", "no side to move"),
        ("3k5/9/9/9/9/9/9/9/9/4K4 red", "w, r or b"),
        ("3k5/9/9/9/9/9/9/9/9/4K4[P] w", "no pieces in hand"),
        ("3k5/9/9/9/9/9/9/9/9/4K4 w - - 7747 7062", "neither one of its counters nor a move"),
        ("startpos moves 77477062", "\"77477062\" is no legal move"),
        ("9/9/9/9/9/9/9/9/9/4K4 w", "Black has no general"),
        ("3k5/9/9/9/9/9/9/9/9/K8 w", "general is on a0"),
        ("3k5/9/9/9/9/2E6/9/9/9/B3K4 w", "elephant is on a0"),
        ("3k5/9/9/9/9/9/9/9/9/RRR1K4 w", "3 chariots"),
        ("4k4/9/9/9/9/9/9/9/9/4K4 w", "generals face each other"),
        ("3k5/9/3P5/3C5/9/9/9/9/9/4K4 w", "Black is in check"),
    ] {
        assert_all_refused("xiangqi", &["2", fen], cause);
    }
}

type Point = (i32, i32);

/// Each piece's letter and its point. Red's are upper case.
#[derive(Clone)]
struct Model(Vec<(char, Point)>);

impl Model {
    fn at(&self, point: Point) -> Option<char> {
        self.0.iter().find(|piece| piece.1 == point).map(|piece| piece.0)
    }

    /// Whether a piece could go there, whatever that does to its general.
    fn reaches(&self, (letter, from): (char, Point), to: Point) -> bool {
        let is_red = letter.is_uppercase();
        let (east, north) = (to.0 - from.0, to.1 - from.1);
        let (ahead, rank) = if is_red { (north, to.1) } else { (-north, 9 - to.1) };
        let lengths = (east.abs().min(north.abs()), east.abs().max(north.abs()));
        let passed = || {
            let points = (1..lengths.1).map(|steps| (from.0 + steps * east.signum(), from.1 + steps * north.signum()));
            points.filter(|&point| self.at(point).is_some()).count()
        };
        let is_unblocked = || self.at((from.0 + east / 2, from.1 + north / 2)).is_none();
        let is_in_palace = (3..6).contains(&to.0) && rank < 3;
        let has_the_shape = match letter.to_ascii_lowercase() {
            'k' if matches!(self.at(to), Some('k' | 'K')) => east == 0 && passed() == 0,
            'k' => lengths == (0, 1) && is_in_palace,
            'a' => lengths == (1, 1) && is_in_palace,
            'b' => lengths == (2, 2) && rank < 5 && is_unblocked(),
            'n' => lengths == (1, 2) && is_unblocked(),
            'r' => lengths.0 == 0 && passed() == 0,
            'c' => lengths.0 == 0 && passed() == usize::from(self.at(to).is_some()),
            _ => lengths == (0, 1) && (ahead == 1 || ahead == 0 && rank >= 5),
        };
        has_the_shape && self.at(to).is_none_or(|other| other.is_uppercase() != is_red)
    }

    fn successors(&self, is_red: bool) -> Vec<(String, Self)> {
        let name = |(file, rank): Point| format!("{}{rank}", char::from(b'a' + file as u8));
        let mut successors = Vec::new();
        for &(letter, from) in self.0.iter().filter(|piece| piece.0.is_uppercase() == is_red) {
            for to in (0..90).map(|at| (at % 9, at / 9)).filter(|&to| self.reaches((letter, from), to)) {
                let mut next = self.clone();
                next.0.retain(|piece| piece.1 != from && piece.1 != to);
                next.0.push((letter, to));
                let general = next.0.iter().find(|piece| piece.0 == if is_red { 'K' } else { 'k' }).unwrap().1;
                if !next.0.iter().any(|&piece| next.reaches(piece, general)) {
                    successors.push((name(from) + &name(to), next));
                }
            }
        }
        successors
    }
}

#[test]
fn every_position_of_random_games_has_the_moves_of_the_model() {
    // In the second, cannons, horses and chariots crowd both palaces.
    let openings = [setup::FEN.start, "2bak4/3Ra4/2N1b1N2/1C5C1/2P3P2/2p3p2/1c5c1/2n1B1n2/4Ar3/3K1AB2 w"];
    let mut seed = 1_u64;
    let mut compared = 0;
    for opening in openings.into_iter().cycle().take(80) {
        let placed = setup::FEN.pieces(opening.split(' ').next().unwrap()).unwrap();
        let mut model =
            Model(placed.iter().map(|own| (own.letter, (own.column.into(), 9 - i32::from(own.row)))).collect());
        let mut position = Position::read(opening).unwrap().0;
        for ply in 0..120 {
            let mut own = position.successors();
            let mut expected = model.successors(ply % 2 == 0);
            own.sort_by(|a, b| a.0.cmp(&b.0));
            expected.sort_by(|a, b| a.0.cmp(&b.0));
            assert!(own.iter().map(|own| &own.0).eq(expected.iter().map(|expected| &expected.0)), "{:?}", model.0);
            seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            compared += 1;
            let Some(pick) = ((seed >> 33) as usize).checked_rem(own.len()) else { break };
            position = own[pick].1;
            model = expected.swap_remove(pick).1;
        }
    }
    assert!(compared > 5000);
}

mod described {
    bitdiag::game!(variant = "xiangqi");
}

#[test]
fn game_counts_the_trees_of_the_example() {
    use bitdiag::game::Game as _;
    for position in Random(4).playout(described::Position::start()).take(200).step_by(8) {
        let (by_hand, _) = Position::read(&position.to_string()).unwrap();
        assert_eq!(perft(&position, 3), by_hand.perft(3), "{position}");
    }
}
