use gb_dsl::prelude::*;

field!(Composite = Gf<18446744073709551617>);
field!(Reducible = Gf<5>[a]/(a^2 + 1));
field!(Factors = Q[r]/(r^4 + 4));
field!(Two = Q[sqrt(2)]);

#[rustfmt::skip]
fn main() {
    let _ = poly!(Lex, Two; sqrt(3)*x);
    let _ = poly!(Lex, Two; sqrt(x));
}
