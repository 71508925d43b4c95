//! Errors and warnings, printed as rustc prints them.

use crate::input::Input;
use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use proc_macro2::Span;
use std::io::{IsTerminal, Write};
use std::ops::Range;

struct Diagnostic {
    is_error: bool,
    message: String,
    /// The bytes of the file that the message is about, unless it is about the whole file.
    place: Option<Range<usize>>,
}

#[derive(Default)]
pub struct Diagnostics(Vec<Diagnostic>);

impl Diagnostics {
    /// Adds an error of the compiler. One that a macro would report at its own call is reported at the `call`.
    pub fn error(&mut self, error: &syn::Error, call: Option<Span>) {
        for error in error {
            let span = call.filter(|_| error.span().byte_range() == (0..0)).unwrap_or(error.span());
            self.error_at(span, error.to_string());
        }
    }

    pub fn error_at(&mut self, span: Span, message: impl Into<String>) {
        self.add(true, message.into(), Some(span.byte_range()));
    }

    pub fn error_in_file(&mut self, message: impl Into<String>) {
        self.add(true, message.into(), None);
    }

    pub fn warning_at(&mut self, span: Span, message: impl Into<String>) {
        self.add(false, message.into(), Some(span.byte_range()));
    }

    fn add(&mut self, is_error: bool, message: String, place: Option<Range<usize>>) {
        if !self.0.iter().any(|known| known.place == place && known.message == message) {
            self.0.push(Diagnostic { is_error, message, place });
        }
    }

    pub fn has_errors(&self) -> bool {
        self.0.iter().any(|diagnostic| diagnostic.is_error)
    }

    /// Prints all the messages, in the order of the file.
    pub fn print(&mut self, input: &Input) {
        self.0.sort_by_key(|diagnostic| diagnostic.place.as_ref().map(|place| place.start));
        for Diagnostic { is_error, message, place } in &self.0 {
            let level = if *is_error { Level::ERROR } else { Level::WARNING };
            match place {
                Some(place) => {
                    let snippet = Snippet::source(&input.text).path(&input.path);
                    print(
                        level
                            .primary_title(message)
                            .element(snippet.annotation(AnnotationKind::Primary.span(place.clone()))),
                    );
                }
                None => print(Group::with_title(level.primary_title(format!("`{}` {message}", input.path)))),
            }
        }
    }
}

/// Prints an error that is about no place in the file.
pub fn print_plain(message: &str) {
    print(Group::with_title(Level::ERROR.primary_title(message)));
}

fn print(group: Group) {
    let mut stderr = std::io::stderr();
    let has_colours = stderr.is_terminal() && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
    let renderer = if has_colours { Renderer::styled() } else { Renderer::plain() };
    // If printing fails, there is nowhere left to say so.
    _ = writeln!(stderr, "{}\n", renderer.render(&[group]));
}
