//! What `const`, `target = ..` and `method = ..` leave to the planner.

use crate::list::IntoList;
use crate::parse::{KernelRequest, Signature, Spanned, one_of};
use crate::plan::Method;
use crate::plan::listing::list_methods;
use crate::plan::map::map_methods;
use crate::plan::rule::RULE_METHODS;
use crate::target::{Machine, TARGETS, Target};
use proc_macro2::{Ident, Span};
use syn::{Error, Result};

pub struct Pin {
    /// `None` leaves every machine open.
    pub machine: Option<Machine>,
    pub method: Option<&'static Method>,
    /// Those of the operation's kind.
    methods: Vec<&'static Method>,
    target: Option<Target>,
    span: Span,
}

impl Pin {
    pub fn resolve(request: &KernelRequest, signature: &Signature, methods: Vec<&'static Method>) -> Result<Self> {
        let is_const = signature.constness.is_some();
        let given = request.method.as_ref().map(|name| find(name, &methods)).transpose()?;
        // A default applies unless the kernel itself rules it out.
        let suits_method = |target: &Spanned<Target>| given.is_none_or(|method| method.suits(target.value));
        let pinned_target =
            request.target.or(request.default_target.filter(|target| !is_const && suits_method(target)));
        let target = pinned_target.map(|target| target.value);
        let applies = |method: &&Method| {
            method.suits(if is_const { Target::Portable } else { target.unwrap_or(method.home.target) })
        };
        let default = request.default_method.as_ref().and_then(|name| find(name, &methods).ok()).filter(applies);
        let method = given.or(default);
        let name = request.method.as_ref().or(request.default_method.as_ref());
        let span = name.map_or(Span::call_site(), Ident::span);
        let machine = match (method, pinned_target) {
            (Some(method), Some(target)) if !method.suits(target.value) => {
                let suited = one_of(TARGETS.iter().filter(|row| method.suits(row.target)).map(|row| row.name));
                return Err(target.error(format!("method `{}` does not run on this target; use {suited}", method.name)));
            }
            (Some(method), _) => Some(machine_for(method, target)),
            (None, _) => target.map(Machine::new),
        };
        if !is_const {
            return Ok(Self { machine, method, methods, target, span });
        }
        if let Some(machine) = machine.filter(|&machine| machine != Machine::PORTABLE) {
            let fix = if target.is_some() {
                "use `target = portable`".to_owned()
            } else {
                let portable = methods.iter().filter(|method| method.home == Machine::PORTABLE);
                format!("use {}", one_of(portable.map(|method| method.name)))
            };
            let message =
                format!("a `const fn` cannot use `{}` instructions; remove `const`, or {fix}", machine.target.name());
            return Err(Error::new(request.target.map_or(span, |target| target.span), message));
        }
        Ok(Self { machine: Some(Machine::PORTABLE), method, methods, target: Some(Target::Portable), span })
    }

    /// The error for a pinned method that declined, with those that `serve` in its place.
    pub fn refusal(&self, serves: impl Fn(&'static Method, Machine) -> bool) -> Error {
        // A method of another architecture would make the function vanish.
        let architecture = self.machine.and_then(Machine::architecture);
        let near = self
            .methods
            .iter()
            .copied()
            .filter(|method| [None, architecture].contains(&method.home.architecture()) || self.target.is_some());
        let able = near.filter(|method| {
            self.target.is_none_or(|target| method.suits(target)) && serves(method, machine_for(method, self.target))
        });
        let name = self.method.map_or("", |method| method.name);
        let able = one_of(able.map(|method| method.name));
        Error::new(self.span, format!("method `{name}` cannot do this operation; leave `method` out, or use {able}"))
    }
}

fn machine_for(method: &Method, target: Option<Target>) -> Machine {
    Machine { target: target.unwrap_or(method.home.target), ..method.home }
}

fn find(name: &Ident, methods: &[&'static Method]) -> Result<&'static Method> {
    methods.iter().copied().find(|method| name == method.name).ok_or_else(|| {
        let known = one_of(methods.iter().map(|method| method.name));
        Error::new(name.span(), format!("unknown method `{name}` for this operation; use {known}"))
    })
}

/// Refuses a default that no operation has.
pub fn known_method(name: &Ident) -> Result<()> {
    let of_rules = RULE_METHODS.iter().map(|row| &row.method);
    let mut all = map_methods().into_iter().chain(of_rules).list();
    for method in list_methods() {
        if all.iter().all(|known| known.name != method.name) {
            all.push(method);
        }
    }
    if all.iter().any(|method| name == method.name) {
        return Ok(());
    }
    Err(Error::new(
        name.span(),
        format!("unknown method `{name}`; use {}", one_of(all.iter().map(|method| method.name))),
    ))
}
