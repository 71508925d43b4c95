#![deny(warnings)]

#[bitdiag::kernel(diag_shift(diagonal = main, direction = left,), target = portable, method = binary,)]
pub(crate) const fn skew(board: u64) -> u64;

#[bitdiag::kernel(extract(reversed, diagonal = anti))]
#[must_use = "the line is the only effect"]
pub fn anti(r#type: u64) -> u32;

#[bitdiag::kernel(symmetry(flip_diagonal), layout = shogi)]
pub fn transpose_all(boards: &mut [u128]);

#[bitdiag::kernel(deposit(file = 0))]
pub extern "C" fn to_file(line: u8) -> u64;

#[bitdiag::kernel(deposit(file = 0))]
#[allow(improper_ctypes_definitions)]
pub extern "C" fn to_files(lines: &[u8], boards: &mut [u64]);

mod three {
    bitdiag::flip_index!(scheme = alt, pieces = 0b11_usize);
}

const SKEWED: u64 = skew(1);
static MIRRORED: three::Index = three::flip_diagonal(three::pack([0o52, 0o46, 0o60]));

fn main() {
    let mut boards = [2];
    transpose_all(&mut boards);
    assert_eq!((SKEWED, anti(1 << 7), boards, to_file(2)), (128, 128, [1 << 9], 256));
    assert_eq!(three::unpack(MIRRORED), [0o55, 0o47, 0o60]);
}
