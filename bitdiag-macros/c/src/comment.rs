//! Any text as a comment, which nothing in it can end or continue.

/// The text as a comment, with `//` before each line.
pub fn comment(text: &str) -> String {
    text.trim_end().lines().map(line).collect()
}

fn line(text: &str) -> String {
    let mut line = String::from("// ");
    for letter in text.chars() {
        match letter {
            // `??/` is a backslash in C11.
            '?' if line.ends_with('?') => line += " ?",
            _ if is_hidden(letter) => line += &format!("<U+{:04X}>", u32::from(letter)),
            _ => line.push(letter),
        }
    }
    let line = line.trim_end();
    // A last backslash would join the next line to this one.
    if line.ends_with('\\') { format!("{line} //\n") } else { format!("{line}\n") }
}

/// Whether a character could end a line, or changes the direction of the text.
fn is_hidden(letter: char) -> bool {
    let is_control = letter.is_control() && letter != '\t';
    is_control || matches!(letter, '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}
