use bitdiag::kernel;

#[kernel(attacks(["R", "B"]))]
fn of_one_piece(square: u8, occupied: u64) -> u64;

#[kernel(attackers([]))]
fn without_kinds(square: u8, pieces: &[u64; 0]) -> u64;

#[kernel(attackers(["R", B]))]
fn unquoted(square: u8, pieces: &[u64; 2], occupied: u64) -> u64;

#[kernel(parries(["R", "B", "N"]))]
fn too_few_boards(square: u8, pieces: &[u64; 2], occupied: u64) -> u64;

const KINDS: usize = 3;

#[kernel(parries(["R", "B"]))]
fn too_many_boards(square: u8, pieces: &[u64; KINDS], occupied: u64) -> u64;

#[kernel(screens(["R", "B"]))]
fn slice(square: u8, pieces: &[u64], occupied: u64) -> u64;

#[kernel(screens(["R", "B"]))]
fn by_value(square: u8, pieces: [u64; 2], occupied: u64) -> u64;

#[kernel(screens("RB"))]
fn without_brackets(square: u8, pieces: &[u64; 2], occupied: u64) -> u64;

#[kernel(parries_and_screens(["R", "B"]))]
fn one_result(square: u8, pieces: &[u64; 2], occupied: u64) -> u64;

#[kernel(attacked("R"))]
fn batch(squares: &[u64], pieces: &[u64], occupied: &[u64], attacked: &mut [u64]);

#[kernel(attacked(["R"]), method = each_piece, tables = none)]
fn without_tables(squares: u64, pieces: &[u64; 1], occupied: u64) -> u64;

#[kernel(attacks("R"), prefer = speed)]
fn unknown_preference(square: u8, occupied: u64) -> u64;

mod alone {
    bitdiag::board!(..);
}

#[bitdiag::kernels(layout = xiangqi)]
mod late {
    bitdiag::board!(notation = go, ..);
}

fn main() {}
