//! The command line.

use crate::games;
use std::ffi::OsString;
use std::path::PathBuf;

const USAGE: &str = "give a FEN, such as \"8/8/8/2k5/8/8/6Q1/7K w\", or --stats KQvK, and perhaps --game NAME, \
                     --tables FOLDER or --threads N";
const MOST_THREADS: usize = 1024;

pub enum Question {
    /// The results of a whole material.
    Stats(String),
    /// The best line from a FEN, after any moves.
    Position(String),
}

pub struct Arguments {
    pub question: Question,
    pub game: String,
    pub tables: Option<PathBuf>,
    /// Zero is one for each core.
    pub threads: usize,
}

impl Arguments {
    pub fn read() -> Result<Self, String> {
        let (mut game, mut tables, mut threads) = (games::NAMES[0].to_owned(), None, 0);
        let (mut stats, mut fen) = (None, Vec::new());
        let mut words = std::env::args_os().skip(1);
        while let Some(word) = words.next() {
            let word = word.to_string_lossy().into_owned();
            let (name, attached) = word.split_once('=').map_or((&word[..], None), |(name, value)| (name, Some(value)));
            let mut value = || {
                attached.map(OsString::from).or_else(|| words.next()).ok_or(format!("{name} needs a value; {USAGE}"))
            };
            match name {
                "--stats" => stats = Some(value()?.to_string_lossy().into_owned()),
                "--game" => game = value()?.to_string_lossy().trim().to_lowercase(),
                "--tables" => tables = Some(value()?.into()),
                "--threads" => {
                    let number =
                        value()?.to_string_lossy().parse().ok().filter(|number| (1..=MOST_THREADS).contains(number));
                    threads = number.ok_or(format!("--threads takes a whole number from 1 to {MOST_THREADS}"))?;
                }
                _ if name.starts_with("--") => return Err(format!("there is no option {name:?}; {USAGE}")),
                _ => fen.push(word),
            }
        }
        let question = match (stats, fen.is_empty()) {
            (Some(material), true) => Question::Stats(material),
            (None, false) => Question::Position(fen.join(" ")),
            _ => return Err(USAGE.into()),
        };
        Ok(Self { question, game, tables, threads })
    }
}
