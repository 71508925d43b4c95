//! A position as a diagram of letters.

use crate::position::{Bits, State, Variant};
use bitdiag_rules::PieceCode;
use core::fmt::{self, Write};

/// Prints the board with its coordinates, and the hands under it.
pub struct Picture<V: Variant>(pub State<V>);

impl<V: Variant> fmt::Display for Picture<V> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let (position, files) = (&self.0, V::GEOMETRY.files);
        for rank in (0..V::GEOMETRY.ranks).rev() {
            write!(f, "{:2}", rank + 1)?;
            for square in rank * files..(rank + 1) * files {
                let piece = position.piece_on(square);
                let is_one_letter = piece == PieceCode::NONE || piece.is_plain();
                f.write_str(if is_one_letter { "  " } else { " " })?;
                if position.occupied().has(square) { position.write_piece(f, square) } else { f.write_char('.') }?;
            }
            f.write_char('\n')?;
        }
        f.write_str("  ")?;
        (0..files).try_for_each(|file| write!(f, "  {}", char::from(b'a' + file)))?;
        if V::RULES.has_hands() {
            f.write_str("\n    ")?;
            position.write_hands(f)?;
        }
        Ok(())
    }
}
