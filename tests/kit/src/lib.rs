//! What the tests and the benchmarks share: random games, scattered positions, cycles, checks, and the code of the examples.

pub mod cycles;
mod peer_perft;
mod random;
pub mod scatter;
pub mod search_methods;

pub use examples::variant::perft::perft;
pub use random::Random;

/// The examples without their `main`. Each inline module here is the folder of that name.
#[path = "../../../bitdiag/examples"]
#[allow(missing_docs, dead_code, clippy::should_implement_trait, reason = "they are written as programs")]
pub mod examples {
    pub mod fen;
    pub mod othello;
    pub mod tree;

    pub mod perft {
        use super::{fen, tree};

        pub mod attacks;
        pub mod board;
        pub mod castling;
        pub mod count;
        pub mod last_ply;
        pub mod moves;
        pub mod position;
        pub mod setup;
        pub mod threats;
    }

    pub mod variant {
        pub mod perft;
    }

    pub mod xiangqi {
        use super::{fen, tree};

        pub mod moves;
        pub mod pieces;
        pub mod position;
        pub mod setup;
    }
}
