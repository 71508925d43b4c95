//! A game as the solver sees it: how each piece moves, where it can stand, and what it can become.

mod fingerprint;
mod material_rules;
mod pieces;
mod rays;
mod refusals;
mod symmetries;
mod ways;

pub use material_rules::MaterialRules;
pub use pieces::{Advance, PieceModel};
pub use rays::{Ray, Step};
pub use ways::Blockers;

use crate::material::{Piece, SIDES};
use crate::referee::{Referee, RefereeOf};
use bitdiag_game::Game;
use bitdiag_game::inside;
use bitdiag_rules::{ChessboardKernels, Geometry, KindRay, KindSet, Role, Rules, Squares};
use std::sync::OnceLock;
use symmetries::Images;
use ways::Ways;

pub struct Model {
    pub rules: &'static Rules,
    pub geometry: Geometry,
    pub holes: Squares,
    pub referee: Box<dyn Referee>,
    /// The kernels for a board of 8x8, if this is one.
    pub kernels: Option<&'static ChessboardKernels>,
    pub images: Images,
    /// The king, the chess pawn and the janggi cannon. Each set is empty if the game lacks that kind.
    pub king: KindSet,
    pub pawn: KindSet,
    pub janggi_cannon: KindSet,
    rays: &'static [KindRay],
    /// Whether the game's pseudo-royal piece is the king of atomic chess.
    is_atomic: bool,
    /// By a piece's code, its squares in the first position.
    start_squares: [Squares; Piece::CODES],
    /// By a piece's code. Each is worked out when an ending first needs it.
    pieces: [OnceLock<PieceModel>; Piece::CODES],
    flying_general: OnceLock<Ways>,
    fingerprint: OnceLock<u64>,
    has_equal_colours: OnceLock<bool>,
}

impl Model {
    pub fn of<G: Game>() -> Self {
        let (rules, start) = (inside::rules::<G>(), G::start());
        let mut start_squares = [0; Piece::CODES];
        for (side, kind) in G::kinds().flat_map(|kind| SIDES.map(|side| (side, kind))) {
            start_squares[usize::from(Piece::new(side, kind.index()).0)] =
                start.side_board(side) & start.kind_board(kind);
        }
        let with_role = |role| rules.with_role(role).map_or(0, |kind| 1 << kind);
        Self {
            rules,
            geometry: rules.geometry,
            holes: start.wall_board(),
            referee: Box::new(RefereeOf(start)),
            kernels: inside::chessboard_kernels::<G>(),
            images: Images::new(rules.geometry),
            king: with_role(Role::King),
            pawn: with_role(Role::Pawn),
            janggi_cannon: with_role(Role::JanggiCannon),
            rays: inside::rays::<G>(),
            is_atomic: inside::is_atomic::<G>(),
            start_squares,
            pieces: [const { OnceLock::new() }; Piece::CODES],
            flying_general: OnceLock::new(),
            fingerprint: OnceLock::new(),
            has_equal_colours: OnceLock::new(),
        }
    }

    #[inline]
    pub fn piece(&self, piece: Piece) -> &PieceModel {
        self.pieces[usize::from(piece.0) % Piece::CODES].get_or_init(|| PieceModel::new(self, piece))
    }

    /// Every kind of both sides.
    fn all_pieces(&self) -> impl Iterator<Item = Piece> + use<> {
        (0..self.rules.kind_count).flat_map(|kind| SIDES.map(|side| Piece::new(side, kind)))
    }

    /// The ways by which a king threatens the other, in a game with the flying general.
    pub fn flying_general(&self) -> Option<&Ways> {
        let ways = || Ways::new(&rays::of_rook(self.geometry), self.geometry);
        self.rules.checks.flying_general.then(|| self.flying_general.get_or_init(ways))
    }
}

/// The squares of a set, from the lowest up.
#[inline]
pub fn squares(set: Squares) -> impl Iterator<Item = u8> {
    inside::Bits::squares(set)
}

/// The kinds of a set.
#[inline]
pub fn kinds(set: KindSet) -> impl Iterator<Item = usize> {
    inside::Bits::squares(set).map(usize::from)
}
