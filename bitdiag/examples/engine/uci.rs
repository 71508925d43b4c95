//! The text of the Universal Chess Interface: the commands that come in, and the lines that go out.

use crate::games;
use bitdiag::game::{Game, Record};
use std::fmt::Display;
use std::io::{self, BufRead, Write};

pub const DEFAULT_MEGABYTES: usize = 16;
const MOST_MEGABYTES: usize = 65_536;

/// The next line of the input, in which bytes that are no text are replaced.
pub fn read_line() -> Option<String> {
    let line = io::stdin().lock().split(b'\n').next()?.ok()?;
    Some(String::from_utf8_lossy(&line).replace('\u{feff}', ""))
}

/// Prints a line. If nobody listens any more, the engine's work is done.
pub fn send(line: impl Display) {
    if writeln!(io::stdout(), "{line}").is_err() {
        std::process::exit(0);
    }
}

pub fn send_error(cause: impl Display) {
    send(format!("info string error: {cause}"));
}

pub fn send_identity() {
    let variants: String = games::NAMES.iter().map(|name| format!(" var {name}")).collect();
    send("id name bitdiag example");
    send("id author the bitdiag project");
    send(format!("option name Hash type spin default {DEFAULT_MEGABYTES} min 1 max {MOST_MEGABYTES}"));
    send(format!("option name UCI_Variant type combo default {}{variants}", games::NAMES[0]));
    send("option name TablebasePath type string default <empty>");
    send("uciok");
}

pub enum Setting {
    Megabytes(usize),
    Variant(&'static str),
    /// The folder of the tablebases, or none.
    Folder(Option<String>),
}

/// Reads a line that begins with `setoption`. Case matters only in a folder, which may also have spaces.
pub fn read_setting(line: &str) -> Result<Setting, String> {
    let ["setoption", "name", name, "value", ..] = line.split_whitespace().collect::<Vec<_>>()[..] else {
        return Err("write `setoption name NAME value VALUE`, for Hash, UCI_Variant or TablebasePath".into());
    };
    let value = line.split_once("value").map_or("", |(_, value)| value.trim());
    match &name.to_ascii_lowercase()[..] {
        "tablebasepath" => Ok(Setting::Folder(Some(value.to_owned()).filter(|_| !["", "<empty>"].contains(&value)))),
        "hash" => {
            let megabytes = value.parse().ok().filter(|megabytes| (1..=MOST_MEGABYTES).contains(megabytes));
            megabytes.map(Setting::Megabytes).ok_or(format!("Hash takes 1 to {MOST_MEGABYTES}, and not {value:?}"))
        }
        "uci_variant" => {
            let game = games::NAMES.iter().copied().find(|game| game.eq_ignore_ascii_case(value));
            game.map(Setting::Variant).ok_or(format!("there is no game {value:?}; try {}", games::NAMES.join(", ")))
        }
        _ => Err(format!("there is no option {name:?}")),
    }
}

/// Reads the words after `position`.
pub fn read_game<G: Game>(words: &[&str]) -> Result<Record<G>, String> {
    let mut parts = words.splitn(2, |&word| word == "moves");
    let first = match parts.next().unwrap_or_default() {
        ["startpos"] => G::start(),
        ["fen" | "sfen", fields @ ..] => {
            fields.join(" ").parse().map_err(|cause| format!("that is no position of {}: {cause}", G::NAME))?
        }
        _ => return Err("write `position startpos` or `position fen FEN`, and then any `moves`".into()),
    };
    let mut record = Record::new(first);
    for text in parts.next().unwrap_or_default() {
        let mv = read_move(record.position(), text)?;
        record.play(mv).map_err(|cause| cause.to_string())?;
    }
    Ok(record)
}

pub fn read_move<G: Game>(position: &G, text: &str) -> Result<G::Move, String> {
    position.parse_move(text).map_err(|cause| format!("{text:?}: {cause}"))
}
