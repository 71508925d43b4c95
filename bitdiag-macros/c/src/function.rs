//! One function: its head, and a body for each machine.

use crate::comment::comment;
use crate::definitions::{Builds, Definitions};
use crate::guards;
use crate::instructions::{Body, Expression, Setting};
use crate::signature::{Declaration, Parameter, Passing, Type};
use crate::text::{indented, wrapped};
use bitdiag_core::ir::{self, Program, Value, fresh_name};
use bitdiag_core::module::{Function, Guard, Memory, Plan, Role, Variant};
use bitdiag_core::target::{Architecture, Machine};

/// The value of an input, as the caller gave it.
pub struct Argument {
    pub value: Expression,
    pub ty: Type,
}

/// A function under construction.
pub struct Writer<'a, 'b> {
    pub declaration: &'a Declaration<'a>,
    pub definitions: &'a mut Definitions<'b>,
    pub arguments: Vec<Argument>,
    pub taken: Vec<String>,
    /// The names of the list and of its length.
    pub list: Option<(String, String)>,
}

pub fn function(declaration: &Declaration, definitions: &mut Definitions) -> Option<String> {
    let mut taken: Vec<_> = declaration.parameters.iter().map(|parameter| parameter.name.clone()).collect();
    let list = declaration.parameters.iter().find(|parameter| parameter.passing == Passing::List);
    let list = list.map(|list| (list.name.clone(), fresh_name(&format!("{}_length", list.name), &mut taken)));
    let arguments = declaration.parameters.iter().flat_map(arguments).collect();
    if declaration.has_128_bits() {
        definitions.require_int128();
    }
    let mut writer = Writer { declaration, definitions, arguments, taken, list };

    let (head, body) = (writer.head(), writer.body()?);
    let code = comment(&declaration.documentation) + &wrapped(&format!("{head} {{\n{}}}\n", indented(&body)));
    Some(match writer.only_for().condition(definitions) {
        Some(condition) => format!("#if {condition}\n{code}#endif\n"),
        None => code,
    })
}

fn arguments(Parameter { name, ty, passing }: &Parameter) -> Vec<Argument> {
    let argument = |value: String, ty: &Type| Argument { value: Expression::simple(value), ty: ty.clone() };
    match (*passing, ty) {
        (Passing::List, _) => Vec::new(),
        (Passing::Elements(count), _) => (0..count).map(|at| argument(format!("{name}[{at}]"), ty)).collect(),
        (Passing::Value, &Type::Bytes(count)) => {
            (0..count).map(|at| argument(format!("{name}.bytes[{at}]"), &Type::Unsigned(8))).collect()
        }
        (Passing::Value, _) => vec![argument(name.clone(), ty)],
    }
}

/// C has no builds with little memory, and no vectors of WebAssembly.
fn variants(function: &Function) -> Vec<Variant<'_>> {
    let is_of_c = |machine: &Machine| machine.architecture() != Some(Architecture::Wasm);
    let mut variants = function.variants(false);
    variants.retain(|variant| variant.condition.memory != Some(Memory::Scarce) && is_of_c(&variant.machine));
    for variant in &mut variants {
        variant.condition.not_built_for.retain(is_of_c);
    }
    variants
}

/// A comment that names the winning methods, if there was a contest. A borrowed slider has its own comment.
fn methods(plan: &Plan) -> String {
    let mut names: Vec<_> = plan.methods.iter().map(|method| method.name).collect();
    names.dedup();
    if names.is_empty() || !plan.borrowed.is_empty() { String::new() } else { format!("// By {}.\n", names.join(", ")) }
}

impl Writer<'_, '_> {
    /// The builds that have the function.
    fn only_for(&self) -> Builds {
        self.declaration.function.forced_machine().map_or_else(Builds::default, Builds::compiling)
    }

    fn head(&mut self) -> String {
        let Declaration { name, parameters, result, function, .. } = self.declaration;
        let mut declared = Vec::new();
        for Parameter { name, ty, passing } in parameters {
            let ty = self.definitions.type_name(ty);
            declared.push(match (passing, &self.list) {
                (Passing::List, Some((_, length))) => format!("{ty} *{name}, size_t {length}"),
                (Passing::Elements(_), _) => format!("const {ty} *{name}"),
                _ => format!("{ty} {name}"),
            });
        }
        // A call would pass an army's boards through memory, and costs a list or a slider much of its speed.
        let loses_by_call = matches!(function.role, Role::Lent(..))
            || parameters.iter().any(|parameter| parameter.passing != Passing::Value);
        let attribute = match function.forced_machine().and_then(crate::definitions::target_attribute) {
            Some(target) => format!("{target}\n"),
            None if loses_by_call => format!("{}\n", self.definitions.always_inline()),
            None => String::new(),
        };
        format!("{attribute}static inline {} {name}({})", self.definitions.type_name(result), declared.join(", "))
    }

    fn body(&mut self) -> Option<String> {
        let function = self.declaration.function;
        let variants = variants(function);
        let mut code = self.unused_parameters(&variants);
        code += &guards::on_values(self);
        let capacity = function.guards.iter().find_map(|guard| match guard {
            Guard::Capacity { count, exact } => Some((count, exact)),
            _ => None,
        });
        for (at, Variant { machine, plan, condition }) in variants.iter().enumerate() {
            code += &match condition.built_for {
                Some(machine) => {
                    format!("#{} {}\n", if at == 0 { "if" } else { "elif" }, self.definitions.has(machine))
                }
                None if at > 0 => "#else\n".into(),
                None => String::new(),
            };
            let builds = if function.is_forced { self.only_for() } else { Builds::meeting(condition) };
            let statements = methods(plan) + &self.statements(&plan.program, *machine, &builds)?;
            code += &match capacity {
                Some((count, _)) => guards::with_slack(self, count, plan, &statements)?,
                None => statements,
            };
        }
        if variants.len() > 1 {
            code += "#endif\n";
        }
        if let Some((count, exact)) = capacity {
            code += &guards::on_capacity(self, count)?;
            code += &self.statements(exact, Machine::PORTABLE, &self.only_for())?;
        }
        Some(code)
    }

    /// Keeps the compiler quiet about the parameters that some variant does not use.
    fn unused_parameters(&self, variants: &[Variant]) -> String {
        let mut code = String::new();
        let mut first = 0;
        for parameter in self.declaration.parameters.iter().filter(|parameter| parameter.passing != Passing::List) {
            let inputs = first..first + arguments(parameter).len();
            first = inputs.end;
            if variants.iter().any(|variant| !inputs.clone().any(|input| variant.plan.program.uses_input(input))) {
                code += &format!("(void){};\n", parameter.name);
            }
        }
        code
    }

    /// The arguments in the types of a program's inputs.
    pub fn inputs(&mut self, program: &Program) -> Vec<Expression> {
        let converted = |(input, Argument { value, ty }): (&ir::Instruction, &Argument)| {
            let wanted = Type::Unsigned(input.ty.bits());
            match *ty {
                _ if *ty == wanted => value.clone(),
                // Only a side is narrower than its wide input.
                _ if input.ty.is_wide() => Expression::simple(self.definitions.widened(value, input.ty.bits())),
                Type::Signed(bits) if bits < input.ty.bits() => {
                    let unsigned = value.cast(&self.definitions.type_name(&Type::Unsigned(bits)));
                    unsigned.cast(&self.definitions.type_name(&wanted))
                }
                _ => value.cast(&self.definitions.type_name(&wanted)),
            }
        };
        program.inputs().zip(&self.arguments).map(converted).collect()
    }

    /// A program, and the `return` of its outputs.
    fn statements(&mut self, program: &Program, machine: Machine, builds: &Builds) -> Option<String> {
        let mut taken = self.taken.clone();
        let result = fresh_name("result", &mut taken);
        let setting = Setting {
            function: self.declaration.function,
            machine,
            avoids_int128: machine == Machine::PORTABLE && !self.declaration.has_128_bits(),
            builds,
            inputs: self.inputs(program),
            taken: &taken,
            list: self.list.as_ref().map(|(list, _)| &list[..]),
        };
        let Body { statements, outputs } = Body::new(program, &setting, self.definitions)?;
        let ty = &self.declaration.result;
        let mut each = |ty: &Type| {
            let converted = |(&output, value): (&Value, &Expression)| {
                let name = self.definitions.type_name(ty);
                match ty {
                    Type::Bool => format!("{} != 0", value.operand()),
                    _ if *ty == Type::Unsigned(program.instruction(output).ty.bits()) && ty.greatest() > 0xffff => {
                        value.to_string()
                    }
                    _ => value.cast(&name).to_string(),
                }
            };
            program.outputs.iter().zip(&outputs).map(converted).collect::<Vec<_>>().join(", ")
        };
        let members = match ty {
            Type::Pair(half) => format!("{{{}}}", each(half)),
            Type::Bytes(_) => format!("{{{{{}}}}}", each(&Type::Unsigned(8))),
            _ => return Some(format!("{statements}return {};\n", each(ty))),
        };
        Some(format!("{statements}const {} {result} = {members};\nreturn {result};\n", self.definitions.type_name(ty)))
    }
}
