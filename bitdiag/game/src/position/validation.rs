//! The tests that a position can come about in its game. Reading a FEN leaves them out, since problems and tests often
//! fail them on purpose.

use super::{Bits, SIDES, State, Variant, kinds_in};
use crate::{Kind, Square};
use bitdiag_rules::{Gating, KindSet, Role, contains};
use bitdiag_tables::Side;
use core::fmt;

/// The error of [`Game::validate`](crate::Game::validate): why no game can reach a position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum InvalidPosition {
    /// This side lacks a king, or another royal piece, that it cannot have lost.
    MissingKing(Side),
    /// This side has more kings than it can have got.
    ExtraKing(Side),
    /// There are more pieces of this kind than the game began with, even if others have become such pieces.
    TooManyPieces(Kind),
    /// The piece on this square is of a kind that can never come there.
    MisplacedPiece(Square),
    /// A side has more pawns on a file than it may drop there.
    DoubledPawns {
        /// The owner of the pawns.
        side: Side,
        /// The file, from 0 for `a`.
        file: u8,
    },
}

impl fmt::Display for InvalidPosition {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let name = |side| if side == Side::First { "the first side" } else { "the second side" };
        match *self {
            Self::MissingKing(side) => write!(f, "{} lacks its king", name(side)),
            Self::ExtraKing(side) => write!(f, "{} has a king too many", name(side)),
            Self::TooManyPieces(kind) => write!(f, "no game can have so many pieces with the letter {}", kind.letter()),
            Self::MisplacedPiece(square) => write!(f, "the piece on {square} can never come there"),
            Self::DoubledPawns { side, file } => {
                write!(f, "{} has too many pawns on file {}", name(side), char::from(b'a'.saturating_add(file)))
            }
        }
    }
}

impl core::error::Error for InvalidPosition {}

impl<V: Variant> State<V> {
    pub(crate) fn validate(&self) -> Result<(), InvalidPosition> {
        let start = Self::start();
        for side in SIDES {
            self.validate_royals(&start, side)?;
        }
        for side in SIDES {
            for kind in 0..V::RULES.kind_count {
                self.validate_count(&start, side, kind)?;
                if let Some(square) = (self.pieces(side, kind) & !start.possible_squares(side, kind)).lowest() {
                    return Err(InvalidPosition::MisplacedPiece(V::GEOMETRY.square(square)));
                }
            }
            self.validate_files(&start, side)?;
        }
        Ok(())
    }

    /// The number of a side's pieces, on the board or in hand, that have the letter of one of the `kinds` in a FEN.
    fn count_written(&self, side: Side, kinds: KindSet) -> u32 {
        let on_board =
            self.of_side(side).squares().filter(|&square| contains(kinds, self.piece_on(square).written_kind()));
        on_board.count() as u32 + kinds_in(kinds).map(|kind| self.in_hand(side, kind)).sum::<u32>()
    }

    /// The kinds that can become a `kind`, which is one of them.
    fn origins_of(kind: usize) -> KindSet {
        let promotion = &V::RULES.promotion;
        let is_captured_pawn = promotion.captured_pawn.is_some_and(|pawns| pawns.contains(&kind));
        let by_capture = if is_captured_pawn { promotion.pawns[0] | promotion.pawns[1] } else { 0 };
        let origins = (0..V::RULES.kind_count).filter(|&origin| contains(V::RULES.future_kinds(origin), kind));
        origins.fold(by_capture, |origins, origin| origins | 1 << origin)
    }

    fn validate_royals(&self, start: &Self, side: Side) -> Result<(), InvalidPosition> {
        let rules = V::RULES;
        let named_royals = Self::KING_SET | rules.checks.pseudo_royal.map_or(0, |royal| royal.kinds);
        for kind in kinds_in(named_royals).filter(|&kind| rules.future_kinds(kind) == 1 << kind) {
            let lacks_it = |side| self.count_written(side, 1 << kind) == 0 && start.count_written(side, 1 << kind) > 0;
            // A blast may take the royal piece of one side.
            let may_be_lost = rules.captures.blast && (rules.ends.extinction.is_none() || !lacks_it(!side));
            if lacks_it(side) && !may_be_lost {
                return Err(InvalidPosition::MissingKing(side));
            }
            let may_change_sides = V::KING != Some(kind) && Self::PIECES_CHANGE_SIDES;
            if !may_change_sides
                && self.count_written(side, 1 << kind) > start.count_written(side, Self::origins_of(kind))
            {
                return Err(InvalidPosition::ExtraKing(side));
            }
        }
        Ok(())
    }

    const PIECES_CHANGE_SIDES: bool =
        V::RULES.drops.captures_go_to_hand || V::RULES.drops.are_free || V::RULES.captures.flips.is_some();

    fn validate_count(&self, start: &Self, side: Side, kind: usize) -> Result<(), InvalidPosition> {
        let count = |position: &Self, kinds| {
            let others = if Self::PIECES_CHANGE_SIDES { position.count_written(!side, kinds) } else { 0 };
            position.count_written(side, kinds) + others
        };
        match V::RULES.drops.are_free || count(self, 1 << kind) <= count(start, Self::origins_of(kind)) {
            true => Ok(()),
            false => Err(InvalidPosition::TooManyPieces(Kind::of::<V>(kind))),
        }
    }

    /// The squares on which a side's piece of a kind can stand, in a game that begins with this position.
    fn possible_squares(&self, side: Side, kind: usize) -> V::Bits {
        let (rules, own) = (V::RULES, &V::RULES.kinds[kind]);
        let comes_by_promotion =
            (0..rules.kind_count).any(|other| other != kind && contains(rules.future_kinds(other), kind));
        let has_extra_leap = rules.gating == Some(Gating::Cambodian) && matches!(own.role, Role::King | Role::Fers);
        if comes_by_promotion || has_extra_leap || rules.captures.flips.is_some() {
            return Bits::FULL;
        }

        let can_move_on = Self::region(own.can_move_from, side);
        let mut entries = self.pieces(side, kind);
        entries |= (Self::region(own.drop_region, side) & can_move_on).only_if(rules.drops.are_allowed);
        entries |= Self::region(own.drop_region, side).only_if(self.gates().any() && rules.has_seirawan_gating());
        if let Some(castling) = rules.castling {
            let rank = V::Bits::of(V::GEOMETRY.rank(V::GEOMETRY.own_rank(side as usize, castling.rank)));
            let castles = castling.king[side as usize] == kind || contains(castling.rooks[side as usize], kind);
            entries |= rank.only_if(castles || castling.is_chess960 && entries.intersects(rank));
        }
        entries | Self::reach(kind, side, entries) & can_move_on & !Self::squares_that_force_promotion(side, kind)
    }

    fn squares_that_force_promotion(side: Side, kind: usize) -> V::Bits {
        let (promotion, pawns) = (&V::RULES.promotion, &V::RULES.pawns);
        let must_promote = promotion.is_mandatory_for_pawns
            && !promotion.is_sittuyin
            && contains(promotion.pawns[side as usize], kind);
        // A capture en passant never promotes.
        let ahead = |squares: V::Bits| squares.leaped(V::GEOMETRY, 0, Self::forward(!side));
        let triple_steps = Self::region(pawns.triple_step, !side);
        let passed = ahead(Self::region(pawns.double_step, !side) | triple_steps | ahead(triple_steps));
        (Self::region(promotion.zone, side) & !passed).only_if(must_promote)
    }

    /// A shogi pawn stays on its file, so only a drop can add one there.
    fn validate_files(&self, start: &Self, side: Side) -> Result<(), InvalidPosition> {
        let rules = V::RULES;
        let Some((kind, limit)) = rules.drops.limit_per_file else { return Ok(()) };
        let comes_only_by_drop = Self::origins_of(kind) == 1 << kind && rules.captures.flips.is_none();
        let count = |position: &Self, file| (position.pieces(side, kind) & Bits::of(V::GEOMETRY.file(file))).count();
        match (0..V::GEOMETRY.files).find(|&file| count(self, file) > limit.max(count(start, file))) {
            Some(file) if rules.kinds[kind].role == Role::ShogiPawn && comes_only_by_drop => {
                Err(InvalidPosition::DoubledPawns { side, file })
            }
            _ => Ok(()),
        }
    }
}
