//! Reads a game's sections into a [`Description`]: the value of each option, with the defaults of the format.

mod inheritance;
mod ini;
mod options;
mod piece_types;
mod values;

#[cfg(test)]
pub use inheritance::built_in_sections;
pub use piece_types::{PieceType, PieceTypes};
pub use values::fitted;

use crate::error::{DescriptionError, Line, quoted};
use bitdiag_core::betza::{Betza, Dialect};
use bitdiag_rules::{Counting, Enclosing, Geometry, Material, Squares, Value as Ending, Walling};
use ini::Entry;
use std::collections::BTreeMap;
use values::{LARGEST, Value};

/// What the options say of one piece type.
#[derive(Clone, Default)]
pub struct Piece {
    /// The game lacks a piece type that has no letter.
    pub letter: Option<char>,
    pub synonym: Option<char>,
    pub moves: Betza,
    /// An empty region stands for the whole board.
    pub region: [Squares; 2],
    pub promotes_to: Option<PieceType>,
    pub limit: u32,
}

/// The options of a game, in fields that are named after them.
///
/// An array of two is indexed by the side. A region is on the largest board, since a child may change the board's size.
#[derive(Default)]
pub struct Description {
    /// The line that last set each option.
    pub lines: BTreeMap<String, Line>,
    /// One for each piece type.
    pub pieces: Vec<Piece>,
    pub max_file: u8,
    pub max_rank: u8,
    pub start_fen: String,
    pub chess960: bool,
    pub two_boards: bool,
    pub shatar_mate_rule: bool,

    pub promotion_region: [Squares; 2],
    pub promotion_pawn_types: [PieceTypes; 2],
    /// The piece type that a captured promoted pawn becomes.
    pub main_pawn: [Option<PieceType>; 2],
    pub promotion_piece_types: [PieceTypes; 2],
    pub sittuyin_promotion: bool,
    pub piece_promotion_on_capture: bool,
    pub mandatory_pawn_promotion: bool,
    pub mandatory_piece_promotion: bool,
    pub piece_demotion: bool,

    pub double_step: bool,
    pub double_step_region: [Squares; 2],
    pub triple_step_region: [Squares; 2],
    pub en_passant_region: [Squares; 2],
    pub en_passant_types: [PieceTypes; 2],

    pub castling: bool,
    pub castling_dropped_piece: bool,
    /// By wing, with the queenside first.
    pub castling_files: [u8; 2],
    pub castling_rook_files: [u8; 2],
    pub castling_rank: u8,
    pub castling_king_file: u8,
    pub castling_king_piece: [PieceTypes; 2],
    pub castling_rook_pieces: [PieceTypes; 2],
    pub opposite_castling: bool,
    pub castling_wins: [[bool; 2]; 2],

    pub must_capture: bool,
    pub blast_on_capture: bool,
    pub blast_immune_types: PieceTypes,
    pub mutually_immune_types: PieceTypes,
    pub petrify_on_capture_types: PieceTypes,
    pub petrify_blast_pieces: bool,
    pub flip_enclosed_pieces: Option<Enclosing>,

    pub piece_drops: bool,
    pub free_drops: bool,
    pub captures_to_hand: bool,
    pub drop_loop: bool,
    pub drop_checks: bool,
    pub must_drop: bool,
    pub must_drop_type: PieceTypes,
    pub first_rank_pawn_drops: bool,
    pub promotion_zone_pawn_drops: bool,
    pub enclosing_drop: Option<Enclosing>,
    pub drops_from_any_side: bool,
    pub enclosing_drop_start: Squares,
    pub drop_region: [Squares; 2],
    pub sittuyin_rook_drop: bool,
    pub drop_opposite_colored_bishop: bool,
    pub drop_promoted: bool,
    pub drop_no_doubled: PieceTypes,
    pub drop_no_doubled_count: u32,
    pub immobility_illegal: bool,
    pub shogi_pawn_drop_mate_illegal: bool,

    pub gating: bool,
    pub seirawan_gating: bool,
    pub cambodian_moves: bool,
    pub walling_rule: Option<Walling>,
    pub walling_region: [Squares; 2],
    pub wall_or_move: bool,

    pub checking: bool,
    pub check_counting: bool,
    pub makpong_rule: bool,
    pub flying_general: bool,
    pub bikjang_rule: bool,
    pub diagonal_lines: Squares,
    /// Whether the king moves along `diagonalLines` as a wazir does.
    pub wazir_king: bool,
    pub soldier_promotion_rank: u8,
    pub pass: [bool; 2],
    pub pass_on_stalemate: [bool; 2],

    pub checkmate_value: Option<Ending>,
    pub stalemate_value: Option<Ending>,
    pub stalemate_piece_count: bool,
    pub extinction_value: Option<Ending>,
    pub extinction_claim: bool,
    pub extinction_pseudo_royal: bool,
    pub duple_check: bool,
    pub extinction_piece_types: PieceTypes,
    pub extinction_piece_count: u32,
    pub extinction_opponent_piece_count: u32,
    pub flag_piece: [PieceTypes; 2],
    pub flag_region: [Squares; 2],
    pub flag_piece_count: u32,
    pub flag_piece_blocked_win: bool,
    pub flag_move: bool,
    pub flag_piece_safe: bool,
    pub connect_n: u8,
    pub connect_nxn: u8,
    pub collinear_n: u8,
    pub connect_piece_types: PieceTypes,
    /// Along ranks, files and diagonals.
    pub connect_axes: [bool; 3],
    pub connect_regions: [[Squares; 2]; 2],
    pub connect_value: Option<Ending>,
    pub material_counting: Option<Material>,
    pub adjudicate_full_board: bool,

    pub n_move_rule: u32,
    pub n_move_rule_types: [PieceTypes; 2],
    pub n_fold_rule: u32,
    pub n_fold_value: Option<Ending>,
    pub n_fold_value_absolute: bool,
    pub perpetual_check_illegal: bool,
    pub move_repetition_illegal: bool,
    pub chasing_rule: bool,
    pub counting_rule: Option<Counting>,
}

impl Description {
    /// The key in `lines` for the header of the game's own section.
    pub const HEADER: &str = "[";

    /// The defaults of the format: chess without its pieces, and so with none to promote to.
    fn defaults() -> Self {
        let pawn = [PieceTypes::named("pawn"); 2];
        let everywhere = [LARGEST.all(); 2];
        let moves = |piece_type: PieceType| {
            Betza::read(piece_type.moves().unwrap_or("K"), Dialect::FairyStockfish).unwrap_or_default()
        };
        Self {
            pieces: PieceType::all().map(|piece_type| Piece { moves: moves(piece_type), ..Piece::default() }).collect(),
            max_file: 7,
            max_rank: 7,
            start_fen: "rnbqkbnr/pppppppp/8/8/8/8/PPPPPPPP/RNBQKBNR w KQkq - 0 1".into(),
            n_move_rule: 50,
            n_move_rule_types: pawn,
            n_fold_rule: 3,
            promotion_region: [LARGEST.rank(7), LARGEST.rank(0)],
            promotion_pawn_types: pawn,
            main_pawn: [PieceType::named("pawn"); 2],
            mandatory_pawn_promotion: true,
            double_step: true,
            double_step_region: [LARGEST.rank(1), LARGEST.rank(6)],
            en_passant_region: everywhere,
            en_passant_types: pawn,
            castling: true,
            castling_files: [2, 6],
            castling_rook_files: [0, LARGEST.files - 1],
            castling_king_file: 4,
            castling_king_piece: [PieceTypes::named("king"); 2],
            castling_rook_pieces: [PieceTypes::named("rook"); 2],
            drop_checks: true,
            must_drop_type: PieceTypes::STAR,
            drop_region: everywhere,
            drop_no_doubled_count: 1,
            walling_region: everywhere,
            checking: true,
            flag_piece: [PieceTypes::STAR; 2],
            flag_piece_count: 1,
            connect_piece_types: PieceTypes::STAR,
            connect_axes: [true; 3],
            ..Self::default()
        }
    }

    /// The options of the game with this name, from the user's `text` or from the built-in games.
    pub fn read(name: &str, text: &str) -> Result<Self, DescriptionError> {
        let mut description = Self::defaults();
        for section in inheritance::ancestry(name, text)? {
            description.lines.insert(Self::HEADER.into(), section.line);
            description.add_section(section.entries()?)?;
        }
        Ok(description)
    }

    pub fn geometry(&self) -> Geometry {
        Geometry { files: self.max_file + 1, ranks: self.max_rank + 1 }
    }

    /// The order of a section's lines does not matter, but of two lines for one option the last counts.
    fn add_section(&mut self, entries: Vec<Entry>) -> Result<(), DescriptionError> {
        // A line without a value leaves its option as it was.
        let (empty, entries): (Vec<_>, Vec<_>) = entries.into_iter().partition(|entry| entry.value.is_empty());
        if let Some(unknown) = empty.iter().find(|entry| !options::exists(entry.key)) {
            return Err(DescriptionError::at(unknown.line, options::unknown(unknown.key)));
        }
        let last: BTreeMap<_, _> = entries.into_iter().map(|entry| (entry.key, entry)).collect();
        let mut entries: Vec<_> = last.into_values().collect();
        entries.sort_by_key(|entry| (options::precedence(entry.key), PieceType::named(entry.key), entry.line));
        for entry in &entries {
            self.add_entry(entry).map_err(|message| DescriptionError::at(entry.line, message))?;
        }
        options::set_old_double_step(self, &entries);
        // A child that turns the double step on again has to say where.
        if !self.double_step || self.double_step_region == [0; 2] {
            (self.double_step, self.double_step_region) = (false, [0; 2]);
        }
        Ok(())
    }

    fn add_entry(&mut self, &Entry { key, value: text, line }: &Entry) -> Result<(), String> {
        let value = Value { text, letters: std::array::from_fn(|piece_type| self.pieces[piece_type].letter) };
        let is_built_in = line.is_none();
        if !is_built_in && !options::exists(key) {
            return Err(options::unknown(key));
        }
        let result = match PieceType::named(key) {
            Some(piece_type) => self.set_piece(piece_type, text),
            None => options::set(self, key, value).map_err(|wanted| format!("it takes {wanted}")),
        };
        self.lines.insert(key.into(), line);
        result.map_err(|cause| format!("`{key}` is {}, but {cause}", quoted(text)))
    }

    fn set_piece(&mut self, piece_type: PieceType, text: &str) -> Result<(), String> {
        if text == "-" {
            self.remove(piece_type);
            return Ok(());
        }
        let (letter, moves) = text.split_once(':').map_or((text, None), |(letter, moves)| (letter, Some(moves)));
        let letter = letter.trim().parse::<char>().ok().filter(char::is_ascii_alphabetic);
        let letter = letter.ok_or("it takes a letter, or `-`")?.to_ascii_lowercase();
        match (piece_type.moves(), moves) {
            (Some(_), Some(_)) => return Err("it takes only a letter; for other moves use a `customPiece`".into()),
            (Some(_), None) => {}
            (None, None) if piece_type != PieceType::KING => {
                return Err("it also takes the moves, as in `p:fmWfcF`".into());
            }
            (None, moves) => self.set_moves(piece_type, moves.unwrap_or("K"))?,
        }
        if let Some(holder) = self.pieces.iter().position(|piece| piece.letter == Some(letter)) {
            self.remove(PieceType(holder));
        }
        self.pieces[piece_type.0].letter = Some(letter);
        Ok(())
    }

    fn set_moves(&mut self, piece_type: PieceType, betza: &str) -> Result<(), String> {
        let moves = Betza::read(betza, Dialect::FairyStockfish).map_err(|cause| format!("that is refused: {cause}"))?;
        if piece_type == PieceType::KING {
            self.wazir_king = false;
        } else if moves.captures_en_passant {
            self.en_passant_types = self.en_passant_types.map(|types| types.with(piece_type));
        }
        self.pieces[piece_type.0].moves = moves;
        Ok(())
    }

    fn remove(&mut self, piece_type: PieceType) {
        self.pieces[piece_type.0].letter = None;
        self.promotion_piece_types = self.promotion_piece_types.map(|choices| choices.without(piece_type));
    }

    /// An error about an option that is wrong only together with others. If the option is inherited, the error points at
    /// the game's header.
    pub fn error(&self, option: &str, message: impl Into<String>) -> DescriptionError {
        let line = |key: &str| self.lines.get(key).copied().flatten();
        DescriptionError::at(line(option).or(line(Self::HEADER)), message)
    }
}
