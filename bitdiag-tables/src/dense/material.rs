//! Material strings such as `KRPvKR`.

use core::fmt;

/// Why a text is not the material of a [`DenseIndex`](super::DenseIndex).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MaterialError {
    /// No `v` stands between the sides, or more than one does.
    NotTwoSides,
    /// A character is none of `KQRBNP`.
    UnknownLetter(char),
    /// A side has no king.
    NoKing,
    /// A side has more than one king.
    SeveralKings,
    /// There are more than eight pieces.
    TooManyPieces(usize),
    /// The number of pieces is not `N`.
    WrongLength {
        /// The pieces in the text.
        found: usize,
        /// `N`.
        expected: usize,
    },
}

impl MaterialError {
    /// The cause and the fix without the details, which a `const fn` cannot format.
    pub(super) const fn summary(self) -> &'static str {
        match self {
            Self::NotTwoSides => "the material needs exactly one `v` between the sides, as in KQvKR",
            Self::UnknownLetter(_) => "the material has an unknown letter; use K, Q, R, B, N and P for both sides",
            Self::NoKing => "a side of the material has no king; add its K",
            Self::SeveralKings => "a side of the material has more than one king; keep one K",
            Self::TooManyPieces(_) => "the material has too many pieces; an index has at most 8",
            Self::WrongLength { .. } => "the material's length is not N; make N the number of pieces, kings included",
        }
    }
}

impl fmt::Display for MaterialError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::UnknownLetter(letter) => {
                write!(f, "the material has the unknown letter {letter:?}; use K, Q, R, B, N and P for both sides")
            }
            Self::TooManyPieces(found) => write!(f, "the material has {found} pieces, but an index has at most 8"),
            Self::WrongLength { found, expected } => {
                write!(f, "the material has {found} pieces, but the index's length N is {expected}; use N = {found}")
            }
            _ => f.write_str(self.summary()),
        }
    }
}

impl core::error::Error for MaterialError {}

/// Twice a letter's place in `KPQRBN`, plus one for Black. Pieces are placed in this order.
pub(super) type Kind = u8;

pub(super) const KINDS: Kind = 12;

pub(super) const fn is_pawn(kind: Kind) -> bool {
    kind / 2 == 1
}

/// The kind of each piece, in the order of the letters.
pub(super) const fn kinds<const N: usize>(text: &str) -> Result<[Kind; N], MaterialError> {
    let bytes = text.as_bytes();
    let mut kinds = [0; N];
    let mut at = 0;
    let mut found = 0;
    let mut side = 0;
    let mut kings = [0; 2];
    while at < bytes.len() {
        let letter = match bytes[at] {
            b'v' if side == 1 => return Err(MaterialError::NotTwoSides),
            b'v' => {
                at += 1;
                side = 1;
                continue;
            }
            b'K' => 0,
            b'P' => 1,
            b'Q' => 2,
            b'R' => 3,
            b'B' => 4,
            b'N' => 5,
            _ => return Err(MaterialError::UnknownLetter(first_character(bytes.split_at(at).1))),
        };
        if found < N {
            kinds[found] = 2 * letter + side;
        }
        kings[side as usize] += (letter == 0) as usize;
        (at, found) = (at + 1, found + 1);
    }
    match kings {
        _ if side == 0 => Err(MaterialError::NotTwoSides),
        [0, _] | [_, 0] => Err(MaterialError::NoKing),
        [white, black] if white + black > 2 => Err(MaterialError::SeveralKings),
        _ if found > 8 => Err(MaterialError::TooManyPieces(found)),
        _ if found != N => Err(MaterialError::WrongLength { found, expected: N }),
        _ => Ok(kinds),
    }
}

/// `str::chars` is not `const`.
const fn first_character(utf8: &[u8]) -> char {
    let length = utf8[0].leading_ones() as usize;
    let mut code = utf8[0] as u32 & 0x7f >> length;
    let mut at = 1;
    while at < length {
        code = code << 6 | utf8[at] as u32 & 0x3f;
        at += 1;
    }
    char::from_u32(code).expect("a `str` is UTF-8")
}
