//! An engine for any game that `game!` compiles. It speaks UCI, and the option `UCI_Variant` chooses the game.
//!
//! `echo go movetime 1000 | cargo run --release --example engine`
//!
//! It is a tutorial for the methods that a search calls. Read `search.rs` first, then `ordering.rs` and `evaluation.rs`.

#![forbid(unsafe_code)]

mod evaluation;
#[path = "../games/mod.rs"]
mod games;
mod limits;
mod ordering;
mod search;
mod session;
mod table;
mod uci;

use session::{Ending, Session};
use table::Table;

fn main() {
    let mut table = Table::new(uci::DEFAULT_MEGABYTES).expect("there is memory for the hash table");
    let (mut name, mut folder) = (games::NAMES[0], None);
    while let Ok(Ending::NewGame(next)) = games::run(name, Session { table: &mut table, folder: &mut folder }) {
        table.clear();
        name = next;
    }
}
