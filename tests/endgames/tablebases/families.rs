//! For a small game of each family of rules, the positions of some endings have the values that their moves give them.

use bitdiag::endgame::Tablebase;
use bitdiag::game::Game;
use bitdiag_endgames::verify;
use std::path::Path;

/// Every ending of three pieces on these boards has fewer placements than this, and so has one of four on 20 squares.
const WHOLE: u64 = 600_000;
const SAMPLE: u64 = 20_000;

/// Checks every position of the materials in one text, and a sample of those in another.
fn check<G: Game>(whole: &str, sampled: &str) {
    let mut tables = Tablebase::<G>::new();
    let mut decided = 0;
    for (materials, most) in [(whole, WHOLE), (sampled, SAMPLE)] {
        decided +=
            materials.split_whitespace().map(|material| verify::material(&mut tables, material, most)).sum::<u64>();
    }
    assert!(decided > 1000, "only {decided} positions are won or lost");
    // These are all that the materials above can turn into.
    for material in tables.materials().collect::<Vec<_>>() {
        verify::material(&mut tables, &material, if material.len() <= 4 { WHOLE / 10 } else { SAMPLE / 10 });
    }
}

/// `format-3` has files that the first release with this format wrote, for each family. They must never be renewed.
fn check_pinned_files<G: Game>() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tablebases/format-3").join(G::NAME);
    let mut tables = Tablebase::<G>::open(folder).unwrap();
    let pinned: Vec<_> = tables.materials().collect();
    assert!(!pinned.is_empty());
    for material in pinned {
        // The smaller tables are solved anew, and this one is read from its file.
        verify::material(&mut tables, &material, SAMPLE);
        let summaries = [tables.solve(&material), Tablebase::<G>::new().solve(&material)];
        let [stored, anew] = summaries.map(|summary| format!("{:?}", summary.unwrap()));
        assert_eq!(stored, anew);
    }
}

macro_rules! families {
    ($($module:ident = $name:literal: $whole:literal, $sampled:literal;)*) => {$(
        pub mod $module {
            bitdiag::game!(variant = $name, file = "tablebases/families.ini");

            #[test]
            fn has_the_values_of_its_moves() {
                super::check::<Position>($whole, $sampled);
            }

            #[test]
            fn reads_its_files_of_format_3() {
                super::check_pinned_files::<Position>();
            }
        }
    )*};
}

families! {
    pawns = "pawns": "KPvK KPvKP", "KPPvK KQPvK KPPvKP PPvK KQQQvK KNNvKR";
    odd_pawns = "odd-pawns": "KPvK KSvK", "KPvKP KSvKS KPvKS KSSvK SPvK";
    hoppers = "hoppers": "KSvK KWvK KLvK", "KRvKC KRvKJ KCCvK KJJvK KGGvKG KHHvK KRvKH KSvKG KRJvKJ KCGvKH KLvKW";
    no_kings = "no-kings": "CvR JJvJ JRvJ GvGG HSvW CCvC LvL", "CCvGG JJvJR HSvWL RBvRB GGGvG PvP";
    palace = "palace": "KRvK KPvK", "KRvKA KCAvK KHPvK KPvKP KRvKC KPPvKA";
    bare_king = "bare-king": "KRvK KRvKQ", "KPvKN KBvKB KRQvKR";
    losing = "losing": "KvK RvP PvP PPvP KRvN", "KRvRB PPvPP KKvKK NNNvR";
    misere = "misere": "KRvK KPvK", "KQvKR KPvKP KNNvK";
    blasts = "blasts": "KQvK KPvK KRvKN", "KPvKP KQvKP KRRvKB";
    immune = "immune": "KRvK KvN RNvR", "KRvKN KPvKP KNvKQ QRvRB";
    hill = "hill": "KvK KRvK", "KRvKN KPvKP";
    race = "race": "KvK KRvK KvKB", "KRvKN KQvKQ";
    two_kings = "two-kings": "KQvK KPvK", "KRvKK KKvKK KQvKQ KQQvK KPvKQ";
    forms = "forms": "KPvK KSvK KLvK", "KBvKS KPvKP KLvKG";
    forced_forms = "forced-forms": "KPvK KSvK KBvK", "KSSvK KGPvK KBvKL";
    wide = "wide": "KRvK", "KQvKC KPvK KSvKG KHvKJ CSvK RvCG";
}
