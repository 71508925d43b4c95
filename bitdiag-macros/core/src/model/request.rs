//! What the planners are asked for.

use super::{Description, Index, LineQuery, Listing, PieceMap, Rule};
use crate::layout::Layout;
use crate::target::Target;

/// What a function must do.
#[derive(Clone)]
pub enum Task {
    Map(Description),
    Rule(Rule),
    List(Listing),
    Line(LineQuery, Layout),
    /// The smallest image of an index, where each map is done to all its pieces.
    Index(Box<Index>, Vec<PieceMap>),
}

impl Task {
    /// The bits that the types of its boards and of its result must have.
    pub fn spans(&self) -> [u32; 2] {
        match self {
            Self::Map(description) => [description.input.span(), description.output.span()],
            Self::Rule(Rule { layout, .. }) | Self::Line(_, layout) => [layout.span(); 2],
            Self::List(listing) => [listing.squares.span(); 2],
            Self::Index(index, _) => [index.word(); 2],
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Single,
    /// From slices to a slice.
    Batch,
    /// A batch whose results replace its inputs.
    InPlace,
}

/// How much memory a kernel's tables may take.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Budget {
    None,
    Small,
    Large,
}

impl Budget {
    pub const NAMES: [(&str, Self); 3] = [("none", Self::None), ("small", Self::Small), ("large", Self::Large)];

    /// The one that is given, or else that of ordinary targets and that of targets with little memory.
    pub fn by_memory(given: Option<Self>) -> Vec<Self> {
        given.map_or(vec![Self::Large, Self::Small], |budget| vec![budget])
    }

    pub fn bytes(self) -> usize {
        [0, 32 << 10, 1 << 20][self as usize]
    }

    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize].0
    }
}

/// What the method of a single call is to be best at.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Prefer {
    #[default]
    Throughput,
    Latency,
}

/// A `method` and a `target`, as far as they are given. The planner owns the list of methods.
#[derive(Clone, Debug, Default)]
pub struct Forced {
    pub method: Option<String>,
    pub target: Option<Target>,
}

/// One function that a user declared.
#[derive(Clone)]
pub struct Request {
    pub task: Task,
    pub form: Form,
    /// Whether the widths of its types are the same on every target. A block for slices depends on them.
    pub has_fixed_widths: bool,
    pub is_const: bool,
    /// `None` leaves it to the target.
    pub tables: Option<Budget>,
    pub prefer: Prefer,
    pub given: Forced,
    /// Those of the scope around it. Each applies unless the kernel rules it out.
    pub defaults: Forced,
}
