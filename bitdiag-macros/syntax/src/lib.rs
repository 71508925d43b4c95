#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]
#![allow(missing_docs, reason = "only the other crates of the compiler use this one")]

pub mod describe;
pub mod parse;
