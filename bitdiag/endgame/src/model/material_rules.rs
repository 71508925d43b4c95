//! The rules that depend on the material: which pieces are royal, what they may promote to, and what it can turn into.

use super::{Model, kinds};
use crate::material::{Material, Piece, SIDES};
use crate::placement::{Placed, Placement};
use crate::{Error, Value};
use bitdiag_rules::{KindSet, Squares};
use std::collections::BTreeSet;

/// What one piece of a material can become as it lands.
#[derive(Clone, Copy, Default)]
pub struct Promotions {
    /// By a promotion as in chess, on landing in the zone.
    choices: KindSet,
    /// By a promotion as in shogi.
    promoted_form: KindSet,
    zone: Squares,
    /// The origins from which it takes that form wherever it lands. A chess pawn has none.
    promoting_origins: Squares,
    needs_capture: bool,
    is_form_mandatory: bool,
    resting_squares: Squares,
}

impl Promotions {
    pub fn exist(&self) -> bool {
        self.choices | self.promoted_form != 0
    }

    /// Whether the piece may land wherever its rays take it, and cannot promote.
    pub fn always_stays(&self) -> bool {
        !self.exist() && self.resting_squares == Squares::MAX
    }

    /// The kinds that the piece may be after a move. Its `own_kind` is among them unless it has to promote.
    #[inline]
    pub fn kinds_after(&self, own_kind: usize, from: u8, to: u8, is_capture: bool) -> KindSet {
        let enters_zone = self.zone >> to & 1 == 1;
        let takes_form =
            (enters_zone || self.promoting_origins >> from & 1 == 1) && (is_capture || !self.needs_capture);
        let may_stay = self.resting_squares >> to & 1 == 1 && !(takes_form && self.is_form_mandatory);
        let when = |condition: bool, kinds: KindSet| if condition { kinds } else { 0 };
        when(enters_zone, self.choices) | when(takes_form, self.promoted_form) | when(may_stay, 1 << own_kind)
    }

    /// The origins and the targets between which the piece may make a quiet move without promoting.
    pub fn quiet_squares(&self) -> (Squares, Squares) {
        match self.is_form_mandatory && !self.needs_capture {
            true => (!self.promoting_origins, self.resting_squares & !self.zone),
            false => (Squares::MAX, self.resting_squares),
        }
    }
}

pub struct MaterialRules {
    /// By the side, its kinds that must be kept out of check.
    pub royals: [KindSet; 2],
    /// By the side, its kinds whose pieces are in check if all of them are attacked.
    pub duple_kinds: [KindSet; 2],
    /// By the side to move, the value of every position if the material has ended the game.
    pub extinction: [Option<Value>; 2],
    /// By a piece's code.
    promotions: Box<[Promotions; Piece::CODES]>,
}

impl MaterialRules {
    pub fn new(model: &Model, material: Material) -> Self {
        let any_squares: Placement =
            material.iter().zip(0..).map(|(&piece, square)| Placed::new(piece, square)).collect();
        let mut rules = Self {
            royals: [model.king; 2],
            duple_kinds: [0; 2],
            extinction: SIDES.map(|side| model.referee.extinction(&any_squares, side)),
            promotions: Box::new([Promotions::default(); Piece::CODES]),
        };
        for &piece in material.iter() {
            let (side, kind) = (piece.side() as usize, 1 << piece.kind());
            rules.promotions[usize::from(piece.0)] = model.promotions(material, piece);
            let Some(pseudo_royal) = model.rules.checks.pseudo_royal else { continue };
            let is_counted = piece.is_in(pseudo_royal.kinds);
            let is_rare = is_counted && material.count(piece) as u32 <= pseudo_royal.count;
            if is_rare || pseudo_royal.counts_all && material.count_of_side(piece.side()) as u32 <= pseudo_royal.count {
                rules.royals[side] |= kind;
            }
            if pseudo_royal.has_duple_check && (is_counted || pseudo_royal.counts_all) {
                rules.duple_kinds[side] |= kind;
            }
        }
        rules
    }

    #[inline]
    pub fn is_royal(&self, piece: Piece) -> bool {
        piece.is_in(self.royals[piece.side() as usize])
    }

    #[inline]
    pub fn promotions(&self, piece: Piece) -> &Promotions {
        &self.promotions[usize::from(piece.0) % Piece::CODES]
    }
}

impl Model {
    fn promotions(&self, material: Material, piece: Piece) -> Promotions {
        let (rules, is_chess_pawn) = (&self.rules.promotion, piece.is_in(self.pawn));
        let is_under_limit = |&kind: &usize| {
            let count = material.count(Piece::new(piece.side(), kind)) as u32;
            self.rules.kinds[kind].limit.is_none_or(|limit| count < limit)
        };
        let allowed = |set| kinds(set).filter(is_under_limit).map(|kind| 1 << kind).sum();
        let (promoted_form, zone) = (allowed(self.promoted_form(piece)), rules.zone[piece.side() as usize]);
        Promotions {
            choices: allowed(self.choices(piece)),
            promoted_form,
            zone,
            promoting_origins: if is_chess_pawn { 0 } else { zone },
            needs_capture: rules.needs_capture,
            is_form_mandatory: rules.is_mandatory_for_pieces && promoted_form != 0 && !is_chess_pawn,
            resting_squares: self.resting_squares(piece) | !self.geometry.all(),
        }
    }

    /// Whether one piece is allowed to capture another, if it attacks that.
    #[inline]
    pub fn may_capture(&self, mover: Piece, victim: Piece) -> bool {
        mover.kind() != victim.kind() || !mover.is_in(self.rules.captures.mutually_immune | self.janggi_cannon)
    }

    /// Whether a blast removes a piece that stands beside it.
    #[inline]
    pub fn explodes_nearby(&self, piece: Piece) -> bool {
        !piece.is_in(self.rules.captures.blast_immune | self.pawn)
    }

    /// An error for a material whose royal pieces the solver would misjudge.
    pub fn check_material(&self, material: Material) -> Result<(), Error> {
        let royal_kinds = self.rules.checks.pseudo_royal.map_or(0, |rules| rules.kinds);
        let is_second_king = |&piece: &Piece| piece.is_in(royal_kinds) && material.count(piece) > 1;
        match self.is_atomic && material.iter().any(is_second_king) {
            true => Err(Error::BadMaterial("with `blastOnCapture`, a side has at most one pseudo-royal piece".into())),
            false => Ok(()),
        }
    }

    /// All that a material can turn into by one move, and perhaps some that it cannot.
    pub fn successors(&self, material: Material) -> BTreeSet<Material> {
        let rules = MaterialRules::new(self, material);
        let mut successors = BTreeSet::new();
        for (mover, &piece) in
            material.iter().enumerate().filter(|(_, piece)| rules.extinction[piece.side() as usize].is_none())
        {
            let promotions = rules.promotions(piece);
            let is_victim =
                |&victim: &usize| material[victim].side() != piece.side() && !rules.is_royal(material[victim]);
            for kind in kinds(promotions.choices | promotions.promoted_form | 1 << piece.kind()) {
                let mut pieces = material.to_vec();
                pieces[mover] = Piece::new(piece.side(), kind);
                successors.insert(pieces.iter().copied().collect());
                for victim in (0..material.len()).filter(is_victim) {
                    successors.extend(self.after_capture(&pieces, mover, victim, &rules));
                }
            }
        }
        successors.remove(&material);
        successors
    }

    /// The materials that can be left when one of some `pieces` has captured another.
    fn after_capture(&self, pieces: &[Piece], mover: usize, victim: usize, rules: &MaterialRules) -> Vec<Material> {
        let captures = &self.rules.captures;
        let is_own_royal = |index: usize| pieces[index].side() == pieces[mover].side() && rules.is_royal(pieces[index]);
        let mover_explodes = captures.blast && !pieces[mover].is_in(captures.blast_immune);
        let may_explode = |index: usize| captures.blast && self.explodes_nearby(pieces[index]) && !is_own_royal(index);
        if mover_explodes && is_own_royal(mover) {
            return Vec::new();
        }
        // These are sets of indices into `pieces`.
        let surely_removed = 1 << victim | u32::from(mover_explodes) << mover;
        let perhaps_removed: u32 = (0..pieces.len()).filter(|&index| may_explode(index)).map(|index| 1 << index).sum();
        let subsets = (0..1 << pieces.len()).filter(|subset| subset & !perhaps_removed == 0);
        let rest = |removed: u32| {
            (0..pieces.len()).filter(|index| removed >> index & 1 == 0).map(|index| pieces[index]).collect()
        };
        subsets.map(|subset| rest(subset | surely_removed)).collect()
    }
}
