//! Refuses the options that we lack, those that do not go together, and a start that does not fit.

use crate::description::Description;
use crate::error::Fault;
use crate::pieces::Slot;
use bitdiag_rules::{Enclosing, Role, Rules, Setup, Walling};

pub fn check(d: &Description, rules: &Rules) -> Result<(), Fault> {
    if rules.kind_count == 0 {
        return Err(d.fault("[", "the game has no pieces; add some, as in `king = k`, or inherit as in `[mine:chess]`"));
    }
    let king = rules.with_role(Role::King).map_or(0, |king| 1 << king);
    let turns_into_king = rules.kinds.iter().any(|kind| kind.turns_into.is_some_and(|promoted| king == 1 << promoted));
    let (captures, walling) = (&rules.captures, rules.walls.walling);
    let no_king = "does not go with a `king`; use a `commoner`, and `extinctionPseudoRoyal` if it is to be mated";
    let is_lacking = |slot: Slot| d.extinction_piece_types.names(slot) && d.pieces[slot.0].letter.is_none();
    let is_extinct_at_once = rules.ends.extinction.is_some() && Slot::all().any(is_lacking);
    let has_pawn_promotion = (0..2).any(|side| rules.promotion.pawns[side] != 0 && rules.promotion.choices[side] != 0);
    let one_way = "is not supported, since Fairy-Stockfish misses a chain that turns back, and no game means that";
    let refusals = [
        ("twoBoards", d.two_boards, "is not supported, since a position has one board"),
        ("shatarMateRule", d.shatar_mate_rule, "is not supported, since it judges a mate by the checks before it"),
        ("connectRegion1White", d.connect_regions[0] != [0; 2], one_way),
        ("connectRegion1Black", d.connect_regions[1] != [0; 2], one_way),
        (
            "enclosingDrop",
            d.enclosing_drop == Some(Enclosing::Reversi) && rules.walls.exist,
            "as in reversi does not go with walls, since Fairy-Stockfish lets a drop enclose a wall and flip nothing",
        ),
        (
            "enclosingDrop",
            d.drops_from_any_side,
            "from any side is not supported, since Fairy-Stockfish leaves out some of those drops, and no game means that",
        ),
        ("blastOnCapture", captures.blast && king != 0, no_king),
        ("flipEnclosedPieces", captures.flips.is_some() && king != 0, no_king),
        ("wallingRule", walling == Some(Walling::Duck) && king != 0, no_king),
        ("petrifyOnCaptureTypes", captures.petrified & king != 0, no_king),
        ("mutuallyImmuneTypes", captures.mutually_immune & king != 0, no_king),
        ("promotionPieceTypes", (rules.promotion.choices[0] | rules.promotion.choices[1]) & king != 0, no_king),
        ("promotionPawnTypes", (rules.promotion.pawns[0] | rules.promotion.pawns[1]) & king != 0, no_king),
        ("promotedPieceType", turns_into_king, no_king),
        ("extinctionPieceTypes", is_extinct_at_once, "has a piece that the game lacks; set it anew"),
        ("castlingWins", d.castling_wins != [[false; 2]; 2] && rules.castling.is_none(), "needs a game with castling"),
        ("flagPieceSafe", d.flag_piece_safe && d.flag_piece_count > 1, "does not go with a `flagPieceCount` over 1"),
        ("gating", rules.gating.is_some() && rules.has_passing(), "does not go with passing"),
        (
            "gating",
            rules.gating.is_some() && d.chess960,
            "does not go with `chess960`, since both write files as rights",
        ),
        (
            "gating",
            rules.gating.is_some() && d.castling && rules.castling.is_none(),
            "needs the pieces that castle, or `castling = false`",
        ),
        (
            "pieceDemotion",
            d.piece_demotion && has_pawn_promotion,
            "does not go with a pawn's promotion; set `promotionPieceTypes = -`",
        ),
        ("seirawanGating", d.seirawan_gating && !d.gating, "needs `gating = true`"),
        ("cambodianMoves", d.cambodian_moves && !d.gating, "needs `gating = true`"),
        ("cambodianMoves", d.cambodian_moves && d.seirawan_gating, "does not go with `seirawanGating`"),
        ("wallingRule", walling.is_some() && rules.gating.is_some(), "does not go with `gating`"),
        ("wallingRule", walling.is_some() && d.piece_drops, "does not go with `pieceDrops`"),
        ("wallingRule", walling.is_some() && rules.has_passing(), "does not go with passing"),
        (
            "wallOrMove",
            d.wall_or_move && matches!(walling, Some(Walling::Arrow | Walling::Past)),
            "does not go with a wall that follows from a move; use `edge`, `duck` or `static`",
        ),
    ];
    if let Some((option, _, cause)) = refusals.iter().find(|(_, is_refused, _)| *is_refused) {
        return Err(d.fault(option, format!("`{option}` {cause}")));
    }
    let setup = Setup::read(&d.start_fen, rules);
    let setup = setup.map_err(|cause| d.fault("startFen", format!("`startFen` does not fit the game: {cause}")))?;
    check_castling(d, rules, setup.rights)
}

/// A game without rights may keep files that its board lacks.
fn check_castling(d: &Description, rules: &Rules, rights: &str) -> Result<(), Fault> {
    let Some(castling) = rules.castling else { return Ok(()) };
    for (wing, option, letters) in [(0, "castlingQueensideFile", ['Q', 'q']), (1, "castlingKingsideFile", ['K', 'k'])] {
        if rights.contains(letters) && castling.landing_files[wing] > d.max_file {
            return Err(d.fault(option, format!("`{option}` is off the board; set it, or `castling = false`")));
        }
    }
    Ok(())
}
