//! A header among other people's macros, flags and compilers.

use crate::headers::{COMPILERS, ROOK, STRICT, with_headers};
use std::collections::BTreeSet;

/// Kernels that have tables, armies, lists, wide boards and forced targets between them.
const MIXED: &str = r#"
    #[kernel(attacks("Q"), tables = small)] fn queen(square: u8, occupied: u64) -> u64;
    #[kernel(parries_and_screens(["R", "nN", "pR"]))] fn pins(king: u8, army: &[u64; 3], occupied: u64) -> (u64, u64);
    #[kernel(attacks("R"), layout = grid(files = 12, ranks = 12), tables = none)] fn wide_rook(square: u8, near: Wide<3>) -> Wide<3>;
    #[kernel(list)] fn push(targets: u64, base: u16, out: &mut [u16]) -> usize;
    #[kernel(symmetry(flip_diagonal), target = avx2)] fn with_avx2(board: u64) -> u64;
    #[kernel(list, target = avx512)] fn with_avx512(targets: u64, base: u16, out: &mut [u16]) -> usize;
    #[kernel(extract(diagonal = anti), method = pext)] fn with_pext(board: u64) -> u8;
    flip_index!(pieces = 2, scheme = alt);"#;

/// The words of a header's code that a program may define as macros: all but keywords, reserved names and functions.
fn open_names(header: &str) -> BTreeSet<String> {
    let keywords = "bool break const else for if inline return sizeof static struct typedef unsigned void";
    let code = header
        .lines()
        .filter(|line| !line.trim_start().starts_with(['#', '/', '&', '|']))
        .collect::<Vec<_>>()
        .join(" ");
    let words =
        code.replace('(', "( ").replace(|letter: char| !letter.is_alphanumeric() && !"_(".contains(letter), " ");
    let is_reserved = |word: &str| word.ends_with(['(']) || word.ends_with("_t") || word.starts_with("bitdiag_");
    let is_open = |word: &&str| {
        word.starts_with(char::is_lowercase) && !is_reserved(word) && !keywords.split(' ').any(|own| own == *word)
    };
    words.split(' ').filter(is_open).map(String::from).collect()
}

#[test]
#[ignore = "needs GCC and Clang"]
fn no_macro_of_the_users_reaches_a_name_of_ours() {
    let scratch = with_headers("macros", &[("k", MIXED)]);
    let names = open_names(&scratch.read("k.h"));
    assert!(["near", "words", "first", "x"].iter().all(|&name| names.contains(name)), "{names:?}");
    let macros: String = names.iter().map(|name| format!("#undef {name}\n#define {name} 7\n")).collect();
    let system = "#include <stdlib.h>\n#include <string.h>\n#include <immintrin.h>\n";
    let main = "int main(void) { return queen(0, 0x302) != 0x302 || near != 7; }";
    scratch.write("main.c", format!("{system}{macros}#include \"k.h\"\n{main}\n"));
    for compiler in COMPILERS {
        scratch.run(&format!("{compiler} {STRICT} -march=native main.c -o main"));
        scratch.run("./main");
    }
}

#[test]
#[ignore = "needs GCC and Clang"]
fn a_caller_may_have_its_own_target() {
    let scratch = with_headers("targets", &[("k", MIXED)]);
    let body = "uint16_t out[64]; const uint64_t army[3] = {1, 2, b}; return push(queen(1, b), 0, out, 64) + pins(9, army, b).first;";
    let caller =
        format!("#include \"k.h\"\n__attribute__((target(\"arch=haswell\"))) uint64_t f(uint64_t b) {{ {body} }}\n");
    scratch.write("caller.c", caller);
    for compiler in COMPILERS {
        for flags in ["-O0", "-O2", "-O2 -march=x86-64-v3"] {
            scratch.run(&format!("{compiler} {STRICT} {flags} -c caller.c"));
        }
    }
}

#[test]
#[ignore = "needs GCC"]
fn a_switch_is_off_if_it_is_zero() {
    let scratch = with_headers("switches", &[("k", ROOK)]);
    scratch.write(
        "f.c",
        "#include \"k.h\"\nuint64_t f(uint8_t square, uint64_t occupied) { return rook(square, occupied); }\n",
    );
    for (value, is_on) in [("=0", false), ("=1", true), ("=", true), ("", true)] {
        let assembly = |switch| scratch.run(&format!("gcc -O2 -march=x86-64-v3 -Wundef -D{switch}{value} -S -o - f.c"));
        assert_eq!(assembly("BITDIAG_FAST_PEXT").contains("\tpext"), is_on, "{value}");
        assert_eq!(assembly("BITDIAG_EXTERN_TABLES").len() < 100_000, is_on, "{value}");
        assert_eq!(assembly("BITDIAG_DEFINE_TABLES").contains(".weak"), is_on, "{value}");
    }
}

#[test]
#[ignore = "needs MinGW and Clang"]
fn it_builds_for_windows() {
    let scratch = with_headers("windows", &[("k", MIXED), ("rook", ROOK)]);
    let includes = "#include <windows.h>\n#include \"k.h\"\n#include \"rook.h\"\n";
    scratch.write("main.c", format!("{includes}int main(void) {{ return rook(1, GetTickCount()) == 0; }}\n"));
    scratch.write("tables.c", format!("#define BITDIAG_DEFINE_TABLES\n{includes}"));
    scratch.write("again.c", scratch.read("tables.c"));
    for compiler in ["x86_64-w64-mingw32-gcc", "x86_64-w64-mingw32-g++"] {
        scratch.run(&format!("{compiler} {STRICT} -O2 -DBITDIAG_EXTERN_TABLES main.c tables.c again.c -o main.exe"));
    }

    // These stand for the headers of Microsoft's library.
    scratch.write("stdlib.h", "#include <stddef.h>\n_Noreturn void abort(void);\n");
    scratch.write("string.h", "#include <stddef.h>\nvoid *memcpy(void *, const void *, size_t);\n");
    let calls =
        "uint64_t (*const forced)(uint64_t) = with_avx2;\nconst void *const others[] = {with_avx512, with_pext};";
    scratch.write("forced.c", format!("#include \"k.h\"\n{calls}\n"));
    scratch.run("clang --target=x86_64-pc-windows-msvc -ffreestanding -Wall -Werror -I. -O2 -c forced.c");
}

#[test]
#[ignore = "needs GCC"]
fn a_compiler_that_cannot_take_it_gets_one_error() {
    let shogi = "#[kernel(symmetry(flip_files), layout = shogi)] fn mirror(board: u128) -> u128;";
    let scratch = with_headers("refusals", &[("k", shogi)]);
    for (compiler, cause) in
        [("gcc -U__GNUC__", "needs GCC or Clang"), ("i686-linux-gnu-gcc", "needs unsigned __int128")]
    {
        let errors = scratch.attempt(&format!("{compiler} -fsyntax-only -x c k.h")).errors;
        assert!(errors.matches("error: ").count() == 1 && errors.contains(cause), "{errors}");
    }
}
