//! Tests of the compiler's stages. What the emitted code computes is tested in the `tests` folder.

mod armies;
mod betza;
mod choices;
mod hygiene;
mod maps;
mod matrix;
mod modules;
mod mutation;
mod pieces;
mod properties;
mod rules;
mod snapshots;
mod teeth;
mod textbook;

use bitdiag_core::model::Request;
use bitdiag_syntax::describe;
use bitdiag_syntax::parse::KernelRequest;
use proc_macro2::TokenStream;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use std::path::Path;
use syn::parse::{ParseStream, Parser};

const HEADER: &str = "// Written by `BITDIAG_BLESS=1 cargo test -p bitdiag-macros`.\n";

fn tokens(text: &str) -> TokenStream {
    text.parse().unwrap()
}

/// The errors that an expansion raises. The one that it hands to the `#[kernels]` around it does not count.
fn count_errors(expansion: &str) -> usize {
    expansion.matches("compile_error").count() - expansion.matches("__core :: compile_error").count()
}

/// What a kernel asks of the planners, unless it does not fit its signature.
fn requests(arguments: &str, function: &str) -> Option<Vec<Request>> {
    let request = (|input: ParseStream| KernelRequest::within(input, None)).parse2(tokens(arguments)).unwrap();
    let signature = syn::parse2(tokens(function)).unwrap();
    Some(describe::kernel(&request, &signature).ok()?.requests)
}

/// Each expansion numbers its module, and the tests run in no fixed order.
fn without_serials(code: &str) -> String {
    let mut code = code.to_owned();
    for stem in ["attributes", "board", "index", "tables"].map(|stem| format!("__bitdiag_{stem}")) {
        let parts: Vec<_> =
            code.split(&stem).map(|part| part.trim_start_matches(|c: char| c.is_ascii_digit())).collect();
        code = parts.join(&format!("{stem}0"));
    }
    code
}

/// A runner that tries the same cases every time.
fn seeded(cases: u32) -> TestRunner {
    TestRunner::new(Config {
        cases,
        rng_seed: RngSeed::Fixed(0xb17d_1a60),
        failure_persistence: None,
        ..Config::default()
    })
}

/// Compares with a file of the repository, or rewrites that if `BITDIAG_BLESS` is set.
fn assert_snapshot(path: &str, text: &str) {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(path);
    if std::env::var_os("BITDIAG_BLESS").is_some() {
        std::fs::write(&path, text).unwrap();
    }
    let stored = std::fs::read_to_string(&path).unwrap_or_default().replace("\r\n", "\n");
    assert!(stored == text, "{} is out of date; run with BITDIAG_BLESS=1 and review the change", path.display());
}
