// Not even the module that makes a board can make a square that is off it.
mod small {
    bitdiag::board!(layout = grid(files = 2, ranks = 2));

    pub fn forge(_: Square) -> Square {
        Square::__from_bit(200)
    }
}

fn main() {
    small::Square::new(0).map(small::forge);
}
