//! The macro's arguments, and the text that they name.

use crate::error::Fault;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use std::io::Read;
use std::path::{Path, PathBuf};
use syn::{Error, LitStr, Result};

const LARGEST_TEXT: u64 = 4 << 20;
const USAGE: &str = "write `game!(variant = \"chess\")`, and perhaps `file`, `ini`, `tables` or `crate` after it";

pub struct Arguments {
    pub variant: LitStr,
    file: Option<LitStr>,
    ini: Option<LitStr>,
    pub tables: Option<Ident>,
}

fn is_mark(token: &TokenTree, mark: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == mark)
}

fn string(name: &Ident, value: &[TokenTree]) -> Result<LitStr> {
    let error = || Error::new(value[0].span(), format!("`{name}` takes one string in quotes"));
    match value {
        [token @ TokenTree::Literal(_)] => syn::parse2(token.clone().into()).map_err(|_| error()),
        // Another macro passes its argument on in a group without brackets.
        [TokenTree::Group(group)] if group.delimiter() == proc_macro2::Delimiter::None => {
            syn::parse2(group.stream()).map_err(|_| error())
        }
        _ => Err(error()),
    }
}

fn budget(value: &[TokenTree]) -> Result<Ident> {
    let text = TokenStream::from_iter(value.iter().cloned()).to_string();
    match ["none", "small", "large"].contains(&&text[..]) {
        true => Ok(Ident::new(&text, Span::call_site())),
        false => Err(Error::new(value[0].span(), "unknown budget; use `none`, `small` or `large`")),
    }
}

fn path(value: &[TokenTree]) -> Result<TokenStream> {
    let is_part = |token: &TokenTree| match token {
        TokenTree::Group(group) => group.delimiter() == proc_macro2::Delimiter::None,
        token => matches!(token, TokenTree::Ident(_)) || is_mark(token, ':'),
    };
    match value.iter().all(is_part) && !value.last().is_some_and(|last| is_mark(last, ':')) {
        true => Ok(value.iter().cloned().collect()),
        false => Err(Error::new(value[0].span(), "`crate` takes the path of bitdiag, such as `::bitdiag`")),
    }
}

impl Arguments {
    /// A `crate` among them replaces the `crate_path`.
    pub fn parse(input: TokenStream, crate_path: &mut TokenStream) -> Result<Self> {
        let tokens: Vec<_> = input.into_iter().collect();
        let (mut variant, mut file, mut ini, mut tables) = (None, None, None, None);
        let mut given = Vec::new();
        for entry in tokens.split(|token| is_mark(token, ',')).filter(|entry| !entry.is_empty()) {
            let (name, value) = match entry {
                [TokenTree::Ident(name), sign, value @ ..] if is_mark(sign, '=') && !value.is_empty() => (name, value),
                _ => return Err(Error::new(entry[0].span(), format!("expected a name, `=` and a value; {USAGE}"))),
            };
            if given.contains(&name) {
                return Err(Error::new(name.span(), format!("`{name}` is given twice; remove one")));
            }
            given.push(name);
            match &name.to_string()[..] {
                "variant" => variant = Some(string(name, value)?),
                "file" => file = Some(string(name, value)?),
                "ini" => ini = Some(string(name, value)?),
                "tables" => tables = Some(budget(value)?),
                "crate" => *crate_path = path(value)?,
                _ => return Err(Error::new(name.span(), format!("unknown option `{name}`; {USAGE}"))),
            }
        }
        if let (Some(_), Some(ini)) = (&file, &ini) {
            return Err(Error::new(ini.span(), "`file` and `ini` both give the description; remove one"));
        }
        let variant = variant.ok_or_else(|| Error::new(Span::call_site(), format!("`variant` is missing; {USAGE}")))?;
        Ok(Self { variant, file, ini, tables })
    }

    /// That of the file, which is named from the folder of the user's manifest.
    pub fn path(&self) -> Option<PathBuf> {
        let path =
            Path::new(&std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default()).join(self.file.as_ref()?.value());
        Some(std::path::absolute(&path).unwrap_or(path))
    }

    pub fn text(&self) -> Result<String> {
        let (literal, text) = match (self.file.as_ref().zip(self.path()), &self.ini) {
            (Some((file, path)), _) => {
                (file, read(&path).map_err(|cause| format!("cannot read `{}`: {cause}", file.value())))
            }
            (None, Some(ini)) => (ini, Ok(ini.value())),
            (None, None) => return Ok(String::new()),
        };
        let too_long = "the description has more than 4 MiB; keep only the game's section and its ancestors";
        let text = text.and_then(|text| if text.len() as u64 > LARGEST_TEXT { Err(too_long.into()) } else { Ok(text) });
        text.map_err(|message| Error::new(literal.span(), message))
    }

    pub fn located(&self, Fault { line, message }: Fault) -> Error {
        match (line, &self.file, &self.ini) {
            (Some(line), Some(file), _) => Error::new(file.span(), format!("{}, line {line}: {message}", file.value())),
            (Some(line), _, Some(ini)) => Error::new(ini.span(), format!("line {line}: {message}")),
            _ => Error::new(self.variant.span(), message),
        }
    }
}

/// Comments may be in any encoding, and Windows saves some text as UTF-16.
fn read(path: &Path) -> std::result::Result<String, String> {
    if !path.is_file() {
        return Err("there is no such file; name it from the folder that has your Cargo.toml".into());
    }
    let mut bytes = Vec::new();
    let file = std::fs::File::open(path).map_err(|error| error.to_string())?;
    file.take(2 * LARGEST_TEXT + 4).read_to_end(&mut bytes).map_err(|error| error.to_string())?;
    let unit: fn([u8; 2]) -> u16 = match bytes[..] {
        [0xff, 0xfe, ..] => u16::from_le_bytes,
        [0xfe, 0xff, ..] => u16::from_be_bytes,
        _ => return Ok(String::from_utf8_lossy(&bytes).into_owned()),
    };
    Ok(String::from_utf16_lossy(&bytes.as_chunks().0.iter().copied().map(unit).collect::<Vec<_>>()))
}
