//! The endings of chess and of giveaway that nobody can win, with the reason for each.

use crate::position::{Bits, State, Variant, kinds_in};
use bitdiag_rules::{Extinction, KindSet, Role, Value};
use bitdiag_tables::Side;

impl<V: Variant> State<V> {
    /// Whether pieces move and capture with no more limits than in chess, on a board with space for that.
    const HAS_PLAIN_MOVES: bool = {
        let (rules, captures) = (V::RULES, &V::RULES.captures);
        rules.checks.are_plain
            && rules.checks.pseudo_royal.is_none()
            && !rules.has_self_destruction()
            && captures.mutually_immune == 0
            && rules.walls.walling.is_none()
            && rules.geometry.files >= 4
            && rules.geometry.ranks >= 4
    };

    /// Whether a check can be answered in all the ways that it can in chess.
    const HAS_CHECKS_OF_CHESS: bool = {
        let (rules, checks) = (V::RULES, &V::RULES.checks);
        let limits_answers = checks.forbid_king_flight || checks.flying_general || rules.janggi.bikjang;
        Self::HAS_PLAIN_MOVES && checks.are_allowed && checks.has_chess_king && !limits_answers
    };

    /// Whether a side wins by losing all its pieces.
    pub(super) const IS_GIVEAWAY: bool = {
        let rules = V::RULES;
        let wants_no_piece = matches!(
            rules.ends.extinction,
            Some(Extinction { value: Value::Win, kinds: 0, counts_all: true, count: 0, .. })
        );
        let has_other_moves = rules.has_hands() || rules.has_passing();
        wants_no_piece && Self::HAS_PLAIN_MOVES && !rules.has_royals() && !rules.walls.exist && !has_other_moves
    };

    /// The kind with a role, unless it can become another.
    const fn lasting(role: Role) -> KindSet {
        match V::RULES.with_role(role) {
            Some(kind) if V::RULES.future_kinds(kind) == 1 << kind => 1 << kind,
            _ => 0,
        }
    }

    const KNIGHTS: KindSet = Self::lasting(Role::Knight);
    const BISHOPS: KindSet = Self::lasting(Role::Bishop);
    const ROOKS: KindSet = Self::lasting(Role::Rook);
    const QUEENS: KindSet = Self::lasting(Role::Queen);

    fn are_all(&self, pieces: V::Bits, kinds: KindSet) -> bool {
        !pieces.intersects(!self.of_kinds(kinds))
    }

    fn without_king(&self, side: Side) -> V::Bits {
        self.of_side(side) & !self.of_kinds(Self::KING_SET)
    }

    /// Whether a side has only a king, and will get no other piece. Such a king can never give check.
    pub(super) fn is_bare_chess_king(&self, side: Side) -> bool {
        let could_win_a_piece =
            V::RULES.drops.captures_go_to_hand && (self.without_king(!side).any() || self.has_any_in_hand(!side));
        let has_only_king = !self.without_king(side).any() && !self.has_any_in_hand(side);
        V::RULES.checks.has_chess_king && V::RULES.checks.pseudo_royal.is_none() && has_only_king && !could_win_a_piece
    }

    /// Whether chess has no mate for a side with these pieces, even with the opponent's help.
    pub(super) fn is_known_to_lack_mate(&self, side: Side) -> bool {
        if self.is_bare_chess_king(side) {
            return true;
        }
        if !Self::HAS_CHECKS_OF_CHESS || self.walls().any() {
            return false;
        }
        let (own, other) = (self.without_king(side), self.without_king(!side));
        if V::RULES.drops.captures_go_to_hand {
            return self.has_only_one_minor_piece(own | other);
        }
        if self.count_in_hands() > 0 {
            return false;
        }

        // A king covers only one of the squares beside the other on a rank or a file. A queen on another can capture a
        // knight that gives check, and a rook or a queen there can capture or block a bishop.
        let is_knight_against_queens =
            own.count() == 1 && self.are_all(own, Self::KNIGHTS) && self.are_all(other, Self::QUEENS);
        let bishops = (own | other) & self.of_kinds(Self::BISHOPS);
        let has_both_colours = bishops.intersects(Self::dark_squares()) && bishops.intersects(!Self::dark_squares());
        let are_bishops_against_line_pieces =
            self.are_all(own, Self::BISHOPS) && self.are_all(other, Self::BISHOPS | Self::ROOKS | Self::QUEENS);
        is_knight_against_queens || are_bishops_against_line_pieces && !has_both_colours
    }

    /// Whether the kings have only a knight or a bishop with them, which has never been another piece.
    fn has_only_one_minor_piece(&self, on_board: V::Bits) -> bool {
        let minors = Self::KNIGHTS | Self::BISHOPS;
        let is_held = |kind| self.in_hand(Side::First, kind) + self.in_hand(Side::Second, kind) > 0;
        let is_minor = match on_board.lowest() {
            Some(square) => self.piece_on(square).is_plain() && self.are_all(on_board, minors),
            None => kinds_in(minors).any(is_held),
        };
        is_minor && on_board.count() + self.count_in_hands() == 1
    }

    /// Whether a side of giveaway can neither lose its last piece nor see a stalemate.
    pub(super) fn is_lost_cause_in_giveaway(&self, side: Side) -> bool {
        let (own, other, dark) = (self.of_side(side), self.of_side(!side), Self::dark_squares());
        if self.are_all(own | other, Self::BISHOPS) {
            let is_out_of_reach = |colour: V::Bits| own.intersects(colour) && !other.intersects(colour);
            let could_fill_a_colour = own.count().max(other.count()) >= u32::from(V::GEOMETRY.squares() / 2);
            return (is_out_of_reach(dark) || is_out_of_reach(!dark)) && !could_fill_a_colour;
        }
        // A knight changes its colour with each move. So of two knights, it is always the same one that could capture.
        let are_on_different_colours = own.intersects(dark) != other.intersects(dark);
        let are_two_knights = own.count() == 1 && other.count() == 1 && self.are_all(own | other, Self::KNIGHTS);
        are_two_knights && are_on_different_colours == (self.side == side)
    }
}
