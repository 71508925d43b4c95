//! The pages that are no crate's rustdoc, so that their examples run as tests.

#![doc = include_str!("../README.md")]
#![doc = include_str!("../docs/adopting.md")]
#![doc = include_str!("../docs/indices.md")]
