//! What rustc is made to check of the user's types, so that a wrong one gets one error that names the fix.
//!
//! The code uses such a type through an alias whose definition holds the checks. If one fails, rustc knows the alias
//! to be broken, and reports nothing more about it. No `unsafe` rests on these checks.

use super::Boundary;
use super::conversions::{field, place};
use super::hygiene::primitive;
use crate::literal::decimal;
use bitdiag_core::bits::{is_wide, type_for};
use bitdiag_core::list::IntoList;
use bitdiag_core::model::Form;
use bitdiag_syntax::describe::{Spelling, Word};
use bitdiag_syntax::parse::{Newtype, TypeName};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};

/// A statement that stops the evaluation of a constant, with an error at the type.
pub(super) fn must(ty: &TypeName, condition: &TokenStream, message: &str) -> TokenStream {
    // Under the user's span, `assert!` would call whatever an older edition knows as `panic!`.
    let panic = quote_spanned!(ty.last_span()=> __core::panic!(#message));
    quote!(if !(#condition) { #panic })
}

/// Runs such statements. An item is checked even in a function that is never called, but cannot see the generics
/// of an `impl`.
pub(super) fn at_compile_time(ty: &TypeName, statements: &TokenStream) -> TokenStream {
    if ty.may_be_generic() { quote!(const { #statements };) } else { quote!(const _: () = { #statements };) }
}

/// Only the compiler knows whether a type such as `usize` is wide enough.
pub fn assert_width(word: &Word, needed: u32) -> Option<TokenStream> {
    let (ty, bits, wide_enough) = (&word.ty, decimal(needed), type_for(needed));
    let message = format!("this kernel needs {needed} bits, which this type lacks on this target; use `{wide_enough}`");
    let condition = template!(<#ty>::BITS - (<#ty>::MIN != 0) as __core::primitive::u32 >= #bits);
    (word.spelling == Spelling::Cast).then(|| at_compile_time(ty, &must(ty, &condition, &message)))
}

/// Defines `name` as the type, if the `checks` pass.
fn checked_alias(name: &Ident, ty: &TypeName, checks: &TokenStream) -> TokenStream {
    let checked = format_ident!("{name}Checked");
    template! {
        trait #checked<const PASSED: __core::primitive::bool> { type Same; }
        impl<T> #checked<true> for T { type Same = T; }
        type #name = <#ty as #checked<{ #checks true }>>::Same;
    }
}

/// A statement that compiles if the struct has its field. The enum's name is the message: `diagnostic` attributes
/// fail under `no_implicit_prelude`.
fn has_field(newtype: &Newtype, ty: &TypeName) -> TokenStream {
    let field = field(newtype);
    if newtype.field.is_some() {
        return template!(let _ = |whole: &#ty| { let _ = whole.#field; };);
    }
    template! {
        enum AddItsFieldInBracesAfter<T> { __Holds(T) }
        impl<T> __core::ops::Deref for AddItsFieldInBracesAfter<T> {
            type Target = T;
            fn deref(&self) -> &T { let Self::__Holds(whole) = self; whole }
        }
        let _ = |whole: AddItsFieldInBracesAfter<#ty>| { let _ = whole.#field; };
    }
}

/// A struct of the user's, as the code of a kernel names it.
pub struct CheckedStruct<'a> {
    pub newtype: &'a Newtype,
    /// The types that must be that struct.
    pub uses: Vec<&'a TypeName>,
    pub alias: &'static str,
}

impl CheckedStruct<'_> {
    /// An alias fixes the parameters that a path leaves to inference, so it serves only if each use is that path.
    pub fn has_alias(&self) -> bool {
        let path = &self.newtype.path;
        !path.may_be_generic() && self.uses.iter().all(|ty| ty.last == path.last && !ty.may_be_generic())
    }

    /// For a pattern or a literal.
    pub fn path(&self) -> TokenStream {
        let path = &self.newtype.path;
        if self.has_alias() { Ident::new(self.alias, place(path)).to_token_stream() } else { path.to_token_stream() }
    }

    /// The items that check its field, and whatever else `checks` do.
    pub fn definition(&self, checks: &TokenStream) -> TokenStream {
        let path = &self.newtype.path;
        let has_field = self.uses.first().filter(|ty| !ty.has_placeholder()).map(|ty| has_field(self.newtype, ty));
        if self.has_alias() {
            return checked_alias(&format_ident!("{}", self.alias), path, &quote!(#has_field #checks));
        }
        let checks = (!checks.is_empty()).then(|| at_compile_time(path, checks));
        quote!({ #has_field } #checks)
    }
}

impl Boundary<'_> {
    pub(super) fn checked_newtype(&self) -> Option<CheckedStruct<'_>> {
        let uses = self.words().filter(|word| word.spelling == Spelling::Newtype).map(|word| &word.ty).list();
        self.newtype.as_ref().map(|newtype| CheckedStruct { newtype, uses, alias: "__Newtype" })
    }

    /// The first word of each type and width that only rustc can tell to be the integer or its words.
    fn aliases(&self) -> Vec<&Word> {
        let mut aliases: Vec<&Word> = Vec::new();
        for word in self.words().filter(|word| matches!(word.spelling, Spelling::Alias | Spelling::Wide)) {
            if !aliases.iter().any(|known| known.is_like(word)) {
                aliases.push(word);
            }
        }
        aliases
    }

    fn alias_name(&self, word: &Word) -> Ident {
        let number = self.aliases().iter().position(|known| known.is_like(word)).unwrap_or(0);
        format_ident!("__Alias{number}")
    }

    /// The type of such a word, after its checks.
    pub(super) fn checked_alias(&self, word: &Word) -> TokenStream {
        let (ty, int) = (&word.ty, primitive(word.bits));
        match word.spelling {
            _ if !ty.may_be_generic() => self.alias_name(word).into_token_stream(),
            Spelling::Alias => quote!(<#ty as NeedsNewtypeUnlessAliasOf<#int>>::Bits),
            _ => quote!(_),
        }
    }

    /// What to do about a type of another size than the kernel's boards.
    fn size_advice(&self) -> &'static str {
        if self.has_layout {
            "give the kernel the `layout` of this type's board"
        } else {
            "without a `layout` the board is 8x8, so add yours, as in `layout = grid(files = 9, ranks = 10)`"
        }
    }

    fn alias_checks(&self, word: &Word) -> TokenStream {
        let (ty, int, name) = (&word.ty, primitive(word.bits), type_for(word.bits));
        let has_size = template!(__core::mem::size_of::<#ty>() == __core::mem::size_of::<#int>());
        let advice = self.size_advice();
        let has_size = must(ty, &has_size, &format!("this type must be `{name}`, but has another size; {advice}"));
        if is_wide(word.bits) {
            return has_size;
        }
        let advice = format!("if it is a struct around one, add `newtype = {}`", ty.last);
        let is_integer = template!(<__Probe<#ty>>::__BITDIAG_IS_INTEGER);
        let is_integer = must(ty, &is_integer, &format!("this type is no alias of `{name}`; {advice}"));
        // An inherent constant wins over a trait's.
        template! {
            struct __Probe<T>(T);
            impl __Probe<#int> { const __BITDIAG_IS_INTEGER: __core::primitive::bool = true; }
            trait __Other { const __BITDIAG_IS_INTEGER: __core::primitive::bool = false; }
            impl<T> __Other for __Probe<T> {}
            #has_size
            #is_integer
        }
    }

    fn newtype_checks(&self, path: &TypeName, bits: u32) -> TokenStream {
        let int = primitive(bits);
        let has_size = template!(__core::mem::size_of::<#path>() == __core::mem::size_of::<#int>());
        let mut message = format!("the newtype must be a struct of one `u{bits}`, with the size of that");
        if !self.has_layout {
            message += &format!("; {}", self.size_advice());
        }
        let has_size = must(path, &has_size, &message);
        let is_aligned = template!(__core::mem::align_of::<#path>() >= __core::mem::align_of::<#int>());
        let is_aligned = must(path, &is_aligned, "a batch cannot take slices of a packed newtype; remove `packed`");
        if self.form == Form::Single { has_size } else { quote!(#has_size #is_aligned) }
    }

    /// The items that check all the types that hold bits.
    pub fn type_checks(&self) -> TokenStream {
        let mut items = TokenStream::new();
        let mut generic_widths = Vec::new();
        for word in self.aliases() {
            if !word.ty.may_be_generic() {
                items.extend(checked_alias(&self.alias_name(word), &word.ty, &self.alias_checks(word)));
            } else if word.spelling == Spelling::Alias && !generic_widths.contains(&word.bits) {
                generic_widths.push(word.bits);
            }
        }
        if !generic_widths.is_empty() {
            let ints = generic_widths.into_iter().map(primitive).list();
            // The trait's name is the message.
            items.extend(quote! {
                trait NeedsNewtypeUnlessAliasOf<T> { type Bits; }
                #(impl NeedsNewtypeUnlessAliasOf<#ints> for #ints { type Bits = #ints; })*
            });
        }
        if let Some(newtype) = self.checked_newtype() {
            let is_used =
                |&bits: &u32| self.words().any(|word| word.spelling == Spelling::Newtype && word.bits == bits);
            let widths = [8, 16, 32, 64, 128].into_iter().filter(is_used);
            let checks = widths.map(|bits| self.newtype_checks(&newtype.newtype.path, bits));
            items.extend(newtype.definition(&checks.collect()));
        }
        items
    }
}
