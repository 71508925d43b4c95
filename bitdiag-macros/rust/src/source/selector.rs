//! The macro that picks a kernel's code, so that each long `cfg` stands once in the file.

use super::format::{block, filled, phrase};
use crate::gate;
use bitdiag_core::target::Machine;
use proc_macro2::TokenStream;
use quote::quote;

const HEAD: &str = "\
/// The first block that this build can run. With `--cfg bitdiag_fast_pext`, PEXT is used wherever there is BMI2.
#[allow(unused_macros)]
#[rustfmt::skip]
";

const GENERAL_RULES: &str = "\
(_ => $code:block) => { $code };
(if ($predicate:meta) $code:block $($arms:tt)*) => {{
    #[cfg($predicate)]
    let result = $code;
    #[cfg(not($predicate))]
    let result = by_target!($($arms)*);
    result
}};";

/// The builds that an arm is for.
#[derive(Clone, Copy)]
pub enum Arm {
    For(Machine),
    LittleMemory,
    Otherwise,
}

pub struct Selector {
    name: String,
    /// The name and the predicate of each arm so far.
    arms: Vec<(String, TokenStream)>,
}

impl Selector {
    pub fn new(name: String) -> Self {
        Self { name, arms: Vec::new() }
    }

    /// The code of the first arm that the build meets. The last is for all others.
    pub fn choice(&mut self, mut arms: Vec<(Arm, String)>) -> String {
        if let [(_, only)] = &mut arms[..] {
            return std::mem::take(only);
        }
        let arms: String =
            arms.iter().map(|(arm, code)| block(&format!("{} =>", self.pattern(*arm)), code) + "\n").collect();
        block(&format!("{}!", self.name), &arms) + "\n"
    }

    fn pattern(&mut self, arm: Arm) -> String {
        let (name, predicate) = match arm {
            Arm::For(machine) => {
                (machine.name(), gate::built_for_with(machine, false, Some(quote!(bitdiag_fast_pext))))
            }
            Arm::LittleMemory => ("little_memory".into(), gate::little_memory()),
            Arm::Otherwise => return "_".into(),
        };
        if self.arms.iter().all(|(known, _)| *known != name) {
            self.arms.push((name.clone(), predicate));
        }
        name
    }

    /// Nothing if no kernel has a choice.
    pub fn definition(&self) -> String {
        if self.arms.is_empty() {
            return String::new();
        }
        let name = &self.name;
        let mut rules = String::new();
        for (pattern, predicate) in &self.arms {
            let call = filled(&format!("{name}!(if ({}) $($arms)*)", phrase(predicate)));
            rules += &format!("{};\n", block(&format!("({pattern} => $($arms:tt)*) =>"), &call));
        }
        rules += &GENERAL_RULES.replace("by_target", name);
        format!("{HEAD}{}\n", block(&format!("macro_rules! {name}"), &rules))
    }
}
