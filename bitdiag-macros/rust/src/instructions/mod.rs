//! The spelling of programs and of their instructions. Nothing here knows of the user's names or types.

mod bindings;
mod body;
mod integer;
mod loops;
mod memory;
mod setting;
mod site;
mod vector;

pub use body::Body;
pub use memory::{LENT, Lender, is_packed, leap_function};
pub use setting::Setting;
