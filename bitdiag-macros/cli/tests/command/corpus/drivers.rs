//! Programs that read the number of a kernel and its arguments, call it, and write its result.

use super::Kernel;

/// The type that the manual promises for one of Rust's, and the length of its array.
fn c_type(rust: &str, kinds: &str) -> (String, String) {
    let rust = rust.replace(' ', "");
    let within = |start: &str, end: &str| rust.strip_prefix(start)?.strip_suffix(end);
    let short = |ty: &str| ty.replace("Wide<", "wide").replace('>', "");
    if let Some(board) = within("&[", ";KINDS]") {
        return (c_type(board, kinds).0, format!("[{kinds}]"));
    }
    let ty = match &rust[..] {
        "bool" => "bool".into(),
        "usize" => "size_t".into(),
        "u128" => "unsigned __int128".into(),
        "i128" => "__int128".into(),
        _ if rust.starts_with('u') => format!("uint{}_t", &rust[1..]),
        _ if rust.starts_with('i') => format!("int{}_t", &rust[1..]),
        _ if rust.starts_with('(') => format!("bitdiag_pair_{}", short(rust[1..].split(',').next().unwrap())),
        _ if rust.starts_with("[u8;") => format!("bitdiag_bytes{}", within("[u8;", "]").unwrap()),
        _ => format!("bitdiag_wide{}", within("[u64;", "]").or(within("Wide<", ">")).unwrap()),
    };
    (ty, String::new())
}

fn c_case(number: usize, kernel: &Kernel) -> String {
    let kinds = kernel.declaration.strip_prefix("pub const KINDS: usize = ").and_then(|rest| rest.split(';').next());
    let (mut code, mut names, mut types) = (String::new(), Vec::new(), Vec::new());
    for (name, ty) in &kernel.parameters {
        let (ty, length) = c_type(ty, kinds.unwrap_or_default());
        code += &format!("{ty} {name}{length}; READ({name}); ");
        names.push(*name);
        types.push(if length.is_empty() { ty } else { format!("const {ty} *") });
    }
    let (names, entry) = (names.join(", "), types[types.len() - 1].clone());
    let (result, call) = match kernel.result {
        Some(result) => {
            let result = c_type(result, "").0;
            let call = format!("const {result} result = kernel({names}); WRITE(result);");
            (result, call)
        }
        None => {
            types.extend([format!("{entry} *"), "size_t".into()]);
            ("size_t".into(), format!("LIST({entry}, {names});"))
        }
    };
    // A pointer of another type would get a warning.
    let pointer = format!("{result} (*const kernel)({}) = {}_{};", types.join(", "), kernel.module, kernel.name);
    format!("static void call{number}(void) {{ {pointer} {code}{call} }}\n")
}

/// In C, and in C++ as well. It includes these `headers`.
pub fn in_c(kernels: &[&Kernel], headers: &[&str]) -> String {
    let includes: String = headers.iter().map(|header| format!("#include \"{header}\"\n")).collect();
    let cases: String = kernels.iter().enumerate().map(|(number, kernel)| c_case(number, kernel)).collect();
    let calls: String = (0..kernels.len()).map(|number| format!("call{number}, ")).collect();
    include_str!("../files/driver.c")
        .replace("// HEADERS", &includes)
        .replace("// CASES", &cases)
        .replace("CALLS", &calls)
}

pub fn in_rust(kernels: &[&Kernel], modules: &[&str]) -> String {
    let case = |kernel: &&Kernel| {
        let function = format!("{}::{}", kernel.module, kernel.name);
        let argument = |(_, ty): &(&str, &str)| if ty.starts_with('&') { "&read()" } else { "read()" };
        let arguments = kernel.parameters.iter().map(argument).collect::<Vec<_>>().join(", ");
        match kernel.result {
            Some(pair) if pair.starts_with('(') => {
                format!("|| unsafe {{ write(<[_; 2]>::from({function}({arguments}))) }},\n")
            }
            Some(_) => format!("|| unsafe {{ write({function}({arguments})) }},\n"),
            None => format!("|| unsafe {{ list(|targets, base, out| {function}(targets, base, out)) }},\n"),
        }
    };
    let modules: String = modules.iter().map(|name| format!("pub mod {name};\nuse {name}::*;\n")).collect();
    let calls: String = kernels.iter().map(case).collect();
    include_str!("../files/driver.rs").replace("// MODULES", &modules).replace("// CALLS", &calls)
}
