//! What `const`, `target = ..` and `method = ..` leave to the planner.

use crate::listing::list_methods;
use crate::map::map_methods;
use crate::rule::{ATTACKED_METHODS, RULE_METHODS};
use bitdiag_core::list::IntoList;
use bitdiag_core::model::Request;
use bitdiag_core::module::Method;
use bitdiag_core::target::{Machine, TARGETS, Target};
use bitdiag_core::{Blame, Error, Result, one_of};

/// The machine and the method that the user has forced, if any.
pub struct Choice {
    /// `None` leaves every machine open.
    pub machine: Option<Machine>,
    pub method: Option<&'static Method>,
    /// All the methods for this kind of operation.
    methods: Vec<&'static Method>,
    target: Option<Target>,
}

impl Choice {
    pub fn resolve(request: &Request, methods: Vec<&'static Method>) -> Result<Self> {
        let Request { is_const, given, defaults, .. } = request;
        let given_method = given.method.as_ref().map(|name| find(name, &methods, " for this operation")).transpose()?;
        // A default applies unless the kernel itself rules it out.
        let suits_method = |target| given_method.is_none_or(|method| method.suits(target));
        let target = given.target.or(defaults.target.filter(|&target| !is_const && suits_method(target)));
        let applies = |method: &&Method| {
            method.suits(if *is_const { Target::Portable } else { target.unwrap_or(method.home.target) })
        };
        let default = defaults.method.as_ref().and_then(|name| find(name, &methods, "").ok()).filter(applies);
        let method = given_method.or(default);
        let machine = match (method, target) {
            (Some(method), Some(target)) if !method.suits(target) => {
                let suited = one_of(&TARGETS.iter().filter(|row| method.suits(row.target)).map(|row| row.name).list());
                let message = format!("method `{}` does not run on this target; use {suited}", method.name);
                return Err(Blame::Target.error(message));
            }
            (Some(method), _) => Some(machine_for(method, target)),
            (None, _) => target.map(Machine::new),
        };
        if !is_const {
            return Ok(Self { machine, method, methods, target });
        }
        if let Some(machine) = machine.filter(|&machine| machine != Machine::PORTABLE) {
            let portable = names(&methods, &|method| method.home == Machine::PORTABLE);
            let (blame, fix) = match target {
                Some(_) => (Blame::Target, "`target = portable`"),
                None => (Blame::Method, &portable[..]),
            };
            let target = machine.target.name();
            return Err(
                blame.error(format!("a `const fn` cannot use `{target}` instructions; remove `const`, or use {fix}"))
            );
        }
        Ok(Self { machine: Some(Machine::PORTABLE), method, methods, target: Some(Target::Portable) })
    }

    /// The error for a forced method that declined, with those that `serve` in its place.
    pub fn refusal(&self, serves: &dyn Fn(&'static Method, Machine) -> bool) -> Error {
        // A method of another architecture would make the function vanish.
        let architecture = self.machine.and_then(Machine::architecture);
        let is_near = |method: &Method| match self.target {
            Some(target) => method.suits(target),
            None => [None, architecture].contains(&method.home.architecture()),
        };
        let able = names(&self.methods, &|method| is_near(method) && serves(method, machine_for(method, self.target)));
        let name = self.method.map_or("", |method| method.name);
        Blame::Method.error(format!("method `{name}` cannot do this operation; leave `method` out, or use {able}"))
    }
}

fn machine_for(method: &Method, target: Option<Target>) -> Machine {
    Machine { target: target.unwrap_or(method.home.target), ..method.home }
}

fn names(methods: &[&'static Method], is_wanted: &dyn Fn(&'static Method) -> bool) -> String {
    one_of(&methods.iter().filter(|method| is_wanted(method)).map(|method| method.name).list())
}

/// `scope` tells in an error what the `methods` are for.
fn find(name: &str, methods: &[&'static Method], scope: &str) -> Result<&'static Method> {
    let unknown = || Blame::Method.error(format!("unknown method `{name}`{scope}; use {}", names(methods, &|_| true)));
    methods.iter().copied().find(|method| name == method.name).ok_or_else(unknown)
}

/// Refuses a default that no operation has.
pub fn known_method(name: &str) -> Result<()> {
    let of_rules = RULE_METHODS.iter().map(|row| &row.method).chain(ATTACKED_METHODS.iter().map(|row| &row.method));
    let mut all = map_methods().into_iter().chain(of_rules).list();
    for method in list_methods() {
        if all.iter().all(|known| known.name != method.name) {
            all.push(method);
        }
    }
    find(name, &all, "").map(drop)
}
