//! What a game's sections say, with the defaults of the format. An array of two is indexed by the side.

use crate::betza::Moves;
use crate::error::{Fault, Line, quoted};
use crate::ini::{Entry, Section};
use crate::options;
use crate::pieces::{Slot, Slots};
use crate::values::{LARGEST, Value};
use bitdiag_rules::{Enclosing, Geometry, Material, Squares, Value as Ending, Walling};
use std::collections::BTreeMap;

#[derive(Clone, Default)]
pub struct Piece {
    /// Without one, the game lacks the piece.
    pub letter: Option<char>,
    pub synonym: Option<char>,
    pub moves: Moves,
    /// If it is empty, the whole board.
    pub region: [Squares; 2],
    pub turns_into: Option<Slot>,
    pub limit: u32,
}

/// The regions are on the largest board. The fields are named after the options.
#[derive(Default)]
pub struct Description {
    /// The line that last set each option.
    pub lines: BTreeMap<String, Line>,
    pub pieces: Vec<Piece>,
    pub max_file: u8,
    pub max_rank: u8,
    pub start_fen: String,
    pub chess960: bool,
    pub two_boards: bool,
    pub shatar_mate_rule: bool,
    pub counting_rule: bool,
    pub n_move_rule_types: [Slots; 2],

    pub promotion_region: [Squares; 2],
    pub promotion_pawn_types: [Slots; 2],
    pub main_pawn: [Option<Slot>; 2],
    pub promotion_piece_types: [Slots; 2],
    pub sittuyin_promotion: bool,
    pub piece_promotion_on_capture: bool,
    pub mandatory_pawn_promotion: bool,
    pub mandatory_piece_promotion: bool,
    pub piece_demotion: bool,

    pub double_step: bool,
    pub double_step_region: [Squares; 2],
    pub triple_step_region: [Squares; 2],
    pub en_passant_region: [Squares; 2],
    pub en_passant_types: [Slots; 2],

    pub castling: bool,
    pub castling_dropped_piece: bool,
    /// By wing, the queen's first.
    pub castling_files: [u8; 2],
    pub castling_rook_files: [u8; 2],
    pub castling_rank: u8,
    pub castling_king_file: u8,
    pub castling_king_piece: Slots,
    pub castling_rook_pieces: Slots,
    pub opposite_castling: bool,
    pub castling_wins: [[bool; 2]; 2],

    pub must_capture: bool,
    pub blast_on_capture: bool,
    pub blast_immune_types: Slots,
    pub mutually_immune_types: Slots,
    pub petrify_on_capture_types: Slots,
    pub petrify_blast_pieces: bool,
    pub flip_enclosed_pieces: Option<Enclosing>,

    pub piece_drops: bool,
    pub free_drops: bool,
    pub captures_to_hand: bool,
    pub drop_loop: bool,
    pub drop_checks: bool,
    pub must_drop: bool,
    pub must_drop_type: Slots,
    pub first_rank_pawn_drops: bool,
    pub promotion_zone_pawn_drops: bool,
    pub enclosing_drop: Option<Enclosing>,
    pub drops_from_any_side: bool,
    pub enclosing_drop_start: Squares,
    pub drop_region: [Squares; 2],
    pub sittuyin_rook_drop: bool,
    pub drop_opposite_colored_bishop: bool,
    pub drop_promoted: bool,
    pub drop_no_doubled: Slots,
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
    pub extinction_piece_types: Slots,
    pub extinction_piece_count: u32,
    pub extinction_opponent_piece_count: u32,
    pub flag_piece: [Slots; 2],
    pub flag_region: [Squares; 2],
    pub flag_piece_count: u32,
    pub flag_piece_blocked_win: bool,
    pub flag_move: bool,
    pub flag_piece_safe: bool,
    pub connect_n: u8,
    pub connect_nxn: u8,
    pub collinear_n: u8,
    pub connect_piece_types: Slots,
    /// Along ranks, files and diagonals.
    pub connect_axes: [bool; 3],
    pub connect_regions: [[Squares; 2]; 2],
    pub connect_value: Option<Ending>,
    pub material_counting: Option<Material>,
    pub adjudicate_full_board: bool,
}

impl Description {
    /// Chess without its pieces, and so with none to promote to.
    fn template() -> Self {
        let pawn = [Slots::named(&["pawn"]); 2];
        let everywhere = [LARGEST.all(); 2];
        let moves = |slot: Slot| Moves::read(slot.moves().unwrap_or("K")).unwrap_or_default();
        Self {
            pieces: Slot::all().map(|slot| Piece { moves: moves(slot), ..Piece::default() }).collect(),
            max_file: 7,
            max_rank: 7,
            start_fen: "rnbqkbnr/pppppppp/8/8/8/8/PPPPPPPP/RNBQKBNR w KQkq - 0 1".into(),
            n_move_rule_types: pawn,
            promotion_region: [LARGEST.rank(7), LARGEST.rank(0)],
            promotion_pawn_types: pawn,
            main_pawn: [Slot::named("pawn"); 2],
            mandatory_pawn_promotion: true,
            double_step: true,
            double_step_region: [LARGEST.rank(1), LARGEST.rank(6)],
            en_passant_region: everywhere,
            en_passant_types: pawn,
            castling: true,
            castling_files: [2, 6],
            castling_rook_files: [0, LARGEST.files - 1],
            castling_king_file: 4,
            castling_king_piece: Slots::named(&["king"]),
            castling_rook_pieces: Slots::named(&["rook"]),
            drop_checks: true,
            must_drop_type: Slots::STAR,
            drop_region: everywhere,
            drop_no_doubled_count: 1,
            walling_region: everywhere,
            checking: true,
            flag_piece: [Slots::STAR; 2],
            flag_piece_count: 1,
            connect_piece_types: Slots::STAR,
            connect_axes: [true; 3],
            ..Self::default()
        }
    }

    /// The oldest ancestor comes first.
    pub fn of(lineage: &[Section]) -> Result<Self, Fault> {
        let mut description = Self::template();
        for section in lineage {
            description.lines.insert("[".into(), section.line);
            description.add(section.entries()?)?;
        }
        Ok(description)
    }

    pub fn geometry(&self) -> Geometry {
        Geometry { files: self.max_file + 1, ranks: self.max_rank + 1 }
    }

    /// The order of a section's lines does not matter, but of two with one option the last counts.
    fn add(&mut self, entries: Vec<Entry>) -> Result<(), Fault> {
        let last: BTreeMap<_, _> = entries.into_iter().map(|entry| (entry.key, entry)).collect();
        let mut entries: Vec<_> = last.into_values().collect();
        entries.sort_by_key(|entry| (options::precedence(entry.key), Slot::named(entry.key), entry.line));
        for entry in &entries {
            let value = Value { text: entry.value, letters: std::array::from_fn(|slot| self.pieces[slot].letter) };
            let is_known = match Slot::named(entry.key) {
                Some(slot) => self.set_piece(slot, entry.value).map(|()| true),
                None => options::set(self, entry.key, value, entry.line.is_none())
                    .map_err(|wanted| format!("it takes {wanted}")),
            };
            let wrong = |cause| format!("`{}` is {}, but {cause}", entry.key, quoted(entry.value));
            if !is_known.map_err(|cause| Fault::at(entry.line, wrong(cause)))? {
                return Err(Fault::at(entry.line, options::unknown(entry.key)));
            }
            self.lines.insert(entry.key.into(), entry.line);
        }
        options::set_old_double_step(self, &entries);
        // A child that turns it on again has to say where.
        if !self.double_step || self.double_step_region == [0; 2] {
            (self.double_step, self.double_step_region) = (false, [0; 2]);
        }
        Ok(())
    }

    fn set_piece(&mut self, slot: Slot, text: &str) -> Result<(), String> {
        if text == "-" {
            self.remove(slot);
            return Ok(());
        }
        let (letter, moves) = text.split_once(':').map_or((text, None), |(letter, moves)| (letter, Some(moves)));
        let letter = letter.trim().parse::<char>().ok().filter(char::is_ascii_alphabetic);
        let letter = letter.ok_or("it takes a letter, or `-`")?.to_ascii_lowercase();
        match (slot.moves(), moves) {
            (Some(_), Some(_)) => return Err("it takes only a letter; for other moves use a `customPiece`".into()),
            (Some(_), None) => {}
            (None, None) if slot != Slot::KING => return Err("it also takes the moves, as in `p:fmWfcF`".into()),
            (None, moves) => {
                let text = moves.unwrap_or("K").trim();
                self.pieces[slot.0].moves = Moves::read(text).map_err(|cause| format!("that is refused: {cause}"))?;
                self.wazir_king &= slot != Slot::KING;
            }
        }
        if let Some(holder) = self.pieces.iter().position(|piece| piece.letter == Some(letter)) {
            self.remove(Slot(holder));
        }
        self.pieces[slot.0].letter = Some(letter);
        Ok(())
    }

    fn remove(&mut self, slot: Slot) {
        self.pieces[slot.0].letter = None;
        self.promotion_piece_types = self.promotion_piece_types.map(|choices| choices.without(slot));
    }

    /// A fault of an option that is wrong only among the others. Without a line of its own, it has that of the section.
    pub fn fault(&self, option: &str, message: impl Into<String>) -> Fault {
        let line = |key: &str| self.lines.get(key).copied().flatten();
        Fault::at(line(option).or(line("[")), message)
    }
}
