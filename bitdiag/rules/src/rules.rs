//! A game's rules, a struct for each family. An array of two is indexed by the side.

use crate::{Geometry, KindRules, KindSet, MOST_KINDS, Man, Role, Squares};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rules {
    pub geometry: Geometry,
    pub kind_count: usize,
    pub kinds: [KindRules; MOST_KINDS],
    /// The kinds that set the clock back when they move.
    pub irreversible: [KindSet; 2],
    pub pawns: Pawns,
    pub promotion: Promotion,
    pub castling: Option<Castling>,
    pub drops: Drops,
    pub captures: Captures,
    pub checks: Checks,
    pub walls: Walls,
    pub gating: Option<Gating>,
    pub janggi: Janggi,
    pub passing: [Passing; 2],
    pub ends: Ends,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pawns {
    /// Also where any piece has its first moves.
    pub double_step: [Squares; 2],
    pub triple_step: [Squares; 2],
    /// Where a side may land when it captures en passant, and with which kinds.
    pub en_passant: [Squares; 2],
    pub en_passant_kinds: [KindSet; 2],
    /// Whether any kind has first moves.
    pub has_first_moves: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Promotion {
    pub zone: [Squares; 2],
    /// The kinds that promote as chess's pawns do, to one of the `choices`.
    pub pawns: [KindSet; 2],
    pub choices: [KindSet; 2],
    /// What a side's crowned piece is once it is captured, if the game keeps track of those.
    pub uncrowned: Option<[usize; 2]>,
    pub pawns_must: bool,
    /// For the kinds that turn over instead.
    pub pieces_must: bool,
    pub needs_capture: bool,
    pub demotes: bool,
    pub is_sittuyin: bool,
    /// Whether any kind can be turned over.
    pub has_turning: bool,
    /// Whether any kind has a limit.
    pub has_limits: bool,
}

/// Its arrays of wings have the queen's first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Castling {
    pub king: usize,
    pub rooks: KindSet,
    /// As each side counts.
    pub rank: u8,
    /// Which king castles, if there are several.
    pub king_file: u8,
    /// By wing: where the search for the rook of a right begins, and where the king lands.
    pub rook_files: [u8; 2],
    pub landing_files: [u8; 2],
    pub is_chess960: bool,
    pub with_dropped: bool,
    pub is_opposite: bool,
    /// By side and wing.
    pub wins: [[bool; 2]; 2],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Drops {
    pub are_allowed: bool,
    /// A side drops its first kind without end, and has no hand.
    pub are_free: bool,
    pub of_captured: bool,
    /// A captured piece stays promoted.
    pub keep_promotion: bool,
    pub may_be_turned: bool,
    /// A side that holds one of these must drop it.
    pub forced: KindSet,
    /// A kind, and how many of it fill a file.
    pub undoubled: Option<(usize, u32)>,
    pub parts_bishops: bool,
    pub may_check: bool,
    pub pawn_may_mate: bool,
    pub enclosing: Option<Enclosing>,
    /// While one of these is empty, drops go there.
    pub opening: Squares,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Enclosing {
    Reversi,
    Ataxx,
    Quadwrangle,
    Snort,
    Top,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Captures {
    pub are_forced: bool,
    pub blast: bool,
    pub blast_immune: KindSet,
    /// None of these takes its like.
    pub mutually_immune: KindSet,
    /// These turn into walls when they capture.
    pub petrified: KindSet,
    pub blast_petrifies: bool,
    pub flips: Option<Enclosing>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Checks {
    pub are_allowed: bool,
    pub are_counted: bool,
    /// A king in check may only take the checker.
    pub hold_the_king: bool,
    pub flying_general: bool,
    /// Where a king can ever be.
    pub king_reach: [Squares; 2],
    /// Kinds that are royal while a side has at most `most_royals` of one.
    pub pseudo_royal: KindSet,
    pub most_royals: u32,
    /// A side with more is in check if all are attacked.
    pub duple: bool,
    /// Whether every capture is a leap or a ride, on the whole board.
    pub are_plain: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Walls {
    /// Whether a position can have any.
    pub exist: bool,
    pub walling: Option<Walling>,
    pub region: [Squares; 2],
    /// A turn is a wall or a move, and not both.
    pub replace_move: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Walling {
    Arrow,
    Duck,
    Edge,
    Past,
    Static,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gating {
    Seirawan,
    Cambodian,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Janggi {
    pub diagonals: Squares,
    pub bikjang: bool,
    /// Where a soldier also steps sideways.
    pub river: [Squares; 2],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Passing {
    Never,
    WhenStuck,
    Always,
}

/// How a game ends for one side.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Value {
    Win,
    Draw,
    Loss,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ends {
    /// For the side that cannot move.
    pub mate: Value,
    pub stalemate: Value,
    /// The value of a stalemate is for the side with fewer pieces.
    pub stalemate_counts_pieces: bool,
    pub extinction: Option<Extinction>,
    pub flag: Option<Flag>,
    pub rows: Option<Rows>,
    /// What settles a draw.
    pub material: Option<Material>,
    pub on_full_board: bool,
    /// Whether a FEN may have a limit of makruk's counting in place of the en passant square.
    pub has_counting: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Extinction {
    pub value: Value,
    /// Each of these counts alone, and with `of_all` so do all pieces together.
    pub kinds: KindSet,
    pub of_all: bool,
    pub most: u32,
    pub opponent_least: u32,
    /// The side to move gets the chance to answer in kind.
    pub is_claimed: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Flag {
    pub kinds: [KindSet; 2],
    pub region: [Squares; 2],
    pub count: u32,
    pub wins_if_blocked: bool,
    pub allows_reply: bool,
    pub must_be_safe: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rows {
    pub value: Value,
    pub kinds: KindSet,
    /// Along ranks, files and diagonals.
    pub axes: [bool; 3],
    /// These three are 0 where they do not count.
    pub length: u8,
    pub block: u8,
    pub collinear: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Material {
    /// By the kinds' weights, with a tie for Black.
    JanggiPoints,
    Unweighted,
    WhiteDrawOdds,
    BlackDrawOdds,
}

impl Rules {
    /// The kind that has a role.
    pub const fn with_role(&self, role: Role) -> Option<usize> {
        let mut kind = 0;
        while kind < self.kind_count {
            if self.kinds[kind].role as u8 == role as u8 {
                return Some(kind);
            }
            kind += 1;
        }
        None
    }

    pub const fn has_role(&self, role: Role) -> bool {
        self.with_role(role).is_some()
    }

    /// Whether all pieces are alike but for their side, so that the boards tell what stands on a square.
    pub const fn has_one_man(&self) -> bool {
        self.kind_count == 1 && !self.promotion.has_turning && self.promotion.uncrowned.is_none()
    }

    pub const fn has_hands(&self) -> bool {
        self.drops.are_allowed && !self.drops.are_free || matches!(self.gating, Some(Gating::Seirawan))
    }

    pub const fn has_en_passant(&self) -> bool {
        self.pawns.en_passant[0] | self.pawns.en_passant[1] != 0
    }

    pub const fn has_passing(&self) -> bool {
        !matches!(self.passing, [Passing::Never, Passing::Never])
    }

    pub const fn has_winning_castling(&self) -> bool {
        !matches!(self.castling, None | Some(Castling { wins: [[false, false], [false, false]], .. }))
    }

    /// The kind with this letter, in either case.
    pub fn kind_of_letter(&self, letter: char) -> Option<usize> {
        let (kinds, letter) = (&self.kinds[..self.kind_count], letter.to_ascii_lowercase());
        let by_letter = kinds.iter().position(|kind| kind.letter == letter);
        by_letter.or_else(|| kinds.iter().position(|kind| kind.synonym == Some(letter)))
    }

    /// What a man moves as.
    pub const fn kind_of(&self, man: Man) -> usize {
        match self.kinds[man.written_kind()].turns_into {
            Some(promoted) if man.is_turned() => promoted,
            _ => man.written_kind(),
        }
    }

    /// Where a position keeps what only some games have.
    pub const fn slots(&self) -> Slots {
        let walls = 2 + self.kind_count;
        let castling = walls + self.walls.exist as usize;
        let en_passant = castling + self.castling.is_some() as usize;
        let gates = en_passant + self.has_en_passant() as usize;
        let boards = gates + self.gating.is_some() as usize;
        let hands = if self.has_one_man() { 0 } else { self.geometry.squares() as usize };
        let checks = hands + 2 * self.kind_count * self.has_hands() as usize;
        let passes = checks + 2 * self.checks.are_counted as usize;
        let castled = passes + self.has_passing() as usize;
        let bytes = castled + self.has_winning_castling() as usize;
        Slots { walls, castling, en_passant, gates, boards, hands, checks, passes, castled, bytes }
    }
}

/// A position has a row of boards, which begins with those of the sides and the kinds, and one of bytes, which
/// begins with a [`Man`] for each square if the game has several. These are places in them, and their lengths.
pub struct Slots {
    pub walls: usize,
    pub castling: usize,
    pub en_passant: usize,
    pub gates: usize,
    pub boards: usize,
    pub hands: usize,
    pub checks: usize,
    pub passes: usize,
    pub castled: usize,
    pub bytes: usize,
}
