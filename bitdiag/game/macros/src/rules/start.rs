//! The rules that follow from a game's first position.

use crate::description::Description;
use crate::error::DescriptionError;
use bitdiag_rules::{Castling, Role, Rules, Setup, Squares};

/// Adds those rules, or refuses a `startFen` that does not fit the game.
pub fn apply(options: &Description, rules: &mut Rules) -> Result<(), DescriptionError> {
    let unfit = |cause| options.error("startFen", format!("`startFen` does not fit the game: {cause}"));
    let start = Setup::read(&options.start_fen, rules).map_err(unfit)?;
    rules.checks.to_win = rules.checks.to_win.map(|_| start.checks_left);
    confine_kings(&start, rules);
    if let Some(mut castling) = rules.castling {
        refuse_landing_off_board(options, &castling, start.rights)?;
        for side in 0..2 {
            (castling.king_homes[side], castling.rook_homes[side]) = homes(&castling, side, &start, rules);
        }
        rules.castling = Some(castling);
    }
    Ok(())
}

/// A king stays in his region if he starts there, and has no special move that ignores it.
fn confine_kings(start: &Setup, rules: &mut Rules) {
    let Some(king) = rules.with_role(Role::King) else { return };
    let region = rules.kinds[king].region;
    let starts_inside = (0..2).all(|side| start.squares_of(side, 1 << king, rules) & !region[side] == 0);
    if starts_inside && rules.castling.is_none() && rules.gating.is_none() {
        rules.checks.king_reach = region;
    }
}

/// A game that starts without a right may keep a landing file that its board lacks.
fn refuse_landing_off_board(options: &Description, castling: &Castling, rights: &str) -> Result<(), DescriptionError> {
    for (wing, option, letters) in [(0, "castlingQueensideFile", ['Q', 'q']), (1, "castlingKingsideFile", ['K', 'k'])] {
        if rights.contains(letters) && castling.landing_files[wing] > options.max_file {
            return Err(options.error(option, format!("`{option}` is off the board; set it, or `castling = false`")));
        }
    }
    Ok(())
}

/// The squares on which a side's king, and its rooks, can have the right to castle.
///
/// They are those of the first position. Where that lacks the piece or the rights, they are those that the options name.
fn homes(castling: &Castling, side: usize, start: &Setup, rules: &Rules) -> (Squares, Squares) {
    let geometry = rules.geometry;
    let rank = geometry.rank(geometry.own_rank(side, castling.rank));
    if castling.is_chess960 {
        return (rank, rank);
    }
    let on_file = |file: u8| rank & geometry.file(file.min(geometry.files - 1));
    let has_rights = start.rights.chars().any(|letter| letter.is_ascii_lowercase() == (side == 1));

    let mut kings = start.squares_of(side, 1 << castling.king[side], rules) & rank;
    if kings.count_ones() != 1 {
        kings = on_file(castling.king_file);
    }
    let mut rooks = start.squares_of(side, castling.rooks[side], rules) & rank;
    let queenside = kings - 1;
    for (wing, file) in [queenside, !queenside].into_iter().zip(castling.rook_files) {
        if rooks & wing == 0 {
            rooks |= on_file(file);
        }
    }
    if !has_rights || castling.with_dropped_pieces {
        kings |= on_file(castling.king_file);
        rooks |= on_file(0) | on_file(geometry.files - 1);
    }
    (kings, rooks)
}
