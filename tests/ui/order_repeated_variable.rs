use gb_dsl::prelude::*;

order!(Mine = Block(Lex(x), Lex(y, x)));

fn main() {
    let _ = poly!(Mine; x);
}
