//! What the reader of Betza strings accepts, refuses and advises.

use super::pieces::{any_moves, any_terms};
use super::{seeded, tokens};
use bitdiag_core::betza::{Betza, Dialect, spell};
use bitdiag_core::model::{Gait, Leap, Mode, Ray};
use proptest::prelude::*;
use std::collections::BTreeSet;

fn rays(text: &str) -> BTreeSet<(Leap, Gait, u32)> {
    Betza::read(text, Dialect::Plain).unwrap().rays.iter().map(|ray| (ray.leap, ray.gait, ray.range)).collect()
}

fn leaps(text: &str) -> Vec<Leap> {
    rays(text).into_iter().map(|(leap, ..)| leap).collect()
}

/// The spellings that the error for an ambiguous string offers, with the literal reading first.
pub fn spellings(text: &str) -> Vec<String> {
    let error = Betza::read(text, Dialect::Plain).err().filter(|message| message.starts_with("dialects"));
    error.unwrap_or_default().split('`').skip(3).step_by(2).map(String::from).collect()
}

/// A string's rays, each of which only moves or only captures.
fn single_rays(text: &str, dialect: Dialect) -> BTreeSet<Ray> {
    let modes =
        |ray: Ray| [Mode::Move, Mode::Capture].into_iter().filter(move |&mode| [mode, Mode::Both].contains(&ray.mode));
    let rays = Betza::read(text, dialect).unwrap().rays;
    rays.into_iter().flat_map(|ray| modes(ray).map(move |mode| Ray { mode, ..ray })).collect()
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
        assert!(Betza::read(text, Dialect::Plain).is_err_and(|message| message.contains(named)), "{text}");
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
    let advice = |text| Betza::read(text, Dialect::Plain).err().unwrap().rsplit('`').nth(1).unwrap().to_owned();
    for (text, meant) in [("gD", "gW2"), ("pA", "pF2"), ("WflgA", "flgF2"), ("fgK", "fgQ")] {
        assert_eq!(advice(text), meant);
    }
    for text in ["pN", "gH", "gG", "gR1", "npD2", "zB", "jD", "eF"] {
        assert!(
            Betza::read(text, Dialect::Plain).is_err_and(|message| message.contains("cannot be expressed")),
            "{text}"
        );
    }
}

#[test]
fn a_piece_that_needs_history_is_spelled_without_it() {
    let advice = |text| {
        Betza::read(text, Dialect::Plain)
            .err()
            .unwrap()
            .split('`')
            .skip(3)
            .step_by(2)
            .map(String::from)
            .collect::<Vec<_>>()
    };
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
fn an_ambiguous_string_is_refused_with_a_spelling_of_each_reading() {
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
        assert!(Betza::read(text, Dialect::Plain).is_ok(), "{text}");
    }
}

#[test]
fn every_offered_spelling_is_accepted() {
    let result = seeded(3000).run(&any_terms(), |text| {
        let spellings = spellings(&text);
        prop_assert_eq!(spellings.is_empty(), Betza::read(&text, Dialect::Plain).is_ok());
        prop_assert!(spellings.iter().all(|spelling| Betza::read(spelling, Dialect::Plain).is_ok()), "{spellings:?}");
        Ok(())
    });
    result.unwrap();
}

#[test]
fn any_subset_of_rays_is_spelled_as_itself() {
    let result = seeded(3000).run(&(any_moves(), any::<u128>()), |(text, choice)| {
        let all = single_rays(&text, Dialect::Plain);
        let rays: Vec<_> = (0..128).zip(all).filter(|(bit, _)| choice >> bit & 1 == 1).map(|(_, ray)| ray).collect();
        let read_back: BTreeSet<_> = spell(&rays).iter().flat_map(|text| single_rays(text, Dialect::Plain)).collect();
        prop_assert_eq!(read_back.into_iter().collect::<Vec<_>>(), rays);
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
fn ranges_and_overlaps_are_read_in_the_dialect_that_is_asked_for() {
    for (text, plain, fairy_stockfish) in [
        ("gR3", "gW3", "pW3"),
        ("gR0", "gR", "pR"),
        ("RR2", "W2", "R"),
        ("fNN3", "fN3", "fNN"),
        ("NnN", "nN1N", "nN"),
        ("pRgR", "gRpR", "gR"),
        ("RfW2", "fW2R", "bRsRfW2"),
        ("RpR2", "pW2R", "RpR"),
    ] {
        assert_eq!(single_rays(text, Dialect::Plain), single_rays(plain, Dialect::Plain), "{text}");
        assert_eq!(single_rays(text, Dialect::FairyStockfish), single_rays(fairy_stockfish, Dialect::Plain), "{text}");
    }
}
