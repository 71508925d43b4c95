//! What the manual promises of a header, besides its results.

use crate::scratch::Scratch;
use std::os::unix::process::ExitStatusExt;

pub const COMPILERS: [&str; 4] =
    ["gcc -std=c11", "clang -std=c11", "g++ -std=c++17 -x c++", "clang++ -std=c++17 -x c++"];
pub const STRICT: &str = "-Wall -Wextra -Wpedantic -Werror";

pub fn with_headers(name: &str, sources: &[(&str, &str)]) -> Scratch {
    let scratch = Scratch::new(name);
    for (name, source) in sources {
        scratch.write(&format!("{name}.rs"), source);
        scratch.run(&format!("bitdiag generate {name}.rs --lang c -o {name}.h"));
    }
    scratch
}

/// The blocks of one language on the manual's page.
fn blocks(language: &str) -> Vec<&'static str> {
    let fence = format!("```{language}\n");
    let page = include_str!("../../../../docs/command.md");
    page.split(&fence).skip(1).map(|rest| rest.split("```").next().unwrap()).collect()
}

#[test]
#[ignore = "needs GCC and Clang"]
fn the_manuals_example_prints_what_it_says() {
    let scratch = with_headers("manual", &[("kernels", blocks("rust")[0])]);
    scratch.write("main.c", blocks("c")[0]);
    for compiler in COMPILERS {
        for flags in ["-O0", "-O2", "-O3 -march=native"] {
            scratch.run(&format!("{compiler} {STRICT} {flags} main.c -o main"));
            assert_eq!(scratch.run("./main"), blocks("text")[0]);
        }
    }
}

pub const ROOK: &str = "#[kernel(attacks(\"R\"))] fn rook(square: u8, occupied: u64) -> u64;";
const OTHERS: &str = "mod m {
    #[kernel(attacks(\"RN\"))] fn chancellor(square: u8, occupied: u64) -> u64;
    #[kernel(symmetry(flip_files), layout = shogi)] fn mirror(board: u128) -> u128;
}";

#[test]
#[ignore = "needs GCC and Clang"]
fn files_share_headers_and_may_share_their_tables() {
    let scratch = with_headers("sharing", &[("rook", ROOK), ("others", OTHERS)]);
    let includes = "#include \"rook.h\"\n#include \"others.h\"\n#include \"rook.h\"\n";
    let linkage = "#ifdef __cplusplus\nextern \"C\"\n#endif\n";
    let head = "uint64_t other(uint8_t square)";
    scratch.write(
        "other.c",
        format!("{includes}{linkage}{head} {{ return m_chancellor(square, 0) ^ rook(square, 0); }}\n"),
    );
    let main = "int main(int count, char **words) {
        (void)words;
        return other((uint8_t)count) != 0x50800 || rook((uint8_t)count, 0x204) != 0x205;
    }\n";
    scratch.write("main.c", format!("{includes}{linkage}{head};\n{main}"));
    let size = || std::fs::metadata(scratch.0.join("main")).unwrap().len();
    // Each compiler makes one file, and the next of them the other.
    for (at, compiler) in COMPILERS.iter().enumerate() {
        let mut sizes = Vec::new();
        for [first, second] in
            [["", ""], ["-DBITDIAG_EXTERN_TABLES", "-DBITDIAG_EXTERN_TABLES -DBITDIAG_DEFINE_TABLES"]]
        {
            scratch.run(&format!("{compiler} {STRICT} -O2 {first} -c main.c"));
            scratch.run(&format!("{} {STRICT} -O2 {second} -c other.c", COMPILERS[(at + 1) % 4]));
            scratch.run("g++ main.o other.o -o main");
            scratch.run("./main");
            sizes.push(size());
        }
        assert!(sizes[1] > 700_000 && 10 * sizes[1] < 6 * sizes[0], "{compiler}: {sizes:?}");
    }
}

#[test]
#[ignore = "needs GCC and Clang"]
fn a_users_docs_stay_a_comment() {
    let hostile = r#"
        /// */ int broken( \
        /// ??/
        /// a ??! b \\ 	
        #[doc = "x\r#error return\n#error newline\u{c}\0\u{202e}\u{2028}\\\r"]
        /** /* nested */ \
        #error block */
        #[doc = "\\"]
        #[kernel(symmetry(flip_ranks))]
        fn f(result: u64) -> u64;"#;
    let scratch = with_headers("docs", &[("k", hostile)]);
    assert!(scratch.read("k.h").contains("// */ int broken( \\"));
    scratch.write("main.c", "#include \"k.h\"\nint main(void) { return f(1) != 1ull << 56; }\n");
    for compiler in COMPILERS {
        scratch.run(&format!("{compiler} {STRICT} main.c -o main"));
        scratch.run("./main");
    }
}

#[test]
fn a_block_comment_reads_as_its_lines_would() {
    let comments = [
        "/// One.\n///\n/// * Two.",
        "/**\n * One.\n *\n * * Two.\n */",
        "/** One.\n *\n * * Two. */",
        "/**\nOne.\n\n* Two.\n*/",
    ];
    for comment in comments {
        let source = format!("{comment}\n#[kernel(mobility)] fn f(own: u64, other: u64) -> u64;");
        let header = with_headers("block-comment", &[("k", &source)]).read("k.h");
        assert!(header.contains("\n\n// One.\n//\n// * Two.\n//\n// The squares"), "{comment}");
    }
}

#[test]
#[ignore = "needs GCC and Clang"]
fn what_panics_in_rust_aborts() {
    let source = r#"
        type Square = i32;
        #[kernel(attacks("WfF"), layout = shogi_split, side = any)] fn gold(side: i8, square: Square) -> u128;
        #[kernel(attacks("N"), layout = grid(files = 3, ranks = 3, rank_step = 5))] fn small(square: u128) -> u16;
        #[kernel(attacks("W"), layout = grid(files = 12, ranks = 12, rank_step = 14))] fn wide(gaps: u16) -> Wide<3>;
        #[kernel(list)] fn push(out_length: u64, result: u8, out: &mut [core::mem::MaybeUninit<u8>]) -> usize;
        flip_index!(pieces = 2, scheme = alt);"#;
    let scratch = with_headers("aborts", &[("k", source)]);
    let calls = [
        ("gold(1, 81)", false),
        ("gold(2, 0)", true),
        ("gold(-1, 0)", true),
        ("gold(0, -1)", true),
        ("gold(0, 63)", true),
        ("gold(0, 82)", true),
        ("small(12)", false),
        ("small(9)", true),
        ("small((bitdiag_u128)1 << 64)", true),
        ("wide(165)", false),
        ("wide(153)", true),
        ("wide(166)", true),
        ("push(7, 0, list, 3)", false),
        ("push(0, 0, NULL, 0)", false),
        ("push(7, 0, list, 2)", true),
        ("pack(too_high)", true),
    ];
    let cases: String =
        calls.iter().enumerate().map(|(at, (call, _))| format!("case {at}: {call}; break;\n")).collect();
    let start = "uint8_t list[3]; const bitdiag_bytes2 too_high = {{1, 64}};";
    scratch.write(
        "main.c",
        format!(
            "#include \"k.h\"\nint main(int n, char **words) {{ {start} switch (atoi(words[n - 1])) {{ {cases} }} }}\n"
        ),
    );
    for compiler in COMPILERS {
        scratch.run(&format!("{compiler} {STRICT} -O2 main.c -o main"));
        for (at, (call, aborts)) in calls.iter().enumerate() {
            let status = scratch.command(&format!("./main {at}")).status().unwrap();
            assert_eq!((status.signal() == Some(6), status.success()), (*aborts, !aborts), "{compiler}: {call}");
        }
    }
}
