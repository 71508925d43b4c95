// A forced kernel cannot be called from code that lacks its features.
#[bitdiag::kernel(extract(file = 0), target = avx2)]
fn file(board: u64) -> u8;

fn main() {
    let _: fn(u64) -> u8 = file;
}
