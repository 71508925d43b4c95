//! Which tables an ending needs, in which order, and how much memory that takes.

use crate::Error;
use crate::material::Material;
use crate::model::Model;
use crate::solver::{slices_at_once, working_bytes_of_row};
use crate::table::{Shape, row_length};
use std::collections::{BTreeMap, BTreeSet};

/// The planes of a table whose wins take up to 511 plies. Most tables have fewer.
const PLANES: u64 = 11;

pub struct Job {
    pub material: Material,
    /// The tables that it is solved from.
    pub successors: BTreeSet<Material>,
}

pub struct Plan {
    /// The tables that are missing, each after its successors.
    pub jobs: Vec<Job>,
    /// For each table that a job makes or reads: its bytes, and the further bytes that solving it takes.
    sizes: BTreeMap<Material, (u64, u64)>,
}

impl Plan {
    pub fn new(model: &Model, material: Material, is_solved: &dyn Fn(Material) -> bool) -> Result<Self, Error> {
        model.check_rules()?;
        model.check_material(material)?;
        let mut plan = Self { jobs: Vec::new(), sizes: BTreeMap::new() };
        plan.visit(model, material, is_solved);
        Ok(plan)
    }

    fn visit(&mut self, model: &Model, material: Material, is_solved: &dyn Fn(Material) -> bool) {
        if self.sizes.contains_key(&material) {
            return;
        }
        self.sizes.insert(material, sizes(model, material));
        let successors = model.successors(material);
        successors.iter().for_each(|&next| self.visit(model, next, is_solved));
        if !is_solved(material) {
            self.jobs.push(Job { material, successors });
        }
    }

    pub fn bytes_of(&self, material: Material) -> u64 {
        self.sizes[&material].0
    }

    /// The most memory that the jobs take, besides the tables that are in memory already, if all that they touch stays there.
    pub fn bytes_to_keep_all(&self, is_in_memory: &dyn Fn(Material) -> bool) -> u64 {
        let touched: BTreeSet<_> =
            self.jobs.iter().flat_map(|job| job.successors.iter().chain([&job.material])).copied().collect();
        let tables: u64 =
            touched.into_iter().filter(|&table| !is_in_memory(table)).map(|table| self.bytes_of(table)).sum();
        tables + self.jobs.iter().map(|job| self.sizes[&job.material].1).max().unwrap_or(0)
    }

    /// The same if only one job's tables are there at a time.
    pub fn bytes_of_largest_job(&self) -> u64 {
        let of_job = |job: &Job| {
            let (table, working) = self.sizes[&job.material];
            table + working + job.successors.iter().map(|&next| self.bytes_of(next)).sum::<u64>()
        };
        self.jobs.iter().map(of_job).max().unwrap_or(0)
    }
}

fn sizes(model: &Model, material: Material) -> (u64, u64) {
    let shape = Shape::new(model, material);
    let (rows, rows_in_slice) = shape.most_rows(model);
    let bytes_of_row = 2 * PLANES * (row_length(model.geometry) * size_of::<u64>()) as u64;
    let bytes_of_layout = 8 * u64::from(model.geometry.squares()).pow(shape.outer.len() as u32);
    let working_rows = rows.min(rows_in_slice * slices_at_once() as u64);
    (rows * bytes_of_row + bytes_of_layout, working_rows * working_bytes_of_row(model))
}
