//! Errors that know no tokens. Each tells what it is about, and the front end finds the user's token for that.

use crate::list::IntoList;

pub type Result<T> = std::result::Result<T, Error>;

#[derive(Clone, Debug)]
pub struct Error {
    pub blame: Blame,
    pub message: String,
}

/// The part of a request that an error is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Blame {
    /// What a kernel is to do, or the layout of a board.
    Task,
    Method,
    Target,
    Tables,
    /// The fault is ours.
    Compiler,
}

impl Blame {
    pub fn error(self, message: impl Into<String>) -> Error {
        Error { blame: self, message: message.into() }
    }
}

/// "`a`, `b` or `c`".
pub fn one_of(names: &[&str]) -> String {
    let names = names.iter().map(|name| format!("`{name}`")).list();
    match names.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} or {last}", rest.join(", ")),
        _ => names.concat(),
    }
}
