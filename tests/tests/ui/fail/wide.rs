use bitdiag::{Wide, kernel};

#[kernel(has_row(5), layout = grid(files = 15, ranks = 15))]
fn in_an_integer(stones: u128) -> bool;

#[kernel(has_row(5), layout = grid(files = 15, ranks = 15))]
fn too_few_words(stones: Wide<3>) -> bool;

#[kernel(has_row(5), layout = chess)]
fn not_wide(stones: Wide<3>) -> bool;

#[kernel(attacks("K"), layout = grid(files = 19, ranks = 19))]
fn small_square(square: u8) -> Wide<6>;

#[kernel(has_row(5, exactly), layout = grid(files = 15, ranks = 15))]
fn misspelt(stones: Wide<4>) -> bool;

#[kernel(flood("R"))]
fn rider(seeds: u64, within: u64) -> u64;

#[bitdiag::kernels(layout = grid(files = 22, ranks = 22))]
mod pieces {
    #[kernel(attacks_setwise("QNNDDAAHHCCZZGGpQ9pN9pD9pA9pH9pC9pZ9pG9gQ9gN9gD9gA9gH9gC9gZ9gG9"), side = any)]
    fn too_long(side: u8, pieces: [u64; 8], occupied: [u64; 8]) -> [u64; 8];
}

fn main() {}
