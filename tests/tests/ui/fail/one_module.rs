//! Only `both` and `in_a_block` are refused.

mod both {
    bitdiag::board!();
    bitdiag::flip_index!(pieces = 2, scheme = standard);
}

fn in_a_block() {
    bitdiag::flip_index!(pieces = 2, scheme = standard);
    bitdiag::board!();
}

mod apart {
    bitdiag::flip_index!(pieces = 2, scheme = standard);

    pub mod board {
        #[allow(unused_imports)]
        use super::*;
        bitdiag::board!();
    }
}

fn main() {
    in_a_block();
}
