//! Kernels from the macros, beside the same from the command in C. The arguments are the libraries that two compilers
//! have made of `loops.c`, each named after its compiler.

#[allow(dead_code, unused_imports, reason = "an index has more functions")]
#[path = "../../../command/kernels.rs"]
mod kernels;
mod samples;

use bitdiag_benches::{BUILD, Contender, Floor, race, ratio, row, table};
use libloading::Library;
use samples::{Sample, othello, shogi, sides, western, xiangqi};
use std::hint::black_box;

/// The loop of `loops.c`.
#[inline(never)]
fn sum<S>(samples: &[S], mut call: impl FnMut(&S) -> u64) -> u64 {
    let mut sum = 0_u64;
    for eight in samples.as_chunks::<8>().0 {
        for sample in eight {
            sum = sum.wrapping_add(call(sample));
            // SAFETY: there is no instruction.
            unsafe { std::arch::asm!("/* {0} */", inout(reg) sum, options(nomem, nostack, preserves_flags)) };
        }
    }
    sum
}

fn of_halves(board: u128) -> u64 {
    board as u64 ^ (board >> 64) as u64
}

/// One row. `name` is that of the loop in C.
fn compare<S>(libraries: &[Library], title: &str, name: &str, samples: &[S], mut call: impl FnMut(&S) -> u64) {
    let expected = sum(samples, &mut call);
    let mut contenders: Vec<Contender> = vec![Box::new(|| _ = black_box(sum(black_box(samples), &mut call)))];
    for library in libraries {
        // SAFETY: `loops.c` has a function of this name and type, and its samples are laid out as ours.
        let in_c = unsafe { *library.get::<unsafe extern "C" fn(*const S, usize) -> u64>(name.as_bytes()).unwrap() };
        // SAFETY: it reads so many samples.
        let run = move || unsafe { in_c(samples.as_ptr(), samples.len()) };
        assert_eq!(run(), expected, "the results of {name} differ");
        contenders.push(Box::new(move || _ = black_box(run())));
    }
    let times = race(samples.len(), &mut contenders);
    let best = times[1..].iter().copied().fold(f64::MAX, f64::min);
    row(title, &times, &[ratio(times[0], best)]);
    Floor::SpeedUp(0.9).record(&format!("Kernels in C against the macros{BUILD}"), title, best, times[0]);
}

fn main() {
    let paths: Vec<std::path::PathBuf> = std::env::args_os().skip(1).map(Into::into).collect();
    // SAFETY: the libraries run no code as they are loaded.
    let c = &paths.iter().map(|path| unsafe { Library::new(path) }.unwrap()).collect::<Vec<_>>();
    let compilers = paths.iter().filter_map(|path| path.file_stem()?.to_str());
    table(&["One call", "Macros"].into_iter().chain(compilers).chain(["Speed of the better"]).collect::<Vec<_>>());

    let (chess, sliders, armies) = (sides::<western::Position, u64>(), samples::sliders(), samples::armies());
    let (shogi, xiangqi) = (sides::<shogi::Position, u128>(), sides::<xiangqi::Position, u128>());
    let othello = sides::<othello::Position, u64>();
    compare(c, "`diag_shift`", "loop_skew", &chess, |at| kernels::skew(at.own));
    compare(c, "`flip_diagonal`, shogi", "loop_transpose", &shogi, |at| of_halves(kernels::transpose(at.own)));
    compare(c, "A rook", "loop_rook", &sliders, |at| kernels::rook(at.square, at.other));
    compare(c, "A queen, small tables", "loop_queen", &sliders, |at| kernels::queen(at.square, at.other));
    let cannon = |at: &Sample<u128>| of_halves(kernels::cannon(at.square, at.own, at.other));
    compare(c, "A cannon's `moves`, xiangqi", "loop_cannon", &xiangqi, cannon);
    compare(c, "`parries_and_screens`, chess", "loop_pins", &armies, |at| {
        let (parries, screens) = kernels::pins(at.side, at.king, &at.pieces, at.occupied);
        parries ^ screens
    });
    compare(c, "`attacked`, chess", "loop_attacked", &armies, |at| {
        kernels::attacked(at.side, at.steps, &at.pieces, at.occupied)
    });
    let mut entries = [0; 256];
    compare(c, "`list`", "loop_push", &sliders, |at| {
        let count = kernels::push(at.own, at.square.into(), &mut entries);
        // SAFETY: there is no instruction.
        unsafe { std::arch::asm!("/* {0} */", in(reg) entries.as_ptr(), options(nostack, preserves_flags)) };
        count as u64
    });
    compare(c, "`mobility`", "loop_mobility", &othello, |at| kernels::mobility(at.own, at.other));
    compare(c, "`flips`", "loop_flips", &othello, |at| kernels::flips(at.square, at.own, at.other));
    compare(c, "`flood`, 19x19", "loop_group", &samples::stones(), |at| {
        kernels::group(at.seeds, at.within).0.into_iter().fold(0, |all, word| all ^ word)
    });
    compare(c, "An index's `flip_diagonal`", "loop_index", &chess, |at| kernels::six::flip_diagonal(at.own));
}
