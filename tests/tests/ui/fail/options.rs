use bitdiag::kernel;

#[kernel]
fn no_operation(board: u64) -> u64;

#[kernel(transpose())]
fn unknown_operation(board: u64) -> u64;

#[kernel(symmetry)]
fn no_arguments(board: u64) -> u64;

#[kernel(symmetry(flip_vertical))]
fn unknown_symmetry(board: u64) -> u64;

#[kernel(symmetry(flip_ranks), speed = high)]
fn unknown_option(board: u64) -> u64;

#[kernel(symmetry(flip_ranks), target = sse2, target = avx2)]
fn repeated_option(board: u64) -> u64;

#[kernel(symmetry(flip_ranks), target = "avx2")]
fn quoted_target(board: u64) -> u64;

#[kernel(diag_shift(direction = left))]
fn missing_option(board: u64) -> u64;

#[kernel(extract(file = 8))]
fn file_off_the_board(board: u64) -> u8;

#[kernel(extract(rank = 256))]
fn rank_that_would_wrap(board: u64) -> u8;

#[kernel(extract(diagonal = anti, offset = -8))]
fn offset_off_the_board(board: u64) -> u8;

#[kernel(extract(file = 1, rank = 1))]
fn two_lines(board: u64) -> u8;

#[kernel(extract(file = 1, offset = 1))]
fn offset_of_a_file(board: u64) -> u8;

#[kernel(extract(file = 1 + 2))]
fn expression(board: u64) -> u8;

#[kernel(extract(mask = 0))]
fn empty_mask(board: u64) -> u8;

#[kernel(symmetry(flip_ranks), method = magic)]
fn unknown_method(board: u64) -> u64;

#[kernel(symmetry(flip_diagonal), method = sad)]
fn method_that_cannot(board: u64) -> u64;

#[kernel(extract(file = 0), target = avx2, method = pext)]
fn method_off_its_target(board: u64) -> u8;

// The stubs keep these calls from adding errors.
fn main() {
    unknown_option(file_off_the_board(0).into());
}
