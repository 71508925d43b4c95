//! What the compiler says to good and to bad input.

#[test]
#[ignore = "builds bitdiag a second time"]
fn ui() {
    let cases = trybuild::TestCases::new();
    cases.pass("tests/ui/pass/*.rs");
    cases.compile_fail("tests/ui/fail/*.rs");
    if cfg!(target_arch = "x86_64") {
        cases.compile_fail("tests/ui/fail_on_x86/*.rs");
    }
}
