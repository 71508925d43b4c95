//! The macros in an unfriendly crate of edition 2018.

#![no_std]
#![no_implicit_prelude]
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, unreachable_pub, unused_qualifications, clippy::pedantic)]

#[cfg(test)]
#[path = "../edition2024/uses.rs"]
pub mod uses;
