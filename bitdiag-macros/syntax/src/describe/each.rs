//! A batch of the user's own function. Its signature is all that the compiler knows of it.

use crate::parse::{Parameter, Passing, Signature, TypeName};
use syn::{Error, Result};

const MOST_INPUTS: usize = 12;

pub struct Each<'a> {
    pub function: &'a TypeName,
    pub inputs: &'a [Parameter],
    pub results: &'a Parameter,
}

pub fn each<'a>(function: &'a TypeName, signature: &'a Signature) -> Result<Each<'a>> {
    const USAGE: &str = "this kernel is `fn(first: &[A], second: &[B], .., results: &mut [R])`";
    if let Some(constness) = signature.constness {
        return Err(Error::new(constness, "a batch asks the CPU which loop to run; remove `const`"));
    }
    if let Some(returned) = &signature.returned {
        return Err(Error::new_spanned(returned, format!("{USAGE}, and returns nothing")));
    }
    let Some((results, inputs @ [_, ..])) = signature.parameters.split_last() else {
        return Err(Error::new(signature.parentheses, USAGE));
    };
    let wrong_input = inputs.iter().find(|input| input.passing != Passing::Slice);
    if let Some(wrong) = wrong_input.or(Some(results).filter(|results| results.passing != Passing::MutableSlice)) {
        return Err(Error::new(wrong.name.span(), USAGE));
    }
    if let Some(extra) = inputs.get(MOST_INPUTS) {
        return Err(Error::new(
            extra.name.span(),
            format!("`each` takes at most {MOST_INPUTS} inputs; join some in a struct"),
        ));
    }
    Ok(Each { function, inputs, results })
}
