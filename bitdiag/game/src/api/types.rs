//! The small types that are the same for all games.

use crate::position::Variant;
use bitdiag_rules::Rules;
use bitdiag_tables::Side;

/// The side of the board on which a king castles.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Wing {
    /// Toward file `a`.
    Queenside,
    /// Toward the last file.
    Kingside,
}

/// A kind of piece in one game, such as the knight of chess. It belongs to neither side.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Kind {
    pub(crate) index: u8,
    pub(crate) letter: u8,
}

const fn letters(rules: &Rules) -> [u8; 32] {
    let (mut letters, mut kind) = ([b' '; 32], 0);
    while kind < rules.kind_count {
        letters[kind] = rules.kinds[kind].letter as u8;
        kind += 1;
    }
    letters
}

impl Kind {
    #[inline(always)]
    pub(crate) fn of<V: Variant>(index: usize) -> Self {
        // This table needs no bounds check, so a caller that ignores the letter pays nothing for it.
        let letters: &[u8; 32] = const { &letters(V::RULES) };
        Self { index: index as u8, letter: letters[index % 32] }
    }

    /// The kind's position in [`Game::kinds`](crate::Game::kinds), to index a table of your own.
    #[inline(always)]
    pub const fn index(self) -> usize {
        self.index as usize
    }

    /// The kind's letter in a FEN, in lower case.
    #[inline(always)]
    pub const fn letter(self) -> char {
        self.letter as char
    }
}

/// A piece on the board, with its side and its kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Piece {
    /// The piece's owner.
    pub side: Side,
    /// The kind that the piece moves as. For shogi's `+P` that is the gold.
    pub kind: Kind,
    /// The kind that the piece had before a promotion that the FEN shows, as in `+P` or `Q~`. Otherwise its `kind`.
    pub unpromoted: Kind,
}

impl Piece {
    /// A piece that has no mark of promotion.
    pub const fn new(side: Side, kind: Kind) -> Self {
        Self { side, kind, unpromoted: kind }
    }

    /// This piece after its promotion to a kind.
    #[must_use]
    pub const fn promoted_to(self, kind: Kind) -> Self {
        Self { kind, ..self }
    }
}
