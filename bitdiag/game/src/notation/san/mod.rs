//! Standard algebraic notation, as Fairy-Stockfish extends it to all games.
//!
//! ```text
//! N  b1  x  c3  =Q  /H  ,d5  +
//! │  │   │  │   │   │   │    └ a check, or # for a mate
//! │  │   │  │   │   │   └ a wall
//! │  │   │  │   │   └ a gated piece
//! │  │   │  │   └ the kind after a promotion or a demotion
//! │  │   │  └ the target
//! │  │   └ a capture, or @ for a drop
//! │  └ as much of the origin as it takes
//! └ the kind that the piece moves as, unless that is the pawn of chess
//! ```

mod pattern;
mod reading;
mod writing;

use crate::moves::{Action, Move};
use crate::position::{State, Variant};

impl<V: Variant> State<V> {
    /// A kind's letter in SAN. Xiangqi's horse is an `N` in a FEN, but an `H` here.
    #[inline(always)]
    fn san_letter(kind: usize) -> u8 {
        let rules = &V::RULES.kinds[kind];
        (rules.synonym.unwrap_or(rules.letter) as u8).to_ascii_uppercase()
    }

    /// The kind of the piece that a move moves or drops.
    #[inline(always)]
    fn moving_kind(&self, mv: Move) -> usize {
        if mv.action() == Action::Drop { Self::kind_of(mv.piece()) } else { self.kind_on(mv.from()) }
    }
}
