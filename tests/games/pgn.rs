//! PGN as sites and programs save it.

use crate::{chess, crazyhouse, janggi, shogi, three_check, xiangqi};
use bitdiag::Side;
use bitdiag::game::{AnyRecord, Game, Notation, Outcome, Record};
use bitdiag_kit::Random;

const ANNOTATED: &str = "\u{feff}% made by a program\r\n[Event \"A \\\"big\\\" [open] one\"]\r\n[Site \"C:\\games\\\"]\r\n\
    [White \"Müller, \"Max\"\"][Round 3]\r\n[Variant \"Standard\"]\r\n[Result \"0-1\"]\r\n\r\n\
    {Before (the) game.} 1.e4 { [%clk 0:03:00] } 1... e5 $1 2. Nf3!? (2. f4 exf4 (2... d5 {)} 3. exd5) ; not )\r\n\
    3. Nf3) 2…Nc6 +- 3 Bc4 N Nf6$6 4. 0-0 ± 0-1 {White resigns.}\r\n";

/// The moves in UCI, or the error.
fn read<G: Game>(text: &str) -> String {
    Record::<G>::from_pgn(text)
        .map_or_else(|cause| cause.to_string(), |record| record.move_texts(Notation::Uci).join(" "))
}

#[test]
fn only_the_main_line_counts() {
    let moves = "e2e4 e7e5 g1f3 b8c6 f1c4 g8f6 e1g1";
    for text in [ANNOTATED, &ANNOTATED.replace("\r\n", "\r"), "e4 e5 Nf3 Nc6 Bc4 Nf6 O-O", moves] {
        assert_eq!(read::<chess::Position>(text), moves, "{text}");
    }
    assert_eq!(read::<chess::Position>("[FEN \"4k3/8/8/8/3pP3/8/8/4K3 b - e3 0 9\"]\n9... dxe3 e.p. *"), "d4e3");
    assert_eq!(read::<crazyhouse::Position>("[FEN \"k7/8/8/8/8/8/8/K7[Nq] w - - 0 1\"] 1. N@e4 Q@e5+"), "N@e4 Q@e5");
    assert_eq!(read::<three_check::Position>("[Variant \"Three-check\"]\n1. e4"), "e2e4");
    assert_eq!(read::<chess::Position>("[Variant \"Our club's blitz\"]"), "");
}

#[test]
fn shogi_and_xiangqi_may_have_their_own_notations() {
    assert_eq!(read::<shogi::Position>("1. 7g7f 3c3d 2. 8h2b+"), "c3c4 g7g6 b2h8+");
    assert_eq!(read::<xiangqi::Position>("[Game \"Chinese Chess\"]\n1. H2-E2 H9-G7 1-0"), "h3e3 h10g8");
    let both = "[FEN \"3k5/9/9/9/9/9/9/9/R8/R3K4 w\"]\n1. a1b1";
    assert!(read::<xiangqi::Position>(both).contains("both in UCI and in ICCS"));
    assert_eq!(read::<xiangqi::Position>(&format!("[Format \"ICCS\"]{both}")), "a2b2");
}

#[test]
fn a_game_is_written_with_its_passes_and_its_result() {
    let resigned = Record::<chess::Position>::from_pgn(ANNOTATED).unwrap();
    assert_eq!((resigned.end(), resigned.result()), (None, Some(Outcome::Win(Side::Second))));
    let wanted = "[Variant \"chess\"]\n[SetUp \"1\"]\n[FEN \"rnbqkbnr/pppppppp/8/8/8/8/PPPPPPPP/RNBQKBNR w KQkq - 0 1\"]\n\
                  [Result \"0-1\"]\n\n1. e4 e5 2. Nf3 Nc6 3. Bc4 Nf6 4. O-O 0-1\n";
    assert_eq!(resigned.pgn().to_string(), wanted);

    let passed = Record::<janggi::Position>::from_pgn("1. Pa5 -- 2. Ke2").unwrap();
    assert!(passed.pgn_text().ends_with("1. Pa5 Ke9 2. Ke2 0-1\n"), "{passed:?}");
    assert_eq!(Record::from_pgn(&passed.pgn_text()).map(|again| *again.position()), Ok(*passed.position()));
}

#[test]
fn an_error_names_its_cause() {
    for (text, cause) in [
        ("1. e4 e5 2. Nf3 Ke6", "move 2... Ke6: this is no legal move"),
        ("1. e4 e5 2. Nc3 a6 3. Ne2", "move 3. Ne2: the move is ambiguous"),
        ("1. f3 e5 2. g4 Qh4 3. a3", "move 3. a3: the game is over"),
        ("[Variant \"King of the Hill\"] 1. e4", "names \"King of the Hill\", but this game is \"chess\""),
        ("[Variant \"Chess960\"]", "names \"Chess960\""),
        ("[Variant \"Atomic Chess\"]", "names \"Atomic Chess\""),
        ("1. e4 *\n\n[Event \"?\"]\n1. d4", "a second game begins in line 3"),
        ("1. e4 e5\n[Event \"?\"]", "a second game begins in line 2"),
        ("1. e4 e5\n1. d4 d5", "a second game begins in line 2"),
        ("1. e4 1-0 d4", "a second game"),
        ("[FEN \"8/8 w\"]", "in the FEN tag, the board has 2 ranks"),
        ("[Result \"1-0\"] 1. e4 0-1", "the Result tag differs"),
        ("[Event \"?\"\n[Site \"?\"]", "the tag that begins in line 1 does not end"),
        ("1. e4\n{ e5", "the comment that begins in line 2 does not end"),
        ("1. e4 (1. d4", "the variation that begins"),
        ("1. e4 ) e5", "closes nothing"),
        (" {} ", "no tag, no move and no result"),
        (&"(".repeat(1001), "more than 1000 deep"),
        (&" ".repeat((2 << 20) + 1), "longer than 2 MiB"),
    ] {
        assert!(read::<chess::Position>(text).contains(cause), "{text:.50}: {}", read::<chess::Position>(text));
    }
    assert_eq!(read::<chess::Position>(&format!("e4 {}{}", "(".repeat(1000), ")".repeat(1000))), "e2e4");
}

#[test]
fn every_other_built_in_game_is_refused() {
    let page = include_str!("../../docs/games.md");
    let names: Vec<_> =
        page.lines().filter(|line| line.starts_with('|')).flat_map(|row| row.split('`').skip(1).step_by(2)).collect();
    let is_accepted = |name: &&str| Record::<chess::Position>::from_pgn(&format!("[Variant \"{name}\"]")).is_ok();
    assert!(names.len() > 100);
    assert_eq!(names.into_iter().filter(is_accepted).collect::<Vec<_>>(), ["chess", "normal"]);
}

#[test]
fn no_text_panics() {
    let (random, mut accepted) = (&mut Random(1), 0);
    let strangers: Vec<char> = "[]{}()\";%$\\.-+=/@,x0 19\n\rONKeabé½…\0".chars().collect();
    for _ in 0..20_000 {
        let mut letters: Vec<char> = ANNOTATED.chars().collect();
        for _ in 0..=random.below(3) {
            let at = random.below(letters.len());
            match random.below(8) {
                0 => letters.truncate(at + 1),
                1 | 2 if letters.len() > 1 => _ = letters.remove(at),
                3 | 4 => letters[at] = *random.pick(&strangers),
                _ => letters.insert(at, *random.pick(&strangers)),
            }
        }
        accepted += usize::from(Record::<chess::Position>::from_pgn(&String::from_iter(letters)).is_ok());
    }
    assert!((2000..18_000).contains(&accepted), "{accepted}");
}
