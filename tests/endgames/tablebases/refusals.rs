//! What a tablebase refuses, and how it says so.

use crate::chess::Chess;
use crate::families::blasts;
use bitdiag::Side;
use bitdiag::endgame::{Error, Tablebase, Value};
use bitdiag::game::Game;
use std::sync::{Arc, Mutex};

macro_rules! refused_games {
    ($($module:ident: $ini:literal => $option:literal;)*) => {$(
        mod $module {
            bitdiag::game!(variant = "refused", ini = $ini);

            #[test]
            fn is_refused_by_its_option() {
                let error = super::Tablebase::<Position>::new().solve("KvK").unwrap_err();
                assert!(matches!(error, super::Error::UnsupportedRule { option: $option, .. }), "{error}");
                let probe = super::Tablebase::<Position>::new().probe(&"k4/5/5/5/4K w - - 0 1".parse().unwrap());
                assert_eq!(probe.unwrap_err().to_string(), error.to_string());
            }
        }
    )*};
}

refused_games! {
    drops: "[refused:gardner]\npieceDrops = true\ncapturesToHand = true" => "capturesToHand";
    perpetual_check: "[refused:gardner]\nperpetualCheckIllegal = true" => "perpetualCheckIllegal";
    lost_repetition: "[refused:gardner]\nnFoldValue = loss" => "nFoldValue";
    pass_in_place_of_a_wall: "[refused:gardner]\nwallOrMove = true" => "wallOrMove";
}

fn refusal(result: Result<impl std::fmt::Debug, Error>) -> String {
    result.unwrap_err().to_string()
}

#[test]
fn a_material_is_read_however_it_is_typed() {
    let mut tables = Tablebase::<Chess>::new();
    for text in ["KRvK", "KRK", "krk", "KR-K", " KRvK\r\n", "KR vs K", "krvk", "RKvK", "\u{feff}KRVK"] {
        assert_eq!(tables.solve(text).unwrap().material(), "KRvK", "{text:?}");
    }
    for (text, cause) in [
        ("KQR", "`v`"),
        ("KvKvK", "`v`"),
        ("", "`v`"),
        ("KXvK", "'X'"),
        ("KQRvKRR", "6 pieces"),
        ("KKvK", "one king"),
        ("K♔vK", "'♔'"),
    ] {
        assert!(refusal(tables.solve(text)).contains(cause), "{text:?}");
    }
    assert!(refusal(tables.solve(&"Q".repeat(1 << 20))).contains("at most 5"));
    assert!(refusal(Tablebase::<blasts::Position>::new().solve("KKvK")).contains("`blastOnCapture`"));
}

#[test]
fn a_probe_says_what_no_table_has() {
    let mut tables = Tablebase::<Chess>::new();
    tables.solve("KRvK").unwrap();
    let probe = |fen: &str| tables.probe(&fen.parse().unwrap());
    assert!(refusal(probe("4k3/8/8/8/8/8/8/4K2R w K")).contains("castling right"));
    assert!(refusal(probe("4k3/8/8/8/8/8/8/4K2Q w")).contains("no table for KQvK"));
    assert!(refusal(probe("4k3/8/8/8/8/8/8/4K2P w")).contains("h1"));
    assert!(refusal(tables.probe(&Chess::start())).contains("32 pieces"));
    // A position that has ended needs no table.
    assert_eq!(probe("rnb1kbnr/pppp1ppp/8/4p3/6Pq/5P2/PPPPP2P/RNBQKBNR w KQkq").unwrap(), Value::Loss(0));
    // The same table answers for the other colour.
    assert_eq!(probe("7k/6r1/5K2/8/8/8/8/8 b").unwrap(), Value::Win(31));
}

#[test]
fn the_need_of_memory_is_known_beforehand() {
    let mut tables = Tablebase::<Chess>::new();
    let needed = tables.memory_needed("KQvKR").unwrap();
    assert!((4_000_000..12_000_000).contains(&needed), "{needed}");
    tables.set_memory_limit(needed - 1);
    assert!(matches!(tables.solve("KQvKR"), Err(Error::OverMemoryLimit { needed: said, .. }) if said == needed));
    assert_eq!(tables.materials().count(), 0);
    assert!(refusal(Tablebase::<Chess>::new().solve("KPPvKP")).contains("the limit is 8000 MB"));
}

#[test]
fn progress_only_goes_forward() {
    let (mut tables, reports) = (Tablebase::<Chess>::new(), Arc::new(Mutex::new(Vec::new())));
    let heard = Arc::clone(&reports);
    tables.on_progress(move |progress| heard.lock().unwrap().push((progress.share, progress.material.to_owned())));
    assert_eq!(tables.solve("KPvK").unwrap().longest_win(Side::First).unwrap().0, 55);
    let reports = reports.lock().unwrap();
    assert!(reports.is_sorted_by_key(|(share, _)| *share));
    assert!(reports.last().is_some_and(|(share, material)| (0.8..1.0).contains(share) && material == "KPvK"));
}
