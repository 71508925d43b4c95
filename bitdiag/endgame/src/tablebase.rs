//! The type that users see.

use crate::material::Material;
use crate::model::Model;
use crate::store::Store;
use crate::{Error, Progress, Summary, Value};
use bitdiag_game::Game;
use std::fmt;
use std::marker::PhantomData;
use std::path::Path;

/// The first limit on memory, in bytes.
const DEFAULT_MEMORY_LIMIT: u64 = 8_000_000_000;

/// The tables of one game's endings, which tell the value of each position and its distance to the end.
///
/// ```
/// # mod chess { bitdiag::game!(variant = "chess"); }
/// use bitdiag::Side;
/// use bitdiag::endgame::{Tablebase, Value};
///
/// let mut tables = Tablebase::<chess::Position>::new();
/// let summary = tables.solve("KRvK")?;
/// let (plies, position) = summary.longest_win(Side::First).unwrap();
/// assert_eq!((plies, tables.probe(&position)?), (31, Value::Win(31)));
/// # Ok::<(), bitdiag::endgame::Error>(())
/// ```
///
/// As in every table of distances to mate, no limit of moves and no counting applies, and an endless game is a draw.
pub struct Tablebase<G> {
    store: Store,
    game: PhantomData<fn() -> G>,
}

impl<G: Game> Tablebase<G> {
    /// A tablebase without any table.
    pub fn new() -> Self {
        Self { store: Store::new(Model::of::<G>(), DEFAULT_MEMORY_LIMIT), game: PhantomData }
    }

    /// The tablebase with the tables that a folder has. They stay in their files, of which a probe reads one block.
    ///
    /// A file of another game, or one that is cut short, is an error. Files that do not end in `.bdtb` are passed over.
    pub fn open(folder: impl AsRef<Path>) -> Result<Self, Error> {
        let mut tables = Self::new();
        tables.store.model.check_rules()?;
        tables.store.open(folder.as_ref())?;
        Ok(tables)
    }

    /// An error that names the option if the game has a rule under which it has no tablebases.
    pub fn check_rules() -> Result<(), Error> {
        Model::of::<G>().check_rules()
    }

    /// The most bytes that the tables and the work on them may take. At first that is 8 GB.
    pub fn memory_limit(&self) -> u64 {
        self.store.memory_limit
    }

    /// Sets another limit on memory, in bytes.
    pub fn set_memory_limit(&mut self, bytes: u64) {
        self.store.memory_limit = bytes;
    }

    /// Sets a function that hears how far solving has come. Any thread of rayon may call it, many times a second.
    pub fn on_progress(&mut self, callback: impl Fn(Progress) + Send + Sync + 'static) {
        self.store.on_progress = Some(Box::new(callback));
    }

    fn material(&self, text: &str) -> Result<Material, Error> {
        self.store.model.check_rules()?;
        Material::parse(text, self.store.model.rules)
    }

    /// The most bytes that the tables will take while [`solve`](Self::solve) does a material, or 0 if it is solved.
    ///
    /// That holds for wins of up to 511 plies. A table takes a tenth more for each doubling beyond.
    pub fn memory_needed(&self, material: &str) -> Result<u64, Error> {
        Ok(self.store.plan(self.material(material)?, false)?.1)
    }

    /// Solves a material such as `KQvKR`, and all that it can turn into, unless the tablebase has those already.
    ///
    /// A material has the game's own letters, White's first, and up to five pieces. The work runs on rayon's threads, and
    /// its result does not depend on their number. If it would pass the limit on memory, it is refused before it begins.
    pub fn solve(&mut self, material: &str) -> Result<Summary<G>, Error> {
        self.solve_with(material, None)
    }

    /// Does as [`solve`](Self::solve), but takes up the tables of a folder, and saves each new one there when it is done.
    ///
    /// Only the tables that one step needs are in memory, so this can do endings whose tables do not fit there together.
    /// If it is interrupted, the next call goes on from the tables that were saved. The folder is made if it is missing.
    pub fn solve_in(&mut self, folder: impl AsRef<Path>, material: &str) -> Result<Summary<G>, Error> {
        self.solve_with(material, Some(folder.as_ref()))
    }

    fn solve_with(&mut self, material: &str, folder: Option<&Path>) -> Result<Summary<G>, Error> {
        let material = self.material(material)?;
        if let Some(folder) = folder.filter(|folder| folder.exists()) {
            self.store.open(folder)?;
        }
        let results = self.store.solve(material, folder)?;
        Ok(Summary::new(material.name(self.store.model.rules), &results))
    }

    /// Writes a file for each table to a folder, which is made if it is missing. Each file appears whole or not at all.
    pub fn save(&self, folder: impl AsRef<Path>) -> Result<(), Error> {
        self.store.save(folder.as_ref())
    }

    /// The materials that have a table.
    pub fn materials(&self) -> impl Iterator<Item = String> {
        self.store.materials().map(|material| material.name(self.store.model.rules))
    }

    /// The material of a position, for `solve`. It is an error if no table could have the position.
    pub fn material_of(&self, position: &G) -> Result<String, Error> {
        Ok(self.store.covered_placement(position)?.material().name(self.store.model.rules))
    }

    /// The value of a position for the side to move. One that has ended has its value at 0 plies, and needs no table.
    ///
    /// It is an error if the table is missing or damaged, or if the position has a right to castle. Many threads may probe
    /// at once. Where the game treats both colours alike, a table also answers for its material with the colours exchanged.
    pub fn probe(&self, position: &G) -> Result<Value, Error> {
        self.store.probe(position)
    }

    /// A move that keeps the value: the quickest win, a draw, or the longest defence. There is none if the game is over.
    ///
    /// Among equal moves a capture comes first, since that restarts the clock of a move limit.
    pub fn best_move(&self, position: &G) -> Result<Option<G::Move>, Error> {
        let value = self.probe(position)?;
        // The table of another move may be missing, as long as one move is found.
        let mut failure = None;
        for mv in position.captures().into_iter().chain(position.quiets()) {
            match self.probe(&position.after_unchecked(mv)) {
                Ok(reply) if reply.backed_up() == value => return Ok(Some(mv)),
                Ok(_) => {}
                Err(error) => failure = failure.or(Some(error)),
            }
        }
        match failure {
            _ if position.outcome().is_some() => Ok(None),
            Some(error) => Err(error),
            None => Err(Error::Inconsistent(format!("no move keeps the value of {position}"))),
        }
    }
}

impl<G: Game> Default for Tablebase<G> {
    fn default() -> Self {
        Self::new()
    }
}

impl<G: Game> fmt::Debug for Tablebase<G> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Tablebase")
            .field("game", &G::NAME)
            .field("materials", &self.materials().collect::<Vec<_>>())
            .finish()
    }
}
