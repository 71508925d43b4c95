//! From the user's types to plain integers, and back. None of it takes an instruction.

use super::hygiene::{fenced, primitive};
use super::literal::{decimal, int_type};
use crate::bits::{is_wide, type_for};
use crate::describe::{Form, Interface, Slot, Spelling, Word};
use crate::list::IntoList;
use crate::parse::{Newtype, TypeName};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};

/// The place of a type in the user's code, for the compiler's errors. Names resolve as ours do.
pub fn place(ty: &TypeName) -> Span {
    Span::call_site().located_at(ty.last_span())
}

/// An assertion at compile time. An item is checked even in a function that is never called, but
/// cannot see the generics of an `impl`.
fn assertion(ty: &TypeName, condition: &TokenStream, message: &str) -> TokenStream {
    // Under the user's span, `assert!` would call whatever an older edition knows as `panic!`.
    let panic = quote_spanned!(ty.last_span()=> __core::panic!(#message));
    let assert = quote!(if !(#condition) { #panic });
    if ty.may_be_generic() { quote!(const { #assert };) } else { quote!(const _: () = #assert;) }
}

/// Only the compiler knows whether a type such as `usize` is wide enough.
pub fn assert_width(word: &Word, needed: u32) -> Option<TokenStream> {
    let (ty, bits, wide_enough) = (&word.ty, decimal(needed), type_for(needed));
    let message = format!("this kernel needs {needed} bits, which this type lacks on this target; use `{wide_enough}`");
    let condition = template!(<#ty>::BITS - (<#ty>::MIN != 0) as __core::primitive::u32 >= #bits);
    (word.spelling == Spelling::Cast).then(|| assertion(ty, &condition, &message))
}

pub fn field(newtype: &Newtype) -> TokenStream {
    let first = || {
        let mut index = decimal(0_u8);
        index.set_span(place(&newtype.path));
        index.into_token_stream()
    };
    newtype.field.as_ref().map_or_else(first, ToTokens::to_token_stream)
}

/// The integer of a word, as a type that does not exist unless the word's type is an alias of it.
/// The trait's name is the message: `diagnostic` attributes fail under `no_implicit_prelude`.
fn through_alias(word: &Word) -> TokenStream {
    let ty = &word.ty;
    let int = primitive(word.bits);
    quote!(<#ty as NeedsNewtypeUnlessAliasOf<#int>>::Bits)
}

impl Interface {
    /// What the conversions below rely on.
    pub fn checks(&self) -> TokenStream {
        let widths = |spelling| {
            let is_used = |&bits: &u32| self.words().any(|word| word.spelling == spelling && word.bits == bits);
            (3..8).map(|power| 1 << power).filter(is_used).list()
        };
        let aliases = widths(Spelling::Alias).into_iter().map(primitive).list();
        let alias = (!aliases.is_empty()).then(|| {
            quote! {
                trait NeedsNewtypeUnlessAliasOf<T> { type Bits; }
                #(impl NeedsNewtypeUnlessAliasOf<#aliases> for #aliases { type Bits = #aliases; })*
            }
        });
        let newtypes = self
            .newtype
            .iter()
            .flat_map(|newtype| widths(Spelling::Newtype).into_iter().map(move |bits| (newtype, bits)));
        alias.into_iter().chain(newtypes.map(|(newtype, bits)| self.check_newtype(newtype, bits))).collect()
    }

    /// A struct whose only field is the integer, and whose size is that field's, has nothing else in
    /// it. The literal admits no other field, and the `..` no union.
    fn check_newtype(&self, newtype: &Newtype, bits: u32) -> TokenStream {
        let path = &newtype.path;
        let field = field(newtype);
        let int = primitive(bits);
        let size = template!(__core::mem::size_of::<#path>() == __core::mem::size_of::<#int>());
        let size =
            assertion(path, &size, &format!("the newtype must be a struct of one `u{bits}`, with the size of that"));
        if self.form == Form::Single {
            return size;
        }
        let alignment = template!(__core::mem::align_of::<#path>() >= __core::mem::align_of::<#int>());
        let alignment = assertion(path, &alignment, "a batch cannot take slices of a packed newtype; remove `packed`");
        let shape = quote_spanned!(place(path)=> let _ = |bits: #int| { let #path { #field: _, .. }: #path = #path { #field: bits }; };);
        quote!(#size #alignment #shape)
    }

    /// A call of one of `bitdiag`'s safe conversions between wide boards and their words.
    fn words_call(&self, function: &str, word: &Word, argument: &TokenStream) -> TokenStream {
        let (path, words) = (&self.crate_path, decimal(word.bits / 64));
        let function = Ident::new(function, place(&word.ty));
        quote_spanned!(place(&word.ty)=> #path::__private::words::#function::<#words, _>(#argument))
    }

    /// The value of a parameter: the integer that holds its bits, or a square or side as `u128`.
    pub fn enter(&self, slot: &Slot) -> TokenStream {
        let name = &slot.name;
        let value = if slot.is_reference { quote!(*#name) } else { quote!(#name) };
        let Some(word) = &slot.word else {
            let value = if slot.is_reference { castable_copy(name) } else { value };
            return quote_spanned!(place(&slot.ty)=> #value as __core::primitive::u128);
        };
        let int = primitive(word.bits);
        match (word.spelling, &self.newtype) {
            (Spelling::Wide, _) => self.words_call("of", word, &value),
            (Spelling::Newtype, Some(newtype)) if is_wide(word.bits) => {
                let (path, field) = (&newtype.path, field(newtype));
                let words = self.words_call("of", word, &quote!(bits));
                quote_spanned!(place(path)=> { let #path { #field: bits } = #value; #words })
            }
            (Spelling::Cast, _) => quote!(#value as #int),
            (Spelling::Signed, _) => {
                let signed = signed_type(word);
                quote!(#signed::cast_unsigned(#value))
            }
            (Spelling::Alias, _) => {
                let int = through_alias(word);
                quote!({ let bits: #int = #value; bits })
            }
            (Spelling::Newtype, Some(newtype)) => {
                let path = &newtype.path;
                let field = field(newtype);
                quote_spanned!(place(path)=> { let #path { #field: bits } = #value; let bits: #int = bits; bits })
            }
            _ => value,
        }
    }

    /// The result, from code that gives the integer of its bits.
    pub fn leave(&self, code: &TokenStream) -> TokenStream {
        let ty = &self.output.ty;
        let int = primitive(self.output.bits);
        let code = fenced(code);
        match (self.output.spelling, &self.newtype) {
            (Spelling::Truth, _) => quote!(let bits = #code; bits != 0),
            (Spelling::Cast, _) => quote!(let bits: #int = #code; bits as #ty),
            (Spelling::Signed, _) => quote!(let bits: #int = #code; bits.cast_signed()),
            (Spelling::Wide, _) => {
                let board = self.words_call("board", &self.output, &quote!(bits));
                quote!(let bits: #int = #code; #board)
            }
            (Spelling::Alias, _) => {
                let int = through_alias(&self.output);
                quote!(let bits: #int = #code; bits)
            }
            (Spelling::Newtype, Some(newtype)) => {
                let path = &newtype.path;
                let field = field(newtype);
                let mut bits = quote!(bits);
                if is_wide(self.output.bits) {
                    bits = self.words_call("board", &self.output, &bits);
                }
                let wrapped = quote_spanned!(place(path)=> #path { #field: #bits });
                quote!(let bits: #int = #code; #wrapped)
            }
            _ => code,
        }
    }

    /// A slice parameter as a slice of its [`element`] type.
    pub fn slice(&self, name: &Ident, word: &Word, is_mutable: bool) -> TokenStream {
        let int = primitive(word.bits);
        let mutable = is_mutable.then(|| quote!(mut));
        let words = |boards| {
            let words = self.words_call(if is_mutable { "of_slice_mut" } else { "of_slice" }, word, &boards);
            quote!({ let bits: &#mutable [#int] = #words; bits })
        };
        match (word.spelling, &self.newtype) {
            (Spelling::Wide, _) => words(quote!(#name)),
            (Spelling::Newtype, Some(newtype)) if is_wide(word.bits) => words(as_fields(name, newtype, is_mutable)),
            (Spelling::Alias, _) => {
                let int = through_alias(word);
                quote!({ let bits: &#mutable [#int] = #name; bits })
            }
            // The checks have shown that it is laid out as the integer, and that every integer makes one.
            (Spelling::Newtype, Some(Newtype { path, .. })) => as_integers(name, path, &int, is_mutable),
            (Spelling::Signed, _) => as_integers(name, &signed_type(word), &int, is_mutable),
            _ => quote!(#name),
        }
    }
}

/// What a reference points to, for a cast to an integer and nothing else. A type that has such a cast is
/// plain data without a destructor, so reading it twice is sound even if it is not `Copy`.
pub fn castable_copy(reference: &Ident) -> TokenStream {
    template!((unsafe { __core::ptr::read(#reference) }))
}

/// The type of [`Interface::enter`]'s value.
pub fn entered_type(slot: &Slot) -> TokenStream {
    primitive(slot.word.as_ref().map_or(128, |word| word.bits))
}

/// The bits that a square of this type can be on, 128 at a time. A board's `Square` tells, and its own constant wins.
pub fn possible_squares(ty: &TypeName) -> TokenStream {
    template!({
        trait __AnySquare { const __BITDIAG_SQUARES: [__core::primitive::u128; 4] = [!0; 4]; }
        impl<T> __AnySquare for T {}
        <#ty>::__BITDIAG_SQUARES
    })
}

fn signed_type(word: &Word) -> TokenStream {
    let signed = format_ident!("i{}", word.bits);
    quote!(__core::primitive::#signed)
}

/// A slice as one of integers that have the same values and layout. It stays inside the function.
fn as_integers(name: &Ident, element: &dyn ToTokens, int: &TokenStream, is_mutable: bool) -> TokenStream {
    let (mutable, suffix) = if is_mutable { (quote!(mut), "_mut") } else { (quote!(), "") };
    let pointer = format_ident!("as{suffix}_ptr");
    let from_parts = format_ident!("from_raw_parts{suffix}");
    template!({
        let boards: &#mutable [#element] = #name;
        let length = <[_]>::len(boards);
        let first = <[_]>::#pointer(boards).cast::<#int>();
        unsafe { __core::slice::#from_parts(first, length) }
    })
}

/// A slice of structs as one of their only field, whose type the macro does not know. The literal admits no other
/// field, and the pattern no union. The slice stays inside the function.
fn as_fields(name: &Ident, newtype: &Newtype, is_mutable: bool) -> TokenStream {
    let (path, field) = (&newtype.path, field(newtype));
    let wrap = quote_spanned!(place(path)=> |bits| { let board = #path { #field: bits }; let #path { #field: _, .. } = board; board });
    let mutable = is_mutable.then(|| quote!(mut));
    let fields = as_integers(&format_ident!("boards"), &quote!(Board), &quote!(Field), is_mutable);
    template!(({
        fn fields<Board, Field>(boards: &#mutable [Board], _: fn(Field) -> Board) -> &#mutable [Field] {
            const {
                let fits = __core::mem::align_of::<Board>() >= __core::mem::align_of::<Field>();
                if !fits || __core::mem::size_of::<Board>() != __core::mem::size_of::<Field>() {
                    __core::panic!("the newtype of a batch must have the size and the alignment of its field")
                }
            }
            #fields
        }
        fields
    })(#name, #wrap))
}

/// The integer type of a slice's elements. Only `usize` is cast there.
pub fn element(word: &Word) -> TokenStream {
    if word.spelling == Spelling::Cast { quote!(usize) } else { int_type(word.bits) }
}
