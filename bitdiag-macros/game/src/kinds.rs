//! The kinds of piece that a game has, and how the generator is to find the moves of each.

use crate::betza::Moves;
use crate::description::{Description, Piece};
use crate::pieces::{Slot, Slots};
use crate::values::fitted;
use bitdiag_core::model::{Gait, Mode, Ray};
use bitdiag_rules::{Geometry, KindRules, KindSet, Role, Rules, Squares, Stride};

pub struct Kind {
    pub slot: Slot,
    pub piece: Piece,
    /// What it may do besides between the squares of `diagonalLines`.
    pub diagonal: Vec<Ray>,
}

pub fn of(d: &Description) -> Vec<Kind> {
    let kind = |slot: Slot| {
        let diagonal = match (slot.role(), &slot.name()[..]) {
            _ if fitted(d.diagonal_lines, d.geometry()) == 0 => "",
            (Role::King, _) if d.wazir_king => "F",
            (_, "wazir") => "F",
            (Role::Soldier, _) => "fF",
            (Role::Rook, _) => "B",
            (Role::JanggiCannon, _) => "pB",
            _ => "",
        };
        Kind { slot, piece: d.pieces[slot.0].clone(), diagonal: Moves::read(diagonal).unwrap_or_default().rays }
    };
    Slot::all().filter(|slot| d.pieces[slot.0].letter.is_some()).map(kind).collect()
}

/// Those that a set names by their letters.
pub fn named(kinds: &[Kind], slots: Slots) -> KindSet {
    kinds.iter().enumerate().filter(|(_, kind)| slots.names(kind.slot)).map(|(at, _)| 1 << at).sum()
}

/// The same, or all if it has `*`.
pub fn matched(kinds: &[Kind], slots: Slots) -> KindSet {
    if slots.has_star() { (1 << kinds.len()) - 1 } else { named(kinds, slots) }
}

pub fn place(kinds: &[Kind], slot: Option<Slot>) -> Option<usize> {
    kinds.iter().position(|kind| Some(kind.slot) == slot)
}

/// The squares from which a side's ray can take its first leap.
fn departures(geometry: Geometry, side: usize, ray: &Ray) -> Squares {
    let turn = if side == 0 { 1 } else { -1 };
    geometry.departures(turn * ray.leap.0 as i8, turn * ray.leap.1 as i8)
}

impl Kind {
    /// But for how its moves are found.
    pub fn rules(&self, d: &Description, kinds: &[Kind]) -> KindRules {
        let (geometry, role) = (d.geometry(), self.slot.role());
        let region =
            self.piece.region.map(|region| if region == 0 { geometry.all() } else { fitted(region, geometry) });
        let lively = |side: usize| {
            let steps = self.piece.moves.with_mode(Mode::Move);
            let movable = steps.iter().fold(0, |all, ray| all | departures(geometry, side, ray));
            if d.immobility_illegal { movable } else { geometry.all() }
        };
        let drop_region = |side: usize| {
            let first_rank = geometry.rank(geometry.own_rank(side, 0));
            let mut squares = region[side] & fitted(d.drop_region[side], geometry);
            if role == Role::Pawn && !d.promotion_zone_pawn_drops {
                squares &= !fitted(d.promotion_region[side], geometry);
            }
            match role {
                Role::Pawn if !d.first_rank_pawn_drops => squares & !first_rank,
                Role::Rook if d.sittuyin_rook_drop => squares & first_rank,
                _ => squares,
            }
        };
        KindRules {
            letter: self.piece.letter.unwrap_or_default(),
            synonym: self.piece.synonym,
            role,
            region,
            lively: [0, 1].map(lively),
            drop_region: [0, 1].map(drop_region),
            turns_into: place(kinds, self.piece.turns_into).filter(|_| role != Role::King),
            limit: Some(self.piece.limit).filter(|&limit| limit > 0),
            weight: self.janggi_points(),
            has_first_moves: !self.piece.moves.first.is_empty() && d.double_step,
            has_diagonal_moves: !self.diagonal.is_empty(),
            ..KindRules::UNUSED
        }
    }

    fn janggi_points(&self) -> i32 {
        match &self.slot.name()[..] {
            "rook" => 13,
            "janggiCannon" => 7,
            "horse" => 5,
            "janggiElephant" | "wazir" => 3,
            "soldier" => 2,
            _ => 0,
        }
    }

    /// Its leaps, if it has so few that all its pieces should take each at once.
    fn strides(&self, own: &KindRules, rules: &Rules) -> Option<[Option<Stride>; 3]> {
        let rays = &self.piece.moves.rays;
        let mut leaps: Vec<Ray> = rays.iter().map(|&ray| Ray { mode: Mode::Both, ..ray }).collect();
        leaps.sort();
        leaps.dedup();
        let is_simple = !own.has_first_moves && !own.has_diagonal_moves && own.role != Role::King;
        if !is_simple || leaps.len() > 3 || leaps.iter().any(|ray| ray.is_blockable()) {
            return None;
        }
        let stride = |ray: &Ray| {
            let is_sideways = own.role == Role::Soldier && ray.leap.1 == 0;
            let allowed = if is_sideways { rules.janggi.river } else { [Squares::MAX; 2] };
            Stride {
                by: rules.geometry.stride(ray.leap.0 as i8, ray.leap.1 as i8),
                from: [0, 1].map(|side| departures(rules.geometry, side, ray) & allowed[side]),
                moves: rays.contains(&Ray { mode: Mode::Move, ..*ray }),
                captures: rays.contains(&Ray { mode: Mode::Capture, ..*ray }),
            }
        };
        let mut strides = leaps.iter().map(stride).filter(|stride| stride.from != [0; 2]);
        Some(std::array::from_fn(|_| strides.next()))
    }
}

fn may_be_demoted(kind: usize, rules: &Rules) -> bool {
    rules.promotion.demotes && rules.kinds.iter().any(|other| other.turns_into == Some(kind))
}

/// Whether no rule tells a kind's moves from another's with the same rays.
fn is_anonymous(kind: usize, rules: &Rules) -> bool {
    let (own, everywhere) = (&rules.kinds[kind], [rules.geometry.all(); 2]);
    let singled_out = rules.promotion.pawns[0] | rules.promotion.pawns[1] | rules.captures.mutually_immune;
    let has_plain_rays = !own.has_first_moves && !own.has_diagonal_moves && own.region == everywhere;
    has_plain_rays
        && own.lively == everywhere
        && own.turns_into.is_none()
        && singled_out >> kind & 1 == 0
        && !matches!(own.role, Role::Pawn | Role::Soldier | Role::JanggiCannon | Role::King)
        && !may_be_demoted(kind, rules)
        && rules.checks.are_allowed
}

/// The other kinds whose moves are together exactly this one's, and never the same move twice.
fn parts(whole: usize, candidates: &[usize], kinds: &[Kind]) -> Option<Vec<usize>> {
    let rays = |kind: usize| &kinds[kind].piece.moves.rays;
    let mut rest = rays(whole).clone();
    let is_line = |a: &Ray, b: &Ray| a.leap.0 * b.leap.1 == a.leap.1 * b.leap.0 && a.leap != (-b.leap.0, -b.leap.1);
    let mut parts = Vec::new();
    for &part in candidates.iter().rev() {
        let others: Vec<Ray> = rest.iter().filter(|ray| !rays(part).contains(ray)).copied().collect();
        let is_inside = !rays(part).is_empty() && others.len() + rays(part).len() == rest.len();
        if is_inside && !others.iter().any(|other| rays(part).iter().any(|own| is_line(own, other))) {
            parts.push(part);
            rest = others;
        }
    }
    rest.is_empty().then_some(parts)
}

/// Gives each kind its strides, or puts it among the movers of itself or of its parts.
pub fn choose_methods(kinds: &[Kind], rules: &mut Rules) {
    let mut order: Vec<usize> = (0..kinds.len()).collect();
    order.sort_by_key(|&kind| kinds[kind].piece.moves.rays.len());
    let mut carriers = Vec::new();
    for kind in order {
        let own = rules.kinds[kind];
        let may_stride = own.role == Role::Pawn || !may_be_demoted(kind, rules) && rules.checks.are_allowed;
        if let Some(strides) = kinds[kind].strides(&own, rules).filter(|_| may_stride) {
            rules.kinds[kind].strides = strides;
            continue;
        }
        let is_anonymous = is_anonymous(kind, rules);
        let parts = parts(kind, &carriers, kinds).filter(|_| is_anonymous);
        if is_anonymous && parts.is_none() {
            carriers.push(kind);
        }
        for part in parts.unwrap_or(vec![kind]) {
            rules.kinds[part].movers |= 1 << kind;
        }
    }
}

/// Whether each capture is a leap or a ride that no region limits.
pub fn have_plain_captures(kinds: &[Kind], rules: &Rules) -> bool {
    kinds.iter().zip(&rules.kinds).all(|(kind, own)| {
        let is_free = own.region == [rules.geometry.all(); 2] && !own.has_diagonal_moves && own.role != Role::Soldier;
        is_free && kind.piece.moves.with_mode(Mode::Capture).iter().all(|ray| ray.gait == Gait::Ride)
    })
}
