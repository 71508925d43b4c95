//! What the FENs of chess and xiangqi have in common: rows of letters and counts.

use super::{Pasted, Reader};

pub struct Format {
    pub name: &'static str,
    pub files: usize,
    /// The name of each rank, from the first row on.
    pub ranks: &'static str,
    /// The first side's pieces, in upper case.
    pub letters: &'static str,
    /// How many fields it must have, the board included.
    pub required_fields: usize,
    pub start: &'static str,
}

/// A piece, and where it is written.
pub struct Placed {
    pub row: u8,
    pub column: u8,
    pub letter: char,
}

impl Format {
    /// A position in any form that [`Reader::read`] takes, and the moves after it.
    pub fn read(&self, text: &str) -> Result<Pasted, String> {
        let reader = Reader {
            ranks: self.ranks.len(),
            required_fields: self.required_fields,
            most_fields: 6,
            is_plus_a_letter: false,
        };
        let mut pasted = reader.read(text)?;
        if let Some(hand) = pasted.brackets.as_ref().filter(|hand| !hand.is_empty()) {
            return Err(format!("the {} has [{hand}] after its board, but this game has no pieces in hand", self.name));
        }
        if pasted.fields.is_empty() && text.to_lowercase().contains("startpos") {
            pasted.fields.extend(self.start.split(' ').map(String::from));
        }
        Ok(pasted)
    }

    /// Refuses all but the dashes and the counters that a FEN has for chess. Some games write a move as four digits.
    pub fn check_counters(&self, fields: &[String]) -> Result<(), String> {
        let dashes = fields.iter().take(2).take_while(|field| *field == "-").count();
        for (at, field) in fields[dashes..].iter().enumerate() {
            if field.parse::<u32>().is_err() {
                return Err(format!("the move counter {field:?} is not a number"));
            }
            if at >= 2 || at == 0 && field.len() > 3 {
                return Err(format!(
                    "{field:?} follows the {}, but is neither one of its counters nor a move",
                    self.name
                ));
            }
        }
        Ok(())
    }

    /// The pieces in the first field.
    pub fn pieces(&self, field: &str) -> Result<Vec<Placed>, String> {
        let Self { name, files, ranks, .. } = *self;
        let rows: Vec<_> = field.split('/').collect();
        if rows.len() != ranks.len() {
            return Err(format!("the {name} has {} ranks, but needs {}", rows.len(), ranks.len()));
        }
        let mut pieces = Vec::new();
        for (row, (text, rank)) in (0..).zip(rows.into_iter().zip(ranks.chars())) {
            let length = self
                .add_row(row, text, &mut pieces)
                .map_err(|fault| format!("rank {rank} of the {name} has {fault}"))?;
            if length != files {
                return Err(format!("rank {rank} of the {name} has {length} squares, but needs {files}"));
            }
        }
        Ok(pieces)
    }

    /// Returns the row's length.
    fn add_row(&self, row: u8, text: &str, pieces: &mut Vec<Placed>) -> Result<usize, String> {
        let mut length = 0;
        for letter in text.chars() {
            if let Some(count) = letter.to_digit(10).filter(|&count| (1..=self.files).contains(&(count as usize))) {
                length += count as usize;
                continue;
            }
            if !self.letters.contains(letter.to_ascii_uppercase()) {
                return Err(format!("{letter:?}, which is no piece and no count from 1 to {}", self.files));
            }
            pieces.push(Placed { row, column: length as u8, letter });
            length += 1;
        }
        Ok(length)
    }
}
