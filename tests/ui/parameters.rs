use gb_dsl::prelude::*;

field!(Ab = Q(a, b));
field!(Twice = Q(a, a));
field!(Composite = Gf<6>(t));
field!(OverSeven = Gf<7>(t));

fn main() {
    let _ = poly!(Lex, Ab; 1/(a + x));
    let _ = poly!(Lex, Ab; x/(a - a));
    let _ = poly!(Lex, OverSeven; x/(7*t));
    let _ = poly!(Lex(a, x), Ab; a*x);
    let _ = groebner!(Lex, Ab = Q(a, c); a*x = c);
    let _ = ideal!(x != 0);
}
