//! Refuses the options that we lack, and those that do not go together.

use crate::description::{Description, PieceType};
use crate::error::DescriptionError;
use bitdiag_rules::{Enclosing, Role, Rules, Walling};

/// An option, whether it is refused, and the rest of the message.
type Refusal = (&'static str, bool, &'static str);

pub fn check(options: &Description, rules: &Rules) -> Result<(), DescriptionError> {
    if rules.kind_count == 0 {
        let message = "the game has no pieces; add some, as in `king = k`, or inherit as in `[mine:chess]`";
        return Err(options.error(Description::HEADER, message));
    }
    let refusals = [unsupported(options, rules), against_king(rules), combinations(options, rules)].concat();
    match refusals.iter().find(|(_, is_refused, _)| *is_refused) {
        Some((option, _, cause)) => Err(options.error(option, format!("`{option}` {cause}"))),
        None => Ok(()),
    }
}

fn unsupported(options: &Description, rules: &Rules) -> Vec<Refusal> {
    vec![
        ("twoBoards", options.two_boards, "is not supported, since a position has one board"),
        (
            "shatarMateRule",
            options.shatar_mate_rule,
            "is not supported, since it judges a mate by the checks before it",
        ),
        (
            "enclosingDrop",
            options.enclosing_drop == Some(Enclosing::Reversi) && rules.walls.exist,
            "as in reversi does not go with walls, since Fairy-Stockfish lets a drop enclose a wall and flip nothing",
        ),
        (
            "enclosingDrop",
            options.drops_from_any_side,
            "from any side is not supported, since Fairy-Stockfish leaves out some of those drops, and no game means that",
        ),
    ]
}

/// The rules that could remove a king, or add one.
fn against_king(rules: &Rules) -> Vec<Refusal> {
    let Some(king) = rules.with_role(Role::King) else { return Vec::new() };
    let (captures, promotion) = (&rules.captures, &rules.promotion);
    let has_king = |kinds| bitdiag_rules::contains(kinds, king);
    let refusals = [
        ("blastOnCapture", captures.blast),
        ("flipEnclosedPieces", captures.flips.is_some()),
        ("wallingRule", rules.walls.walling == Some(Walling::Duck)),
        ("petrifyOnCaptureTypes", has_king(captures.petrified)),
        ("mutuallyImmuneTypes", has_king(captures.mutually_immune)),
        ("promotionPieceTypes", has_king(promotion.choices[0] | promotion.choices[1])),
        ("promotionPawnTypes", has_king(promotion.pawns[0] | promotion.pawns[1])),
        ("promotedPieceType", rules.kinds.iter().any(|kind| kind.promotes_to == Some(king))),
    ];
    let cause = "does not go with a `king`; use a `commoner`, and `extinctionPseudoRoyal` if it is to be mated";
    refusals.map(|(option, is_refused)| (option, is_refused, cause)).into()
}

fn combinations(options: &Description, rules: &Rules) -> Vec<Refusal> {
    let (has_gates, has_walling) = (rules.gating.is_some(), rules.walls.walling.is_some());
    let is_lacking =
        |piece: PieceType| options.extinction_piece_types.names(piece) && options.pieces[piece.0].letter.is_none();
    let is_extinct_at_once = rules.ends.extinction.is_some() && PieceType::all().any(is_lacking);
    let has_pawn_promotion = (0..2).any(|side| rules.promotion.pawns[side] != 0 && rules.promotion.choices[side] != 0);
    let lacks_castling = rules.castling.is_none();
    let wall_follows_move = matches!(rules.walls.walling, Some(Walling::Arrow | Walling::Past));
    vec![
        ("extinctionPieceTypes", is_extinct_at_once, "has a piece that the game lacks; set it anew"),
        ("castlingWins", options.castling_wins != [[false; 2]; 2] && lacks_castling, "needs a game with castling"),
        (
            "flagPieceSafe",
            options.flag_piece_safe && options.flag_piece_count > 1,
            "does not go with a `flagPieceCount` over 1",
        ),
        ("gating", has_gates && rules.has_passing(), "does not go with passing"),
        (
            "gating",
            has_gates && options.castling && lacks_castling,
            "needs the pieces that castle, or `castling = false`",
        ),
        (
            "pieceDemotion",
            options.piece_demotion && has_pawn_promotion,
            "does not go with a pawn's promotion; set `promotionPieceTypes = -`",
        ),
        ("seirawanGating", options.seirawan_gating && !options.gating, "needs `gating = true`"),
        ("cambodianMoves", options.cambodian_moves && !options.gating, "needs `gating = true`"),
        ("cambodianMoves", options.cambodian_moves && options.seirawan_gating, "does not go with `seirawanGating`"),
        ("wallingRule", has_walling && has_gates, "does not go with `gating`"),
        ("wallingRule", has_walling && options.piece_drops, "does not go with `pieceDrops`"),
        ("wallingRule", has_walling && rules.has_passing(), "does not go with passing"),
        (
            "wallOrMove",
            options.wall_or_move && wall_follows_move,
            "does not go with a wall that follows from a move; use `edge`, `duck` or `static`",
        ),
    ]
}
