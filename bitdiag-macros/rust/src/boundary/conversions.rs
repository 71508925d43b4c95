//! From the user's types to plain integers, and back. None of it takes an instruction.

use super::Boundary;
use super::hygiene::{fenced, primitive};
use super::type_checks::CheckedStruct;
use crate::literal::{decimal, int_type};
use bitdiag_core::bits::is_wide;
use bitdiag_syntax::describe::{Slot, Spelling, Word};
use bitdiag_syntax::parse::{Newtype, Passing, TypeName};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};

/// The place of a type in the user's code, for the compiler's errors. Names resolve as ours do.
pub fn place(ty: &TypeName) -> Span {
    Span::call_site().located_at(ty.last_span())
}

pub fn field(newtype: &Newtype) -> TokenStream {
    let first = || {
        let mut index = decimal(0_u8);
        index.set_span(place(&newtype.path));
        index.into_token_stream()
    };
    newtype.field.as_ref().map_or_else(first, ToTokens::to_token_stream)
}

impl Boundary<'_> {
    /// A call of one of `bitdiag`'s safe conversions between wide boards and their words.
    fn words_call(&self, function: &str, word: &Word, argument: &TokenStream) -> TokenStream {
        let (path, words) = (&self.crate_path, decimal(word.bits / 64));
        let function = Ident::new(function, place(&word.ty));
        quote_spanned!(place(&word.ty)=> #path::__private::words::#function::<#words, _>(#argument))
    }

    /// The value of a parameter: the integer that holds its bits, or a square or side as `u128`.
    pub fn enter(&self, slot: &Slot) -> TokenStream {
        let name = &slot.name;
        let value = match slot.passing {
            Passing::Reference => quote!(*#name),
            Passing::Element(kind) => {
                let kind = decimal(kind);
                quote!(#name[#kind])
            }
            _ => quote!(#name),
        };
        let Some(word) = &slot.word else {
            let value = if slot.passing == Passing::Reference { castable_copy(name) } else { value };
            return quote_spanned!(place(&slot.ty)=> #value as __core::primitive::u128);
        };
        let int = primitive(word.bits);
        let bits = match (word.spelling, self.checked_newtype()) {
            (Spelling::Cast, _) => return quote!(#value as #int),
            (Spelling::Signed, _) => {
                let signed = signed_type(word);
                return quote!(#signed::cast_unsigned(#value));
            }
            (Spelling::Alias | Spelling::Wide, _) => {
                let alias = self.checked_alias(word);
                quote!({ let bits: #alias = #value; bits })
            }
            (Spelling::Newtype, Some(checked)) => {
                let (path, field) = (checked.path(), field(checked.newtype));
                let int = (!is_wide(word.bits)).then(|| quote!(: #int));
                let place = place(&checked.newtype.path);
                quote_spanned!(place=> { let #path { #field: bits } = #value; let bits #int = bits; bits })
            }
            _ => return value,
        };
        if is_wide(word.bits) { self.words_call("of", word, &bits) } else { bits }
    }

    /// The result, from code that gives the integer of its bits.
    pub fn leave(&self, code: &TokenStream) -> TokenStream {
        let word = &self.output;
        let (ty, int) = (&word.ty, primitive(word.bits));
        let code = fenced(code);
        let bits = if is_wide(word.bits) { self.words_call("board", word, &quote!(bits)) } else { quote!(bits) };
        let result = match (word.spelling, self.checked_newtype()) {
            (Spelling::Truth, _) => return quote!(let bits = #code; bits != 0),
            (Spelling::Cast, _) => quote!(bits as #ty),
            (Spelling::Signed, _) => quote!(bits.cast_signed()),
            (Spelling::Alias | Spelling::Wide, _) => {
                let alias = self.checked_alias(word);
                quote!(let board: #alias = #bits; board)
            }
            (Spelling::Newtype, Some(checked)) => {
                let (path, field) = (checked.path(), field(checked.newtype));
                quote_spanned!(place(&checked.newtype.path)=> #path { #field: #bits })
            }
            _ => return code,
        };
        quote!(let bits: #int = #code; #result)
    }

    /// A slice parameter as a slice of its [`element`] type.
    pub fn slice(&self, name: &Ident, word: &Word, is_mutable: bool) -> TokenStream {
        let int = primitive(word.bits);
        let mutable = is_mutable.then(|| quote!(mut));
        let mut boards = match (word.spelling, self.checked_newtype()) {
            (Spelling::Alias | Spelling::Wide, _) => {
                let alias = self.checked_alias(word);
                quote!({ let boards: &#mutable [#alias] = #name; boards })
            }
            (Spelling::Newtype, Some(checked)) => as_fields(name, &checked, word, is_mutable),
            (Spelling::Signed, _) => as_integers(name, &signed_type(word), &int, is_mutable),
            _ => return quote!(#name),
        };
        if is_wide(word.bits) {
            boards = self.words_call(if is_mutable { "of_slice_mut" } else { "of_slice" }, word, &boards);
        }
        quote!({ let bits: &#mutable [#int] = #boards; bits })
    }
}

/// What a reference points to, for a cast to an integer and nothing else. A type that has such a cast is
/// plain data without a destructor, so reading it twice is sound even if it is not `Copy`.
pub fn castable_copy(reference: &Ident) -> TokenStream {
    template!((unsafe { __core::ptr::read(#reference) }))
}

/// The type of [`Boundary::enter`]'s value.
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

/// A slice of structs as one of their only field. The slice stays inside the function.
///
/// A path may mean another type at each use, as one with a default or a `_` for a parameter does. So the proof is
/// about the elements themselves, and is a function on one of them. Its literal shows that the element is a struct
/// with no other field, its pattern that it is no union, and its pointer that the field has exactly that type.
fn as_fields(name: &Ident, checked: &CheckedStruct, word: &Word, is_mutable: bool) -> TokenStream {
    let (path, field) = (checked.path(), field(checked.newtype));
    let proof = quote_spanned! {place(&checked.newtype.path)=>
        |board| {
            *board = #path { #field: board.#field };
            let #path { #field: _, .. } = *board;
            &raw mut board.#field
        }
    };
    let mutable = is_mutable.then(|| quote!(mut));
    // This makes one error of another type. The path of a wide board may lack its arguments, and then is no type.
    let is_a_type = checked.has_alias() || !is_wide(word.bits);
    let boards = if is_a_type { quote!({ let boards: &#mutable [#path] = #name; boards }) } else { quote!(#name) };
    let fields = as_integers(&format_ident!("boards"), &quote!(Board), &quote!(Field), is_mutable);
    template!(({
        fn fields<Board, Field>(boards: &#mutable [Board], _: fn(&mut Board) -> *mut Field) -> &#mutable [Field] {
            const {
                let fits = __core::mem::align_of::<Board>() >= __core::mem::align_of::<Field>();
                if !fits || __core::mem::size_of::<Board>() != __core::mem::size_of::<Field>() {
                    __core::panic!("the newtype of a batch must have the size and the alignment of its field")
                }
            }
            #fields
        }
        fields
    })(#boards, #proof))
}

/// The integer type of a slice's elements. Only `usize` is cast there.
pub fn element(word: &Word) -> TokenStream {
    if word.spelling == Spelling::Cast { quote!(usize) } else { int_type(word.bits) }
}
