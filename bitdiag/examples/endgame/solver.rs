//! Solves in memory, in the user's folder, or in a temporary one if the tables do not fit in memory together.

use crate::{memory, progress};
use bitdiag::endgame::{Summary, Tablebase};
use bitdiag::game::Game;
use std::error::Error;
use std::path::PathBuf;
use tempfile::TempDir;

/// A need of more bytes than this is announced.
const MUCH_MEMORY: u64 = 1_000_000_000;

pub struct Solver<G> {
    pub tables: Tablebase<G>,
    folder: Option<PathBuf>,
    /// It is deleted with the solver.
    temporary_folder: Option<TempDir>,
}

impl<G: Game> Solver<G> {
    pub fn new(folder: Option<PathBuf>) -> Self {
        Self { tables: Tablebase::new(), folder, temporary_folder: None }
    }

    pub fn solve(&mut self, material: &str) -> Result<Summary<G>, Box<dyn Error + Send + Sync>> {
        let limit = memory::available().unwrap_or(self.tables.memory_limit());
        self.tables.set_memory_limit(limit);
        let _bar = progress::Bar::attach(&mut self.tables);
        if let Some(folder) = &self.folder {
            return Ok(self.tables.solve_in(folder, material)?);
        }

        let needed = self.tables.memory_needed(material)?;
        let gigabytes = needed as f64 / 1e9;
        if needed <= limit {
            if needed > MUCH_MEMORY {
                eprintln!("note: this ending will need up to {gigabytes:.1} GB of memory");
            }
            return Ok(self.tables.solve(material)?);
        }
        let folder = self.temporary_folder.insert(TempDir::with_prefix("bitdiag-tables-")?).path();
        eprintln!("note: {gigabytes:.1} GB of tables do not fit in memory, so they wait in {}", folder.display());
        Ok(self.tables.solve_in(folder, material)?)
    }
}
