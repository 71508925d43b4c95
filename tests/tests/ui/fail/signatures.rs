use bitdiag::kernel;

#[kernel(symmetry(flip_ranks))]
fn narrow_result(board: u64) -> u32;

#[kernel(extract(file = 0), layout = shogi)]
fn narrow_line(boards: &[u128], lines: &mut [u8]);

#[kernel(symmetry(flip_ranks), layout = shogi)]
fn narrow_input(board: u64) -> u128;

#[kernel(symmetry(flip_ranks))]
fn with_a_body(board: u64) -> u64 {
    board
}

#[kernel(symmetry(flip_ranks), target = avx2)]
const fn const_with_a_target(board: u64) -> u64;

#[kernel(extract(file = 0), method = pext)]
const fn const_with_a_method(board: u64) -> u8;

#[kernel(symmetry(flip_ranks))]
const fn const_batch(boards: &mut [u64]);

#[kernel(symmetry(flip_ranks))]
fn no_integer(board: f64) -> u64;

#[kernel(symmetry(flip_ranks))]
fn generic<T>(board: T) -> T;

#[kernel(symmetry(flip_ranks))]
fn no_result(board: u64);

#[kernel(symmetry(flip_ranks))]
fn batch_with_a_result(boards: &mut [u64]) -> usize;

#[kernel(symmetry(flip_ranks))]
struct NoFunction;

fn main() {
    with_a_body(narrow_result(0).into());
    let _ = NoFunction;
}
