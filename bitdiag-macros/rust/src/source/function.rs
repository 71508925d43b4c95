//! What completes the declaration of a kernel.

use super::boundary::assert_width;
use super::format::{self, block, phrase};
use super::variants::Frame;
use super::{GENERATED, Printer};
use crate::boundary::declaration::Declaration;
use crate::instructions::leap_function;
use crate::literal::int_type;
use bitdiag_core::ir::{Program, fresh_name};
use bitdiag_core::module::Function;
use bitdiag_syntax::describe::{Interface, Kernel, KernelKind, Spelling};
use bitdiag_syntax::parse::Passing;

pub struct Completion {
    /// The docs and the attributes that follow the user's.
    pub attributes: String,
    /// What stands in the braces, at the margin.
    pub body: String,
}

impl Printer<'_> {
    /// For a single call, so many `modules` into the file.
    pub fn kernel(
        &mut self,
        kernel: &Kernel,
        interface: &Interface,
        function: &Function,
        modules: usize,
    ) -> Completion {
        let taken =
            kernel.signature.parameters.iter().map(|parameter| parameter.name.to_string().replace("r#", "")).collect();
        let is_const = kernel.signature.constness.is_some();
        let mut frame = Frame { function, is_const, modules, inputs: Vec::new(), taken, list: None };

        let mut body = leaps(function) + &checks(kernel, interface, function);
        let program = &function.tunings[0].portable.program;
        for (slot, input) in interface.inputs.iter().zip(program.inputs()) {
            body += &self.enter(&mut frame, interface, slot, input);
        }
        body += &match &kernel.kind {
            KernelKind::List(list) => self.list(&mut frame, list),
            _ => self.result(&mut frame, interface, program),
        };

        let declaration = Declaration::new(kernel, interface, function);
        let documentation = declaration.documentation();
        let is_documented = kernel.signature.has_attribute("doc");
        let documentation =
            format::documentation(if is_documented { &documentation } else { documentation.trim_start() });
        let is_ignored = |input| function.plans().any(|plan| !plan.program.uses_input(input));
        let unused = if (0..frame.inputs.len()).any(is_ignored) { "#[allow(unused_variables)]\n" } else { "" };
        let attributes = format::attributes(&declaration.attributes());
        Completion { attributes: format!("{documentation}{attributes}{unused}{GENERATED}"), body }
    }

    /// The code of the variants, and the way back to the user's type. All programs have the outputs of this one.
    fn result(&mut self, frame: &mut Frame, interface: &Interface, program: &Program) -> String {
        let bits = program.step(program.outputs[0]).ty.bits();
        let is_plain = interface.output.spelling == Spelling::Integer && interface.output.bits == bits;
        let code = self.variants(frame, &|_, code| code);
        if is_plain {
            return code;
        }
        let stems = if program.outputs.len() == 1 { &["bits"][..] } else { &["former", "latter"] };
        let names: Vec<_> = stems.iter().map(|stem| fresh_name(stem, &mut frame.taken)).collect();
        let results: Vec<_> = names.iter().map(|name| self.leave(frame.modules, interface, name, bits)).collect();
        let types = vec![phrase(&int_type(bits)); names.len()];
        let tuple = |items: &[String]| if let [one] = items { one.clone() } else { format!("({})", items.join(", ")) };
        format!("{}\n{}\n", binding(&format!("{}: {}", tuple(&names), tuple(&types)), &code), tuple(&results))
    }
}

/// A `let` for the value that some statements end in.
pub fn binding(pattern: &str, code: &str) -> String {
    let outermost = code.lines().filter(|line| !line.starts_with([' ', '}', '/']));
    let (comments, rest): (Vec<_>, Vec<_>) = code.lines().partition(|line| line.starts_with('/'));
    match outermost.count() {
        1 => {
            comments.iter().map(|comment| format!("{comment}\n")).collect::<String>()
                + &format!("let {pattern} = {};", rest.join("\n"))
        }
        _ => block(&format!("let {pattern} ="), code) + ";",
    }
}

fn leaps(function: &Function) -> String {
    let items = function.leaps.iter().flat_map(|(leap, program)| format::items(leap_function(*leap, program)));
    items.map(|item| item + "\n").collect()
}

/// What only rustc can tell of the user's types.
fn checks(kernel: &Kernel, interface: &Interface, function: &Function) -> String {
    let [input, output] = function.task.spans();
    let inputs = interface.inputs.iter().filter_map(|slot| slot.word.as_ref());
    let mut checks: Vec<_> = inputs.map(|word| assert_width(word, input)).collect();
    checks.push(assert_width(&interface.output, output));
    checks.dedup();
    // A constant may name the length of an army's array.
    let kinds = interface.inputs.iter().filter(|slot| matches!(slot.passing, Passing::Element(_))).count();
    let armies =
        kernel.signature.parameters.iter().filter(|own| own.array().is_some_and(|array| array.words().is_none()));
    checks.extend(armies.map(|army| format!("let _: &[_; {kinds}] = {};\n", army.name)));
    checks.concat()
}
