//! Polynomial literals, and algebra at compile time, for `gb-core`.
//!
//! Most users depend on `gb-dsl`, which has the same macros with examples. Used directly, these
//! expand to paths under `::gb_core`, which must be a dependency under that name.
//!
//! ```
//! use gb_core::Lex;
//! use gb_macros::{ideal, poly};
//!
//! let basis = ideal!(Lex; x^2 + y, x^2*y + 1).groebner_basis()?;
//! assert_eq!(basis.polynomials(), [poly!(y^2 - 1), poly!(x^2 + y)]);
//! # Ok::<(), gb_core::Error>(())
//! ```

mod emit;
mod errors;
mod fractions;
mod input;
mod macros;
mod polynomial;
mod tensor;

use proc_macro::TokenStream;

use self::errors::Errors;
use self::input::Call;

type Expansion = fn(&Call, &[proc_macro2::TokenTree]) -> Result<proc_macro2::TokenStream, Errors>;

fn expand(input: TokenStream, expansion: Expansion, on_error: fn(Errors) -> proc_macro2::TokenStream) -> TokenStream {
    let tokens: Vec<_> = proc_macro2::TokenStream::from(input).into_iter().collect();
    Call::read(&tokens).and_then(|(call, rest)| expansion(&call, rest)).unwrap_or_else(on_error).into()
}

/// A polynomial: `poly!(x^2*y - 1)`, `poly!(Lex, Gf<7>; x + 1/2)` or `poly!("2x²")`.
#[proc_macro]
pub fn poly(input: TokenStream) -> TokenStream {
    expand(input, macros::poly, Errors::into_expression)
}

/// An ideal: `ideal!(Lex; y^2 = x^3 - x, y^3 = x^2)`.
#[proc_macro]
pub fn ideal(input: TokenStream) -> TokenStream {
    expand(input, macros::ideal, Errors::into_expression)
}

/// Equations with denominators and conditions: `equations!(3/u + 4/v = 2, u != v)`.
#[proc_macro]
pub fn equations(input: TokenStream) -> TokenStream {
    expand(input, macros::equations, Errors::into_expression)
}

/// Declares a field as a type: `field!(pub Abc = Q(a, b, c));`.
#[proc_macro]
pub fn field(input: TokenStream) -> TokenStream {
    expand(input, macros::field, Errors::into_items)
}

/// A matrix of polynomials: `poly_matrix!([[x, 1], [0, x]]^2)`.
#[proc_macro]
pub fn poly_matrix(input: TokenStream) -> TokenStream {
    expand(input, macros::poly_matrix, Errors::into_expression)
}

/// Declares an order as a type: `order!(pub DropT = Block(GrevLex(t), GrevLex(x, y)));`.
#[proc_macro]
pub fn order(input: TokenStream) -> TokenStream {
    expand(input, macros::order, Errors::into_items)
}

/// A Gröbner basis computed while compiling: `groebner!(Lex; x^2 + y, x^2*y + 1)`.
#[proc_macro]
pub fn groebner(input: TokenStream) -> TokenStream {
    expand(input, macros::groebner, Errors::into_expression)
}

/// Compiles only if a claim holds over the complex numbers: `prove!(x^2 = 0 => x = 0);`.
#[proc_macro]
pub fn prove(input: TokenStream) -> TokenStream {
    expand(input, macros::prove, Errors::into_items)
}

/// A polynomial that is checked for symmetry while compiling: `symmetric!(x^4 + y^4)`.
#[proc_macro]
pub fn symmetric(input: TokenStream) -> TokenStream {
    expand(input, macros::symmetric, Errors::into_expression)
}

/// A polynomial as a plain function: `poly_fn!(|x: f64, y: f64| (x + y)^3 - x/2)`.
#[proc_macro]
pub fn poly_fn(input: TokenStream) -> TokenStream {
    expand(input, macros::poly_fn, Errors::into_expression)
}

/// A function that solves a system in floats: `solver! { fn root(a: f64) -> [x] { x^2 = a } }`.
#[proc_macro]
pub fn solver(input: TokenStream) -> TokenStream {
    expand(input, macros::solver, Errors::into_items)
}

/// The front end of `gb_dsl::rewrite!`, which needs that crate.
#[doc(hidden)]
#[proc_macro]
pub fn rewrite(input: TokenStream) -> TokenStream {
    expand(input, macros::rewrite, Errors::into_expression)
}
