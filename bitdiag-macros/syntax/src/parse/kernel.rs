//! The arguments of `#[kernel(..)]` and of `#[kernels(..)]`.

use super::options::{assigned, choice, options, separator};
use super::{Inherited, LayoutRequest, Operation, Spanned, TypeName};
use bitdiag_core::Blame;
use bitdiag_core::list::IntoList;
use bitdiag_core::model::{Budget, Prefer, Sides};
use bitdiag_core::target::{TARGETS, Target};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{Error, Result, Token, token};

pub struct KernelRequest {
    pub operation: Spanned<Operation>,
    pub layout: Option<LayoutRequest>,
    pub side: Option<Spanned<Sides>>,
    pub tables: Option<Spanned<Budget>>,
    pub prefer: Prefer,
    pub newtype: Option<Newtype>,
    pub target: Option<Spanned<Target>>,
    /// The planner owns the list of methods, and looks this up.
    pub method: Option<Ident>,
    /// Those of the `#[kernels]` around it. The planner knows whether they apply.
    pub default_target: Option<Spanned<Target>>,
    pub default_method: Option<Ident>,
    pub crate_path: TokenStream,
    /// Unless a `#[kernels]` expands it.
    pub unset: Option<Unset>,
}

/// The options that a kernel would take from a `#[kernels]` around it that it does not know of.
#[derive(Clone)]
pub struct Unset {
    pub options: Vec<&'static str>,
    /// The number of the scope that it knows of.
    pub known_scope: u64,
    pub span: Span,
}

/// What follows the operation, or all the arguments of `#[kernels]`.
#[derive(Clone, Default)]
pub struct Options {
    pub(super) layout: Option<LayoutRequest>,
    side: Option<Spanned<Sides>>,
    pub(super) tables: Option<Spanned<Budget>>,
    pub(super) prefer: Option<Prefer>,
    newtype: Option<Newtype>,
    target: Option<Spanned<Target>>,
    pub method: Option<Ident>,
    crate_path: Option<TokenStream>,
}

/// A user's struct around the bits.
#[derive(Clone)]
pub struct Newtype {
    /// With `::` before any generic arguments, so that it serves as a type, a pattern and a literal.
    pub path: TypeName,
    pub field: Option<Ident>,
    /// A default need not be used.
    pub is_default: bool,
}

#[derive(Clone, Copy)]
enum Key {
    Layout,
    Side,
    Tables,
    Prefer,
    Newtype,
    Target,
    Method,
    Crate,
}

const KEYS: [(&str, Key); 8] = [
    ("layout", Key::Layout),
    ("side", Key::Side),
    ("tables", Key::Tables),
    ("prefer", Key::Prefer),
    ("newtype", Key::Newtype),
    ("target", Key::Target),
    ("method", Key::Method),
    ("crate", Key::Crate),
];

impl Parse for Options {
    fn parse(input: ParseStream) -> Result<Self> {
        let mut given = Self::default();
        options(input, &KEYS, |key| {
            match key.value {
                Key::Layout => given.layout = Some(assigned(input, LayoutRequest::parse)?),
                Key::Side => given.side = Some(assigned(input, sides)?),
                Key::Tables => given.tables = Some(assigned(input, budget)?),
                Key::Prefer => given.prefer = Some(assigned(input, prefer)?),
                Key::Newtype => given.newtype = Some(assigned(input, |input| wrapper(input, "newtype", "Bitboard"))?),
                Key::Target => given.target = Some(assigned(input, target)?),
                Key::Method => given.method = Some(assigned(input, unquoted(Ident::parse_any, "method = multiply"))?),
                Key::Crate => given.crate_path = Some(assigned(input, path("crate = ::bits"))?.into_token_stream()),
            }
            Ok(())
        })?;
        Ok(given)
    }
}

impl Options {
    fn tunes_code(&self) -> bool {
        let Self { layout, side, tables, newtype, target, method, prefer: _, crate_path: _ } = self;
        layout.is_some()
            || side.is_some()
            || tables.is_some()
            || newtype.is_some()
            || target.is_some()
            || method.is_some()
    }

    /// The names of those options that are set, or of those that are not. The loss of any other is an error.
    pub fn silent_ones(&self, are_set: bool) -> Vec<&'static str> {
        let options = [
            ("layout", self.layout.is_some()),
            ("side", self.side.is_some()),
            ("tables", self.tables.is_some()),
            ("prefer", self.prefer.is_some()),
            ("target", self.target.is_some()),
            ("method", self.method.is_some()),
        ];
        options.into_iter().filter(|&(_, is_set)| is_set == are_set).map(|(name, _)| name).list()
    }

    /// These, and the `defaults` for the rest.
    pub fn or(self, defaults: &Self) -> Self {
        let defaults = defaults.clone();
        Self {
            layout: self.layout.or(defaults.layout),
            side: self.side.or(defaults.side),
            tables: self.tables.or(defaults.tables),
            prefer: self.prefer.or(defaults.prefer),
            newtype: self.newtype.or(defaults.newtype),
            target: self.target.or(defaults.target),
            method: self.method.or(defaults.method),
            crate_path: self.crate_path.or(defaults.crate_path),
        }
    }
}

impl KernelRequest {
    /// With the options of the `scope` that expands it, if one does.
    pub fn within(input: ParseStream, scope: Option<&Inherited>) -> Result<Self> {
        let inherited = scope.cloned().unwrap_or_default().and_prefix(input)?;
        let (operation, syntax) = Operation::parse(input)?;
        separator(input)?;
        syntax.refuse_strays(input)?;
        let given: Options = input.parse()?;
        if matches!(operation.value, Operation::Each(_)) && given.tunes_code() {
            return Err(
                operation.error("`each` takes no option but `crate`; give the others to the kernels that it calls")
            );
        }
        let mut options = given.silent_ones(false);
        options.retain(|&option| option != "side" || operation.value.is_of_piece());
        let unset = Unset { options, known_scope: inherited.number, span: operation.span };
        let defaults = inherited.options;
        Ok(Self {
            unset: scope.is_none().then_some(unset),
            layout: given.layout.or(defaults.layout),
            side: given.side.or(defaults.side.filter(|_| operation.value.is_of_piece())),
            tables: given.tables.or(defaults.tables),
            prefer: given.prefer.or(defaults.prefer).unwrap_or_default(),
            newtype: given.newtype.or(defaults.newtype.map(|newtype| Newtype { is_default: true, ..newtype })),
            target: given.target,
            method: given.method,
            default_target: defaults.target,
            default_method: defaults.method,
            crate_path: given.crate_path.or(defaults.crate_path).unwrap_or_else(|| quote!(::bitdiag)),
            operation,
        })
    }

    /// An error of the planners, at the token that it is about.
    pub fn located(&self, error: bitdiag_core::Error) -> Error {
        let span = match error.blame {
            Blame::Task => Some(self.operation.span),
            Blame::Method => self.method.as_ref().or(self.default_method.as_ref()).map(Ident::span),
            Blame::Target => self.target.or(self.default_target).map(|target| target.span),
            Blame::Tables => self.tables.map(|tables| tables.span),
            Blame::Compiler => None,
        };
        Error::new(span.unwrap_or_else(Span::call_site), error.message)
    }

    /// For an operation that is the same for both sides.
    pub fn refuse_side(&self) -> Result<()> {
        self.side.map_or(Ok(()), |side| Err(side.error("`side` goes only with the operations of a piece; remove it")))
    }
}

fn unquoted<T>(parse: fn(ParseStream) -> Result<T>, usage: &str) -> impl FnOnce(ParseStream) -> Result<T> {
    move |input| {
        parse(input)
            .map_err(|error| Error::new(error.span(), format!("expected a name without quotes, as in `{usage}`")))
    }
}

pub fn target(input: ParseStream) -> Result<Spanned<Target>> {
    choice(input, "target", &TARGETS.iter().map(|row| (row.name, row.target)).list())
}

pub fn sides(input: ParseStream) -> Result<Spanned<Sides>> {
    choice(input, "side", &[("first", Sides::First), ("second", Sides::Second), ("any", Sides::Any)])
}

pub fn budget(input: ParseStream) -> Result<Spanned<Budget>> {
    choice(input, "table budget", &Budget::NAMES)
}

pub fn prefer(input: ParseStream) -> Result<Prefer> {
    Ok(choice(input, "preference", &[("throughput", Prefer::Throughput), ("latency", Prefer::Latency)])?.value)
}

/// The parser of a path, whose error shows this `usage`.
pub fn path(usage: &str) -> impl FnOnce(ParseStream) -> Result<TypeName> {
    move |input| {
        let path = unquoted(TypeName::parse, usage)(input)?;
        let no_path = || Error::new_spanned(&path, format!("expected a name without quotes, as in `{usage}`"));
        if path.last.is_empty() { Err(no_path()) } else { Ok(path.with_turbofish()) }
    }
}

/// The struct that the option `key` names, such as `example`.
pub(super) fn wrapper(input: ParseStream, key: &str, example: &str) -> Result<Newtype> {
    let with_field = format!("{key} = {example} {{ bits }}");
    let path = path(&format!("{key} = {example}` or `{with_field}"))(input)?;
    if ["self", "super", "crate"].contains(&&path.last[..]) {
        return Err(Error::new_spanned(
            path,
            format!("expected a struct; for that of the `impl`, write `{key} = Self`"),
        ));
    }
    if !input.peek(token::Brace) {
        return Ok(Newtype { path, field: None, is_default: false });
    }
    let content;
    syn::braced!(content in input);
    let field = unquoted(Ident::parse, &with_field)(&content)?;
    content.parse::<Option<Token![,]>>()?;
    if !content.is_empty() {
        return Err(content.error("a newtype has one field; give only its name"));
    }
    Ok(Newtype { path, field: Some(field), is_default: false })
}
