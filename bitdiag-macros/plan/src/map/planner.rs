//! Lets the methods compete for one bit map.

use super::methods::{MAP_METHODS, MapMethod, reverse_within_bytes};
use super::routing::Routing;
use super::search::Search;
use super::vectors;
use crate::policy;
use bitdiag_core::bits::{ones, repeat};
use bitdiag_core::ir::{Builder, Inliner, Program, Type, cost, lane_counts, lift, lower};
use bitdiag_core::list::IntoList;
use bitdiag_core::model::{BitMap, Budget, Prefer};
use bitdiag_core::module::{Method, Outcome, Plan, Verdicts};
use bitdiag_core::target::Machine;

type Candidates = Vec<(&'static Method, Program)>;

/// Plans one bit map for any number of machines, and shares the searches between them.
pub struct MapPlanner<'a> {
    map: &'a BitMap,
    methods: Vec<&'static MapMethod>,
    tables: Budget,
    prefer: Prefer,
    search: Option<Search>,
    tries_sections: bool,
    /// The programs for a wide map, with the lanes that they are lowered to.
    lowered: Vec<(u32, Candidates)>,
    /// What each method of `methods` found for one board as an integer, once it has been asked.
    found: Vec<Option<Vec<Program>>>,
    /// Integer programs that can run in every lane of a vector.
    liftable: Option<Candidates>,
    /// Those of the machine that it is planning for.
    verdicts: Verdicts,
}

impl<'a> MapPlanner<'a> {
    /// It may use tables only if it has a forced method.
    pub fn new(map: &'a BitMap, forced: Option<&'static Method>) -> Self {
        let methods =
            MAP_METHODS.into_iter().filter(|row| forced.is_none_or(|forced| forced.name == row.method.name)).list();
        let tables = if forced.is_some() { Budget::Large } else { Budget::None };
        Self {
            map,
            found: vec![None; methods.len()],
            methods,
            tables,
            prefer: Prefer::Throughput,
            search: None,
            tries_sections: true,
            lowered: Vec::new(),
            liftable: None,
            verdicts: Verdicts::default(),
        }
    }

    /// With the user's budget for tables, if there is one.
    pub fn within(self, tables: Option<Budget>) -> Self {
        Self { tables: tables.unwrap_or(self.tables), ..self }
    }

    pub fn preferring(self, prefer: Prefer) -> Self {
        Self { prefer, ..self }
    }

    /// The best program for one board.
    pub fn single(&mut self, machine: Machine) -> Option<Plan> {
        let plans = self.singles(machine).into_iter();
        let best = plans
            .min_by_key(|plan| (policy::rank_of_map(plan.cost, machine, self.prefer), plan.program.instructions.len()));
        self.with_verdicts(best, machine)
    }

    fn with_verdicts(&mut self, winner: Option<Plan>, machine: Machine) -> Option<Plan> {
        let mut verdicts = Verdicts::default();
        for row in MAP_METHODS {
            let outcome = if self.methods.iter().all(|asked| asked.method.name != row.method.name) {
                Outcome::NotForced
            } else if !row.method.runs_on(machine) {
                Outcome::LacksInstructions
            } else if row.has_tables && self.tables == Budget::None {
                Outcome::OverBudget
            } else {
                Outcome::Declined
            };
            verdicts.note(&row.method, outcome);
        }
        verdicts.add(&std::mem::take(&mut self.verdicts));
        Some(Plan { verdicts, ..winner? })
    }

    /// The best program for one board in plain integer code.
    pub fn portable(map: &BitMap) -> Plan {
        MapPlanner::new(map, None).single(Machine::PORTABLE).expect("`linear` does every map")
    }

    /// Likewise, but for a wide map without the long search through its sections.
    pub fn quick(map: &BitMap) -> Plan {
        let planner = &mut MapPlanner::new(map, None);
        planner.tries_sections = false;
        planner.single(Machine::PORTABLE).expect("`linear` does every map")
    }

    /// The best program for a slice: a block, or else one board at a time.
    pub fn batch(&mut self, machine: Machine) -> Option<Plan> {
        let mut plans = self.blocks(machine);
        plans.extend(self.singles(machine));
        self.with_verdicts(plans.into_iter().min_by_key(policy::rank_in_batch), machine)
    }

    /// Every program for one board that the machine can run.
    pub fn singles(&mut self, machine: Machine) -> Vec<Plan> {
        let map = self.map;
        let mut candidates = Vec::new();
        let routing = Routing { moves: map.moves.clone(), care: ones(map.output), thorough: true };
        if map.is_wide() && !routing.moves.is_empty() {
            return self.wide_singles(&routing, machine);
        }
        for (&row, found) in self.methods.iter().zip(&mut self.found) {
            let method = &row.method;
            if !method.runs_on(machine) {
                continue;
            }
            if routing.moves.is_empty() {
                return self.priced(vec![(method, zero(map))], machine);
            }
            if let Some(word) = row.word {
                let search = self.search.get_or_insert_with(|| Search::new(&routing, map.input, map.output));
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
                if let Some(moved) = lanes(&mut b, x, &routing) {
                    let moved = routing.clean(&mut b, moved);
                    let output = b.cast(moved, Type::Int(map.output));
                    candidates.push((method, b.finish(&[output])));
                }
            }
        }
        self.priced(candidates, machine)
    }

    /// The methods see the board as one long integer or in sections, and their programs are lowered in each way.
    fn wide_singles(&mut self, routing: &Routing, machine: Machine) -> Vec<Plan> {
        let BitMap { input, output, .. } = *self.map;
        let mut candidates = Vec::new();
        for lanes in lane_counts(machine, input.max(output)) {
            if self.lowered.iter().all(|(known, _)| *known != lanes) {
                let mut programs = Vec::new();
                for row in &self.methods {
                    let mut found = Vec::new();
                    if let Some(wide) = row.wide {
                        found = Search::whole(routing, input, output).run(wide, true);
                    }
                    if let Some(word) = row.word.filter(|_| lanes == 1 && self.tries_sections) {
                        let search = self.search.get_or_insert_with(|| Search::new(routing, input, output));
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
    pub fn blocks(&mut self, machine: Machine) -> Vec<Plan> {
        let map = self.map;
        let target = machine.target;
        let Some(vector) = target.row().vector_bits.filter(|_| !map.moves.is_empty() && !map.is_wide()) else {
            return Vec::new();
        };
        let routing = vectors::repeated_routing(map, 128);
        let mut candidates = Vec::new();
        for (method, program) in self.liftable() {
            let lifted =
                vectors::block(map, vector, |b, x| lift(b, &[x], program, target, Some(reverse_within_bytes))?.pop());
            candidates.extend(lifted.map(|program| (*method, program)));
        }
        for &row in self.methods.iter().filter(|row| row.method.runs_on(machine)) {
            let in_lanes = row.lanes.and_then(|lanes| {
                vectors::block(map, vector, |b, x| lanes(b, x, &routing).map(|moved| routing.clean(b, moved)))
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
            let routing = vectors::repeated_routing(self.map, word);
            let mut search = Search::in_word(&routing, word, repeat(ones(self.map.input), lane));
            let mut candidates = Vec::new();
            for &row in self.methods.iter().filter(|row| row.lifts) {
                let programs = row.word.map(|word| search.run(word, true));
                candidates.extend(programs.into_iter().flatten().map(|program| (&row.method, program)));
            }
            candidates
        })
    }

    fn priced(&mut self, candidates: Candidates, machine: Machine) -> Vec<Plan> {
        let mut plans = Vec::new();
        for (method, program) in candidates {
            let boards = program.input_bits() / self.map.input;
            let block = is_block(&program, self.map).then(|| policy::block(&program, boards));
            let cost = cost(&program, machine, block.is_some());
            self.verdicts.note(method, cost.map_or(Outcome::LacksInstructions, |cost| Outcome::priced(cost, &program)));
            plans.extend(cost.map(|cost| Plan { block, ..Plan::new(vec![method], program, cost) }));
        }
        plans
    }
}

fn is_block(program: &Program, map: &BitMap) -> bool {
    (program.instructions[0].ty, program.instruction(program.outputs[0]).ty)
        != (Type::Int(map.input), Type::Int(map.output))
}

/// The same program, in which the sections do once what they have in common.
fn shared(program: &Program) -> Program {
    let mut b = Builder::new();
    let input = b.input(program.instructions[0].ty);
    let result = Inliner::default().inline(&mut b, program, &[input]);
    b.finish(&[result])
}

fn zero(map: &BitMap) -> Program {
    let mut b = Builder::new();
    b.input(Type::Int(map.input));
    let zero = b.constant(Type::Int(map.output), 0);
    b.finish(&[zero])
}
