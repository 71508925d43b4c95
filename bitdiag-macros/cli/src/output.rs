//! Where the text goes.

use std::fs;
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

pub fn refuse_input(output: &Path, input: &Path) -> Result<(), String> {
    match (output.canonicalize(), input.canonicalize()) {
        (Ok(written), Ok(read)) if written == read => {
            Err(format!("`{}` is the input, whose declarations would be lost; name another output", output.display()))
        }
        _ => Ok(()),
    }
}

/// A reader that has seen enough, as `head` has, is no failure.
pub fn print(text: &str) -> Result<(), String> {
    let mut stdout = io::stdout().lock();
    match stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()) {
        Err(cause) if cause.kind() != ErrorKind::BrokenPipe => Err(format!("cannot write to standard output: {cause}")),
        _ => Ok(()),
    }
}

/// A checkout on Windows may have changed the line ends, which does not count.
pub fn check(path: &Path, text: &str) -> Result<(), String> {
    let (shown, advice) = (path.display(), "run the command without `--check`");
    let stored = fs::read(path).map_err(|cause| format!("cannot read `{shown}`: {cause}; {advice}"))?;
    let stored = String::from_utf8_lossy(&stored).replace("\r\n", "\n");
    if stored == text {
        return Ok(());
    }
    let same_lines = stored.split_inclusive('\n').zip(text.split_inclusive('\n')).take_while(|(old, new)| old == new);
    Err(format!("`{shown}` is out of date from line {} on; {advice}", 1 + same_lines.count()))
}

pub fn write(path: &Path, text: &str) -> Result<(), String> {
    replace(path, text).map_err(|cause| format!("cannot write `{}`: {cause}", path.display()))
}

/// A file changes all at once or not at all. A link to it stays a link, and a device is simply written to.
fn replace(path: &Path, text: &str) -> io::Result<()> {
    let old = fs::metadata(path).ok();
    if old.as_ref().map_or(path.is_symlink(), |old| !old.is_file()) {
        return fs::write(path, text);
    }
    let path = path.canonicalize().unwrap_or_else(|_| path.into());
    let draft = draft_beside(&path);
    let mut file = fs::File::create_new(&draft)?;
    let mut fill = || {
        file.write_all(text.as_bytes())?;
        old.as_ref().map_or(Ok(()), |old| file.set_permissions(old.permissions()))
    };
    let filled = fill();
    drop(file);
    filled.and_then(|()| fs::rename(&draft, &path)).inspect_err(|_| _ = fs::remove_file(&draft))
}

fn draft_beside(path: &Path) -> PathBuf {
    let named = |attempt: u32| path.with_file_name(format!(".bitdiag-{}-{attempt}", std::process::id()));
    (0..).map(named).find(|draft| !draft.exists()).unwrap_or_default()
}
