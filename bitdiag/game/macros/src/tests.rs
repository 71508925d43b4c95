//! How descriptions are read and refused. What the games then do is tested in `tests/games`.

use crate::description::built_in_sections;
use crate::{Game, emit};
use bitdiag_rules::Geometry;
use quote::quote;
use std::collections::BTreeSet;

fn rules(text: &str) -> bitdiag_rules::Rules {
    Game::read("mine", text).unwrap().rules
}

/// The line and the message of the error that a description gets.
fn error(text: &str) -> String {
    let error = Game::read("mine", text).err().unwrap_or_else(|| panic!("{text} is accepted"));
    format!("{}: {}", error.line.unwrap_or(0), error.message)
}

#[test]
fn all_built_in_games_but_four_compile() {
    let names: Vec<_> = built_in_sections().iter().map(|section| section.name).collect();
    let refused: Vec<_> = names.iter().copied().filter(|name| Game::read(name, "").is_err()).collect();
    assert_eq!((names.len(), refused), (121, vec!["bughouse", "koedem", "shatar", "supply"]));
}

#[test]
fn the_manual_lists_the_built_in_games() {
    let page = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../../../docs/games.md")).unwrap();
    let cells = page.lines().filter(|line| line.starts_with('|')).skip(2).flat_map(|row| row.split('|').nth(2));
    let listed: BTreeSet<_> = cells.flat_map(|cell| cell.trim().split(", ")).map(String::from).collect();

    let entry = |name: &str| {
        Some(match Game::read(name, "").ok()?.rules.geometry {
            Geometry { files: 8, ranks: 8 } => format!("`{name}`"),
            Geometry { files, ranks } => format!("`{name}` {files}x{ranks}"),
        })
    };
    let real: BTreeSet<_> = built_in_sections().iter().filter_map(|section| entry(section.name)).collect();
    assert_eq!(listed, real);
    assert!(page.contains(&format!("these {} games", real.len())));
}

#[test]
fn a_description_reads_the_same_however_it_was_saved() {
    let plain = rules("[mine:chess]\nmustCapture = true\ncustomPiece1 = n:NN");
    for text in [
        "\u{feff}[mine:chess]\r\n\r\nmustCapture=true\r\n\tcustomPiece1   =  N:NN \r\n",
        "# a game\n[ mine : chess ] # of mine\n; with\ncustomPiece1 = n:NN ; riders\nmustCapture = no\nmustCapture = true",
        "[other]\nnonsense\n[base:chess]\nmustCapture = true\n[mine:base]\ncustomPiece1 = n:NN\n[other]\npawn = 7",
        "[base:chess]\nmustCapture = True#forced\n[mine:base]#note\ncustomPiece1 = n:NN\nmustCapture =\nqueen =\nstartFen =",
        "[chess:chess]\nmustCapture = true\n[mine:chess]\ncustomPiece1 = n:NN\npieceValueMg = n:9\nnFoldRule = 3",
    ] {
        assert_eq!(rules(text), plain, "{text}");
    }
}

#[test]
fn older_names_mean_the_newer() {
    for (older, newer) in [
        ("promotionRank = 7", "promotionRegionWhite = *7 *8\npromotionRegionBlack = *1 *2"),
        ("doubleStepRank = 3", "doubleStepRegionWhite = *2 *3\ndoubleStepRegionBlack = *6 *7"),
        ("doubleStepRankMin = 1", "doubleStepRegionWhite = *1 *2\ndoubleStepRegionBlack = *7 *8"),
        ("whiteFlag = e4\nblackDropRegion = a*", "flagRegionWhite = e4\ndropRegionBlack = a1 a2 a3 a4 a5 a6 a7 a8"),
        ("doubleStepRankMin = 3\ndoubleStepRank = 3", "doubleStepRank = 3"),
        ("flagPiece = -\nflagRegion = e4", "flagPiece = *\nflagRegion = e4"),
        ("castlingRookPiece = n", "castlingRookPieces = n"),
        ("dropOnTop = true", "enclosingDrop = top"),
        ("pastGating = true", "wallingRule = past"),
    ] {
        let [older, newer] = [older, newer].map(|lines| rules(&format!("[mine:chess]\n{lines}")));
        assert_eq!(older, newer);
        assert_ne!(older, rules("[mine:chess]"));
    }
}

#[test]
fn an_error_has_its_line_and_its_fix() {
    for (text, wanted) in [
        ("[miner:chess]", "0: there is no game `mine`; the nearest is `miner`"),
        ("[mine:chses]", "1: `mine` inherits from `chses`, which is no game; the nearest is `chess`"),
        ("[a:mine]\n[mine:a]", "1: `a` inherits from `mine`, and so from itself"),
        ("[mine:chess]\n[mine:atomic]", "2: `mine` is already defined in line 1"),
        ("[base:chess]\n[mine:base]\n[base:shogi]", "3: `base` is already defined in line 1"),
        ("[mine:chess]\nmustCaptur =", "2: there is no option `mustCaptur`"),
        ("[mine:mine]", "and so from itself"),
        ("[mine:later]\n[later:chess]", "1: `mine` inherits from `later`, which comes later"),
        ("[mine:chess]\nmustCaptur = true", "2: there is no option `mustCaptur`; the nearest is `mustCapture`"),
        ("[mine:chess]\nmustCaptureWhite = true", "`mustCapture` is the same for both sides"),
        ("[mine:chess]\nfreeDrops = true", "2: there is no option `freeDrops`"),
        ("[mine:chess]\n\nmustCapture = yes", "3: `mustCapture` is `yes`, but it takes one of `true`, `false`"),
        ("[mine:chess]\nmaxRank = 11", "a rank from 1 to 10"),
        ("[mine:chess]\nflagRegion = e44", "squares from a1 to l10"),
        ("[mine:chess]\npromotionPieceTypes = qz", "letters of the game's pieces, which are `pnbrqk`"),
        ("[mine:chess]\ncustomPiece1 = z:X", "unknown atom `X`"),
        ("[mine:chess]\ncustomPiece1 = z:DD", "no such move as `DD`"),
        ("[mine:chess]\ncustomPiece1 = z:fsK", "`sWfF` for Fairy-Stockfish's"),
        ("[mine:chess]\nknight = n:NN", "use a `customPiece`"),
        ("[mine:chess]\ncastling", "2: `castling` is neither"),
        ("[mine:chess]\nmaxFile = 9", "1: `startFen` does not fit the game: rank 8 has 8 squares, but must have 9"),
        ("[mine:chess]\nstartFen = 8/8/8/8/8/8/8/Z7", "2: `startFen` does not fit the game: 'Z' is not a piece"),
        ("[mine:bughouse]", "1: `twoBoards` is not supported"),
        ("[mine:chess]\nblastOnCapture = true", "2: `blastOnCapture` does not go with a `king`"),
        ("[mine:extinction]\ncustomPiece1 = b:A", "`extinctionPieceTypes` has a piece that the game lacks"),
        ("[mine:nocastle]\ncastlingWins = K", "2: `castlingWins` needs a game with castling"),
        ("[mine:seirawan]\npass = true", "`gating` does not go with passing"),
        ("[mine:seirawan]\ncannon = r", "`gating` needs the pieces that castle"),
        ("[mine:chess]\npieceDemotion = true", "2: `pieceDemotion` does not go with a pawn's promotion"),
        ("[mine:dobutsu]\nflagPieceCount = 2", "`flagPieceSafe` does not go with"),
        ("[mine]", "1: the game has no pieces"),
    ] {
        assert!(error(text).contains(wanted), "{text}: {}", error(text));
    }
}

#[test]
fn no_description_panics() {
    let own = include_str!("../games/asian.ini").lines().chain(include_str!("../games/chess.ini").lines());
    let lines: Vec<&str> = own.filter(|line| line.contains('=')).collect();
    let parents = ["chess", "shogi", "atomic", "ataxx", "gardner", "grand"];
    let mut seed = 1_u64;
    let mut under = |count: usize| {
        seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (seed >> 33) as usize % count
    };
    let mut accepted = 0;
    for _ in 0..1500 {
        let mut text = format!("[mine:{}]\n", parents[under(parents.len())]);
        for _ in 0..=under(3) {
            let mut line: Vec<char> = lines[under(lines.len())].chars().collect();
            let at = under(3 * line.len());
            line.get_mut(at).into_iter().for_each(|letter| *letter = ['é', '*', ':', '0', '9', '-', 'K', ' '][at % 8]);
            text.extend(line.into_iter().chain(['\n']));
        }
        if let Ok(game) = Game::read("mine", &text) {
            assert!(emit::game(&game, &quote!(bitdiag), None, None).to_string().contains("RULES"));
            accepted += 1;
        }
    }
    assert!(accepted > 300, "{accepted}");
}

/// Fairy-Stockfish takes `*` for no piece in these, though it documents `*` as the default of the first.
#[test]
fn a_star_is_every_piece() {
    for option in ["connectPieceTypes", "mutuallyImmuneTypes", "nMoveRuleTypes"] {
        let [star, letters, none] =
            ["*", "pnbrqk", "-"].map(|value| rules(&format!("[mine:kinglet]\nconnectN = 4\n{option} = {value}")));
        assert!(star == letters && star != none, "{option}");
    }
}
