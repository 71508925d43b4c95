//! Moves that lead back to their position, with checks and attacks on purpose. Random games hardly ever repeat.

use crate::random::Random;
use bitdiag::game::Game;

/// The cycle with the most threats is chosen out of so many attempts.
const ATTEMPTS: usize = 40;

/// Four or eight plies after which the pieces stand as before, if the attempts find any.
pub fn cycle<G: Game>(position: &G, random: &mut Random) -> Option<Vec<G::Move>> {
    let moves_out = *random.pick(&[2, 2, 2, 4]);
    let cycles: Vec<_> = (0..ATTEMPTS).filter_map(|_| out_and_back(position, moves_out, random)).collect();
    let is_any_cycle_enough = random.below(5) == 0;
    cycles.into_iter().max_by_key(|moves| if is_any_cycle_enough { 0 } else { threats_of_busier_side(position, moves) })
}

/// A move that captures nothing. It is mostly one that gives check, if there is any.
pub fn quiet_check<G: Game>(position: &G, random: &mut Random) -> Option<G::Move> {
    let quiet = quiet_moves(position);
    let checks: Vec<_> = quiet.iter().copied().filter(|&mv| position.gives_check(mv)).collect();
    let moves = if checks.is_empty() || random.below(8) == 0 { quiet } else { checks };
    moves.get(random.below(moves.len())).copied()
}

fn quiet_moves<G: Game>(position: &G) -> Vec<G::Move> {
    let is_quiet =
        |&mv: &G::Move| position.victim(mv).is_none() && position.mover(mv).is_none() == position.origin(mv).is_none();
    position.legal_moves().iter().copied().filter(is_quiet).collect()
}

/// Plays some moves, and then lets each side take its own back.
fn out_and_back<G: Game>(start: &G, moves_out: usize, random: &mut Random) -> Option<Vec<G::Move>> {
    let (mut position, mut moves, mut squares) = (*start, Vec::new(), Vec::new());
    for _ in 0..moves_out {
        let quiet = quiet_moves(&position);
        let candidates: Vec<_> = (0..6).filter_map(|_| quiet.get(random.below(quiet.len())).copied()).collect();
        let is_escape =
            |mv| position.origin(mv).is_some_and(|from| position.attackers(from, !position.side_to_move()) != 0);
        let mv = candidates.into_iter().max_by_key(|&mv| is_threat(&position, mv) || is_escape(mv))?;
        squares.push((position.origin(mv), position.target(mv)));
        moves.push(mv);
        position.play(mv);
    }
    for &(origin, target) in squares.chunks(2).rev().flatten() {
        let mv = quiet_moves(&position)
            .into_iter()
            .find(|&mv| (position.origin(mv), position.target(mv)) == (target, origin))?;
        moves.push(mv);
        position.play(mv);
    }
    Some(moves)
}

/// Whether a move gives an enemy piece a new attacker.
fn is_threat<G: Game>(position: &G, mv: G::Move) -> bool {
    let (us, next) = (position.side_to_move(), position.after(mv));
    G::squares(next.side_board(!us)).any(|square| next.attackers(square, us) & !position.attackers(square, us) != 0)
}

fn threats_of_busier_side<G: Game>(start: &G, moves: &[G::Move]) -> usize {
    let (mut position, mut threats) = (*start, [0; 2]);
    for (ply, &mv) in moves.iter().enumerate() {
        threats[ply % 2] += usize::from(is_threat(&position, mv));
        position.play(mv);
    }
    threats[0].max(threats[1])
}
