//! The tables that a tablebase has, in memory or in files, and the work of adding more.

use crate::file::{BlockCache, TableFile, files_in};
use crate::material::Material;
use crate::model::Model;
use crate::placement::Placement;
use crate::plan::{Job, Plan};
use crate::summary::{Results, results};
use crate::table::{Layout, Shape, Table};
use crate::{Error, FileFault, Value, solver};
use bitdiag_tables::Side;
use std::collections::BTreeMap;
use std::path::Path;
use std::sync::{Arc, OnceLock};

/// How far [`solve`](crate::Tablebase::solve) has come.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress<'a> {
    /// The material whose table is being solved.
    pub material: &'a str,
    /// The number of tables that are done.
    pub solved_tables: usize,
    /// The number of tables that were missing at the start.
    pub tables: usize,
    /// The share of all the work that is done, from 0 to 1, judged by the sizes of the tables.
    pub share: f64,
    /// The length of the wins that are being looked for.
    pub plies: u32,
}

pub type ProgressCallback = Box<dyn Fn(Progress) + Send + Sync>;

/// A table that is in memory, in a file, or in both.
struct Entry {
    results: Results,
    layout: OnceLock<Arc<Layout>>,
    table: Option<Table>,
    file: Option<TableFile>,
}

pub struct Store {
    pub model: Model,
    pub memory_limit: u64,
    pub on_progress: Option<ProgressCallback>,
    entries: BTreeMap<Material, Entry>,
    cache: BlockCache,
}

impl Store {
    pub fn new(model: Model, memory_limit: u64) -> Self {
        Self { model, memory_limit, on_progress: None, entries: BTreeMap::new(), cache: BlockCache::default() }
    }

    /// Takes up the tables of a folder. Only their headers are read.
    pub fn open(&mut self, folder: &Path) -> Result<(), Error> {
        for path in files_in(folder)? {
            let (file, material, results) = TableFile::open(&self.model, &path, &mut self.cache)?;
            let entry = Entry { results, layout: OnceLock::new(), table: None, file: None };
            self.entries.entry(material).or_insert(entry).file = Some(file);
        }
        Ok(())
    }

    /// The materials that have a table. Those of under two pieces need none.
    pub fn materials(&self) -> impl Iterator<Item = Material> {
        self.entries.keys().copied().filter(|material| material.len() > 1)
    }

    pub fn has(&self, material: Material) -> bool {
        self.entries.contains_key(&material)
    }

    fn is_in_memory(&self, material: Material) -> bool {
        self.entries.get(&material).is_some_and(|entry| entry.table.is_some())
    }

    fn layout<'a>(&self, material: Material, entry: &'a Entry) -> &'a Arc<Layout> {
        entry.layout.get_or_init(|| Arc::new(Layout::new(&self.model, Shape::new(&self.model, material))))
    }

    /// The value of a position whose material has a table, unless no move can lead there.
    #[inline]
    pub fn value(&self, placement: &Placement, side: Side) -> Result<Option<Value>, Error> {
        let material = placement.material();
        let entry = self.entries.get(&material).ok_or_else(|| Error::MissingTable(material.name(self.model.rules)))?;
        match (&entry.table, &entry.file) {
            (Some(table), _) => Ok(table.value(&self.model, placement, side)),
            (None, Some(file)) => file.value(&self.model, self.layout(material, entry), &self.cache, placement, side),
            (None, None) => unreachable!("a table leaves memory only for a file"),
        }
    }

    /// The jobs for a material, and the most memory that the tables take meanwhile. If they are `saved` as they are solved,
    /// each leaves memory when it is not needed.
    pub fn plan(&self, material: Material, are_saved: bool) -> Result<(Plan, u64), Error> {
        let plan = Plan::new(&self.model, material, &|material| self.has(material))?;
        let held: u64 = self.entries.values().filter_map(|entry| entry.table.as_ref()).map(Table::bytes).sum();
        let bytes = match are_saved {
            _ if plan.jobs.is_empty() => 0,
            true => plan.bytes_of_largest_job(),
            false => held + plan.bytes_to_keep_all(&|material| self.is_in_memory(material)),
        };
        Ok((plan, bytes))
    }

    /// Solves a material and all that it can turn into. With a `folder`, each table is saved there as soon as it is done.
    pub fn solve(&mut self, material: Material, folder: Option<&Path>) -> Result<Results, Error> {
        let (plan, needed) = self.plan(material, folder.is_some())?;
        if needed > self.memory_limit {
            return Err(Error::OverMemoryLimit { needed, limit: self.memory_limit });
        }
        if let Some(folder) = folder {
            self.save(folder)?;
        }
        let total: u64 = plan.jobs.iter().map(|job| plan.bytes_of(job.material)).sum();
        let mut done = 0;
        for (solved_tables, job) in plan.jobs.iter().enumerate() {
            if folder.is_some() {
                self.free_all_but(job);
            }
            job.successors.iter().try_for_each(|&next| self.load(next))?;

            let (name, bytes) = (job.material.name(self.model.rules), plan.bytes_of(job.material));
            let report = |share_of_table: f64, plies| {
                let share = (done as f64 + share_of_table * bytes as f64) / total as f64;
                let progress = Progress { material: &name, solved_tables, tables: plan.jobs.len(), share, plies };
                self.on_progress.iter().for_each(|callback| callback(progress));
            };
            let entry = self.run(job, &report)?;
            self.entries.insert(job.material, entry);
            if let Some(folder) = folder {
                self.save_table(job.material, folder)?;
                self.open_own_file(job.material, folder)?;
            }
            done += bytes;
        }
        Ok(self.entries[&material].results)
    }

    fn run(&self, job: &Job, report: solver::Report) -> Result<Entry, Error> {
        let model = &self.model;
        let successors: Vec<_> = job.successors.iter().filter_map(|next| self.entries[next].table.as_ref()).collect();
        // On a thread of the pool, each of the many parallel loops starts without a hand-over.
        rayon::scope(|_| {
            let layout = Arc::new(Layout::new(model, Shape::new(model, job.material)));
            let table = solver::solve(model, Arc::clone(&layout), &successors, report)?;
            Ok(Entry { results: results(model, &table), layout: layout.into(), table: Some(table), file: None })
        })
    }

    /// Brings a table into memory, if it is only in a file.
    fn load(&mut self, material: Material) -> Result<(), Error> {
        let entry = &self.entries[&material];
        if let (None, Some(file)) = (&entry.table, &entry.file) {
            let table = file.load(&self.model, Arc::clone(self.layout(material, entry)))?;
            self.entries.entry(material).and_modify(|entry| entry.table = Some(table));
        }
        Ok(())
    }

    /// Frees the tables that are in a file too, unless a job reads them.
    fn free_all_but(&mut self, job: &Job) {
        for (_, entry) in self
            .entries
            .iter_mut()
            .filter(|(material, entry)| entry.file.is_some() && !job.successors.contains(material))
        {
            (entry.table, entry.layout) = (None, OnceLock::new());
        }
    }

    pub fn save(&self, folder: &Path) -> Result<(), Error> {
        std::fs::create_dir_all(folder).map_err(Error::io(folder))?;
        self.materials().try_for_each(|material| self.save_table(material, folder))
    }

    /// A file that is there already is kept if it is whole, and is never replaced if it is no table of this game.
    fn save_table(&self, material: Material, folder: &Path) -> Result<(), Error> {
        let (model, entry) = (&self.model, &self.entries[&material]);
        let path = TableFile::path(model, folder, material);
        if material.len() < 2 || entry.table.is_none() && entry.file.as_ref().is_some_and(|file| file.is_at(&path)) {
            return Ok(());
        }
        if path.exists() {
            match TableFile::verify(model, &path) {
                Err(Error::BadFile { fault: FileFault::Cut | FileFault::Damaged, .. }) => {}
                verdict => return verdict,
            }
        }
        match (&entry.table, &entry.file) {
            (Some(table), _) => TableFile::write(model, table, &entry.results, &path),
            (None, file) => file.iter().try_for_each(|file| file.copy_to(model, &path)),
        }
    }

    fn open_own_file(&mut self, material: Material, folder: &Path) -> Result<(), Error> {
        if material.len() > 1 {
            let (file, ..) =
                TableFile::open(&self.model, &TableFile::path(&self.model, folder, material), &mut self.cache)?;
            self.entries.entry(material).and_modify(|entry| entry.file = Some(file));
        }
        Ok(())
    }
}
