//! Every option of the format but the pieces, and what it sets.

use super::ini::Entry;
use super::values::{LARGEST, Result, Value};
use super::{Description, PieceType};
use crate::error::{nearest, quoted};
use bitdiag_rules::{Counting, Enclosing, Material, Squares, Value as Ending, Walling};

const SIDES: [&str; 2] = ["White", "Black"];

const ENDINGS: [(&str, Option<Ending>); 4] =
    [("win", Some(Ending::Win)), ("loss", Some(Ending::Loss)), ("draw", Some(Ending::Draw)), ("none", None)];

/// A value of `enclosingDrop` that we refuse, unless a later section sets the option anew.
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

const COUNTING: [(&str, Option<Counting>); 4] = [
    ("none", None),
    ("makruk", Some(Counting::Thai)),
    ("cambodian", Some(Counting::Khmer)),
    ("asean", Some(Counting::Asean)),
];

/// Defines `NAMES` and `set_listed`. An option `for side` sets both sides, or one if its key ends in `White` or `Black`.
macro_rules! options {
    ($options:ident, $value:ident; $($name:literal $(for $side:ident)? => $setting:expr,)*) => {
        /// Each option, and whether it has a form for each side.
        const NAMES: &[(&str, bool)] = &[$(($name, !stringify!($($side)?).is_empty())),*];

        fn set_listed($options: &mut Description, name: &str, side: Option<usize>, $value: Value) -> Result<()> {
            let sides = side.map_or(0..2, |side| side..side + 1);
            match name {
                $($name => { $(for $side in sides)? { $setting } })*
                _ => unreachable!("`{name}` is known to be an option"),
            }
            Ok(())
        }
    };
}

options! {
    options, value;

    // The board.
    "maxFile" => options.max_file = value.file()?,
    "maxRank" => options.max_rank = value.rank()?,
    "startFen" => options.start_fen = value.text.into(),
    "twoBoards" => options.two_boards = value.flag()?,

    // Pawns.
    "pawnTypes" => {
        set_promotion_pawns(options, 0, value)?;
        set_promotion_pawns(options, 1, value)?;
        options.en_passant_types = options.promotion_pawn_types;
        options.n_move_rule_types = options.promotion_pawn_types;
    },
    "doubleStep" => options.double_step = value.flag()?,
    "doubleStepRegion" for side => options.double_step_region[side] = value.region()?,
    "tripleStepRegion" for side => options.triple_step_region[side] = value.region()?,
    "enPassantRegion" for side => options.en_passant_region[side] = value.region()?,
    "enPassantTypes" for side => options.en_passant_types[side] = value.pieces()?,
    "nMoveRuleTypes" for side => options.n_move_rule_types[side] = value.pieces()?,

    // Promotion.
    "promotionRegion" for side => options.promotion_region[side] = value.region()?,
    "promotionPawnTypes" for side => set_promotion_pawns(options, side, value)?,
    "promotionPieceTypes" for side => options.promotion_piece_types[side] = value.pieces()?,
    "promotionLimit" => for (piece_type, limit) in value.by_piece("q:1 r:2", |limit| limit.number())? {
        options.pieces[piece_type.0].limit = limit;
    },
    "promotedPieceType" => for (piece_type, promoted) in value.by_piece("p:g s:g", |piece| piece.piece().map(|_| piece.last_piece()))? {
        options.pieces[piece_type.0].promotes_to = promoted;
    },
    "sittuyinPromotion" => options.sittuyin_promotion = value.flag()?,
    "piecePromotionOnCapture" => options.piece_promotion_on_capture = value.flag()?,
    "mandatoryPawnPromotion" => options.mandatory_pawn_promotion = value.flag()?,
    "mandatoryPiecePromotion" => options.mandatory_piece_promotion = value.flag()?,
    "pieceDemotion" => options.piece_demotion = value.flag()?,
    "immobilityIllegal" => options.immobility_illegal = value.flag()?,

    // Castling.
    "castling" => options.castling = value.flag()?,
    "chess960" => options.chess960 = value.flag()?,
    "castlingDroppedPiece" => options.castling_dropped_piece = value.flag()?,
    "oppositeCastling" => options.opposite_castling = value.flag()?,
    "castlingQueensideFile" => options.castling_files[0] = value.file()?,
    "castlingRookQueensideFile" => options.castling_rook_files[0] = value.file()?,
    "castlingKingsideFile" => options.castling_files[1] = value.file()?,
    "castlingRookKingsideFile" => options.castling_rook_files[1] = value.file()?,
    "castlingRank" => options.castling_rank = value.rank()?,
    "castlingKingFile" => options.castling_king_file = value.file()?,
    "castlingKingPiece" for side => options.castling_king_piece[side] = value.piece()?,
    "castlingRookPieces" for side => options.castling_rook_pieces[side] = value.pieces()?,
    "castlingWins" => options.castling_wins = value.rights()?,

    // Captures.
    "mustCapture" => options.must_capture = value.flag()?,
    "blastOnCapture" => options.blast_on_capture = value.flag()?,
    "petrifyBlastPieces" => options.petrify_blast_pieces = value.flag()?,
    "blastImmuneTypes" => options.blast_immune_types = value.pieces()?,
    "mutuallyImmuneTypes" => options.mutually_immune_types = value.pieces()?,
    "petrifyOnCaptureTypes" => options.petrify_on_capture_types = value.pieces()?,
    "flipEnclosedPieces" => options.flip_enclosed_pieces = value.choice(&ENCLOSING[..4])?,

    // Drops.
    "pieceDrops" => options.piece_drops = value.flag()?,
    "capturesToHand" => options.captures_to_hand = value.flag()?,
    "dropLoop" => options.drop_loop = value.flag()?,
    "dropChecks" => options.drop_checks = value.flag()?,
    "mustDrop" => options.must_drop = value.flag()?,
    "firstRankPawnDrops" => options.first_rank_pawn_drops = value.flag()?,
    "promotionZonePawnDrops" => options.promotion_zone_pawn_drops = value.flag()?,
    "sittuyinRookDrop" => options.sittuyin_rook_drop = value.flag()?,
    "dropOppositeColoredBishop" => options.drop_opposite_colored_bishop = value.flag()?,
    "dropPromoted" => options.drop_promoted = value.flag()?,
    "shogiPawnDropMateIllegal" => options.shogi_pawn_drop_mate_illegal = value.flag()?,
    "mustDropType" => options.must_drop_type = value.piece_or_any()?,
    "dropNoDoubled" => options.drop_no_doubled = value.piece()?,
    "dropNoDoubledCount" => options.drop_no_doubled_count = value.number()?,
    "dropRegion" for side => options.drop_region[side] = value.region()?,
    "enclosingDrop" => (options.enclosing_drop, options.drops_from_any_side) = (value.choice(&ENCLOSING)?, value.text.eq_ignore_ascii_case(ANY_SIDE)),
    "enclosingDropStart" => options.enclosing_drop_start = value.region()?,

    // Gates and walls.
    "gating" => options.gating = value.flag()?,
    "seirawanGating" => options.seirawan_gating = value.flag()?,
    "cambodianMoves" => options.cambodian_moves = value.flag()?,
    "wallOrMove" => options.wall_or_move = value.flag()?,
    "wallingRule" => options.walling_rule = value.choice(&WALLING)?,
    "wallingRegion" for side => options.walling_region[side] = value.region()?,

    // Checks, xiangqi and janggi.
    "checking" => options.checking = value.flag()?,
    "checkCounting" => options.check_counting = value.flag()?,
    "makpongRule" => options.makpong_rule = value.flag()?,
    "flyingGeneral" => options.flying_general = value.flag()?,
    "bikjangRule" => options.bikjang_rule = value.flag()?,
    "diagonalLines" => options.diagonal_lines = value.region()?,
    "soldierPromotionRank" => options.soldier_promotion_rank = value.rank()?,
    "pass" for side => options.pass[side] = value.flag()?,
    "passOnStalemate" for side => options.pass_on_stalemate[side] = value.flag()?,

    // Ends.
    "checkmateValue" => options.checkmate_value = value.choice(&ENDINGS[..3])?,
    "stalemateValue" => options.stalemate_value = value.choice(&ENDINGS[..3])?,
    "connectValue" => options.connect_value = value.choice(&ENDINGS[..3])?,
    "extinctionValue" => options.extinction_value = value.choice(&ENDINGS)?,
    "stalematePieceCount" => options.stalemate_piece_count = value.flag()?,
    "shatarMateRule" => options.shatar_mate_rule = value.flag()?,
    "extinctionClaim" => options.extinction_claim = value.flag()?,
    "extinctionPseudoRoyal" => options.extinction_pseudo_royal = value.flag()?,
    "dupleCheck" => options.duple_check = value.flag()?,
    "extinctionPieceTypes" => options.extinction_piece_types = value.pieces()?,
    "extinctionPieceCount" => options.extinction_piece_count = value.number()?,
    "extinctionOpponentPieceCount" => options.extinction_opponent_piece_count = value.number()?,
    "flagPiece" for side => options.flag_piece[side] = value.piece_or_any()?,
    "flagRegion" for side => options.flag_region[side] = value.region()?,
    "flagPieceCount" => options.flag_piece_count = value.number()?,
    "flagPieceBlockedWin" => options.flag_piece_blocked_win = value.flag()?,
    "flagMove" => options.flag_move = value.flag()?,
    "flagPieceSafe" => options.flag_piece_safe = value.flag()?,
    "connectN" => options.connect_n = value.length()?,
    "collinearN" => options.collinear_n = value.length()?,
    "connectNxN" => options.connect_nxn = value.length()?,
    "connectPieceTypes" => options.connect_piece_types = value.pieces()?,
    "connectHorizontal" => options.connect_axes[0] = value.flag()?,
    "connectVertical" => options.connect_axes[1] = value.flag()?,
    "connectDiagonal" => options.connect_axes[2] = value.flag()?,
    "connectRegion1" for side => options.connect_regions[side][0] = value.region()?,
    "connectRegion2" for side => options.connect_regions[side][1] = value.region()?,
    "materialCounting" => options.material_counting = value.choice(&MATERIAL)?,
    "adjudicateFullBoard" => options.adjudicate_full_board = value.flag()?,

    // Ends by history.
    "nMoveRule" => options.n_move_rule = value.number()?,
    "nFoldRule" => options.n_fold_rule = value.number()?,
    "nFoldValue" => options.n_fold_value = value.choice(&ENDINGS)?,
    "nFoldValueAbsolute" => options.n_fold_value_absolute = value.flag()?,
    "perpetualCheckIllegal" => options.perpetual_check_illegal = value.flag()?,
    "moveRepetitionIllegal" => options.move_repetition_illegal = value.flag()?,
    "chasingRule" => options.chasing_rule = value.choice(&[("axf", true), ("none", false)])?,
    "countingRule" => options.counting_rule = value.choice(&COUNTING)?,

    // For GUIs and for evaluation.
    "variantTemplate" => (),
    "pieceToCharTable" => (),
    "pocketSize" => (),
    "pieceValueMg" => (),
    "pieceValueEg" => (),

    // Older names.
    "promotionRank" => options.promotion_region = ranks(options, value.rank()?, options.max_rank),
    "doubleStepRank" => _ = value.rank()?,
    "doubleStepRankMin" => _ = value.rank()?,
    "whiteFlag" => options.flag_region[0] = value.region()?,
    "whiteDropRegion" => options.drop_region[0] = value.region()?,
    "blackFlag" => options.flag_region[1] = value.region()?,
    "blackDropRegion" => options.drop_region[1] = value.region()?,
    "castlingRookPiece" => options.castling_rook_pieces = [value.piece()?; 2],
    "dropOnTop" => options.enclosing_drop = value.flag()?.then_some(Enclosing::Top),
    "arrowGating" => options.walling_rule = value.flag()?.then_some(Walling::Arrow),
    "duckGating" => options.walling_rule = value.flag()?.then_some(Walling::Duck),
    "staticGating" => options.walling_rule = value.flag()?.then_some(Walling::Static),
    "pastGating" => options.walling_rule = value.flag()?.then_some(Walling::Past),
}

/// A key without its side, if it ends in one.
fn split_side(key: &str) -> (&str, Option<usize>) {
    (0..2).find_map(|side| Some((key.strip_suffix(SIDES[side])?, Some(side)))).unwrap_or((key, None))
}

/// The order in which a section's options are set: the pieces, the board's size, and then each option before those that
/// refine it.
pub fn precedence(key: &str) -> u8 {
    match key {
        _ if PieceType::named(key).is_some() => 0,
        "maxFile" | "maxRank" => 1,
        "pawnTypes" | "promotionRank" | "castlingRookPiece" | "dropOnTop" => 2,
        "whiteFlag" | "blackFlag" | "whiteDropRegion" | "blackDropRegion" => 2,
        _ if split_side(key).1.is_none() => 3,
        _ => 4,
    }
}

/// Whether the format has an option or a piece type with this key.
pub fn exists(key: &str) -> bool {
    let (name, side) = split_side(key);
    let is_listed = NAMES.iter().any(|&(known, is_by_side)| known == name && (side.is_none() || is_by_side));
    is_listed || mobility_region(key).is_some() || PieceType::named(key).is_some()
}

/// Sets an option that [`exists`], or one of the three that only the built-in games have.
pub fn set(options: &mut Description, key: &str, value: Value) -> Result<()> {
    if let Some((side, piece_type)) = mobility_region(key) {
        options.pieces[piece_type.0].region[side] = value.region()?;
        return Ok(());
    }
    match key {
        "freeDrops" => options.free_drops = value.flag()?,
        "wazirKing" => options.wazir_king = value.flag()?,
        "synonyms" => {
            for (piece_type, synonym) in value.by_piece("n:h", |letter| Ok(letter.text.chars().next()))? {
                options.pieces[piece_type.0].synonym = synonym;
            }
        }
        _ => set_listed(options, split_side(key).0, split_side(key).1, value)?,
    }
    Ok(())
}

/// The side and the piece of a key like `mobilityRegionWhiteRook`.
fn mobility_region(key: &str) -> Option<(usize, PieceType)> {
    let rest = key.strip_prefix("mobilityRegion")?;
    let (side, piece) = (0..2).find_map(|side| Some((side, rest.strip_prefix(SIDES[side])?)))?;
    let (initial, others) = piece.split_at_checked(1)?;
    Some((side, PieceType::named(&(initial.to_lowercase() + others))?))
}

/// The message for a key that is no option.
pub fn unknown(key: &str) -> String {
    let pieces: Vec<String> = PieceType::all().map(PieceType::name).collect();
    let (name, side) = split_side(key);
    let advice = match nearest(name, NAMES.iter().map(|(name, _)| *name).chain(pieces.iter().map(String::as_str))) {
        _ if key.starts_with("mobilityRegion") => "write a side and a piece, as in `mobilityRegionWhiteRook`".into(),
        _ if side.is_some() && exists(name) => format!("`{name}` is the same for both sides"),
        advice => advice.unwrap_or("remove it".into()),
    };
    format!("there is no option {}; {advice}", quoted(key))
}

fn set_promotion_pawns(options: &mut Description, side: usize, value: Value) -> Result<()> {
    options.promotion_pawn_types[side] = value.pieces()?;
    options.main_pawn[side] = value.last_piece().or(options.main_pawn[side]);
    Ok(())
}

/// The ranks from `first` to `last`, counted from each side's own edge.
fn ranks(options: &Description, first: u8, last: u8) -> [Squares; 2] {
    let own = |side| {
        (first..=last.min(options.max_rank)).map(|rank| LARGEST.rank(options.geometry().own_rank(side, rank))).sum()
    };
    [own(0), own(1)]
}

/// Sets `doubleStepRegion` from two older options, unless the section has that too.
pub fn set_old_double_step(options: &mut Description, entries: &[Entry]) {
    let rank = |key| entries.iter().find(|entry| entry.key == key)?.value.parse::<u8>().ok();
    let (first, last) = (rank("doubleStepRankMin"), rank("doubleStepRank"));
    // Fairy-Stockfish forgets `doubleStepRankMin` when it has both.
    let regions = ranks(options, first.filter(|_| last.is_none()).unwrap_or(2) - 1, last.unwrap_or(2) - 1);
    for (side, region) in regions.into_iter().enumerate().filter(|_| first.or(last).is_some()) {
        let is_newer =
            |entry: &Entry| matches!(split_side(entry.key), ("doubleStepRegion", own) if own != Some(1 - side));
        if !entries.iter().any(is_newer) {
            options.double_step_region[side] = region;
        }
    }
}
