use bitdiag::kernel;

#[kernel(has_row(1))]
fn too_short(stones: u64) -> bool;

#[kernel(row_threats(8), layout = grid(files = 7, ranks = 6))]
fn too_long(stones: u64) -> u64;

#[kernel(has_row)]
fn no_length(stones: u64) -> bool;

#[kernel(has_row(4))]
fn no_bool(stones: u64) -> u64;

#[kernel(mobility(layout = chess))]
fn option_inside(own: u64, other: u64) -> u64;

#[kernel(mobility, side = any)]
fn sided(side: u8, own: u64, other: u64) -> u64;

#[kernel(flips)]
fn no_batch(squares: &[u8], own: &[u64], other: &[u64], flips: &mut [u64]);

fn main() {}
