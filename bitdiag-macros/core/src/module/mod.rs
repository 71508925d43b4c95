//! All that a printer needs, in no language. The planners make a [`Module`], and the check has passed all of it.
//!
//! A printer chooses nothing. The programs have the loops, the stores, the calls and the tables, and say which loads
//! are proved in range. A function says what to test first, and which build gets which program.

mod guards;
mod plan;
mod variants;
mod verdicts;

pub use guards::{Gaps, Guard, RangeTest};
pub use plan::{Block, Method, Plan, TabledPart};
pub use variants::{Condition, Memory, Tuning, Variant};
pub use verdicts::{Contest, Outcome, Stake, Verdicts};

use crate::ir::Program;
use crate::model::{Budget, Form, Leap, Slider, Task, ready_made};
use bitdiag_tables::Direction;
use std::sync::Arc;

/// The functions of one kernel, of one board or of one index. Those of several kernels may point to the same tables.
pub struct Module {
    pub functions: Vec<Function>,
}

#[derive(Clone)]
pub struct Function {
    pub role: Role,
    pub task: Task,
    pub form: Form,
    pub guards: Vec<Guard>,
    /// One, or else that of ordinary targets and that of targets with little memory.
    pub tunings: Vec<Tuning>,
    /// Whether the user chose its one machine.
    pub is_forced: bool,
    /// The functions that its programs call with [`Op::Leap`](crate::ir::Op::Leap).
    pub leaps: Vec<(Leap, Arc<Program>)>,
}

/// What a function is to its module.
#[derive(Clone)]
pub enum Role {
    /// Its task tells, or the user's signature.
    Plain,
    Named {
        name: String,
        summary: String,
    },
    /// The attacks of a board's piece of this name.
    Piece(String),
    /// One direction of a board's `step`.
    Step(Direction),
    /// What [`Op::Borrow`](crate::ir::Op::Borrow) calls.
    Lent(Slider, Budget),
}

/// The sliders of a ready-made board, for code that cannot reach `bitdiag`.
pub struct Lender {
    pub board: &'static str,
    /// Each has the role [`Role::Lent`].
    pub module: Module,
}

impl Lender {
    pub fn function(&self, slider: Slider, budget: Budget) -> Option<&Function> {
        let is_it = |function: &&Function| matches!(function.role, Role::Lent(a, b) if (a, b) == (slider, budget));
        self.module.functions.iter().find(is_it)
    }
}

impl Function {
    /// A single call that nothing guards or forces.
    pub fn new(role: Role, task: Task, tunings: Vec<Tuning>) -> Self {
        Self { role, task, form: Form::Single, guards: Vec::new(), tunings, is_forced: false, leaps: Vec::new() }
    }

    /// The board whose sliders its programs may borrow.
    pub fn lending_board(&self) -> Option<&'static str> {
        if let Task::Rule(rule) = &self.task { ready_made(&rule.layout) } else { None }
    }

    pub fn plans(&self) -> impl Iterator<Item = &Plan> {
        self.tunings.iter().flat_map(Tuning::plans)
    }
}
