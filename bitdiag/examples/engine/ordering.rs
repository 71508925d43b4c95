//! The order in which a search tries the moves. They come in stages, so a cutoff spares the work of the later ones.

use crate::evaluation::Values;
use bitdiag::game::Game;
use std::ops::ControlFlow;

/// The moves that were good elsewhere in the tree.
pub struct Hints<G: Game> {
    /// The best move of this position in an earlier search. It is known to be legal.
    pub hash_move: Option<G::Move>,
    /// A quiet move that has refuted another position at this ply.
    pub killer: Option<G::Move>,
}

/// The captures, with the most valuable victim first, and for each victim the least valuable attacker.
pub fn sorted_captures<G: Game>(position: &G, values: &Values<G>) -> G::MoveList {
    let mut captures = position.captures();
    captures.sort_unstable_by_key(|&mv| (-values.of(position.victim(mv)), values.of(position.mover(mv))));
    captures
}

/// Visits each legal move once, until the visitor breaks off.
pub fn try_each_move<G: Game, T>(
    position: &G,
    values: &Values<G>,
    hints: Hints<G>,
    mut visit: impl FnMut(G::Move) -> ControlFlow<T>,
) -> ControlFlow<T> {
    hints.hash_move.into_iter().try_for_each(&mut visit)?;

    let is_new = |&mv: &G::Move| Some(mv) != hints.hash_move;
    let loses_material = |&mv: &G::Move| values.exchange(position, mv) < 0;
    let captures = sorted_captures(position, values);
    let new_captures = || captures.iter().copied().filter(is_new);
    new_captures().filter(|mv| !loses_material(mv)).try_for_each(&mut visit)?;

    // A killer is from another position, so it must be tested.
    let killer = hints.killer.filter(|&mv| is_new(&mv) && position.is_legal(mv) && position.victim(mv).is_none());
    killer.into_iter().try_for_each(&mut visit)?;

    let mut quiets = position.quiets();
    quiets.sort_unstable_by_key(|&mv| position.promotion(mv).is_none() && !position.gives_check(mv));
    quiets.iter().copied().filter(|&mv| is_new(&mv) && Some(mv) != killer).try_for_each(&mut visit)?;

    new_captures().filter(loses_material).try_for_each(visit)
}
