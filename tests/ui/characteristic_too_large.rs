use gb_dsl::prelude::*;

fn main() {
    let _ = poly!(Gf<18446744069414584321>; x);
}
