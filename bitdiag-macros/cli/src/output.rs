//! Writes the result to a file or to standard output, or compares it with a file.

use std::fs;
use std::io::{self, ErrorKind, Write};
use std::path::Path;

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

/// A regular file changes all at once or not at all, and a link to it stays a link. Anything else, such as a device or
/// a pipe, is written to and never replaced.
fn replace(path: &Path, text: &str) -> io::Result<()> {
    let old = fs::metadata(path).ok();
    if old.as_ref().map_or(path.is_symlink(), |old| !old.is_file()) {
        return fs::write(path, text);
    }
    // A link such as `/dev/stdout` may lead to a regular file that a shell holds open.
    if path.is_symlink() && ["/dev", "/proc"].iter().any(|folder| path.starts_with(folder)) {
        return fs::File::options().append(true).open(path)?.write_all(text.as_bytes());
    }
    let path = path.canonicalize().or_else(|_| std::path::absolute(path))?;
    // This gives a new file the usual permissions, and not the private ones of a temporary file.
    let mut draft =
        tempfile::Builder::new().make_in(path.parent().unwrap_or(&path), |path| fs::File::create_new(path))?;
    draft.write_all(text.as_bytes())?;
    if let Some(old) = old {
        draft.as_file().set_permissions(old.permissions())?;
    }
    Ok(draft.persist(path).map(drop)?)
}
