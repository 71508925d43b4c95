//! Programs, and the instructions that they are made of. The planners write them, the check reads them, and
//! a printer spells them out. Nothing here knows of those stages.

mod builder;
mod cost;
mod idioms;
mod inline;
mod instructions;
mod lift;
mod lower;
mod names;
mod numbers;
mod op;
mod price;
mod program;
mod run;
mod table;

pub use builder::{Builder, BytePattern};
pub use cost::cost;
pub use inline::Inliner;
pub use instructions::Op;
pub use lift::lift;
pub use lower::{fits_vectors, lane_counts, lower};
pub use names::{Naming, fresh_name, names};
pub use op::{Place, ShiftKind, ZERO_BYTE, moved_lane, stays_in_lanes};
pub use price::Cost;
pub use program::{Instruction, Program, Type, Value};
pub use run::{Callees, Store, run, run_with_stores};
pub use table::{Cells, Column, Pool, Table, table_bytes, words_of_entry};
