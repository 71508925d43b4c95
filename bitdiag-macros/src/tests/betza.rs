//! What the reader of Betza strings refuses, advises and warns of.

use super::pieces::any_moves;
use super::{seeded, tokens};
use bitdiag_core::betza::Betza;
use bitdiag_core::model::{Gait, Leap};
use proptest::prelude::*;
use std::collections::BTreeSet;

fn rays(text: &str) -> BTreeSet<(Leap, Gait, u32)> {
    Betza::read(text).unwrap().rays.iter().map(|ray| (ray.leap, ray.gait, ray.range)).collect()
}

fn leaps(text: &str) -> Vec<Leap> {
    rays(text).into_iter().map(|(leap, ..)| leap).collect()
}

fn warning(text: &str) -> Option<String> {
    syn::parse2::<bitdiag_syntax::parse::Moves>(tokens(&format!("{text:?}")))
        .unwrap()
        .warning
        .map(|warning| warning.message)
}

/// The spellings that a warning of dialects offers, ours first.
fn spellings(text: &str) -> Vec<String> {
    let warning = warning(text).filter(|message| message.starts_with("dialects"));
    warning.unwrap_or_default().split('`').skip(3).step_by(2).map(String::from).collect()
}

#[test]
fn a_wrong_string_names_its_letter() {
    let cases = [
        ("KisO2", "`O`"),
        ("mafW", "`a`"),
        ("hlW", "oblique"),
        ("X", "`X`"),
        ("iW", "`i`"),
        ("Wf", "`f`"),
        ("hN", "`h`"),
        ("vhN", "`h`"),
        ("R123", "`3`"),
        ("2R", "`2`"),
        ("nW", "`n`"),
        ("nR", "`R`"),
        ("pW", "`pR`"),
        ("gR1", "`g`"),
        ("pgR", "`g`"),
        ("W F", "` `"),
        ("(4,1)", "(4,1) cannot be expressed"),
        ("f(2, 1)", "is `N`"),
        ("[W?B]", "cannot be expressed"),
        ("W-B", "cannot be expressed"),
        (" ", "no moves"),
        ("♘", "`♘`"),
        ("", "no moves"),
    ];
    for (text, named) in cases {
        assert!(Betza::read(text).is_err_and(|message| message.contains(named)), "{text}");
    }
}

#[test]
fn any_string_gives_code_or_one_error() {
    let letters = prop::sample::select("WFDNAHCZGKRBQRBQLJfblrvshnpg023mcie".chars().collect::<Vec<_>>());
    let result = seeded(1500).run(&prop::collection::vec(letters, 0..7), |letters| {
        let arguments =
            format!("attacks({:?}), layout = grid(files = 6, ranks = 5)", letters.into_iter().collect::<String>());
        super::mutation::judge(&crate::expand::kernel(
            tokens(&arguments),
            tokens("fn f(square: u8, occupied: u32) -> u32;"),
        ))
    });
    result.unwrap();
}

#[test]
fn advice_keeps_the_piece() {
    let advice = |text| Betza::read(text).err().unwrap().rsplit('`').nth(1).unwrap().to_owned();
    for (text, meant) in [("gD", "gW2"), ("pA", "pF2"), ("WflgA", "flgF2"), ("fgK", "fgQ")] {
        assert_eq!(advice(text), meant);
    }
    for text in ["pN", "gH", "gG", "gR1", "npD2", "zB", "jD", "eF"] {
        assert!(Betza::read(text).is_err_and(|message| message.contains("cannot be expressed")), "{text}");
    }
}

#[test]
fn a_piece_that_needs_history_is_spelled_without_it() {
    let advice =
        |text| Betza::read(text).err().unwrap().split('`').skip(3).step_by(2).map(String::from).collect::<Vec<_>>();
    assert_eq!(advice("fmWfceFifmnD"), ["fmWfcF", "fmWfcFfmnD"]);
    assert_eq!(advice("mfWcfFefF"), ["mfWcfF"]);
    assert_eq!(advice("WiDW"), ["W1W", "WDW"]);
    assert_eq!(advice("iN"), ["N"]);
}

#[test]
fn a_chiral_half_is_a_leap_and_its_quarter_turns() {
    assert_eq!(leaps("hrN"), [(-2, 1), (-1, -2), (1, 2), (2, -1)]);
    assert_eq!(leaps("hlN"), [(-2, -1), (-1, 2), (1, -2), (2, 1)]);
}

#[test]
fn a_warning_spells_each_reading() {
    for (text, readings) in [
        ("fhNrlbK", &["fhNbsWfrbF", "fhNbsWbF", "fhNrWblF", "fhNbrWfrbF"][..]),
        ("fsK", &["fsWfF", "fF", "sWfF"]),
        ("flK", &["flWflF", "flF", "lWflF"]),
        ("fhpQ", &["fpRfpB", "fspRfpB"]),
        ("lbQ3", &["blW3blF3", "blF3", "bW3blF3"]),
        ("sfF", &["fF", "F"]),
        ("vlB", &["flblB", "B"]),
        ("sfN", &["ffN", "fhbsN"]),
        ("vrNN", &["frbrNN", "fffrbbbrNN"]),
        ("WvsK", &["W1WF", "W1W"]),
    ] {
        assert_eq!(spellings(text), readings, "{text}");
    }
    for text in ["fK", "fbQ", "ffK", "fsW", "flF", "fsF", "fsN", "flN", "lfN", "rvN", "fhN", "vN", "fsRfB"] {
        assert_eq!(warning(text), None, "{text}");
    }
}

#[test]
fn our_spelling_is_the_same_piece_and_none_is_ambiguous() {
    let result = seeded(3000).run(&any_moves(), |text| {
        let spellings = spellings(&text);
        let is_about_dialects = |text: &str| warning(text).is_some_and(|message| !message.contains("Fairy-Stockfish "));
        prop_assert_eq!(spellings.is_empty(), !is_about_dialects(&text));
        prop_assert!(spellings.first().is_none_or(|ours| rays(ours) == rays(&text)), "{spellings:?}");
        prop_assert!(spellings.iter().all(|spelling| !is_about_dialects(spelling)));
        Ok(())
    });
    result.unwrap();
}

#[test]
fn white_space_around_a_string_is_ignored() {
    assert_eq!(rays(" fWbR\t\n"), rays("fWbR"));
}

/// Fairy-Stockfish's readings are those that pyffish 0.0.90 plays.
#[test]
fn ranges_and_overlaps_that_fairy_stockfish_reads_otherwise_get_a_warning() {
    for (text, advice) in [
        ("gR3", "write `pR3` for Fairy"),
        ("fgW4N", "write `fpW4` for Fairy"),
        ("gR0", "write `pR0` for Fairy"),
        ("RR2", "write `R2` for our reading, or `RR` for"),
        ("fNN3", "write `fN3` for our reading, or `fNN` for"),
        ("NnN", "put `nN` first"),
        ("pRgR", "put `gR` first"),
        ("RfW2", "put `fW2` first"),
        ("QmfW1", "out of `Q`"),
        ("pR3gR", "add `#[allow(deprecated)]`"),
    ] {
        assert!(warning(text).is_some_and(|message| message.contains(advice)), "{text}: {:?}", warning(text));
    }
    for text in ["gR2", "gQ", "WW0", "nNfN", "gRpR", "pR2gR", "W2R", "RW", "RpR", "mRcR2", "RfW2fR", "KbRfBbF2"] {
        assert_eq!(warning(text), None, "{text}");
    }
}
