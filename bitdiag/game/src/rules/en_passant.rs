//! En passant.
//!
//! A position has one bitboard for it, with the squares that the last move passed over. If the piece that passed is not
//! a chess pawn, its own square is there too, since it need not stand straight ahead of them.

use crate::moves::{Action, Generator, Move, Sink};
use crate::position::{Bits, State, Variant, kinds_in};
use bitdiag_rules::KindSet;
use bitdiag_tables::Side;

impl<V: Variant> State<V> {
    const KINDS_WITH_INITIAL_MOVES: KindSet = {
        let (mut kinds, mut kind) = (0, 0);
        while kind < V::RULES.kind_count {
            kinds |= (V::RULES.kinds[kind].has_initial_moves as KindSet) << kind;
            kind += 1;
        }
        kinds
    };

    #[inline(always)]
    pub(crate) fn en_passant(&self) -> V::Bits {
        if const { V::RULES.has_en_passant() } { self.board(V::LAYOUT.en_passant) } else { Bits::NONE }
    }

    #[inline(always)]
    fn pawn_attacks(side: Side, pawns: V::Bits) -> V::Bits {
        pawns.leaped(V::GEOMETRY, 1, Self::forward(side)) | pawns.leaped(V::GEOMETRY, -1, Self::forward(side))
    }

    /// Those of the squares that a pawn has `passed` on which a side might capture it.
    #[inline(always)]
    pub(crate) fn capturable_squares(&self, side: Side, passed: V::Bits) -> V::Bits {
        let attacked = match V::RULES.pawns.en_passant_kinds[side as usize] & !Self::PAWN_SET {
            0 => Self::pawn_attacks(side, self.pieces_if(side, V::PAWN)),
            _ => Bits::FULL,
        };
        passed & attacked & Self::region(V::RULES.pawns.en_passant, side)
    }

    /// A bitboard that has a move's origin if the move could allow a capture en passant. It may also have it if not.
    #[inline(always)]
    pub(crate) fn may_open_en_passant(&self, mv: Move) -> V::Bits {
        let rules = &V::RULES.pawns;
        let pawns = V::PAWN.map_or(Bits::NONE, |pawn| self.of_kind(pawn));
        let has_other_capturers = (rules.en_passant_kinds[0] | rules.en_passant_kinds[1]) & !Self::PAWN_SET != 0;
        let (target, their_pawns) = (V::Bits::at(mv.to()), pawns & self.of_side(!self.side));
        let apart = |squares: V::Bits, by: u8| squares.shifted(by as i8) | squares.shifted(-(by as i8));
        let exposed_target = if has_other_capturers { target } else { target & apart(their_pawns, 1) };
        let mut origins = apart(exposed_target, 2 * V::GEOMETRY.files);
        if rules.triple_step[0] | rules.triple_step[1] != 0 {
            origins |= apart(target, 3 * V::GEOMETRY.files);
        }
        pawns & origins | self.of_kinds(Self::KINDS_WITH_INITIAL_MOVES)
    }

    /// Notes where our piece can be captured en passant, after it has made a quiet move.
    #[inline(always)]
    pub(crate) fn open_en_passant(&mut self, us: Side, kind: usize, from: u8, to: u8) {
        let files = V::GEOMETRY.files;
        if V::PAWN == Some(kind) {
            if from.abs_diff(to) >= 2 * files {
                let ahead = Self::forward(us) * files as i8;
                let passed = (V::Bits::at(from).shifted(ahead) | V::Bits::at(to).shifted(-ahead)) & self.vacant();
                *self.board_mut(V::LAYOUT.en_passant) = self.capturable_squares(!us, passed);
            }
        } else if const { V::RULES.pawns.has_initial_moves } && V::RULES.kinds[kind].has_initial_moves {
            let passed = self.passed_by_initial_move(us, kind, from, to);
            *self.board_mut(V::LAYOUT.en_passant) = (passed | Bits::at(to)).only_if(passed.any());
        }
    }

    /// The squares on which a piece can be captured en passant, if it has just gone `from` a square by an initial move.
    #[inline(never)]
    fn passed_by_initial_move(&self, side: Side, kind: usize, from: u8, to: u8) -> V::Bits {
        let none = V::Bits::NONE;
        let only_initial = V::initial_moves(kind, side, from, none) & !V::moves(kind, side, from, none, none);
        let [start, end] = [from, to].map(|bit| V::GEOMETRY.square(bit));
        let (east, north) = (end.file as i8 - start.file as i8, end.rank as i8 - start.rank as i8);
        let is_straight = east == 0 || north == 0 || east.abs() == north.abs();
        if !only_initial.has(to) || !is_straight {
            return none;
        }
        let offset = V::GEOMETRY.offset(east.signum(), north.signum());
        let distances = 1..east.abs().max(north.abs());
        let passed = distances.fold(none, |passed, distance| passed | V::Bits::at(from).shifted(distance * offset));
        passed & self.vacant() & Self::region(V::RULES.pawns.en_passant, !side)
    }

    /// The square of the piece that the side to move captures by landing on `to`, one of the `en_passant` squares.
    #[cold]
    #[inline(never)]
    pub(crate) fn en_passant_victim(&self, en_passant: V::Bits, to: u8) -> Option<u8> {
        let them = !self.side;
        if en_passant.intersects(self.of_side(them)) {
            return (en_passant & self.of_side(them)).lowest();
        }
        let beyond = |ranks: i8| V::Bits::at(to).shifted(Self::forward(them) * ranks * V::GEOMETRY.files as i8);
        let nearest = [beyond(1), beyond(2)].into_iter().find(|square| square.intersects(self.occupied()))?;
        (nearest & self.pieces_if(them, V::PAWN)).lowest()
    }

    #[inline(never)]
    pub(crate) fn capture_en_passant(&mut self, us: Side, mv: Move, en_passant: V::Bits) {
        if let Some(victim) = self.en_passant_victim(en_passant, mv.to()) {
            self.capture(!us, victim);
        }
        let piece = self.remove(us, mv.from());
        self.put(us, piece, mv.to());
        if const { V::RULES.has_self_destruction() } {
            self.explode_or_petrify(us, Self::kind_of(piece), mv.to());
        }
        if const { V::RULES.castling.is_some() } {
            self.lose_rights(self.vacant());
        }
    }

    /// The bitboard for the squares that a FEN has `named`, or `None` if several pieces may have passed them.
    pub(crate) fn read_en_passant(&self, named: V::Bits) -> Option<V::Bits> {
        let (us, them) = (self.side, !self.side);
        let passed = named & self.vacant() & Self::region(V::RULES.pawns.en_passant, us);
        let named_victims = named & self.of_side(them) & !self.pieces_if(them, V::KING);
        if !passed.any() || named_victims.count() == 1 && passed.count() < V::GEOMETRY.files.into() {
            return Some((passed | named_victims).only_if(passed.any()));
        }

        let behind_pawn = passed.squares().filter(|&square| self.en_passant_victim(Bits::NONE, square).is_some());
        let behind_pawn = behind_pawn.take(2).fold(V::Bits::NONE, |all, square| all | Bits::at(square));
        if behind_pawn.any() || const { !V::RULES.pawns.has_initial_moves } {
            return Some(self.capturable_squares(us, behind_pawn));
        }

        let origins = (self.vacant() | self.walls()) & Self::region(V::RULES.pawns.double_step, them);
        let has_passed = |&to: &u8| {
            origins.squares().any(|from| self.passed_by_initial_move(them, self.kind_on(to), from, to) == passed)
        };
        let mut victims = (self.of_side(them) & !self.pieces_if(them, V::KING)).squares().filter(has_passed);
        match (victims.next(), victims.next()) {
            (None, _) => Some(Bits::NONE),
            (Some(victim), None) => Some(passed | Bits::at(victim)),
            (Some(_), Some(_)) => None,
        }
    }

    /// The squares to write in a FEN. Fairy-Stockfish leaves out a victim that is outside `enPassantRegion`, and so do we
    /// if the FEN reads back the same without it.
    pub(crate) fn written_en_passant(&self) -> V::Bits {
        let in_region = self.en_passant() & Self::region(V::RULES.pawns.en_passant, self.side);
        let may_omit =
            const { V::RULES.pawns.has_initial_moves } && self.read_en_passant(in_region) == Some(self.en_passant());
        if may_omit { in_region } else { self.en_passant() }
    }
}

impl<V: Variant, S: Sink<V>> Generator<'_, V, S> {
    /// A piece captures en passant by a move that it has only as a capture. That empties two squares, so each is tested.
    #[inline(never)]
    pub fn add_en_passant_captures(&mut self) {
        let (position, us) = (self.position, self.us);
        let (own, other) = (position.of_side(us) | position.walls(), position.of_side(!us));
        for to in (position.en_passant() & position.vacant()).squares() {
            let target = V::Bits::at(to);
            for kind in kinds_in(V::RULES.pawns.en_passant_kinds[us as usize]) {
                let is_pawn = V::PAWN == Some(kind);
                let candidates = if is_pawn { State::<V>::pawn_attacks(!us, target) } else { Bits::FULL };
                for from in (position.pieces(us, kind) & candidates).squares() {
                    let only_captures = || {
                        position.targets_among(kind, us, from, own, other | target) & !position.targets(kind, us, from)
                    };
                    if is_pawn || only_captures().has(to) {
                        self.add_if_legal(Move::new(Action::EnPassant, from, to));
                    }
                }
            }
        }
    }
}
