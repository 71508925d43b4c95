//! What holds in every game, on seeded playouts and on seeded mutations of their FENs.

use bitdiag::Side;
use bitdiag::game::{Game, Notation};
use bitdiag_kit::search_methods::Checker;
use bitdiag_kit::{Random, scatter};
use std::collections::HashSet;

pub fn hold<G: Game>() {
    let random = &mut Random(1);
    let positions: Vec<G> = (0..3).flat_map(|_| random.playout(G::start()).take(60).collect::<Vec<_>>()).collect();
    let mut mutants = 0;
    for position in &positions {
        assert_eq!(position.validate(), Ok(()), "{position}");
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
    deep_walk_fits_the_stack::<G>();
    shortcuts_agree(&positions, random);
}

/// In the positions of random games, and in a few plies from scattered ones.
fn shortcuts_agree<G: Game>(positions: &[G], random: &mut Random) {
    let mut checker = Checker::default();
    positions.iter().for_each(|position| checker.check(position));
    for _ in 0..40 {
        let Some(first) = scatter::position::<G>(random) else { return };
        random.playout(first).take(4).for_each(|position| checker.check(&position));
    }
}

/// The plainest loop over the moves, 40 plies deep, on the stack that a spawned thread has by default.
fn deep_walk_fits_the_stack<G: Game>() {
    fn walk<G: Game>(position: &G, plies: u32) -> u32 {
        let mut depth = 0;
        for mv in position.legal_moves() {
            if depth == 0 && plies > 0 {
                // A game that ends begins again, so that every game gets as deep.
                let next = Some(position.after(mv)).filter(|next| next.count_moves() > 0).unwrap_or_else(G::start);
                depth = 1 + walk(&next, plies - 1);
            }
        }
        depth
    }
    let thread = std::thread::Builder::new().stack_size(2 << 20).spawn(|| walk(&G::start(), 40));
    assert_eq!(thread.unwrap().join().unwrap(), 40);
}

/// After any legal move from scattered positions, no reply captures a royal piece.
///
/// A letter in `royals` is a kind whose last piece is royal, or in upper case one whose pieces all are. A `*` is the last
/// piece of all.
pub fn no_royal_can_be_captured<G: Game>(royals: &str) {
    let random = &mut Random(4);
    for _ in 0..120 {
        let position: G = scatter::position(random).expect("the game has sparse positions");
        for &mv in position.legal_moves().iter() {
            let next = position.after(mv);
            let own = next.side_board(position.side_to_move());
            for victim in next.captures().iter().filter_map(|&reply| next.victim(reply)) {
                let (letter, is_last) = (victim.kind.letter(), (own & next.kind_board(victim.kind)).count_ones() == 1);
                let is_royal = royals.contains(letter) && is_last
                    || royals.contains(letter.to_ascii_uppercase())
                    || royals == "*" && own.count_ones() == 1;
                assert!(!is_royal, "{} in {position} loses a royal piece", position.move_text(mv));
            }
        }
    }
}

fn mutated(text: &str, random: &mut Random) -> String {
    let mut letters: Vec<char> = text.chars().collect();
    let strangers: Vec<char> = "+~*[]/-@,=x0912 wbKQkqace♔\0".chars().collect();
    for _ in 0..=random.below(2) {
        let (at, other) = (random.below(letters.len()), random.below(letters.len()));
        match random.below(6) {
            0 => letters.insert(at, strangers[random.below(strangers.len())]),
            1 => letters[at] = strangers[random.below(strangers.len())],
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
        moves.iter().map(|&mv| G::move_index(mv)).filter(|&index| index < G::MOVE_INDICES).collect();
    assert_eq!(indices.len(), moves.len(), "{position}");
    let captures: HashSet<_> = moves.iter().copied().filter(|&mv| position.victim(mv).is_some()).collect();
    assert_eq!(position.captures().into_iter().collect::<HashSet<_>>(), captures, "{position}");
    assert!(position.picture().to_string().lines().count() > G::RANKS.into());

    // A text is read as the one move that it is, whatever else it is near.
    let Some(&mv) = moves.get(random.below(moves.len())) else { return };
    let text = position.move_text(mv).to_string();
    assert_eq!((position.parse_move(&text), position.move_at(G::move_index(mv))), (Ok(mv), Some(mv)), "{position}");
    assert!(position.parse_move(&mutated(&text, random)).iter().all(|mv| moves.contains(mv)));
    let san = position.move_text_in(Notation::San, mv).to_string();
    assert_eq!(position.parse_move_in(Notation::San, &san), Ok(mv), "{san} in {position}");
    assert!(position.parse_move_in(Notation::San, &mutated(&san, random)).iter().all(|mv| moves.contains(mv)));
    if position.mover(mv).is_some() {
        check_move(position, mv);
    }
}

fn check_move<G: Game>(position: &G, mv: G::Move) {
    let (us, next) = (position.side_to_move(), position.after(mv));
    assert_eq!(position.mover(mv).map(|piece| piece.side), Some(us));
    assert!(position.origin(mv).is_none_or(|from| position.piece_on(from) == position.mover(mv)));
    assert_ne!(next.key(), position.key());
    assert_eq!(next.side_board(Side::First) & next.side_board(Side::Second), 0, "{position} {mv:?}");
    // A FEN in which the mover's king is attacked would be refused.
    if next.count_moves() > 0 {
        let again: G = next.to_string().parse().unwrap_or_else(|cause| panic!("{position} {mv:?}: {cause}"));
        assert_eq!((again, again.key()), (next, next.key()), "{position} {mv:?}");
    }
}
