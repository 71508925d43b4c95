//! The pages that are no crate's rustdoc, so that their examples run as tests.

#![cfg_attr(doctest, doc = include_str!("../README.md"))]
#![cfg_attr(doctest, doc = include_str!("../docs/adopting.md"))]
#![cfg_attr(doctest, doc = include_str!("../docs/indices.md"))]
#![cfg_attr(doctest, doc = include_str!("../docs/architecture.md"))]
#![cfg_attr(doctest, doc = include_str!("../docs/refereeing.md"))]
#![cfg_attr(doctest, doc = include_str!("../docs/search.md"))]
#![cfg_attr(doctest, doc = include_str!("../docs/variants.md"))]
#![cfg_attr(doctest, doc = include_str!("../docs/command.md"))]
