//! The whole header.

use crate::definitions::{Definitions, digest};
use crate::function::function;
use crate::macros::shielded;
use crate::signature::Declaration;
use bitdiag_core::module::Lender;
use bitdiag_core::{Blame, Result};

const USAGE: &str = "\
// For C11 and C++17, under GCC or Clang. Each function takes the best method that the compiler's flags allow, so build
// with -march=native or the like. These switches may be defined before it is included. A value of 0 leaves one off.
//
//   BITDIAG_FAST_PEXT      PEXT is fast wherever the build has BMI2, which it is not on AMD before Zen 3.
//   BITDIAG_EXTERN_TABLES  The large tables are only declared, so that a program has one copy of each.
//   BITDIAG_DEFINE_TABLES  This file holds that copy.
";

/// The header is made of the builtins, attributes and types of GCC and Clang. A compiler or a target that cannot take it
/// gets one error, and skips all the rest.
const COMPILER_TEST: &str = "\
#if !defined(__GNUC__) && !defined(__clang__)
#error \"this header needs GCC or Clang; in Visual Studio, choose clang-cl\"
";

const INCLUDES: &str = "\
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
";

/// GCC 12 takes the undefined vectors in its own AVX-512 intrinsics for a fault of their callers.
const QUIET: &str = r#"#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wunused-function"
#if __GNUC__ == 12 && defined(__cplusplus) && !defined(__clang__)
#pragma GCC diagnostic ignored "-Wuninitialized"
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif
"#;

/// The text of the header but for its first line. The `lenders` have the sliders that the functions borrow.
pub fn header(declarations: &[Declaration], lenders: &[Lender]) -> Result<String> {
    let mut definitions = Definitions::new(lenders);
    let mut functions = String::new();
    for declaration in declarations {
        let unspelled = || {
            let name = &declaration.name;
            Blame::Compiler
                .error(format!("bitdiag cannot spell an instruction of its plan for `{name}` in C; please report this"))
        };
        functions.push('\n');
        functions += &function(declaration, &mut definitions).ok_or_else(unspelled)?;
    }
    let guard = format!("BITDIAG_HEADER_{}", digest(&functions).to_ascii_uppercase());
    let refusal = |(condition, error): &(String, String)| format!("#elif !({condition})\n#error \"{error}\"\n");
    let refusals: String = definitions.requirements.iter().map(refusal).collect();
    let (preamble, definitions) = definitions.texts();
    let code = shielded(&(definitions + &functions));
    Ok(format!(
        "//\n{USAGE}\n#ifndef {guard}\n#define {guard}\n\n{COMPILER_TEST}{refusals}#else\n\n{INCLUDES}\n{QUIET}{preamble}{code}\n\
         #pragma GCC diagnostic pop\n\n#endif\n#endif\n"
    ))
}
