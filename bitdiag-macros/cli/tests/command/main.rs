//! The command as its users run it. The tests that need a C compiler or an emulator are ignored, and `.ci/command` runs
//! them.

mod builds;
mod corpus;
mod errors;
mod explain;
#[cfg(unix)]
mod headers;
mod output;
mod platforms;
mod rust_files;
mod scratch;

#[allow(dead_code, unused_imports, reason = "only its layouts are needed")]
#[path = "../../../../tests/suite/src/model/mod.rs"]
mod model;
