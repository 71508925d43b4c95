//! Step 4: what the opponent forbids. With these masks, no move has to be tried and taken back.

use super::board::{Bitboard, Color, Square};
use super::position::Position;

pub struct Threats {
    /// Where a piece other than the king must land: anywhere, or on the line of a check up to the
    /// checker. It is empty in a double check.
    pub evasions: Bitboard,
    /// The lines from the king through a pinned piece to its pinner. The piece must stay on its line.
    pub diagonal_pins: Bitboard,
    pub straight_pins: Bitboard,
}

/// One kind of slider, from a square and from a set.
type Slider = (fn(Square, Bitboard) -> Bitboard, fn(Bitboard, Bitboard) -> Bitboard);

const DIAGONAL: Slider = (Square::bishop_attacks, Bitboard::bishop_attacks);
const STRAIGHT: Slider = (Square::rook_attacks, Bitboard::rook_attacks);

/// The lines from the king to all these sliders, with the sliders' own squares.
#[inline(always)]
fn lines_to(king: Square, sliders: Bitboard, (from_square, from_set): Slider) -> Bitboard {
    // Most positions have no check and no pin.
    if !sliders.any() {
        return Bitboard::EMPTY;
    }
    from_square(king, sliders) & from_set(sliders, king.bitboard()) | sliders
}

impl Position {
    /// Every square that a side attacks.
    #[inline(always)]
    pub fn attacked_by(&self, them: Color, occupied: Bitboard) -> Bitboard {
        let theirs = self.of(them);
        them.pawn_attacks(theirs & self.pawns)
            | (theirs & self.knights).knight_attacks()
            | (theirs & self.diagonal).bishop_attacks(occupied)
            | (theirs & self.straight).rook_attacks(occupied)
            | (theirs & self.kings).first().king_attacks()
    }

    /// The opponent's pieces, but for the king, that attack a square.
    #[inline(always)]
    pub fn attackers(&self, us: Color, square: Square, occupied: Bitboard) -> Bitboard {
        let steppers = us.pawn_attacks(square.bitboard()) & self.pawns | square.knight_attacks() & self.knights;
        let sliders = square.bishop_attacks(occupied) & self.diagonal | square.rook_attacks(occupied) & self.straight;
        (steppers | sliders) & self.of(!us) & occupied
    }

    #[inline(always)]
    pub fn threats(&self, us: Color, king: Square) -> Threats {
        let (ours, theirs, occupied) = (self.of(us), self.of(!us), self.occupied());
        let pins = |sliders: Bitboard, slider: Slider| {
            // A pinner comes into the king's view when the nearest of our pieces are gone.
            let seen = slider.0(king, occupied);
            lines_to(king, slider.0(king, occupied & !(seen & ours)) & !seen & sliders & theirs, slider)
        };
        let checkers = self.attackers(us, king, occupied);
        let evasions = match checkers.count() {
            0 => Bitboard::FULL,
            1 => {
                let line = |slider: Slider| lines_to(king, checkers & slider.0(king, occupied), slider);
                checkers | line(DIAGONAL) | line(STRAIGHT)
            }
            _ => Bitboard::EMPTY,
        };
        Threats { evasions, diagonal_pins: pins(self.diagonal, DIAGONAL), straight_pins: pins(self.straight, STRAIGHT) }
    }
}
