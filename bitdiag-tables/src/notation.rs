//! What the compiler and `bitdiag` must agree on to name squares.

/// How squares are named and drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    /// `e4`, drawn with a1 at the bottom left. After `z`, files are `aa`, `ab` and so on.
    Algebraic,
    /// `7g`, drawn with 1a at the top right.
    Usi,
    /// `h2`, with ranks from 0.
    Iccs,
    /// `J4`, without the letter I.
    Go,
    /// `e4`, drawn with a1 at the top left.
    Othello,
}
