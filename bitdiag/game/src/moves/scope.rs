//! The parts into which the legal moves can be split.

/// Which of the legal moves are wanted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scope {
    All,
    Captures,
    /// All but the captures, and so the drops too.
    Quiet,
    Drops,
}

/// A scope as a type, so that it gets a copy of the generator in which it is a constant.
pub trait Selection {
    const SCOPE: Scope;
}

pub struct AllMoves;

impl Selection for AllMoves {
    const SCOPE: Scope = Scope::All;
}

pub struct Captures;

impl Selection for Captures {
    const SCOPE: Scope = Scope::Captures;
}

pub struct Quiets;

impl Selection for Quiets {
    const SCOPE: Scope = Scope::Quiet;
}
