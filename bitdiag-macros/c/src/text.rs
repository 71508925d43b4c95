//! Lines of code, indented and wrapped.

const WIDTH: usize = 120;
const INDENT: &str = "    ";

/// The code with each line one level further in. Directives of the preprocessor stay at the margin.
pub fn indented(code: &str) -> String {
    let indent = |line: &str| if line.starts_with('#') { "" } else { INDENT };
    code.lines().map(|line| format!("{}{line}\n", indent(line))).collect()
}

/// The same code in lines that fit, where they can be broken. It has no strings, and no comment after code.
pub fn wrapped(code: &str) -> String {
    let mut lines = String::new();
    for line in code.lines() {
        let text = line.trim_start();
        let margin = &line[..line.len() - text.len()];
        let continuation = format!("{margin}{INDENT}{INDENT}");
        let (mut rest, mut margin) = (text, margin);
        let may_break = !text.starts_with(['#', '/']);
        while let Some(at) = may_break.then(|| best_break(rest, WIDTH.saturating_sub(margin.len()))).flatten() {
            lines += &format!("{margin}{}\n", &rest[..at]);
            (rest, margin) = (&rest[at + 1..], &continuation);
        }
        lines += &format!("{margin}{rest}\n");
    }
    lines
}

/// Where to break a line that is longer than its `columns`: at the last outermost comma or operator.
fn best_break(text: &str, columns: usize) -> Option<usize> {
    let bytes = text.as_bytes();
    if bytes.len() <= columns {
        return None;
    }
    let (mut depth, mut best) = (0, None);
    for at in 1..bytes.len() - 1 {
        match bytes[at - 1] {
            b'(' => depth += 1,
            b')' => depth -= 1,
            // An index is the last to be broken.
            b'[' => depth += 4,
            b']' => depth -= 4,
            _ => {}
        }
        let is_before_operator =
            matches!(bytes[at + 1..], [b'&' | b'|' | b'^' | b'+' | b'*' | b'?', b' ', ..] | [b'|', b'|', ..]);
        let may_break = bytes[at] == b' ' && (bytes[at - 1] == b',' || is_before_operator);
        match best {
            Some(_) if at > columns => break,
            Some((least, _)) if least < depth => {}
            _ if may_break => best = Some((depth, at)),
            _ => {}
        }
    }
    best.map(|(_, at)| at)
}

/// The items of an initializer, as many to a line as fit.
pub fn filled(items: impl Iterator<Item = String>, margin: usize) -> String {
    let mut text = String::new();
    let mut column = WIDTH;
    for item in items {
        if column + item.len() + 2 > WIDTH {
            text.push('\n');
            text.extend(std::iter::repeat_n(' ', margin - 1));
            column = margin - 1;
        }
        column += item.len() + 2;
        text.extend([" ", &item, ","]);
    }
    text
}
