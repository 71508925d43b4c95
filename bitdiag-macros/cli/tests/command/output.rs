//! Where the text goes, and that it is always the same.

use crate::scratch::Scratch;

const SOURCE: &str = "#[bitdiag::kernels(tables = small)]\nmod m {\n    /// Two\n    /// lines.\n    \
                      #[kernel(attacks(\"RN\"))]\n    pub fn f(square: u8, occupied: u64) -> u64;\n}\n";

#[test]
fn it_is_the_same_from_any_folder_and_with_any_line_ends() {
    let (here, there) = (Scratch::new("here"), Scratch::new("there"));
    here.write("k.rs", SOURCE);
    there.write("k.rs", format!("\u{feff}{}", SOURCE.replace('\n', "\r\n")));
    for language in ["c", "rust"] {
        let printed = here.run(&format!("bitdiag generate k.rs --lang {language}"));
        assert_eq!(here.run(&format!("bitdiag generate ../there/k.rs --lang {language} -o ../there/out")), "");
        assert!(printed == there.read("out"));
        let command = format!("`bitdiag generate k.rs --lang {language} -o THIS_FILE`");
        assert_eq!(
            printed.lines().next().unwrap(),
            format!("// @generated. Do not edit it, but renew it with {command}.")
        );
    }
}

#[test]
fn a_check_fails_unless_the_output_is_current_and_writes_nothing() {
    let scratch = Scratch::new("check");
    scratch.write("k.rs", SOURCE);
    for language in ["c", "rust"] {
        let generate = format!("bitdiag generate k.rs --lang {language} -o {language}.out");
        let (check, out) = (format!("{generate} --check"), format!("{language}.out"));
        assert!(scratch.attempt(&check).errors.contains("cannot read") && !scratch.0.join(&out).exists());
        scratch.run(&generate);
        scratch.run(&check);
        let current = scratch.read(&out);
        scratch.write(&out, current.replace('\n', "\r\n"));
        scratch.run(&check);

        let stale = current.replacen("\n", "\n\n\n", 1);
        scratch.write(&out, &stale);
        let said = scratch.attempt(&check);
        assert!(said.code == Some(1) && said.errors.contains("is out of date from line"), "{}", said.errors);
        assert!(scratch.read(&out) == stale);
    }
}

#[test]
fn nothing_is_lost_or_left_behind() {
    let scratch = Scratch::new("nothing-lost");
    scratch.write("k.rs", SOURCE);
    std::fs::create_dir(scratch.0.join("folder")).unwrap();
    for (out, message) in [("./k.rs", "is the input"), ("missing/out.h", "cannot write"), ("folder", "cannot write")] {
        let said = scratch.attempt(&format!("bitdiag generate k.rs --lang rust -o {out}"));
        assert!(said.code == Some(1) && said.errors.contains(message), "{}", said.errors);
    }
    assert_eq!(scratch.read("k.rs"), SOURCE);
    assert_eq!(std::fs::read_dir(&scratch.0).unwrap().count(), 2);
}

#[cfg(unix)]
#[test]
fn a_link_stays_a_link_and_a_file_keeps_its_mode() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let scratch = Scratch::new("link");
    scratch.write("k.rs", SOURCE);
    scratch.write("real.h", "");
    let (real, link) = (scratch.0.join("real.h"), scratch.0.join("link.h"));
    std::fs::set_permissions(&real, PermissionsExt::from_mode(0o640)).unwrap();
    symlink("real.h", &link).unwrap();
    scratch.run("bitdiag generate k.rs --lang c -o link.h");
    assert!(link.is_symlink() && scratch.read("real.h").contains("m_f("));
    assert_eq!(real.metadata().unwrap().permissions().mode() & 0o777, 0o640);
}

#[cfg(unix)]
#[test]
fn standard_output_and_a_pipe_are_written_to_and_not_replaced() {
    use std::os::unix::fs::FileTypeExt;
    let scratch = Scratch::new("no-file");
    scratch.write("k.rs", SOURCE);
    let header = scratch.run("bitdiag generate k.rs --lang c");
    assert!(scratch.run("bitdiag generate k.rs --lang c -o -") == header && !scratch.0.join("-").exists());
    assert!(scratch.attempt("bitdiag generate k.rs --lang c -o - --check").errors.contains("name one after `-o`"));

    scratch.write("log", "earlier\n");
    let log = std::fs::File::options().append(true).open(scratch.0.join("log")).unwrap();
    assert!(scratch.command("bitdiag generate k.rs --lang c -o /dev/stdout").stdout(log).status().unwrap().success());
    assert!(scratch.read("log") == format!("earlier\n{header}"));

    scratch.run("mkfifo pipe");
    let mut writer = scratch.command("bitdiag generate k.rs --lang c -o pipe").spawn().unwrap();
    assert!(scratch.read("pipe") == header && writer.wait().unwrap().success());
    assert!(scratch.0.join("pipe").metadata().unwrap().file_type().is_fifo());
}
