//! A progress bar on standard error, if that is a terminal.

use bitdiag::endgame::{Progress, Tablebase};
use bitdiag::game::Game;
use std::io::IsTerminal;
use std::sync::Mutex;
use std::time::{Duration, Instant};

const WIDTH: usize = 78;
const BAR_WIDTH: usize = 30;
const PAUSE: Duration = Duration::from_millis(100);

/// It wipes its line when it is dropped.
pub struct Bar;

impl Bar {
    pub fn attach<G: Game>(tables: &mut Tablebase<G>) -> Option<Self> {
        if !std::io::stderr().is_terminal() {
            return None;
        }
        let last_drawn = Mutex::new(Instant::now());
        tables.on_progress(move |progress| {
            if let Some(mut last_drawn) = last_drawn.try_lock().ok().filter(|last_drawn| last_drawn.elapsed() > PAUSE) {
                *last_drawn = Instant::now();
                eprint!("\r{:WIDTH$}", line(progress));
            }
        });
        Some(Self)
    }
}

impl Drop for Bar {
    fn drop(&mut self) {
        eprint!("\r{:WIDTH$}\r", "");
    }
}

fn line(Progress { material, solved_tables, tables, share, plies, .. }: Progress) -> String {
    let bar = "#".repeat((share * BAR_WIDTH as f64) as usize);
    format!("[{bar:BAR_WIDTH$}] table {} of {tables}, {material}, ply {plies}", solved_tables + 1)
}
