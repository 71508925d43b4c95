//! What the FENs of chess, shogi and xiangqi have in common: rows of letters and counts.

pub struct Format {
    pub name: &'static str,
    pub files: usize,
    /// The name of each rank, from the first row on.
    pub ranks: &'static str,
    /// The first side's pieces, in upper case.
    pub letters: &'static str,
    /// Those of them that may have a `+` in front.
    pub promotable: &'static str,
    /// How many fields it must have, the board included.
    pub required_fields: usize,
    pub start: &'static str,
}

/// A piece, and where it is written.
pub struct Placed {
    pub row: u8,
    pub column: u8,
    pub letter: char,
    pub is_promoted: bool,
}

impl Format {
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
        let mut symbols = text.chars();
        let mut length = 0;
        while let Some(symbol) = symbols.next() {
            if let Some(count) = symbol.to_digit(10).filter(|&count| (1..=self.files).contains(&(count as usize))) {
                length += count as usize;
                continue;
            }
            let is_promoted = symbol == '+' && !self.promotable.is_empty();
            let letter = if is_promoted { symbols.next().unwrap_or(symbol) } else { symbol };
            if is_promoted && !self.promotable.contains(letter.to_ascii_uppercase()) {
                return Err(format!("a + that is before none of {}", self.promotable));
            }
            if !self.letters.contains(letter.to_ascii_uppercase()) {
                return Err(format!("{letter:?}, which is no piece and no count from 1 to {}", self.files));
            }
            pieces.push(Placed { row, column: length as u8, letter, is_promoted });
            length += 1;
        }
        Ok(length)
    }
}
