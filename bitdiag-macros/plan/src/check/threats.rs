//! What `attackers`, `parries` (the check mask) and `screens` (the blockers) mean, which together are the *threats*.
//! Each square is tried, for each ray of each piece.

use super::walk::Case;
use bitdiag_core::list::IntoList;
use bitdiag_core::model::{Gait, Kind, Reach, Rule, path, with_between};
use bitdiag_core::square_set::SquareSet;

/// One ray of a piece on one square, up to a square that it aims at.
pub struct Aim {
    pub reach: Reach,
    /// A bit.
    pub piece: u32,
    /// All the squares that it passes, and the one that it lands on last among those.
    pub between: SquareSet,
    last: Option<u32>,
}

/// All that a ray can tell of the occupied squares on its way.
#[derive(Clone, Copy)]
struct Blockers {
    count: u32,
    has_last: bool,
}

impl Aim {
    fn blockers(&self, occupied: &SquareSet) -> Blockers {
        Blockers {
            count: (self.between & *occupied).count(),
            has_last: self.last.is_some_and(|last| occupied.has(last)),
        }
    }

    fn attacks(&self, blockers: Blockers) -> bool {
        match self.reach.ray.gait {
            Gait::Ride | Gait::Lame => blockers.count == 0,
            Gait::Cannon => blockers.count == 1,
            Gait::Grasshopper => blockers.count == 1 && blockers.has_last,
        }
    }

    /// With the bits that are no square.
    fn parries(&self, occupied: &SquareSet) -> SquareSet {
        let Blockers { count, has_last } = self.blockers(occupied);
        let mut parries = if self.attacks(Blockers { count, has_last }) { SquareSet::EMPTY } else { !self.between };
        parries.insert(self.piece);
        for square in self.between.bits() {
            let count = count + u32::from(!occupied.has(square));
            if !self.attacks(Blockers { count, has_last: has_last || self.last == Some(square) }) {
                parries.insert(square);
            }
        }
        parries
    }

    fn screens(&self, occupied: &SquareSet, squares: SquareSet) -> SquareSet {
        let blockers = self.between & *occupied;
        // Two blockers stop any ray.
        if blockers.count() > 2 {
            return SquareSet::EMPTY;
        }
        let changes = |&bit: &u32| {
            let blocker = SquareSet::of(bit);
            (self.parries(occupied) ^ self.parries(&(*occupied ^ blocker))).meets(&(squares ^ blocker))
        };
        SquareSet::of_bits(&mut blockers.bits().filter(changes))
    }
}

/// For each bit, all that aims at it.
pub fn aims(rule: &Rule) -> Vec<Vec<Aim>> {
    let mut aims = (0..rule.layout.span()).map(|_| Vec::new()).list();
    for piece in rule.layout.all().bits() {
        for &reach in &rule.reaches {
            let mut last = None;
            for (square, between) in with_between(&path(&rule.layout, piece, &reach)) {
                aims[square as usize].push(Aim { reach, piece, between, last });
                last = Some(square);
            }
        }
    }
    aims
}

/// `aims` are those at the square.
pub fn result(kind: Kind, rule: &Rule, mut aims: &[Aim], square: u32, case: &Case) -> SquareSet {
    let (kinds, [any, occupied]) = (rule.boards(), &case.boards);
    let pieces = (0..kinds as u8).map(|kind| case.pieces(kind, kinds)).list();
    let squares = rule.layout.all() ^ SquareSet::of(square);
    let mut result = if kind == Kind::Parries { squares } else { SquareSet::EMPTY };
    while let [aim, others @ ..] = aims {
        aims = others;
        match kind {
            _ if !any.has(aim.piece) || !aim.reach.serves(case.side) => {}
            _ if !pieces[usize::from(aim.reach.board)].has(aim.piece) => {}
            Kind::Attackers if aim.attacks(aim.blockers(occupied)) => result.insert(aim.piece),
            Kind::Attackers => {}
            Kind::Parries => result &= aim.parries(occupied),
            _ => result |= aim.screens(occupied, squares),
        }
    }
    result
}
