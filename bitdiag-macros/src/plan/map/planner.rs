//! Lets the methods compete for one bit map.

use super::job::Job;
use super::methods::{MAP_METHODS, MapMethod, reverse_within_bytes};
use super::search::Search;
use super::vectors;
use crate::bits::{ones, repeat};
use crate::describe::BitMap;
use crate::ir::{Builder, Cost, Inliner, Program, Type, cost, lane_counts, lift, lower};
use crate::list::IntoList;
use crate::parse::Budget;
use crate::plan::Method;
use crate::target::Machine;

/// A program, where it came from and what it costs.
#[derive(Clone)]
pub struct MapPlan {
    pub method: &'static Method,
    pub program: Program,
    pub cost: Cost,
    /// How many boards one run handles.
    pub boards: u32,
    /// Whether the program reads slices directly, instead of taking one board as an integer.
    pub is_block: bool,
}

impl MapPlan {
    /// Throughput with the loads and the store, for a fixed number of boards.
    fn batch_slots(&self) -> u32 {
        let memory = 2 * self.program.inputs().count() as u32 + 4;
        (self.cost.slots + memory) * 64 / self.boards
    }

    /// For one board on a tuned machine. Latency breaks near ties, and no loop beats a board a cycle (12 slots).
    fn single_rank(&self) -> u32 {
        2 * self.cost.slots.max(12) + self.cost.latency
    }

    pub fn beats(&self, other: &Self, as_batch: bool) -> bool {
        if as_batch { self.batch_slots() < other.batch_slots() } else { self.single_rank() < other.single_rank() }
    }
}

type Candidates = Vec<(&'static Method, Program)>;

/// Plans one bit map for any number of machines, and shares the searches between them.
pub struct MapPlanner<'a> {
    map: &'a BitMap,
    methods: Vec<&'static MapMethod>,
    tables: Budget,
    search: Option<Search>,
    tries_sections: bool,
    /// The programs for a wide map, with the lanes that they are lowered to.
    lowered: Vec<(u32, Candidates)>,
    /// What each method of `methods` found for one board as an integer, once it has been asked.
    found: Vec<Option<Vec<Program>>>,
    /// Integer programs that can run in every lane of a vector.
    liftable: Option<Candidates>,
}

impl<'a> MapPlanner<'a> {
    /// It may use tables only if it has a pinned method.
    pub fn new(map: &'a BitMap, pinned: Option<&'static Method>) -> Self {
        let methods =
            MAP_METHODS.into_iter().filter(|row| pinned.is_none_or(|pinned| pinned.name == row.method.name)).list();
        let tables = if pinned.is_some() { Budget::Large } else { Budget::None };
        Self {
            map,
            found: vec![None; methods.len()],
            methods,
            tables,
            search: None,
            tries_sections: true,
            lowered: Vec::new(),
            liftable: None,
        }
    }

    /// With the user's budget for tables, if there is one.
    pub fn within(self, tables: Option<Budget>) -> Self {
        Self { tables: tables.unwrap_or(self.tables), ..self }
    }

    /// The best program for one board.
    pub fn single(&mut self, machine: Machine) -> Option<MapPlan> {
        self.singles(machine).into_iter().min_by_key(|plan| {
            let Cost { slots, latency, .. } = plan.cost;
            // Portable code is mostly inlined into loops and vectorized, which hides latency.
            let rank = if machine == Machine::PORTABLE { (slots, latency) } else { (plan.single_rank(), slots) };
            (rank, plan.program.steps.len())
        })
    }

    /// The best program for one board in plain integer code.
    pub fn portable(map: &BitMap) -> MapPlan {
        MapPlanner::new(map, None).single(Machine::PORTABLE).expect("`linear` does every map")
    }

    /// Likewise, but for a wide map without the long search through its sections.
    pub fn quick(map: &BitMap) -> MapPlan {
        let planner = &mut MapPlanner::new(map, None);
        planner.tries_sections = false;
        planner.single(Machine::PORTABLE).expect("`linear` does every map")
    }

    /// The best program for a slice: a block, or else one board at a time.
    pub fn batch(&mut self, machine: Machine) -> Option<MapPlan> {
        let mut plans = self.blocks(machine);
        plans.extend(self.singles(machine));
        plans.into_iter().min_by_key(MapPlan::batch_slots)
    }

    /// Every program for one board that the machine can run.
    pub fn singles(&mut self, machine: Machine) -> Vec<MapPlan> {
        let map = self.map;
        let mut candidates = Vec::new();
        let job = Job { moves: map.moves.clone(), care: ones(map.output), thorough: true };
        if map.is_wide() && !job.moves.is_empty() {
            return self.wide_singles(&job, machine);
        }
        for (&row, found) in self.methods.iter().zip(&mut self.found) {
            let method = &row.method;
            if !method.runs_on(machine) {
                continue;
            }
            if job.moves.is_empty() {
                return self.priced(vec![(method, zero(map))], machine);
            }
            if let Some(word) = row.word {
                let search = self.search.get_or_insert_with(|| Search::new(&job, map.input, map.output));
                let programs = found.get_or_insert_with(|| search.run(word, method.home == Machine::PORTABLE));
                candidates.extend(programs.iter().map(|program| (method, program.clone())));
            }
            if let Some(single) = row.single {
                // All machines share a portable program, and so its tables.
                let build = || single(map, machine.target, self.tables).into_iter().list();
                let programs =
                    if method.home == Machine::PORTABLE { found.get_or_insert_with(build).clone() } else { build() };
                candidates.extend(programs.into_iter().map(|program| (method, program)));
            }
            if let Some(lanes) = row.lanes {
                let mut b = Builder::new();
                let x = b.input(Type::Int(map.input));
                let x = b.cast(x, Type::Vector(128));
                if let Some(moved) = lanes(&mut b, x, &job) {
                    let moved = job.clean(&mut b, moved);
                    let output = b.cast(moved, Type::Int(map.output));
                    candidates.push((method, b.finish(&[output])));
                }
            }
        }
        self.priced(candidates, machine)
    }

    /// The methods see the board as one long integer or in sections, and their programs are lowered in each way.
    fn wide_singles(&mut self, job: &Job, machine: Machine) -> Vec<MapPlan> {
        let BitMap { input, output, .. } = *self.map;
        let mut candidates = Vec::new();
        for lanes in lane_counts(machine, input.max(output)) {
            if self.lowered.iter().all(|(known, _)| *known != lanes) {
                let mut programs = Vec::new();
                for row in &self.methods {
                    let mut found = Vec::new();
                    if let Some(wide) = row.wide {
                        found = Search::whole(job, input, output).run(wide, true);
                    }
                    if let Some(word) = row.word.filter(|_| lanes == 1 && self.tries_sections) {
                        let search = self.search.get_or_insert_with(|| Search::new(job, input, output));
                        found.extend(search.run(word, row.method.home == Machine::PORTABLE).iter().map(shared));
                    }
                    programs.extend(found.iter().filter_map(|program| Some((&row.method, lower(program, lanes)?))));
                }
                self.lowered.push((lanes, programs));
            }
            let programs = self.lowered.iter().filter(|(known, _)| *known == lanes).flat_map(|(_, programs)| programs);
            candidates.extend(programs.filter(|(method, _)| method.runs_on(machine)).cloned());
        }
        self.priced(candidates, machine)
    }

    /// Every program for several boards at once that the machine can run.
    pub fn blocks(&mut self, machine: Machine) -> Vec<MapPlan> {
        let map = self.map;
        let target = machine.target;
        let Some(vector) = target.row().vector_bits.filter(|_| !map.moves.is_empty() && !map.is_wide()) else {
            return Vec::new();
        };
        let job = vectors::repeated_job(map, 128);
        let mut candidates = Vec::new();
        for (method, program) in self.liftable() {
            let lifted =
                vectors::block(map, vector, |b, x| lift(b, &[x], program, target, Some(reverse_within_bytes))?.pop());
            candidates.extend(lifted.map(|program| (*method, program)));
        }
        for &row in self.methods.iter().filter(|row| row.method.runs_on(machine)) {
            let in_lanes = row.lanes.and_then(|lanes| {
                vectors::block(map, vector, |b, x| lanes(b, x, &job).map(|moved| job.clean(b, moved)))
            });
            let whole = row.block.and_then(|block| block(map, target));
            candidates.extend(in_lanes.into_iter().chain(whole).map(|program| (&row.method, program)));
        }
        self.priced(candidates, machine)
    }

    fn liftable(&mut self) -> &Candidates {
        self.liftable.get_or_insert_with(|| {
            let lane = vectors::lane_bits(self.map);
            let word = lane.max(64);
            let job = vectors::repeated_job(self.map, word);
            let mut search = Search::in_word(&job, word, repeat(ones(self.map.input), lane));
            let mut candidates = Vec::new();
            for &row in self.methods.iter().filter(|row| row.lifts) {
                let programs = row.word.map(|word| search.run(word, true));
                candidates.extend(programs.into_iter().flatten().map(|program| (&row.method, program)));
            }
            candidates
        })
    }

    fn priced(&self, candidates: Candidates, machine: Machine) -> Vec<MapPlan> {
        let plan = |(method, program): (_, Program)| {
            let is_block = is_block(&program, self.map);
            let boards = program.input_bits() / self.map.input;
            Some(MapPlan { method, cost: cost(&program, machine, is_block)?, program, boards, is_block })
        };
        candidates.into_iter().filter_map(plan).list()
    }
}

fn is_block(program: &Program, map: &BitMap) -> bool {
    (program.steps[0].ty, program.step(program.outputs[0]).ty) != (Type::Int(map.input), Type::Int(map.output))
}

/// The same program, in which the sections do once what they have in common.
fn shared(program: &Program) -> Program {
    let mut b = Builder::new();
    let input = b.input(program.steps[0].ty);
    let result = Inliner::default().inline(&mut b, program, &[input]);
    b.finish(&[result])
}

fn zero(map: &BitMap) -> Program {
    let mut b = Builder::new();
    b.input(Type::Int(map.input));
    let zero = b.constant(Type::Int(map.output), 0);
    b.finish(&[zero])
}
