//! The search for a position in which one side is mated, with the pieces that the two sides have.
//!
//! It begins with the loser's king and a piece that checks him. As long as he has an escape, it tries each piece on each
//! square that would stop that one escape. That finds every mate, because a single piece is what stops a move in it: the
//! piece attacks, blocks or pins. The search does not ask whether a game can reach the mate.

use super::forces::{Forces, Group};
use crate::moves::{Move, MoveList};
use crate::position::{Bits, State, Variant, kinds_in};
use bitdiag_rules::{PieceCode, contains};
use bitdiag_tables::Side;

/// After so many placements the search gives up, and takes the mate to exist.
const MOST_PLACEMENTS: u32 = 1_000_000;

/// What is to happen to the loser.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Goal {
    Check,
    Mate,
    Stalemate,
}

struct Search<V: Variant> {
    winner: Side,
    goal: Goal,
    /// The pieces that are not yet placed.
    forces: Forces<V>,
    /// The squares that the winner's pieces could attack, but for the king.
    winners_reach: V::Bits,
    placements_left: u32,
}

/// Whether the `winner` might bring the `goal` about. If this is false, he cannot.
pub fn exists<V: Variant>(position: &State<V>, winner: Side, goal: Goal) -> bool {
    let (rules, loser) = (V::RULES, !winner);
    let Some(forces) = Forces::of(position) else { return true };

    // Under these rules it may take several pieces to stop one move. Then any check has to count as a mate.
    let adds_walls = rules.walls.walling.is_some() || rules.captures.petrified != 0 || rules.captures.blast_petrifies;
    let is_irregular = adds_walls || rules.janggi.bikjang || forces.count_royals(loser) != 1;
    // A hopper and its screen are two pieces as well, so they are placed together.
    let has_hopper = forces.has_hopper(winner);
    let piece_count: u32 = forces.groups().iter().map(|group| group.count).sum();
    if is_irregular && goal == Goal::Stalemate
        || has_hopper && (piece_count > 3 || adds_walls || goal == Goal::Stalemate)
    {
        return true;
    }
    let goal = if is_irregular { Goal::Check } else { goal };

    let mut board = State::<V>::empty();
    board.side = loser;
    if rules.walls.exist && !adds_walls {
        *board.board_mut(V::LAYOUT.walls) = position.walls();
    }
    let winners_reach = forces.reach_without_king(winner);
    let mut search = Search { winner, goal, forces, winners_reach, placements_left: MOST_PLACEMENTS };
    let kings_squares = |group: &Group<V::Bits>, kind| {
        group.squares.only_if(group.side == loser && contains(Forces::<V>::ROYAL_KINDS, kind))
    };
    search.place_one(&board, &kings_squares, &|search, with_king| match goal {
        Goal::Stalemate => search.complete(with_king),
        Goal::Check | Goal::Mate => search.place_checker(with_king, has_hopper),
    })
}

/// The squares on which a piece of a group is tried as one of its kinds.
type Places<'a, B> = &'a dyn Fn(&Group<B>, usize) -> B;

/// What the search does with a position in which it has placed one more piece. It tells whether that led to the goal.
type Continuation<'a, V> = &'a dyn Fn(&mut Search<V>, &State<V>) -> bool;

impl<V: Variant> Search<V> {
    /// Places a piece that checks the loser's king, who is alone on the board so far. A hopper gets its screen as well.
    fn place_checker(&mut self, position: &State<V>, has_hopper: bool) -> bool {
        let (winner, king) = (self.winner, position.of_side(!self.winner));
        let aimed_squares = |group: &Group<V::Bits>, kind| {
            (group.squares & State::<V>::lines_to(kind, winner, king)).only_if(group.side == winner)
        };
        self.place_one(position, &aimed_squares, &|search, next| {
            search.complete(next) || has_hopper && search.place_any(next, &Self::complete)
        })
    }

    /// Whether further pieces can make a position into one that has the goal.
    fn complete(&mut self, position: &State<V>) -> bool {
        if self.goal != Goal::Stalemate && !position.is_in_check(!self.winner) {
            return false;
        }
        // The winner has just moved, so his own king must be safe.
        if let Some(king) = position.king(self.winner) {
            let attackers = |position: &State<V>| position.king_attackers(position.side, king, position.occupied());
            if let Some(attacker) = attackers(position).lowest() {
                return self
                    .place_any(position, &|search, next| !attackers(next).has(attacker) && search.complete(next));
            }
        }
        if self.goal == Goal::Check {
            return true;
        }
        let Some(escape) = self.hardest_escape(position) else { return true };
        let is_stopped = |next: &State<V>| !MoveList::even_if_over(next).contains(&escape);
        let winner = self.winner;
        let squares = |group: &Group<V::Bits>, kind| {
            group.squares & Self::squares_to_stop(position, escape, group.side == winner, kind)
        };
        self.place_one(position, &squares, &|search, next| is_stopped(next) && search.complete(next))
    }

    /// The squares from which a piece could stop an escape. To stop the king's, it must take his target or attack it.
    fn squares_to_stop(position: &State<V>, escape: Move, is_winners: bool, kind: usize) -> V::Bits {
        let is_kings_move = contains(Forces::<V>::ROYAL_KINDS, position.kind_on(escape.from()));
        // A flying general attacks without a move, and in makpong a second check stops the king too.
        let acts_from_afar = is_winners && (V::KING == Some(kind) || V::RULES.checks.forbid_king_flight);
        if !is_kings_move || acts_from_afar {
            return Bits::FULL;
        }
        let target = V::Bits::at(escape.to());
        if is_winners { target | State::<V>::lines_to(kind, !position.side, target) } else { target }
    }

    /// One of the loser's moves. The search ends soonest with one that few pieces can stop: a move of another piece than
    /// the king, or else one to a square that the winner cannot attack.
    fn hardest_escape(&self, position: &State<V>) -> Option<Move> {
        let moves = MoveList::even_if_over(position);
        let kings = position.of_kinds(Forces::<V>::ROYAL_KINDS);
        moves.iter().copied().min_by_key(|mv| (kings.has(mv.from()), self.winners_reach.has(mv.to())))
    }

    fn place_any(&mut self, position: &State<V>, go_on: Continuation<V>) -> bool {
        self.place_one(position, &|group, _| group.squares, go_on)
    }

    /// Tries a piece of each group, as each of its kinds, and on each of the `squares` for those two.
    fn place_one(&mut self, position: &State<V>, squares: Places<V::Bits>, go_on: Continuation<V>) -> bool {
        for index in 0..self.forces.groups().len() {
            let group = self.forces.groups()[index];
            if group.count == 0 {
                continue;
            }
            self.forces.groups_mut()[index].count -= 1;
            for kind in kinds_in(group.kinds) {
                for square in (squares(&group, kind) & position.vacant()).squares() {
                    let mut next = *position;
                    next.put(group.side, PieceCode::plain(kind), square);
                    self.placements_left = self.placements_left.saturating_sub(1);
                    if self.placements_left == 0 || go_on(self, &next) {
                        return true;
                    }
                }
            }
            self.forces.groups_mut()[index].count += 1;
        }
        false
    }
}
