//! The kinds of piece that a game has, and the rules of each.

use crate::description::{Description, Piece, PieceType, PieceTypes, fitted};
use bitdiag_core::betza::{Betza, Dialect};
use bitdiag_core::model::{Gait, Mode, Ray};
use bitdiag_rules::{Geometry, KindRules, KindSet, Mobility, Role, Squares};

/// A piece type that the game has. Its index among those is the *kind* that the generator knows it by.
pub struct Kind {
    pub piece_type: PieceType,
    pub piece: Piece,
    /// Its extra moves between the squares of `diagonalLines`.
    pub diagonal_rays: Vec<Ray>,
}

pub fn of(options: &Description) -> Vec<Kind> {
    let kind = |piece_type: PieceType| {
        let diagonal_moves = match (piece_type.role(), &piece_type.name()[..]) {
            _ if fitted(options.diagonal_lines, options.geometry()) == 0 => "",
            (Role::King, _) if options.wazir_king => "F",
            (_, "wazir") => "F",
            (Role::Soldier, _) => "fF",
            (Role::Rook, _) => "B",
            (Role::JanggiCannon, _) => "pB",
            _ => "",
        };
        let diagonal_rays = Betza::read(diagonal_moves, Dialect::FairyStockfish).unwrap_or_default().rays;
        Kind { piece_type, piece: options.pieces[piece_type.0].clone(), diagonal_rays }
    };
    PieceType::all().filter(|piece_type| options.pieces[piece_type.0].letter.is_some()).map(kind).collect()
}

/// The kinds that a set names by their letters.
pub fn named(kinds: &[Kind], set: PieceTypes) -> KindSet {
    kinds.iter().enumerate().filter(|(_, kind)| set.names(kind.piece_type)).map(|(index, _)| 1 << index).sum()
}

/// The kinds that a set names, or all if it has `*`.
pub fn matched(kinds: &[Kind], set: PieceTypes) -> KindSet {
    if set.has_star() { (1 << kinds.len()) - 1 } else { named(kinds, set) }
}

pub fn index_of(kinds: &[Kind], piece_type: Option<PieceType>) -> Option<usize> {
    kinds.iter().position(|kind| Some(kind.piece_type) == piece_type)
}

/// The squares from which a side's ray can take its first leap.
pub fn origins(geometry: Geometry, side: usize, ray: &Ray) -> Squares {
    let forward = if side == 0 { 1 } else { -1 };
    geometry.origins(forward * ray.leap.0 as i8, forward * ray.leap.1 as i8)
}

impl Kind {
    /// The kind's rays that only move, or those that only capture.
    pub fn rays(&self, mode: Mode) -> Vec<Ray> {
        self.piece.moves.rays.iter().filter(|ray| ray.mode == mode).copied().collect()
    }

    /// The kind's rules, without the choice of how its moves are found.
    pub fn rules(&self, options: &Description, kinds: &[Kind]) -> KindRules {
        let (geometry, role) = (options.geometry(), self.piece_type.role());
        let region =
            self.piece.region.map(|region| if region == 0 { geometry.all() } else { fitted(region, geometry) });
        let can_move_from = |side: usize| match options.immobility_illegal {
            true => self.rays(Mode::Move).iter().fold(0, |all, ray| all | origins(geometry, side, ray)),
            false => geometry.all(),
        };
        let drop_region = |side: usize| {
            let first_rank = geometry.rank(geometry.own_rank(side, 0));
            let mut squares = region[side] & fitted(options.drop_region[side], geometry);
            if role == Role::Pawn && !options.promotion_zone_pawn_drops {
                squares &= !fitted(options.promotion_region[side], geometry);
            }
            match role {
                Role::Pawn if !options.first_rank_pawn_drops => squares & !first_rank,
                Role::Rook if options.sittuyin_rook_drop => squares & first_rank,
                _ => squares,
            }
        };
        KindRules {
            letter: self.piece.letter.unwrap_or_default(),
            synonym: self.piece.synonym,
            role,
            mobility: self.mobility(),
            region,
            can_move_from: [0, 1].map(can_move_from),
            drop_region: [0, 1].map(drop_region),
            promotes_to: index_of(kinds, self.piece.promotes_to).filter(|_| role != Role::King),
            limit: Some(self.piece.limit).filter(|&limit| limit > 0),
            points: self.janggi_points(),
            has_initial_moves: !self.piece.moves.initial_rays.is_empty() && options.double_step,
            has_diagonal_moves: !self.diagonal_rays.is_empty(),
            ..KindRules::UNUSED
        }
    }

    fn mobility(&self) -> Mobility {
        let moves = &self.piece.moves;
        let rays = || moves.rays.iter().chain(&moves.initial_rays).chain(&self.diagonal_rays);
        let has_capture = |ray: &Ray| moves.rays.contains(&Ray { mode: Mode::Capture, ..*ray });
        Mobility {
            leaps: rays().fold(0, |leaps, ray| leaps | Mobility::bit(ray.leap.0 as i8, ray.leap.1 as i8)),
            rides: rays().any(|ray| ray.range > 1),
            hops: rays().any(|ray| matches!(ray.gait, Gait::Cannon | Gait::Grasshopper)),
            moves_as_it_captures: moves.initial_rays.is_empty() && moves.rays.iter().all(has_capture),
            is_major: self.piece_type.is_major(),
        }
    }

    /// Whether the kind moves as the king of chess does.
    pub fn has_moves_of_chess_king(&self) -> bool {
        let (own, kings) = (&self.piece.moves, Betza::read("K", Dialect::FairyStockfish).unwrap_or_default().rays);
        own.rays.len() == kings.len() && own.rays.iter().all(|ray| kings.contains(ray)) && own.initial_rays.is_empty()
    }

    fn janggi_points(&self) -> i32 {
        match &self.piece_type.name()[..] {
            "rook" => 13,
            "janggiCannon" => 7,
            "horse" => 5,
            "janggiElephant" | "wazir" => 3,
            "soldier" => 2,
            _ => 0,
        }
    }
}
