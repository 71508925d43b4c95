use bitdiag::kernel;

#[kernel(permute([0, 8]))]
fn entry_past_the_input(bits: u8) -> u8;

#[kernel(permute([0, 1, 2, 3, 4, 5, 6, 7, 0]))]
fn list_longer_than_the_output(bits: u8) -> u8;

#[kernel(permute(TABLE))]
fn constant_list(bits: u8) -> u8;

#[kernel(permute([63]), layout = shogi_split)]
fn entry_that_is_no_square(board: u128) -> u8;

#[kernel(extract(mask = 0x8000_0000_0000_0000), layout = shogi_split)]
fn mask_that_is_no_square(board: u128) -> u8;

#[kernel(convert(to = shogi))]
fn different_sizes(board: u64) -> u128;

#[kernel(rotate_45(diagonal = main), layout = grid(files = 7, ranks = 6))]
fn rotation_of_a_rectangle(board: u64) -> u64;

#[kernel(symmetry(rotate_90), layout = grid(files = 7, ranks = 6))]
fn quarter_turn_of_a_rectangle(board: u64) -> u64;

#[kernel(symmetry(rotate_90), method = byte_table, tables = none)]
fn tables_without_a_budget(board: u64) -> u64;

fn main() {}
