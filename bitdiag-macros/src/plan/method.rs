//! What `method = ..` names, whatever it does.

use crate::target::{Machine, Target};

pub struct Method {
    pub name: &'static str,
    /// The least that it needs, and what `method = ..` without a `target` means.
    pub home: Machine,
    /// Where else it runs, if its home is not portable.
    pub also: &'static [Target],
}

impl Method {
    pub fn suits(&self, target: Target) -> bool {
        self.home == Machine::PORTABLE || self.home.target == target || self.also.contains(&target)
    }

    pub fn runs_on(&self, machine: Machine) -> bool {
        match self.home.extension {
            Some(extension) => machine.has(extension),
            None => self.suits(machine.target),
        }
    }
}
