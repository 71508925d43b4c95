//! What the reader of Betza strings refuses, advises and warns of.

use super::pieces::any_moves;
use super::{seeded, tokens};
use crate::parse::{Betza, Gait, Leap};
use proptest::prelude::*;
use std::collections::BTreeSet;

fn rays(text: &str) -> BTreeSet<(Leap, Gait, u32)> {
    Betza::read(text).unwrap().rays.iter().map(|ray| (ray.leap, ray.gait, ray.range)).collect()
}

fn leaps(text: &str) -> Vec<Leap> {
    rays(text).into_iter().map(|(leap, ..)| leap).collect()
}

fn warning(text: &str) -> Option<String> {
    syn::parse2::<Betza>(tokens(&format!("{text:?}"))).unwrap().warning.map(|warning| warning.message)
}

/// The spellings that a warning offers, ours first.
fn spellings(text: &str) -> Vec<String> {
    warning(text).unwrap_or_default().split('`').skip(3).step_by(2).map(String::from).collect()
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
        ("sfN", &["ffN", "fhbsN"]),
        ("vrNN", &["frbrNN", "fffrbbbrNN"]),
        ("WvsK", &["W1WF", "W1W"]),
    ] {
        assert_eq!(spellings(text), readings, "{text}");
    }
    for text in ["fK", "fbQ", "ffK", "fsW", "flF", "sfF", "fsN", "flN", "lfN", "rvN", "fhN", "vN", "fsRfB"] {
        assert_eq!(warning(text), None, "{text}");
    }
}

#[test]
fn our_spelling_is_the_same_piece_and_none_is_ambiguous() {
    let result = seeded(3000).run(&any_moves(), |text| {
        let spellings = spellings(&text);
        prop_assert_eq!(spellings.is_empty(), warning(&text).is_none());
        prop_assert!(spellings.first().is_none_or(|ours| rays(ours) == rays(&text)), "{spellings:?}");
        prop_assert!(spellings.iter().all(|spelling| warning(spelling).is_none()));
        Ok(())
    });
    result.unwrap();
}
