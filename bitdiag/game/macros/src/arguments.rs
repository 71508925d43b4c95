//! The macro's arguments, and the description that they name.

use crate::error::DescriptionError;
use bitdiag_core::model::Budget;
use bitdiag_syntax::parse::options::{assigned, options};
use bitdiag_syntax::parse::{budget, path};
use proc_macro2::Span;
use std::io::Read;
use std::path::{Path, PathBuf};
use syn::parse::{Parse, ParseStream};
use syn::{Error, LitStr, Result};

const MAX_BYTES: u64 = 4 << 20;

pub struct Arguments {
    pub variant: LitStr,
    file: Option<LitStr>,
    ini: Option<LitStr>,
    pub tables: Option<Budget>,
}

#[derive(Clone, Copy)]
enum Key {
    Variant,
    File,
    Ini,
    Tables,
    Crate,
}

const KEYS: [(&str, Key); 5] =
    [("variant", Key::Variant), ("file", Key::File), ("ini", Key::Ini), ("tables", Key::Tables), ("crate", Key::Crate)];

fn string(input: ParseStream) -> Result<LitStr> {
    input.parse().map_err(|error| Error::new(error.span(), "expected a string in quotes, as in `variant = \"chess\"`"))
}

impl Parse for Arguments {
    fn parse(input: ParseStream) -> Result<Self> {
        let (mut variant, mut file, mut ini, mut tables) = (None, None, None, None);
        options(input, &KEYS, |key| {
            match key.value {
                Key::Variant => variant = Some(assigned(input, string)?),
                Key::File => file = Some(assigned(input, string)?),
                Key::Ini => ini = Some(assigned(input, string)?),
                Key::Tables => tables = Some(assigned(input, budget)?.value),
                // Unlike an attribute, `game!` knows its own crate under any name.
                Key::Crate => _ = assigned(input, path("crate = ::bitdiag"))?,
            }
            Ok(())
        })?;
        if let (Some(_), Some(ini)) = (&file, &ini) {
            return Err(Error::new(ini.span(), "`file` and `ini` both give the description; remove one"));
        }
        let missing = || Error::new(Span::call_site(), "`variant` is missing; write `game!(variant = \"chess\")`");
        Ok(Self { variant: variant.ok_or_else(missing)?, file, ini, tables })
    }
}

impl Arguments {
    /// The path of the `file`, which is named from the folder of the user's manifest.
    pub fn file_path(&self) -> Option<PathBuf> {
        let folder = std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default();
        let path = Path::new(&folder).join(self.file.as_ref()?.value());
        Some(std::path::absolute(&path).unwrap_or(path))
    }

    /// The text of the `file` or of the `ini`. It is empty for a built-in game.
    pub fn description(&self) -> Result<String> {
        let (literal, text) = match (self.file.as_ref().zip(self.file_path()), &self.ini) {
            (Some((file, path)), _) => {
                (file, read(&path).map_err(|cause| format!("cannot read `{}`: {cause}", file.value())))
            }
            (None, Some(ini)) => (ini, Ok(ini.value())),
            (None, None) => return Ok(String::new()),
        };
        let too_long = "the description has more than 4 MiB; keep only the game's section and its ancestors";
        let text = text.and_then(|text| if text.len() as u64 > MAX_BYTES { Err(too_long.into()) } else { Ok(text) });
        text.map_err(|message| Error::new(literal.span(), message))
    }

    /// A compile error at the argument that has the description.
    pub fn located(&self, DescriptionError { line, message }: DescriptionError) -> Error {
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
    file.take(2 * MAX_BYTES + 4).read_to_end(&mut bytes).map_err(|error| error.to_string())?;
    let unit: fn([u8; 2]) -> u16 = match bytes[..] {
        [0xff, 0xfe, ..] => u16::from_le_bytes,
        [0xfe, 0xff, ..] => u16::from_be_bytes,
        _ => return Ok(String::from_utf8_lossy(&bytes).into_owned()),
    };
    Ok(String::from_utf16_lossy(&bytes.as_chunks().0.iter().copied().map(unit).collect::<Vec<_>>()))
}
