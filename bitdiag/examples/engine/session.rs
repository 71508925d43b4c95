//! The dialogue for one game. A search runs on a thread of its own, so that `stop` and `isready` are still heard.

use crate::games::Job;
use crate::limits::Limits;
use crate::search::Search;
use crate::table::Table;
use crate::uci::{self, Setting};
use bitdiag::endgame::Tablebase;
use bitdiag::game::{Game, Record};
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;

/// Each ply of a search keeps its lists of moves on the stack.
const STACK_BYTES: usize = 16 << 20;

pub struct Session<'a> {
    pub table: &'a mut Table,
    /// The folder of the tablebases. It stays when the game changes.
    pub folder: &'a mut Option<String>,
}

pub enum Ending {
    Quit,
    NewGame(&'static str),
}

/// What a session knows of its game.
struct State<G: Game> {
    record: Record<G>,
    tablebase: Option<Tablebase<G>>,
    /// A command that has come during a search, and has had to wait for its end.
    unanswered: Option<String>,
}

fn open<G: Game>(folder: &Option<String>) -> Result<Option<Tablebase<G>>, String> {
    folder.as_ref().map(Tablebase::open).transpose().map_err(|cause| cause.to_string())
}

impl Job for Session<'_> {
    type Output = Ending;

    fn run<G: Game>(mut self) -> Ending {
        let tablebase = open::<G>(self.folder).inspect_err(|cause| uci::send_error(cause)).unwrap_or_default();
        let mut state = State { record: Record::default(), tablebase, unanswered: None };
        while let Some(line) = state.unanswered.take().or_else(uci::read_line) {
            match self.answer(&line, &mut state) {
                Ok(Some(ending)) => return ending,
                Ok(None) => {}
                Err(cause) => uci::send_error(cause),
            }
        }
        Ending::Quit
    }
}

impl Session<'_> {
    /// Carries out a command. One that fails changes nothing.
    fn answer<G: Game>(&mut self, line: &str, state: &mut State<G>) -> Result<Option<Ending>, String> {
        let words: Vec<_> = line.split_whitespace().collect();
        match &words[..] {
            [] | ["stop" | "debug", ..] => {}
            ["quit", ..] => return Ok(Some(Ending::Quit)),
            ["uci", ..] => uci::send_identity(),
            ["isready", ..] => uci::send("readyok"),
            ["ucinewgame", ..] => self.table.clear(),
            ["setoption", ..] => match uci::read_setting(line)? {
                Setting::Folder(folder) => {
                    (state.tablebase, *self.folder) = (open(&folder)?, folder);
                    self.table.clear();
                }
                Setting::Megabytes(megabytes) => *self.table = Table::new(megabytes)?,
                Setting::Variant(name) => return Ok(Some(Ending::NewGame(name))),
            },
            ["position", game @ ..] => state.record = uci::read_game(game)?,
            ["go", limits @ ..] => {
                state.unanswered = self.search(state, Limits::read(state.record.position(), limits)?)?
            }
            [unknown, ..] => return Err(format!("there is no command {unknown:?}")),
        }
        Ok(None)
    }

    /// Searches and listens, and gives the first command that has to wait for the search to end.
    fn search<G: Game>(&mut self, state: &State<G>, limits: Limits<G>) -> Result<Option<String>, String> {
        let (must_stop, is_endless) = (&AtomicBool::new(false), limits.are_endless());
        let record = &state.record;
        let search = Search::new(record.clone(), limits, self.table, state.tablebase.as_ref(), must_stop);
        thread::scope(|scope| {
            let searcher = thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, move || {
                let best_move = search.best_move();
                // Without a limit, even a search that is done must not answer before it is stopped.
                while is_endless && !must_stop.load(Ordering::Acquire) {
                    thread::park();
                }
                let text = best_move.map_or("0000".into(), |mv| record.position().move_text(mv).to_string());
                uci::send(format!("bestmove {text}"));
            });
            let searcher = searcher.map_err(|cause| format!("the search cannot start: {cause}"))?;

            let command = next_command_that_waits();
            let is_urgent = matches!(command.as_deref().map(first_word), Some("stop" | "quit"));
            must_stop.store(is_urgent || is_endless, Ordering::Release);
            searcher.thread().unpark();
            Ok(command)
        })
    }
}

fn first_word(line: &str) -> &str {
    line.split_whitespace().next().unwrap_or_default()
}

/// Answers what can be answered during a search, until another command comes or the input ends.
fn next_command_that_waits() -> Option<String> {
    loop {
        let line = uci::read_line()?;
        match first_word(&line) {
            "isready" => uci::send("readyok"),
            "stop" | "quit" | "go" | "position" | "setoption" | "ucinewgame" | "uci" => return Some(line),
            "" | "debug" => {}
            unknown => uci::send_error(format!("there is no command {unknown:?}")),
        }
    }
}
