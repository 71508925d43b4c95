#[repr(align(16))]
struct Padded(u64);

impl Padded {
    #[bitdiag::kernel(symmetry(flip_ranks), newtype = Self)]
    fn flip_all(boards: &mut [Self]);
}

fn main() {
    Padded::flip_all(&mut [Padded(1)]);
}
