//! Built as for Miri or an SGX enclave, it must run portable code alone.

#[bitdiag::kernel(symmetry(flip_diagonal))]
fn transpose(board: u64) -> u64;

#[bitdiag::kernel(symmetry(flip_diagonal))]
fn transpose_all(boards: &mut [u64]);

fn main() {
    let mut boards = [2; 100];
    transpose_all(&mut boards);
    assert_eq!((transpose(2), boards, bitdiag::bits64::popcount_total(&boards)), (256, [256; 100], 100));
    assert_eq!((bitdiag::cpu::tier(), bitdiag::cpu::features().fast_pext), (bitdiag::cpu::Tier::Portable, false));
}
