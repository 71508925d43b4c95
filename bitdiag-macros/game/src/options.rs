//! Every option of the format but the pieces, and what it sets.

use crate::description::Description;
use crate::error::{nearest, quoted};
use crate::ini::Entry;
use crate::pieces::Slot;
use crate::values::{LARGEST, Result, Value};
use bitdiag_rules::{Enclosing, Material, Squares, Value as Ending, Walling};

/// These end a game by its history or by a claim, so no position can apply them.
pub const UNAPPLIED: [&str; 8] = [
    "nMoveRule",
    "nFoldRule",
    "nFoldValue",
    "nFoldValueAbsolute",
    "perpetualCheckIllegal",
    "moveRepetitionIllegal",
    "chasingRule",
    "countingRule",
];

const SIDES: [&str; 2] = ["White", "Black"];

const ENDINGS: [(&str, Option<Ending>); 4] =
    [("win", Some(Ending::Win)), ("loss", Some(Ending::Loss)), ("draw", Some(Ending::Draw)), ("none", None)];

/// It is refused only if no later section sets the option anew.
const ANY_SIDE: &str = "anyside";

const ENCLOSING: [(&str, Option<Enclosing>); 7] = [
    ("none", None),
    ("reversi", Some(Enclosing::Reversi)),
    ("ataxx", Some(Enclosing::Ataxx)),
    ("quadwrangle", Some(Enclosing::Quadwrangle)),
    ("snort", Some(Enclosing::Snort)),
    (ANY_SIDE, None),
    ("top", Some(Enclosing::Top)),
];

const WALLING: [(&str, Option<Walling>); 6] = [
    ("none", None),
    ("arrow", Some(Walling::Arrow)),
    ("duck", Some(Walling::Duck)),
    ("edge", Some(Walling::Edge)),
    ("past", Some(Walling::Past)),
    ("static", Some(Walling::Static)),
];

const MATERIAL: [(&str, Option<Material>); 5] = [
    ("none", None),
    ("janggi", Some(Material::JanggiPoints)),
    ("unweighted", Some(Material::Unweighted)),
    ("whitedrawodds", Some(Material::WhiteDrawOdds)),
    ("blackdrawodds", Some(Material::BlackDrawOdds)),
];

/// Makes `NAMES` and `set_listed`. An option `for side` sets both sides, or one if its name ends in `White` or `Black`.
macro_rules! options {
    ($d:ident, $value:ident; $($name:literal $(for $side:ident)? => $setting:expr,)*) => {
        const NAMES: &[&str] = &[$($name),*];

        /// Whether there is such an option.
        fn set_listed($d: &mut Description, name: &str, side: Option<usize>, $value: Value) -> Result<bool> {
            let sides = side.map_or(0..2, |side| side..side + 1);
            match name {
                $($name if side.is_none() $(|| !stringify!($side).is_empty())? => {
                    $(for $side in sides)? { $setting }
                })*
                _ => return Ok(false),
            }
            Ok(true)
        }
    };
}

options! {
    d, value;

    // The board.
    "maxFile" => d.max_file = value.file()?,
    "maxRank" => d.max_rank = value.rank()?,
    "startFen" => d.start_fen = value.text.into(),
    "twoBoards" => d.two_boards = value.flag()?,

    // Pawns.
    "pawnTypes" => {
        set_promotion_pawns(d, 0, value)?;
        set_promotion_pawns(d, 1, value)?;
        d.en_passant_types = d.promotion_pawn_types;
        d.n_move_rule_types = d.promotion_pawn_types;
    },
    "doubleStep" => d.double_step = value.flag()?,
    "doubleStepRegion" for side => d.double_step_region[side] = value.region()?,
    "tripleStepRegion" for side => d.triple_step_region[side] = value.region()?,
    "enPassantRegion" for side => d.en_passant_region[side] = value.region()?,
    "enPassantTypes" for side => d.en_passant_types[side] = value.pieces()?,
    "nMoveRuleTypes" for side => d.n_move_rule_types[side] = value.pieces()?,

    // Promotion.
    "promotionRegion" for side => d.promotion_region[side] = value.region()?,
    "promotionPawnTypes" for side => set_promotion_pawns(d, side, value)?,
    "promotionPieceTypes" for side => d.promotion_piece_types[side] = value.pieces()?,
    "promotionLimit" => for (slot, limit) in value.by_piece("q:1 r:2", |limit| limit.number())? {
        d.pieces[slot.0].limit = limit;
    },
    "promotedPieceType" => for (slot, promoted) in value.by_piece("p:g s:g", |piece| piece.piece().map(|_| piece.first_piece()))? {
        d.pieces[slot.0].turns_into = promoted;
    },
    "sittuyinPromotion" => d.sittuyin_promotion = value.flag()?,
    "piecePromotionOnCapture" => d.piece_promotion_on_capture = value.flag()?,
    "mandatoryPawnPromotion" => d.mandatory_pawn_promotion = value.flag()?,
    "mandatoryPiecePromotion" => d.mandatory_piece_promotion = value.flag()?,
    "pieceDemotion" => d.piece_demotion = value.flag()?,
    "immobilityIllegal" => d.immobility_illegal = value.flag()?,

    // Castling.
    "castling" => d.castling = value.flag()?,
    "chess960" => d.chess960 = value.flag()?,
    "castlingDroppedPiece" => d.castling_dropped_piece = value.flag()?,
    "oppositeCastling" => d.opposite_castling = value.flag()?,
    "castlingQueensideFile" => d.castling_files[0] = value.file()?,
    "castlingRookQueensideFile" => d.castling_rook_files[0] = value.file()?,
    "castlingKingsideFile" => d.castling_files[1] = value.file()?,
    "castlingRookKingsideFile" => d.castling_rook_files[1] = value.file()?,
    "castlingRank" => d.castling_rank = value.rank()?,
    "castlingKingFile" => d.castling_king_file = value.file()?,
    "castlingKingPiece" => d.castling_king_piece = value.piece()?,
    "castlingRookPieces" => d.castling_rook_pieces = value.pieces()?,
    "castlingWins" => d.castling_wins = value.rights()?,

    // Captures.
    "mustCapture" => d.must_capture = value.flag()?,
    "blastOnCapture" => d.blast_on_capture = value.flag()?,
    "petrifyBlastPieces" => d.petrify_blast_pieces = value.flag()?,
    "blastImmuneTypes" => d.blast_immune_types = value.pieces()?,
    "mutuallyImmuneTypes" => d.mutually_immune_types = value.pieces()?,
    "petrifyOnCaptureTypes" => d.petrify_on_capture_types = value.pieces()?,
    "flipEnclosedPieces" => d.flip_enclosed_pieces = value.choice(&ENCLOSING[..4])?,

    // Drops.
    "pieceDrops" => d.piece_drops = value.flag()?,
    "capturesToHand" => d.captures_to_hand = value.flag()?,
    "dropLoop" => d.drop_loop = value.flag()?,
    "dropChecks" => d.drop_checks = value.flag()?,
    "mustDrop" => d.must_drop = value.flag()?,
    "firstRankPawnDrops" => d.first_rank_pawn_drops = value.flag()?,
    "promotionZonePawnDrops" => d.promotion_zone_pawn_drops = value.flag()?,
    "sittuyinRookDrop" => d.sittuyin_rook_drop = value.flag()?,
    "dropOppositeColoredBishop" => d.drop_opposite_colored_bishop = value.flag()?,
    "dropPromoted" => d.drop_promoted = value.flag()?,
    "shogiPawnDropMateIllegal" => d.shogi_pawn_drop_mate_illegal = value.flag()?,
    "mustDropType" => d.must_drop_type = value.piece()?,
    "dropNoDoubled" => d.drop_no_doubled = value.piece()?,
    "dropNoDoubledCount" => d.drop_no_doubled_count = value.number()?,
    "dropRegion" for side => d.drop_region[side] = value.region()?,
    "enclosingDrop" => (d.enclosing_drop, d.drops_from_any_side) = (value.choice(&ENCLOSING)?, value.text == ANY_SIDE),
    "enclosingDropStart" => d.enclosing_drop_start = value.region()?,

    // Gates and walls.
    "gating" => d.gating = value.flag()?,
    "seirawanGating" => d.seirawan_gating = value.flag()?,
    "cambodianMoves" => d.cambodian_moves = value.flag()?,
    "wallOrMove" => d.wall_or_move = value.flag()?,
    "wallingRule" => d.walling_rule = value.choice(&WALLING)?,
    "wallingRegion" for side => d.walling_region[side] = value.region()?,

    // Checks, xiangqi and janggi.
    "checking" => d.checking = value.flag()?,
    "checkCounting" => d.check_counting = value.flag()?,
    "makpongRule" => d.makpong_rule = value.flag()?,
    "flyingGeneral" => d.flying_general = value.flag()?,
    "bikjangRule" => d.bikjang_rule = value.flag()?,
    "diagonalLines" => d.diagonal_lines = value.region()?,
    "soldierPromotionRank" => d.soldier_promotion_rank = value.rank()?,
    "pass" for side => d.pass[side] = value.flag()?,
    "passOnStalemate" for side => d.pass_on_stalemate[side] = value.flag()?,

    // Ends.
    "checkmateValue" => d.checkmate_value = value.choice(&ENDINGS[..3])?,
    "stalemateValue" => d.stalemate_value = value.choice(&ENDINGS[..3])?,
    "connectValue" => d.connect_value = value.choice(&ENDINGS[..3])?,
    "extinctionValue" => d.extinction_value = value.choice(&ENDINGS)?,
    "stalematePieceCount" => d.stalemate_piece_count = value.flag()?,
    "shatarMateRule" => d.shatar_mate_rule = value.flag()?,
    "extinctionClaim" => d.extinction_claim = value.flag()?,
    "extinctionPseudoRoyal" => d.extinction_pseudo_royal = value.flag()?,
    "dupleCheck" => d.duple_check = value.flag()?,
    "extinctionPieceTypes" => d.extinction_piece_types = value.pieces()?,
    "extinctionPieceCount" => d.extinction_piece_count = value.number()?,
    "extinctionOpponentPieceCount" => d.extinction_opponent_piece_count = value.number()?,
    "flagPiece" for side => d.flag_piece[side] = value.piece()?,
    "flagRegion" for side => d.flag_region[side] = value.region()?,
    "flagPieceCount" => d.flag_piece_count = value.number()?,
    "flagPieceBlockedWin" => d.flag_piece_blocked_win = value.flag()?,
    "flagMove" => d.flag_move = value.flag()?,
    "flagPieceSafe" => d.flag_piece_safe = value.flag()?,
    "connectN" => d.connect_n = value.length()?,
    "collinearN" => d.collinear_n = value.length()?,
    "connectNxN" => d.connect_nxn = value.length()?,
    "connectPieceTypes" => d.connect_piece_types = value.pieces()?,
    "connectHorizontal" => d.connect_axes[0] = value.flag()?,
    "connectVertical" => d.connect_axes[1] = value.flag()?,
    "connectDiagonal" => d.connect_axes[2] = value.flag()?,
    "connectRegion1" for side => d.connect_regions[side][0] = value.region()?,
    "connectRegion2" for side => d.connect_regions[side][1] = value.region()?,
    "materialCounting" => d.material_counting = value.choice(&MATERIAL)?,
    "adjudicateFullBoard" => d.adjudicate_full_board = value.flag()?,

    // Ends by history or by a claim, which are only judged.
    "nMoveRule" => _ = value.number()?,
    "nFoldRule" => _ = value.number()?,
    "nFoldValue" => _ = value.choice(&ENDINGS)?,
    "nFoldValueAbsolute" => _ = value.flag()?,
    "perpetualCheckIllegal" => _ = value.flag()?,
    "moveRepetitionIllegal" => _ = value.flag()?,
    "chasingRule" => value.choice(&[("axf", ()), ("none", ())])?,
    "countingRule" => d.counting_rule = value.choice(&[("makruk", true), ("cambodian", true), ("asean", true), ("none", false)])?,

    // For GUIs and for evaluation.
    "variantTemplate" => (),
    "pieceToCharTable" => (),
    "pocketSize" => (),
    "pieceValueMg" => (),
    "pieceValueEg" => (),

    // Older names.
    "promotionRank" => d.promotion_region = ranks(d, value.rank()?, d.max_rank),
    "doubleStepRank" => _ = value.rank()?,
    "doubleStepRankMin" => _ = value.rank()?,
    "whiteFlag" => d.flag_region[0] = value.region()?,
    "whiteDropRegion" => d.drop_region[0] = value.region()?,
    "blackFlag" => d.flag_region[1] = value.region()?,
    "blackDropRegion" => d.drop_region[1] = value.region()?,
    "castlingRookPiece" => d.castling_rook_pieces = value.piece()?,
    "dropOnTop" => d.enclosing_drop = value.flag()?.then_some(Enclosing::Top),
    "arrowGating" => d.walling_rule = value.flag()?.then_some(Walling::Arrow),
    "duckGating" => d.walling_rule = value.flag()?.then_some(Walling::Duck),
    "staticGating" => d.walling_rule = value.flag()?.then_some(Walling::Static),
    "pastGating" => d.walling_rule = value.flag()?.then_some(Walling::Past),
}

/// A key without its side, if it ends in one.
fn split_side(key: &str) -> (&str, Option<usize>) {
    (0..2).find_map(|side| Some((key.strip_suffix(SIDES[side])?, Some(side)))).unwrap_or((key, None))
}

/// The lower is set first: the pieces, the board's size, and then each option before those that refine it.
pub fn precedence(key: &str) -> u8 {
    match key {
        _ if Slot::named(key).is_some() => 0,
        "maxFile" | "maxRank" => 1,
        "pawnTypes" | "promotionRank" | "castlingRookPiece" | "dropOnTop" => 2,
        "whiteFlag" | "blackFlag" | "whiteDropRegion" | "blackDropRegion" => 2,
        _ if split_side(key).1.is_none() => 3,
        _ => 4,
    }
}

/// Whether there is such an option. The built-in games have three that the format lacks.
pub fn set(d: &mut Description, key: &str, value: Value, is_built_in: bool) -> Result<bool> {
    if let Some((side, slot)) = mobility_region(key) {
        d.pieces[slot.0].region[side] = value.region()?;
        return Ok(true);
    }
    match key {
        "freeDrops" if is_built_in => d.free_drops = value.flag()?,
        "wazirKing" if is_built_in => d.wazir_king = value.flag()?,
        "synonyms" if is_built_in => {
            for (slot, synonym) in value.by_piece("n:h", |letter| Ok(letter.text.chars().next()))? {
                d.pieces[slot.0].synonym = synonym;
            }
        }
        _ => return set_listed(d, split_side(key).0, split_side(key).1, value),
    }
    Ok(true)
}

/// The side and the piece of a key like `mobilityRegionWhiteRook`.
fn mobility_region(key: &str) -> Option<(usize, Slot)> {
    let rest = key.strip_prefix("mobilityRegion")?;
    let (side, piece) = (0..2).find_map(|side| Some((side, rest.strip_prefix(SIDES[side])?)))?;
    let (initial, others) = piece.split_at_checked(1)?;
    Some((side, Slot::named(&(initial.to_lowercase() + others))?))
}

pub fn unknown(key: &str) -> String {
    let pieces: Vec<String> = Slot::all().map(Slot::name).collect();
    let (name, side) = split_side(key);
    let advice = match nearest(name, NAMES.iter().copied().chain(pieces.iter().map(String::as_str))) {
        _ if key.starts_with("mobilityRegion") => "write a side and a piece, as in `mobilityRegionWhiteRook`".into(),
        _ if side.is_some() && NAMES.contains(&name) => format!("`{name}` is the same for both sides"),
        advice => advice.unwrap_or("remove it".into()),
    };
    format!("there is no option {}; {advice}", quoted(key))
}

fn set_promotion_pawns(d: &mut Description, side: usize, value: Value) -> Result<()> {
    d.promotion_pawn_types[side] = value.pieces()?;
    d.main_pawn[side] = value.first_piece().or(d.main_pawn[side]);
    Ok(())
}

/// Some ranks, as each side counts.
fn ranks(d: &Description, first: u8, last: u8) -> [Squares; 2] {
    let own = |side| (first..=last.min(d.max_rank)).map(|rank| LARGEST.rank(d.geometry().own_rank(side, rank))).sum();
    [own(0), own(1)]
}

/// Two older options give one region between them, unless the section also has the newer.
pub fn set_old_double_step(d: &mut Description, entries: &[Entry]) {
    let rank = |key| entries.iter().find(|entry| entry.key == key)?.value.parse::<u8>().ok();
    let (first, last) = (rank("doubleStepRankMin"), rank("doubleStepRank"));
    let regions = ranks(d, first.unwrap_or(2) - 1, last.unwrap_or(2) - 1);
    for (side, region) in regions.into_iter().enumerate().filter(|_| first.or(last).is_some()) {
        let is_newer =
            |entry: &Entry| matches!(split_side(entry.key), ("doubleStepRegion", own) if own != Some(1 - side));
        if !entries.iter().any(is_newer) {
            d.double_step_region[side] = region;
        }
    }
}
