use bitdiag::kernel;

#[kernel(attacks("fmWfceFifmnD"))]
fn pawn(square: u8) -> u64;

#[kernel(attackers("mR"))]
fn harmless(square: u8, pieces: u64, occupied: u64) -> u64;

#[kernel(attacks("pR", empty_board))]
fn nothing_to_hop(square: u8) -> u64;

#[kernel(attacks("R", empty_board))]
fn not_empty(square: u8, occupied: u64) -> u64;

#[kernel(moves("R"))]
fn one_board(square: u8, occupied: u64) -> u64;

#[kernel(screens("R"))]
fn no_pieces(square: u8, occupied: u64) -> u64;

#[kernel(attacks("WX"))]
fn unknown_atom(square: u8) -> u64;

#[kernel(attacks(N))]
fn unquoted(square: u8) -> u64;

#[kernel(attacks("R"))]
fn never_blocked(square: u8) -> u64;

#[kernel(attacks_setwise("fF"), side = any)]
fn no_side(pawns: u64) -> u64;

#[kernel(attacks("N"))]
fn no_batch(squares: &[u8], attacks: &mut [u64]);

#[kernel(attacks("R"), layout = shogi)]
fn narrow(square: u8, occupied: u64) -> u128;

#[kernel(attacks_setwise("R"))]
fn mixed_widths(rooks: &[u64], occupied: &[u128], attacks: &mut [u64]);

#[kernel(attacks("R"), tables = none, method = magic_table)]
fn over_budget(square: u8, occupied: u64) -> u64;

#[kernel(attacks("R"), method = benes)]
fn method_of_a_map(square: u8, occupied: u64) -> u64;

#[kernel(attacks("R"), tables = huge)]
fn unknown_budget(square: u8, occupied: u64) -> u64;

#[kernel(symmetry(flip_ranks), side = second)]
fn sided_map(board: u64) -> u64;

fn main() {
    let _ = pawn(0) | unknown_atom(0) | never_blocked(0);
}
