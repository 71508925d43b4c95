//! What holds in every game, on seeded playouts and on seeded mutations of their FENs.

use bitdiag::Side;
use bitdiag::game::Game;
use std::collections::HashSet;

pub struct Random(pub u64);

impl Random {
    pub fn under(&mut self, count: usize) -> usize {
        crate::walk::pick(&mut self.0, count)
    }
}

/// The positions of a random game.
pub fn playout<G: Game>(start: G, random: &mut Random) -> impl Iterator<Item = G> {
    std::iter::successors(Some(start), |position| {
        let moves = position.legal_moves();
        moves.get(random.under(moves.len())).map(|&step| position.after(step))
    })
}

pub fn hold<G: Game>() {
    let random = &mut Random(1);
    let positions: Vec<G> = (0..3).flat_map(|_| playout(G::start(), random).take(60).collect::<Vec<_>>()).collect();
    let mut mutants = 0;
    for position in &positions {
        check(position, random);
        for text in [(); 4].map(|()| mutated(&position.to_string(), random)) {
            if let Ok(mutant) = text.parse::<G>() {
                check(&mutant, random);
                assert_eq!(mutant.to_string().parse(), Ok(mutant), "{text}");
                mutants += 1;
            }
        }
    }
    assert!(mutants > positions.len() / 10, "only {mutants} mutants are positions");
}

fn mutated(text: &str, random: &mut Random) -> String {
    let mut letters: Vec<char> = text.chars().collect();
    let strangers: Vec<char> = "+~*[]/-0912 wbKQkqace♔\0".chars().collect();
    for _ in 0..=random.under(2) {
        let (at, other) = (random.under(letters.len()), random.under(letters.len()));
        match random.under(6) {
            0 => letters.insert(at, strangers[random.under(strangers.len())]),
            1 => letters[at] = strangers[random.under(strangers.len())],
            2 => letters[at] = letters[other],
            3 => letters[at] = letters[at].to_ascii_uppercase(),
            4 => letters.truncate(at + 1),
            _ => letters.swap(at, other),
        }
    }
    letters.into_iter().collect()
}

fn check<G: Game>(position: &G, random: &mut Random) {
    let moves = position.legal_moves();
    assert_eq!(position.count_moves(), moves.len(), "{position}");
    assert_eq!(position.outcome().is_some(), moves.is_empty(), "{position}");
    let indices: HashSet<_> =
        moves.iter().map(|&step| G::move_index(step)).filter(|&index| index < G::MOVE_INDICES).collect();
    assert_eq!(indices.len(), moves.len(), "{position}");
    let captures: HashSet<_> = moves.iter().copied().filter(|&step| position.victim(step).is_some()).collect();
    assert_eq!(position.captures().into_iter().collect::<HashSet<_>>(), captures, "{position}");
    assert!(position.picture().to_string().lines().count() > G::RANKS.into());

    // A text is read as the one move that it is, whatever else it is near.
    let Some(&step) = moves.get(random.under(moves.len())) else { return };
    let text = position.move_text(step).to_string();
    assert_eq!(
        (position.parse_move(&text), position.move_at(G::move_index(step))),
        (Ok(step), Some(step)),
        "{position}"
    );
    assert!(position.parse_move(&mutated(&text, random)).iter().all(|step| moves.contains(step)));
    if position.mover(step).is_some() {
        check_move(position, step);
    }
}

fn check_move<G: Game>(position: &G, step: G::Move) {
    let (us, next) = (position.side_to_move(), position.after(step));
    assert_eq!(position.mover(step).map(|piece| piece.side), Some(us));
    assert!(position.origin(step).is_none_or(|from| position.piece_on(from) == position.mover(step)));
    assert_ne!(next.key(), position.key());
    assert_eq!(next.side_board(Side::First) & next.side_board(Side::Second), 0, "{position} {step:?}");
    // A FEN in which the mover's king is attacked would be refused.
    if next.count_moves() > 0 {
        let again: G = next.to_string().parse().unwrap_or_else(|cause| panic!("{position} {step:?}: {cause}"));
        assert_eq!((again, again.key()), (next, next.key()), "{position} {step:?}");
    }
}
