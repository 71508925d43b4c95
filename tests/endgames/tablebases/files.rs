//! The files of tables.

use crate::chess::Chess;
use crate::families::{losing, pawns, wide};

use bitdiag::Side;
use bitdiag::endgame::{Error, FileFault, Tablebase, Value};
use bitdiag::game::Game;
use bitdiag_endgames::verify;
use std::fs;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use tempfile::tempdir;

fn names(folder: &Path) -> Vec<String> {
    let mut names: Vec<_> =
        fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

fn fault<T>(result: Result<T, Error>) -> Option<FileFault> {
    if let Err(Error::BadFile { fault, .. }) = result { Some(fault) } else { None }
}

/// The second material is solved from the files of the first.
fn reads_back<G: Game>(first: &str, second: &str) {
    let (folder, mut solved) = (tempdir().unwrap(), Tablebase::<G>::new());
    let summary = solved.solve(first).unwrap();
    solved.save(folder.path()).unwrap();

    let mut opened = Tablebase::<G>::open(folder.path()).unwrap();
    assert!(opened.materials().eq(solved.materials()));
    assert!(verify::material(&mut opened, first, 20_000) > 0);
    assert_eq!(format!("{:?}", opened.solve(first).unwrap()), format!("{summary:?}"));
    assert_eq!(format!("{:?}", opened.solve(second).unwrap()), format!("{:?}", solved.solve(second).unwrap()));
}

#[test]
fn saved_tables_read_back_the_same() {
    reads_back::<Chess>("KPvK", "KRvKP");
    reads_back::<losing::Position>("PPvP", "PPvRP");
    reads_back::<wide::Position>("KQvK", "KQvKH");
}

#[test]
fn a_damaged_or_cut_file_never_gives_a_wrong_value() {
    let (folder, mut tables) = (tempdir().unwrap(), Tablebase::<pawns::Position>::new());
    let (_, white_to_move) = tables.solve("KQvK").unwrap().longest_win(Side::First).unwrap();
    let positions = [white_to_move, white_to_move.after(tables.best_move(&white_to_move).unwrap().unwrap())];
    tables.save(folder.path()).unwrap();
    let path = folder.path().join("KQvK.bdtb");
    let whole = fs::read(&path).unwrap();

    let probe_both = |bytes: &[u8]| {
        fs::write(&path, bytes).unwrap();
        let tables = Tablebase::<pawns::Position>::open(folder.path())?;
        positions.iter().map(|position| tables.probe(position)).collect::<Result<Vec<Value>, _>>()
    };
    assert_eq!(probe_both(&whole).unwrap(), positions.map(|position| tables.probe(&position).unwrap()));
    // The table has one block for each side, so the two probes read all of it.
    for place in (0..200).chain((200..whole.len()).step_by(37)) {
        let mut damaged = whole.clone();
        damaged[place] ^= 1 << (place % 8);
        assert!(fault(probe_both(&damaged)).is_some(), "byte {place}");
        assert_eq!(fault(probe_both(&whole[..place])), Some(FileFault::Cut), "{place} bytes");
    }
    assert_eq!(fault(probe_both(&[&whole[..], b"\n"].concat())), Some(FileFault::Damaged));
    assert_eq!(fault(probe_both(b"<!DOCTYPE html>")), Some(FileFault::NoTable));

    // Saving mends a damaged file.
    fs::write(&path, &whole[..300]).unwrap();
    tables.save(folder.path()).unwrap();
    assert_eq!(fs::read(&path).unwrap(), whole);
}

mod without_castling {
    bitdiag::game!(variant = "mine", ini = "[mine:nocastle]\nnMoveRule = 75");
}

#[test]
fn a_file_belongs_to_the_rules_that_matter() {
    let (folder, mut tables) = (tempdir().unwrap(), Tablebase::<Chess>::new());
    tables.solve("KvK").unwrap();
    tables.save(folder.path()).unwrap();
    assert!(Tablebase::<without_castling::Position>::open(folder.path()).unwrap().materials().eq(["KvK"]));
    assert_eq!(fault(Tablebase::<pawns::Position>::open(folder.path())), Some(FileFault::OtherGame));

    // Another game's table of the same name does not replace it.
    let mut other = Tablebase::<pawns::Position>::new();
    other.solve("KvK").unwrap();
    assert_eq!(fault(other.save(folder.path())), Some(FileFault::OtherGame));
    assert!(Tablebase::<Chess>::open(folder.path()).is_ok());
    assert!(matches!(Tablebase::<Chess>::open(folder.path().join("missing")), Err(Error::Io { .. })));
}

#[test]
fn solving_in_a_folder_goes_on_where_it_was_interrupted() {
    let (folder, copy) = (tempdir().unwrap(), tempdir().unwrap());
    let mut interrupted = Tablebase::<Chess>::new();
    interrupted.on_progress(|progress| assert_ne!(progress.material, "KQvK", "the interruption"));
    let attempt = std::panic::AssertUnwindSafe(|| interrupted.solve_in(folder.path(), "KPvK"));
    assert!(std::panic::catch_unwind(attempt).is_err());
    assert_eq!(names(folder.path()), ["KBvK.bdtb", "KNvK.bdtb", "KRvK.bdtb", "KvK.bdtb"]);

    let (mut tables, missing) = (Tablebase::<Chess>::new(), Arc::new(AtomicUsize::new(0)));
    let heard = Arc::clone(&missing);
    tables.on_progress(move |progress| heard.store(progress.tables, Ordering::Relaxed));
    assert_eq!(tables.solve_in(folder.path(), "KPvK").unwrap().wins(Side::First), 62480);
    assert_eq!(missing.load(Ordering::Relaxed), 2);

    // Tables that are only in files can be saved elsewhere too.
    tables.save(copy.path()).unwrap();
    assert_eq!(names(copy.path()), names(folder.path()));
}

#[test]
fn threads_change_no_byte_and_may_probe_at_once() {
    let folders = [1, 5].map(|threads| {
        let (folder, pool) =
            (tempdir().unwrap(), rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap());
        pool.install(|| Tablebase::<pawns::Position>::new().solve_in(folder.path(), "KPPvKN")).unwrap();
        folder
    });
    for name in names(folders[0].path()) {
        let [one, many] = folders.each_ref().map(|folder| fs::read(folder.path().join(&name)).unwrap());
        assert!(one == many, "{name}");
    }

    let tables = &Tablebase::<pawns::Position>::open(folders[0].path()).unwrap();
    std::thread::scope(|scope| {
        for seed in 1..5 {
            scope.spawn(move || {
                let mut position: pawns::Position = "n1k/3/3/3/3/PP1/K2 w".parse().unwrap();
                for ply in 0..200 {
                    assert!(verify::position(tables, &position).is_some());
                    let Some(mv) = position.pick_move(seed << 32 | ply) else { break };
                    position.play(mv);
                }
            });
        }
    });
}
