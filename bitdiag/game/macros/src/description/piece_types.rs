//! The piece types of the format, which a description gives letters to. Options refer to types and not to letters, so a
//! child can change a letter.

use bitdiag_rules::Role;

/// The name, the Betza string and the role of each predefined piece. A FEN lists a hand in the reverse of this order.
const PREDEFINED: [(&str, &str, Role); 36] = [
    ("pawn", "fmWfceF", Role::Pawn),
    ("knight", "N", Role::Knight),
    ("bishop", "B", Role::Bishop),
    ("rook", "R", Role::Rook),
    ("queen", "Q", Role::Queen),
    ("fers", "F", Role::Fers),
    ("alfil", "A", Role::Ordinary),
    ("fersAlfil", "FA", Role::Ordinary),
    ("silver", "FfW", Role::Silver),
    ("aiwok", "RNF", Role::Ordinary),
    ("bers", "RF", Role::Ordinary),
    ("archbishop", "BN", Role::Ordinary),
    ("chancellor", "RN", Role::Ordinary),
    ("amazon", "QN", Role::Ordinary),
    ("knibis", "mNcB", Role::Ordinary),
    ("biskni", "mBcN", Role::Ordinary),
    ("kniroo", "mNcR", Role::Ordinary),
    ("rookni", "mRcN", Role::Ordinary),
    ("shogiPawn", "fW", Role::ShogiPawn),
    ("lance", "fR", Role::Ordinary),
    ("shogiKnight", "fN", Role::Ordinary),
    ("gold", "WfF", Role::Ordinary),
    ("dragonHorse", "BW", Role::Ordinary),
    ("clobber", "cW", Role::Ordinary),
    ("breakthrough", "fmWfF", Role::Ordinary),
    ("immobile", "", Role::Ordinary),
    ("cannon", "mRcpR", Role::Cannon),
    ("janggiCannon", "pR", Role::JanggiCannon),
    ("soldier", "fsW", Role::Soldier),
    ("horse", "nN", Role::Horse),
    ("elephant", "nA", Role::Elephant),
    ("janggiElephant", "nZ", Role::Ordinary),
    ("banner", "RcpRnN", Role::Ordinary),
    ("wazir", "W", Role::Ordinary),
    ("commoner", "K", Role::Ordinary),
    ("centaur", "KN", Role::Ordinary),
];

/// The predefined pieces that can mate a bare king of chess with the help of their own.
const MAJOR: [&str; 11] =
    ["rook", "queen", "silver", "gold", "aiwok", "bers", "archbishop", "chancellor", "amazon", "commoner", "centaur"];

const CUSTOM: usize = 25;

/// The index of a piece type. The predefined pieces come first, then the custom ones, and last the king.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct PieceType(pub usize);

/// A set with a bit for each piece type, and one for `*`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct PieceTypes(u64);

impl PieceType {
    pub const KING: Self = Self(PREDEFINED.len() + CUSTOM);
    pub const COUNT: usize = Self::KING.0 + 1;

    pub fn all() -> impl Iterator<Item = Self> {
        (0..Self::COUNT).map(Self)
    }

    pub fn named(name: &str) -> Option<Self> {
        let custom = || {
            let number = name.strip_prefix("customPiece")?.parse::<usize>().ok()?;
            (1..=CUSTOM).contains(&number).then(|| PREDEFINED.len() + number - 1)
        };
        let king = || (name == "king").then_some(Self::KING.0);
        PREDEFINED.iter().position(|piece| piece.0 == name).or_else(king).or_else(custom).map(Self)
    }

    pub fn name(self) -> String {
        match PREDEFINED.get(self.0) {
            Some((name, ..)) => (*name).into(),
            None if self == Self::KING => "king".into(),
            None => format!("customPiece{}", self.0 + 1 - PREDEFINED.len()),
        }
    }

    /// The Betza string of a predefined piece.
    pub fn moves(self) -> Option<&'static str> {
        PREDEFINED.get(self.0).map(|piece| piece.1)
    }

    pub fn is_major(self) -> bool {
        MAJOR.contains(&&self.name()[..])
    }

    pub fn role(self) -> Role {
        let unlisted = if self == Self::KING { Role::King } else { Role::Ordinary };
        PREDEFINED.get(self.0).map_or(unlisted, |piece| piece.2)
    }
}

impl PieceTypes {
    pub const STAR: Self = Self(1 << 63);

    pub fn named(name: &str) -> Self {
        PieceType::named(name).into_iter().fold(Self(0), Self::with)
    }

    pub fn with(self, piece_type: PieceType) -> Self {
        Self(self.0 | 1 << piece_type.0)
    }

    pub fn without(self, piece_type: PieceType) -> Self {
        Self(self.0 & !(1 << piece_type.0))
    }

    pub fn with_star(self) -> Self {
        Self(self.0 | Self::STAR.0)
    }

    /// Whether the set has a piece type by its own letter, and not only by `*`.
    pub fn names(self, piece_type: PieceType) -> bool {
        self.0 >> piece_type.0 & 1 == 1
    }

    pub fn has_star(self) -> bool {
        self.0 & Self::STAR.0 != 0
    }
}
