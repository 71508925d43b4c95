//! Drops: moves from the hand to an empty square.

use crate::moves::{Action, Generator, Move, Origin, Scope, Sink, count_in_scope};
use crate::position::{Bits, State, Variant, kinds_in, unrolled};
use bitdiag_rules::{PieceCode, Role, Squares, contains};
use bitdiag_tables::Side;
use core::cmp::Ordering;

impl<V: Variant> State<V> {
    #[inline(always)]
    pub(crate) fn drop_piece(&mut self, us: Side, piece: PieceCode, to: u8) {
        let piece = if const { Self::HAS_MAILBOX } { piece } else { PieceCode::plain(0) };
        if !V::RULES.drops.are_free {
            self.add_to_count(Self::hand_index(us, piece.written_kind()), -1);
        }
        self.put(us, piece, to);
        self.clock = 0;
        if let Some(castling) = V::RULES.castling.as_ref().filter(|castling| castling.with_dropped_pieces) {
            self.grant_rights_by_drop(castling, us, to);
        }
    }

    #[inline(always)]
    fn holds_piece_that_must_drop(&self, us: Side) -> bool {
        kinds_in(V::RULES.drops.forced).any(|kind| self.in_hand(us, kind) > 0)
    }

    #[inline(always)]
    pub(crate) fn has_forced_drop(&self, us: Side) -> bool {
        self.holds_piece_that_must_drop(us) && count_in_scope(self, Scope::Drops) > 0
    }

    /// The files that have at least `limit` of the `pieces`.
    #[inline(always)]
    fn full_files(pieces: V::Bits, limit: u32) -> V::Bits {
        let geometry = V::GEOMETRY;
        let first_file = const { V::GEOMETRY.file(0) };
        if limit != 1 {
            let files = (0..geometry.files).map(|file| V::Bits::of(first_file << file));
            return files.filter(|&file| (pieces & file).count() >= limit).fold(Bits::NONE, |full, file| full | file);
        }
        let mut filled_down = pieces;
        for ranks in [8, 4, 2, 1] {
            filled_down |= filled_down.shifted(-geometry.offset(0, ranks)).only_if((ranks as u8) < geometry.ranks);
        }
        // The product repeats the first rank on all others.
        let first_rank: Squares = filled_down.into() & geometry.rank(0);
        Bits::of(first_rank * first_file)
    }

    /// The squares on which a kind may be dropped so that a side's bishops can still end up split between the colours.
    #[inline(never)]
    fn drops_for_opposite_bishops(&self, us: Side, kind: usize) -> V::Bits {
        let Some(bishop) = V::RULES.with_role(Role::Bishop) else { return Bits::FULL };
        let dark = Self::dark_squares();
        let bishops = self.pieces(us, bishop);
        let total = bishops.count() + self.in_hand(us, bishop);
        let free_squares = Self::region(V::RULES.kinds[bishop].drop_region, us) & self.vacant();
        let mut allowed = V::Bits::FULL;
        for colour in [dark, !dark] {
            let most_on_colour = ((bishops | free_squares) & colour).count();
            allowed &= match most_on_colour.cmp(&(total / 2)) {
                _ if kind == bishop => !colour.only_if((bishops & colour).count() >= total.div_ceil(2)),
                Ordering::Less => Bits::NONE,
                Ordering::Equal => !(free_squares & colour),
                Ordering::Greater => Bits::FULL,
            };
        }
        allowed
    }
}

impl<V: Variant, S: Sink<V>> Generator<'_, V, S> {
    /// Adds the drops on a `mask` of empty squares.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn add_drops(&mut self, mut mask: V::Bits) {
        if V::RULES.drops.are_free || self.position.has_any_in_hand(self.us) {
            if const { V::RULES.drops.enclosing.is_some() } {
                mask &= self.position.enclosing_squares(self.us);
            }
            unrolled!(KIND < V::RULES.kind_count => self.add_kind_drops::<KIND>(mask));
        }
    }

    #[inline(always)]
    fn add_kind_drops<const KIND: usize>(&mut self, mask: V::Bits) {
        let (position, us) = (self.position, self.us);
        let (rules, drops) = (&V::RULES.kinds[KIND], &V::RULES.drops);
        let is_held = if drops.are_free { KIND == 0 } else { position.in_hand(us, KIND) > 0 };
        if !is_held || drops.forced != 0 && !contains(drops.forced, KIND) && position.holds_piece_that_must_drop(us) {
            return;
        }
        let mut targets = mask & State::<V>::region(rules.drop_region, us);
        if let Some((_, limit)) = drops.limit_per_file.filter(|&(kind, _)| kind == KIND) {
            targets &= !State::<V>::full_files(position.pieces(us, KIND), limit);
        }
        if const { V::RULES.drops.needs_opposite_bishops } {
            targets &= position.drops_for_opposite_bishops(us, KIND);
        }
        self.add_piece_drops(PieceCode::plain(KIND), KIND, targets);
        if let Some(promoted) = rules.promotes_to.filter(|_| drops.may_be_promoted) {
            self.add_piece_drops(PieceCode::promoted_piece(KIND), promoted, targets);
        }
    }

    /// Adds the drops of a piece that moves as this `kind`.
    #[inline(always)]
    fn add_piece_drops(&mut self, piece: PieceCode, kind: usize, targets: V::Bits) {
        let (us, rules) = (self.us, &V::RULES.kinds[kind]);
        let targets = targets & State::<V>::region(rules.can_move_from, us);
        let may_be_royal = rules.role == Role::King || contains(State::<V>::PSEUDO_ROYAL_KINDS, kind);
        let mut to_test = match V::RULES.drops.may_check && V::RULES.checks.are_allowed && !may_be_royal {
            true => self.test_mask.to.only_if(const { State::<V>::TESTS_MOVES }),
            false => Bits::FULL,
        };
        if rules.role == Role::ShogiPawn && !V::RULES.drops.pawn_may_mate {
            let check_square = self.position.pieces_if(!us, V::KING).leaped(V::GEOMETRY, 0, -State::<V>::forward(us));
            to_test |= check_square;
        }
        let template = Move::template(Action::Drop).with_piece(piece);
        if targets.intersects(to_test) {
            self.out_of_line(|generator| generator.add_set_if_legal(template, Origin::HAND, targets & to_test));
        }
        self.add_legal_set(template, Origin::HAND, targets & !to_test);
    }
}
