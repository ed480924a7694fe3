//! Compiles and runs the code in the README and the manual as doctests.

macro_rules! pages {
    ($($name:ident: $path:literal,)*) => {$(
        #[cfg(doctest)]
        #[doc = include_str!(concat!("../../", $path))]
        mod $name {}
    )*};
}

pages! {
    readme: "README.md",
    syntax: "docs/syntax.md",
    macros: "docs/macros.md",
    polynomials: "docs/polynomials.md",
    factoring: "docs/factoring.md",
    ideals: "docs/ideals.md",
    symmetric: "docs/symmetric.md",
    solving: "docs/solving.md",
    components: "docs/components.md",
    local: "docs/local.md",
    parameters: "docs/parameters.md",
    fields: "docs/fields.md",
    solvers: "docs/solvers.md",
    limits: "docs/limits.md",
}
