//! A game's rules, with a struct for each family. An array of two is indexed by the side.

use crate::{Ends, Geometry, History, KindRules, KindSet, MAX_KINDS, PieceCode, Role, Squares, contains};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rules {
    pub geometry: Geometry,
    pub kind_count: usize,
    pub kinds: [KindRules; MAX_KINDS],
    /// The kinds whose irreversible moves reset the halfmove clock.
    pub clock_kinds: [KindSet; 2],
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
    pub history: History,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pawns {
    /// The squares from which a pawn may take a double step, and any piece its initial moves.
    pub double_step: [Squares; 2],
    pub triple_step: [Squares; 2],
    /// The squares on which a side may land when it captures en passant.
    pub en_passant: [Squares; 2],
    /// The kinds that may capture en passant.
    pub en_passant_kinds: [KindSet; 2],
    /// Whether any kind has initial moves.
    pub has_initial_moves: bool,
}

/// There are two sorts. In a *pawn promotion* the player chooses the new kind, as in chess. In a *piece promotion* each
/// kind has one promoted form, as in shogi.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Promotion {
    pub zone: [Squares; 2],
    /// The kinds that have pawn promotions.
    pub pawns: [KindSet; 2],
    /// The kinds that those can become.
    pub choices: [KindSet; 2],
    /// The kind that a side's promoted pawn becomes when it is captured, in a game like crazyhouse.
    pub captured_pawn: Option<[usize; 2]>,
    pub is_mandatory_for_pawns: bool,
    pub is_mandatory_for_pieces: bool,
    /// Whether only a capture allows a piece promotion.
    pub needs_capture: bool,
    pub has_piece_promotion: bool,
    pub has_demotion: bool,
    pub is_sittuyin: bool,
    /// Whether any kind has a limit.
    pub has_limits: bool,
}

/// An array by wing has the queenside first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Castling {
    /// The kind that castles as each side's king. It need not be royal.
    pub king: [usize; 2],
    pub rooks: [KindSet; 2],
    /// The rank, counted from each side's own edge.
    pub rank: u8,
    /// The file of the king that castles, if there are several.
    pub king_file: u8,
    /// By wing, the file from which the rook of a FEN's `K` or `Q` is sought, toward the king.
    pub rook_files: [u8; 2],
    /// By wing, the file on which the king lands.
    pub landing_files: [u8; 2],
    /// The squares on which a king can have the right to castle. In Chess960 they are the whole rank.
    pub king_homes: [Squares; 2],
    /// The same for a rook.
    pub rook_homes: [Squares; 2],
    pub is_chess960: bool,
    /// Whether dropped pieces get the right.
    pub with_dropped_pieces: bool,
    /// Whether a side may not castle on the wing on which the opponent did.
    pub is_opposite: bool,
    /// By side and wing, whether castling wins the game.
    pub wins: [[bool; 2]; 2],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Drops {
    pub are_allowed: bool,
    /// Whether a side has an endless supply of its first kind in place of a hand, as in Ataxx.
    pub are_free: bool,
    pub captures_go_to_hand: bool,
    /// Whether a captured piece stays promoted.
    pub keep_promotion: bool,
    /// Whether a piece may be dropped in its promoted form.
    pub may_be_promoted: bool,
    /// A side that holds one of these kinds must drop it.
    pub forced: KindSet,
    /// A kind, and how many of it a file may have, as for shogi's pawns.
    pub limit_per_file: Option<(usize, u32)>,
    /// Whether a side's bishops must end on squares of both colours.
    pub needs_opposite_bishops: bool,
    pub may_check: bool,
    pub pawn_may_mate: bool,
    pub enclosing: Option<Enclosing>,
    /// While one of these squares is empty, drops go there and need enclose nothing.
    pub opening_squares: Squares,
}

/// Where a piece may be dropped, or which pieces it flips to its side.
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
    /// Whether a capture explodes, as in atomic chess.
    pub blast: bool,
    pub blast_immune: KindSet,
    /// A piece of one of these kinds cannot capture another of its kind.
    pub mutually_immune: KindSet,
    /// A piece of one of these kinds becomes a wall, or *stone*, when it captures.
    pub petrified: KindSet,
    pub blast_petrifies: bool,
    pub flips: Option<Enclosing>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Checks {
    pub are_allowed: bool,
    /// How many checks each side must give from the start, if that wins.
    pub to_win: Option<[u8; 2]>,
    /// Makpong's rule: a king in check may move only to capture the checker.
    pub forbid_king_flight: bool,
    pub flying_general: bool,
    /// Whether the game has a king that moves as in chess, on the whole board.
    pub has_chess_king: bool,
    /// The squares on which a king can ever stand.
    pub king_reach: [Squares; 2],
    pub pseudo_royal: Option<PseudoRoyal>,
    /// Whether every capture is a plain leap or slide, which no region limits. Then attacks are symmetric, and a piece
    /// that lands between two others can only block.
    pub are_plain: bool,
}

/// Pieces that are no `king`, but must be kept out of check while their side has few of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PseudoRoyal {
    /// The kinds that are each counted by themselves.
    pub kinds: KindSet,
    /// Whether all of a side's pieces are also counted together.
    pub counts_all: bool,
    /// The pieces are royal while there are this many or fewer.
    pub count: u32,
    /// Spartan chess's duple check: a side with more of them is in check if all are attacked.
    pub has_duple_check: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Walls {
    /// Whether a position can have walls or holes.
    pub exist: bool,
    pub walling: Option<Walling>,
    pub region: [Squares; 2],
    /// Whether a turn is a wall or a move, and never both.
    pub replace_move: bool,
    /// Whether `immobilityIllegal` applies, so that a piece may not land where all its moves end on walls.
    pub can_immobilize: bool,
}

/// Where the wall that comes with a move may go.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Walling {
    Arrow,
    Duck,
    Edge,
    Past,
    Static,
}

/// What a piece may do on its first move from the back rank.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gating {
    Seirawan,
    Cambodian,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Janggi {
    /// The squares that `diagonalLines` join.
    pub diagonals: Squares,
    pub bikjang: bool,
    /// The squares from which a soldier also moves sideways.
    pub across_river: [Squares; 2],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Passing {
    Never,
    WhenStalemated,
    Always,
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

    /// Whether the game has a king or pseudo-royal pieces, and so checks.
    pub const fn has_royals(&self) -> bool {
        self.has_role(Role::King) || self.checks.pseudo_royal.is_some()
    }

    /// Whether a position needs a byte for each square. If all pieces are alike, as in Othello, the bitboards tell all.
    pub const fn has_mailbox(&self) -> bool {
        self.kind_count > 1 || self.promotion.has_piece_promotion || self.promotion.captured_pawn.is_some()
    }

    pub const fn has_hands(&self) -> bool {
        self.drops.are_allowed && !self.drops.are_free || self.has_seirawan_gating()
    }

    pub const fn has_seirawan_gating(&self) -> bool {
        matches!(self.gating, Some(Gating::Seirawan))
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

    /// Whether a capture can remove the capturer too.
    pub const fn has_self_destruction(&self) -> bool {
        self.captures.blast || self.captures.petrified != 0
    }

    /// Whether the game has both a wall that moves and walls that stay.
    pub const fn has_duck_among_stones(&self) -> bool {
        let has_stones = self.captures.petrified != 0 || self.captures.blast && self.captures.blast_petrifies;
        has_stones && matches!(self.walls.walling, Some(Walling::Duck))
    }

    /// Whether people may write the game's positions as SFEN. In that, the hands stand where a FEN has castling or gates.
    pub const fn is_like_shogi(&self) -> bool {
        (self.has_hands() || self.has_role(Role::ShogiPawn)) && self.castling.is_none() && self.gating.is_none()
    }

    /// A kind, and all that it can become by promotions and demotions.
    pub const fn future_kinds(&self, kind: usize) -> KindSet {
        let (mut future, mut known) = (1 << kind, 0);
        while future != known {
            known = future;
            if future & (self.promotion.pawns[0] | self.promotion.pawns[1]) != 0 {
                future |= self.promotion.choices[0] | self.promotion.choices[1];
            }
            let mut other = 0;
            while other < self.kind_count {
                if let Some(promoted) = self.kinds[other].promotes_to {
                    future |= (contains(future, other) as KindSet) << promoted;
                    future |= ((contains(future, promoted) && self.promotion.has_demotion) as KindSet) << other;
                }
                other += 1;
            }
        }
        future
    }

    /// The kind with this letter, in either case.
    pub fn kind_of_letter(&self, letter: char) -> Option<usize> {
        let (kinds, letter) = (&self.kinds[..self.kind_count], letter.to_ascii_lowercase());
        let by_letter = kinds.iter().position(|kind| kind.letter == letter);
        by_letter.or_else(|| kinds.iter().position(|kind| kind.synonym == Some(letter)))
    }

    /// The kind that a piece moves as.
    pub const fn kind_of(&self, piece: PieceCode) -> usize {
        match self.kinds[piece.written_kind()].promotes_to {
            Some(promoted) if piece.is_promoted_piece() => promoted,
            _ => piece.written_kind(),
        }
    }
}
