//! What can go wrong.

use crate::MAX_PIECES;
use bitdiag_game::Square;
use std::fmt;
use std::path::{Path, PathBuf};

/// The error of a [`Tablebase`](crate::Tablebase).
#[derive(Debug)]
#[non_exhaustive]
pub enum Error {
    /// The game has a rule under which a table would be wrong, or which the solver lacks.
    UnsupportedRule {
        /// The rule's name in `variants.ini`.
        option: &'static str,
        /// The rest of the message.
        reason: &'static str,
    },
    /// A text names no material that can be solved. This has the whole message.
    BadMaterial(String),
    /// Solving would take more memory than the limit allows. Nothing has been done.
    OverMemoryLimit {
        /// The bytes that it would take.
        needed: u64,
        /// The limit, in bytes.
        limit: u64,
    },
    /// The table of this material has been neither solved nor opened.
    MissingTable(String),
    /// No table can have the position.
    Uncovered(Uncovered),
    /// A file is no table of this game.
    BadFile {
        /// The file.
        path: PathBuf,
        /// What is wrong with it.
        fault: FileFault,
    },
    /// The system has refused to read or to write.
    Io {
        /// The file or the folder.
        path: PathBuf,
        /// The system's error.
        source: std::io::Error,
    },
    /// The solver has found a fault in its own work, and has stopped instead of giving a wrong value.
    Inconsistent(String),
}

/// Why no table can have a position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Uncovered {
    /// It has so many pieces.
    Pieces(u32),
    /// A side may still castle.
    CastlingRight,
    /// A piece still has the leap of its first move, as in Cambodian chess.
    Gate,
    /// A side has a piece in its hand.
    Hand,
    /// Its walls are not the holes of the game's first position.
    Walls,
    /// The piece on this square is where its kind can never come.
    Misplaced(Square),
}

/// What is wrong with a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FileFault {
    /// It does not begin as a table does.
    NoTable,
    /// It has this version of the format, which a later release has written.
    Version(u32),
    /// It was solved for other rules.
    OtherGame,
    /// It is shorter than its header says.
    Cut,
    /// A checksum is wrong, or the contents make no sense.
    Damaged,
}

impl Error {
    pub(crate) fn io(path: &Path) -> impl FnOnce(std::io::Error) -> Self {
        move |source| Self::Io { path: path.into(), source }
    }
}

impl FileFault {
    pub(crate) fn at(self, path: &Path) -> Error {
        Error::BadFile { path: path.into(), fault: self }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let megabytes = |bytes: &u64| bytes.div_ceil(1_000_000);
        match self {
            Self::UnsupportedRule { option, reason } => write!(f, "the game has no tablebases: `{option}` {reason}"),
            Self::BadMaterial(message) => f.write_str(message),
            Self::OverMemoryLimit { needed, limit } => {
                write!(
                    f,
                    "out of memory: this ending needs {} MB, but the limit is {} MB",
                    megabytes(needed),
                    megabytes(limit)
                )
            }
            Self::MissingTable(material) => write!(f, "there is no table for {material}; solve it first"),
            Self::Uncovered(cause) => write!(f, "no table has this position: {cause}"),
            Self::BadFile { path, fault } => write!(f, "{} {fault}", path.display()),
            Self::Io { path, source } => write!(f, "{}: {source}", path.display()),
            Self::Inconsistent(cause) => write!(f, "the solver has refused its own work, please report this: {cause}"),
        }
    }
}

impl fmt::Display for Uncovered {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Pieces(count) => write!(f, "it has {count} pieces, but at most {MAX_PIECES} are solved"),
            Self::CastlingRight => f.write_str("it has a castling right"),
            Self::Gate => f.write_str("a piece still has the leap of its first move"),
            Self::Hand => f.write_str("a side has a piece in its hand"),
            Self::Walls => f.write_str("its walls are not the holes of the game's board"),
            Self::Misplaced(square) => write!(f, "the piece on {square} can never come there"),
        }
    }
}

impl fmt::Display for FileFault {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::NoTable => f.write_str("is no table of bitdiag"),
            Self::Version(version) => write!(f, "has format {version}, which needs a later release of bitdiag"),
            Self::OtherGame => f.write_str("is a table of another game; give each game a folder of its own"),
            Self::Cut => f.write_str("is cut short; delete it, and solve it again"),
            Self::Damaged => f.write_str("is damaged; delete it, and solve it again"),
        }
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        if let Self::Io { source, .. } = self { Some(source) } else { None }
    }
}
