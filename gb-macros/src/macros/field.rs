//! Fields declared as types.

use gb_base::coefficient::Modulus;
use gb_base::raw::{Rationals, RawField};
use gb_base::sorting::sort_by;
use gb_factor::Whole;
use gb_fields::{LargePrime, Tower};
use gb_parametric::Fractions;
use gb_text::names::Variable;
use gb_text::names::variable::distinct;
use num_bigint::BigUint;
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::quote;

use crate::emit::{generated_at, name_list};
use crate::errors::Errors;
use crate::input::{Call, Types, is_punct, radicands, split, split_preamble, ungrouped};

const SHAPE: &str = "expected a name and a field, as in `field!(Mine = Q(a, b))`, `Gf<7>`, `Gf<2^8>[a]`, `Q[r]/(r^3 - 2)` or `Q[sqrt(2), I]`";

pub fn field(call: &Call, tokens: &[TokenTree]) -> Result<TokenStream, Errors> {
    let equals = tokens.iter().position(|token| is_punct(token, '=')).unwrap_or(tokens.len());
    let declaration = ungrouped(tokens[..equals].iter().cloned());
    let Some((TokenTree::Ident(name), preamble)) = declaration.split_last() else {
        return Err(Errors::on(tokens, SHAPE));
    };
    split_preamble(preamble).ok_or_else(|| Errors::on(tokens, SHAPE))?;
    let spelled = &ungrouped(tokens.iter().skip(equals + 1).cloned());
    let is_extension =
        spelled.iter().any(|token| matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::Bracket));
    let declaration = match if is_extension { None } else { with_parameters(spelled)? } {
        Some(functions) => Declaration::of_functions(call, &functions),
        None if is_extension => extension(call, spelled)?,
        None => prime_field(call, spelled).ok_or_else(|| Errors::on(tokens, SHAPE))??,
    };
    Ok(declaration.declare(call, &quote!(#(#preamble)*), name))
}

/// `Gf<…>` with a prime of any width, if the tokens have that shape.
fn prime_field(call: &Call, tokens: &[TokenTree]) -> Option<Result<Declaration, Errors>> {
    let spelled: String = tokens.iter().map(ToString::to_string).collect();
    let digits = spelled.strip_prefix("Gf<")?.strip_suffix('>')?.trim_matches('"');
    let prime = digits
        .strip_prefix("0x")
        .map_or_else(|| BigUint::parse_bytes(digits.as_bytes(), 10), |hex| BigUint::parse_bytes(hex.as_bytes(), 16))?;
    let field = LargePrime::new(prime).map_err(|error| Errors::on(tokens, error.message()));
    Some(field.map(|field| Declaration::by_name(call, quote!(WidePrimeField), &field, Vec::new())))
}

/// A field with generators in square brackets, and perhaps `, near(re, im)` after it.
fn extension(call: &Call, tokens: &[TokenTree]) -> Result<Declaration, Errors> {
    let pieces = split(tokens, ',')?;
    let spelled: String = pieces[0].iter().map(ToString::to_string).collect();
    let spelled = spelled.replacen("Gf<", "GF(", 1).replacen('>', ")", 1).replace('"', "");
    let tower = Tower::parse(&spelled).map_err(|error| Errors::on(tokens, error.message()))?;
    let mut declaration = Declaration::of_tower(call, &tower);
    match pieces[1..] {
        [] => {}
        [[word, TokenTree::Group(guess)]] if word.to_string() == "near" && tower.root().is_some() => {
            let text = guess.stream().to_string().replace([' ', '_'], "");
            let (re, im) = text.split_once(',').unwrap_or((&text, "0"));
            let [Some(re), Some(im)] = [re, im].map(|part| part.parse::<f64>().ok().filter(|part| part.is_finite()))
            else {
                return Err(Errors::at(
                    guess.span(),
                    "expected a real part and perhaps an imaginary one, as in `near(-0.6, 1.1)`",
                ));
            };
            let (root, spelling) = (&call.root, &declaration.spelling);
            declaration.value = quote!(#root::__private::declared_near(#spelling, #re, #im));
        }
        _ => {
            return Err(Errors::on(
                pieces[1],
                "only a named root over `Q` takes more, as in `Q[r]/(r^3 - 2), near(-0.6, 1.1)`",
            ));
        }
    }
    Ok(declaration)
}

/// The types of a literal that names no field, with one of its own if it has square roots.
pub fn with_square_roots(call: &Call, types: Types, tokens: &[TokenTree]) -> Result<Types, Errors> {
    let has_unit = types.listed.as_ref().is_some_and(|list| list.iter().all(|name| name != "I"));
    let radicands: Vec<_> = radicands(tokens, has_unit).into_iter().map(|n| Rationals.integer(&n.into())).collect();
    if types.field.is_some() || radicands.is_empty() {
        return Ok(types);
    }
    let tower = Tower::of_square_roots(&radicands).map_err(|error| Errors::on(tokens, error.message()))?;
    let name = Ident::new("SpelledField", Span::mixed_site());
    let (order, field) =
        (&types.declaration, Declaration::of_tower(call, &tower).declare(call, &TokenStream::new(), &name));
    Ok(Types { declaration: quote!(#order #field), field: Some(quote!(#name)), ..types })
}

/// `Q`, as `None`, or `Gf<7>` with the prime in digits.
pub fn base_field(tokens: &[TokenTree]) -> Result<Option<Modulus>, Errors> {
    let spelled: String = tokens.iter().map(ToString::to_string).collect();
    match spelled.strip_prefix("Gf<").and_then(|rest| rest.strip_suffix('>')?.replace('_', "").parse().ok()) {
        Some(prime) => Modulus::checked(prime).map(Some).map_err(|error| Errors::on(tokens, error.message())),
        None if spelled == "Q" => Ok(None),
        None => Err(Errors::on(
            tokens,
            "a macro cannot see inside a type or a constant; write `Q`, or `Gf<7>` with the prime in digits",
        )),
    }
}

fn base_path(call: &Call, prime: Option<Modulus>) -> TokenStream {
    let root = &call.root;
    prime.map(Modulus::prime).map_or_else(|| quote!(#root::Q), |prime| quote!(#root::Gf<#prime>))
}

/// The field `Q(a, b)` or `Gf<7>(t)`, if the tokens end in round brackets.
fn with_parameters(tokens: &[TokenTree]) -> Result<Option<Fractions>, Errors> {
    let [base @ .., TokenTree::Group(list)] = tokens else { return Ok(None) };
    if list.delimiter() != Delimiter::Parenthesis {
        return Ok(None);
    }
    let inside = ungrouped(list.stream());
    let name = |piece: &[TokenTree]| match piece {
        [TokenTree::Ident(name)] => Ok(name.to_string().trim_start_matches("r#").to_owned()),
        _ => Err(Errors::on(piece, "expected the name of one parameter")),
    };
    let mut names = distinct(Errors::gather(split(&inside, ',')?.into_iter().map(name))?)
        .map_err(|error| Errors::at(list.span(), error.message()))?;
    sort_by(&mut names, Ord::cmp);
    Ok(Some(Fractions { ring: Whole(base_field(base)?), names: names.into() }))
}

/// What a declared type stands for.
struct Declaration {
    /// The type of the field that does the work, and an expression for it.
    runtime: TokenStream,
    value: TokenStream,
    /// 0 if it does not fit.
    prime: u64,
    names: Vec<Variable>,
    spelling: String,
}

impl Declaration {
    fn by_name(call: &Call, runtime: TokenStream, field: &impl RawField, names: Vec<Variable>) -> Self {
        // Without the index of a root, the library picks the usual one.
        let (root, spelling) = (&call.root, field.name().trim_end_matches(", root 0").to_owned());
        let prime = field.characteristic().try_into().unwrap_or(0);
        Self {
            runtime: quote!(#root::#runtime),
            value: quote!(#root::__private::declared_field(#spelling)),
            prime,
            names,
            spelling,
        }
    }

    fn of_tower(call: &Call, tower: &Tower) -> Self {
        let runtime = if tower.prime().is_some() { quote!(GaloisField) } else { quote!(NumberField) };
        Self::by_name(call, runtime, tower, tower.generators().iter().map(|generator| generator.name.clone()).collect())
    }

    fn of_functions(call: &Call, field: &Fractions) -> Self {
        let (root, base, names) = (&call.root, base_path(call, field.ring.0), name_list(field.names.iter()));
        let value = quote!(#root::__private::declared_functions(#names));
        Self { value, ..Self::by_name(call, quote!(FunctionField<#base>), field, field.names.to_vec()) }
    }

    fn declare(&self, call: &Call, preamble: &TokenStream, name: &Ident) -> TokenStream {
        let (root, names, Self { runtime, value, prime, spelling, .. }) = (&call.root, name_list(&self.names), self);
        let documentation = format!("The field `{spelling}`.\n");
        quote! {
            #[doc = #documentation]
            #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug, ::core::default::Default)]
            #[derive(::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash)]
            #preamble struct #name;

            impl #root::__private::Declared for #name {
                type Runtime = #runtime;
                const PRIME: u64 = #prime;
                const GENERATORS: &'static [&'static str] = #names;
                const SPELLING: &'static str = #spelling;

                fn runtime() -> &'static Self::Runtime {
                    static FIELD: ::std::sync::OnceLock<#runtime> = ::std::sync::OnceLock::new();
                    FIELD.get_or_init(|| #value)
                }
            }
        }
    }
}

/// A field that a macro knows, with its type and what must come before that is named. It may have no parameters.
pub struct KnownField {
    pub functions: Fractions,
    pub path: TokenStream,
    pub preamble: TokenStream,
}

/// The field of a header: a base field, `Q(a, b)`, which gets a type of its own, or `Mine = Q(a, b)`.
pub fn known_field(call: &Call, tokens: Option<&[TokenTree]>) -> Result<KnownField, Errors> {
    let equals = tokens.and_then(|tokens| tokens.iter().position(|token| is_punct(token, '=')));
    let (path, spelled) = tokens.unwrap_or_default().split_at(equals.map_or(0, |equals| equals + 1));
    let Some(functions) = with_parameters(spelled)? else {
        let prime = tokens.map(base_field).transpose()?.flatten();
        let functions = Fractions { ring: Whole(prime), names: Vec::new().into() };
        return Ok(KnownField { functions, path: base_path(call, prime), preamble: TokenStream::new() });
    };
    let [first, .., _equals] = path else {
        let name = Ident::new("SpelledField", Span::mixed_site());
        return Ok(KnownField {
            preamble: Declaration::of_functions(call, &functions).declare(call, &TokenStream::new(), &name),
            path: quote!(#name),
            functions,
        });
    };
    let (root, spelling, path) =
        (call.root_at(first.span()), functions.name(), path[..path.len() - 1].iter().cloned().collect());
    let preamble = quote::quote_spanned!(generated_at(first.span())=> const { #root::__private::check_declaration::<#path>(#spelling) };);
    Ok(KnownField { functions, path, preamble })
}
