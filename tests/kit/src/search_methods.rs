//! Compares each shortcut that a search calls with the long way to the same answer.

use crate::Random;
use bitdiag::Side;
use bitdiag::game::{Game, Square};
use std::collections::HashSet;

/// Checks positions one after another, and asks each about moves of the earlier ones.
pub struct Checker<G: Game> {
    random: Random,
    earlier_moves: Vec<G::Move>,
}

impl<G: Game> Default for Checker<G> {
    fn default() -> Self {
        Self { random: Random(7), earlier_moves: Vec::new() }
    }
}

impl<G: Game> Checker<G> {
    /// Panics at the first difference.
    pub fn check(&mut self, position: &G) {
        let list = position.legal_moves();
        let legal: HashSet<_> = list.iter().copied().collect();
        let mut parts = [&position.captures()[..], &position.quiets()].concat();
        assert!(parts.len() == legal.len() && parts.drain(..).collect::<HashSet<_>>() == legal, "{position}");
        let picked = position.pick_move(self.random.bits());
        assert!(picked.map_or(legal.is_empty(), |mv| legal.contains(&mv)), "{picked:?} in {position}");
        assert_eq!(position.outcome().is_some(), legal.is_empty(), "{position}");
        assert!(position.sudden_outcome().is_none_or(|outcome| position.outcome() == Some(outcome)), "{position}");
        assert_eq!(position.checkers() != 0, position.in_check(), "{position}");

        for _ in 0..list.len().min(12) {
            let mv = *self.random.pick(&list);
            check_legal_move(position, mv);
            self.earlier_moves.push(mv);
        }
        self.check_other_moves(position, &legal);
        self.check_attacks(position);
        check_blockers(position);
    }

    /// The latest moves, some older ones, and those with a few other bits.
    fn check_other_moves(&mut self, position: &G, legal: &HashSet<G::Move>) {
        let legal_bits: HashSet<_> = legal.iter().map(|&mv| G::move_bits(mv)).collect();
        for &latest in self.earlier_moves.iter().rev().take(48) {
            for mv in [latest, *self.random.pick(&self.earlier_moves)] {
                assert_eq!(position.is_legal(mv), legal.contains(&mv), "{mv:?} in {position}");
            }
            let mut any_bit = || 1 << self.random.below(32);
            for bits in [any_bit(), any_bit() | any_bit()].map(|changes| G::move_bits(latest) ^ changes) {
                let wanted = legal_bits.get(&bits).copied();
                assert_eq!(position.move_from_bits(bits).map(G::move_bits), wanted, "{bits:#x} in {position}");
            }
        }
        assert_eq!([0, u32::MAX].map(|bits| position.move_from_bits(bits)), [None; 2]);
    }

    /// The attackers of a square are the pieces whose attacks have it, also once some have left the board.
    fn check_attacks(&mut self, position: &G) {
        let squares: Vec<_> = G::squares(!position.wall_board()).collect();
        let kept = u128::from(self.random.bits() | self.random.bits()) << 64 | u128::from(self.random.bits() >> 8);
        for occupied in [occupied(position), occupied(position) & kept] {
            let (target, side) = (*self.random.pick(&squares), *self.random.pick(&[Side::First, Side::Second]));
            let attacks = |from| position.attacks(side, position.piece_on(from).unwrap().kind, from, occupied);
            let pieces = G::squares(position.side_board(side) & occupied);
            let wanted = pieces.filter(|&from| attacks(from) & bitboard::<G>(target) != 0).map(bitboard::<G>).sum();
            assert_eq!(position.attackers_given(target, side, occupied), wanted, "{target} {occupied:#x} {position}");
        }
    }
}

fn bitboard<G: Game>(square: Square) -> u128 {
    1 << (square.rank * G::FILES + square.file)
}

fn occupied<G: Game>(position: &G) -> u128 {
    position.side_board(Side::First) | position.side_board(Side::Second)
}

fn check_legal_move<G: Game>(position: &G, mv: G::Move) {
    let (next, mut played) = (position.after(mv), *position);
    played.play(mv);
    assert_eq!((played, played.key()), (next, next.key()), "{mv:?} in {position}");
    assert_eq!(position.gives_check(mv), next.in_check(), "{mv:?} in {position}");

    let Some(((from, to), mover)) = position.origin(mv).zip(position.target(mv)).zip(position.mover(mv)) else {
        return;
    };
    if position.piece_on(to).is_some_and(|piece| piece.side != mover.side) {
        let attacks = position.attacks(mover.side, mover.kind, from, occupied(position));
        assert_ne!(attacks & bitboard::<G>(to), 0, "{mv:?} in {position}");
    }
}

fn check_blockers<G: Game>(position: &G) {
    let side = position.side_to_move();
    let uncovers = |blocker: u128, royal| {
        let attackers = position.attackers_given(royal, !side, occupied(position) ^ blocker);
        blocker != bitboard::<G>(royal) && attackers & !position.attackers(royal, !side) != 0
    };
    let is_blocker = |&blocker: &u128| G::squares(position.royals(side)).any(|royal| uncovers(blocker, royal));
    let wanted: u128 = G::squares(occupied(position)).map(bitboard::<G>).filter(is_blocker).sum();

    // A flying general attacks only a king, so `attackers` does not know what stands between two kings.
    let faces =
        |own: Square| G::squares(position.royals(!side)).any(|other| own.file == other.file || own.rank == other.rank);
    let compared = if G::squares(position.royals(side)).any(faces) { wanted } else { u128::MAX };
    assert_eq!(position.blockers(side) & compared, wanted, "{position}");
}
