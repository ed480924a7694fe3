//! Orders that are chosen during the run, and irrational weights.

use gb_dsl::prelude::*;
use proptest::prelude::*;

use crate::generators::*;

order!(Irrational = Weighted(x: 1, y: sqrt(2)));

#[test]
fn a_basis_under_irrational_weights() {
    assert_eq!(ideal!(Irrational; x^2 + y, x^2*y + 1).groebner_basis().unwrap().to_string(), "[x^2 + y, y^2 - 1]");
    assert_eq!(groebner!(Weighted(x: 1, y: sqrt(2)); x^2 + y, x^2*y + 1).to_string(), "[x^2 + y, y^2 - 1]");
}

#[test]
fn weights_that_floats_cannot_tell_apart() {
    let compare = |order: &str, a: &str, b: &str| {
        order.parse::<RuntimeOrder>().unwrap().compare(&a.parse().unwrap(), &b.parse().unwrap()).unwrap()
    };
    // These solve Pell's equations a^2 - 2*b^2 = 1 and -1.
    assert!(compare("Weighted(y: sqrt(2), x: 1)", "x^768398401", "y^543339720").is_gt());
    assert!(compare("Weighted(x: 1, y: sqrt(2))", "x^1855077841", "y^1311738121").is_lt());
    assert!(compare("Weighted(x: sqrt(8), y: 3*sqrt(2))", "x^3", "y^2").is_gt(), "a tie goes to lex");
    assert_eq!(
        "Weighted(x: sqrt(8), y: sqrt(9))".parse::<RuntimeOrder>().unwrap().to_string(),
        "Weighted(x: 2*sqrt(2), y: 3)"
    );
}

#[test]
fn a_dynamic_basis_beside_the_fixed_orders() {
    let ideal = ideal!(x ^ 5 + y ^ 3 + z ^ 2 - 1, x ^ 2 + y ^ 2 + z - 1, x ^ 6 + y ^ 5 + z ^ 3 - 1);
    fn size<O: Order>(basis: &GroebnerBasis<O>) -> (usize, usize) {
        (basis.len(), basis.iter().map(Polynomial::term_count).sum())
    }
    let (chosen, fan) = (ideal.dynamic_basis().unwrap(), ideal.groebner_fan().unwrap());
    let best = fan.cones().iter().min_by_key(|cone| size(&cone.basis)).unwrap();
    let table = format!(
        "lex {:?}\ngrevlex {:?}\ndynamic {:?} at {:?}\nbest {:?} at {:?}",
        size(&ideal.to_order(&Lex).unwrap().groebner_basis().unwrap()),
        size(&ideal.groebner_basis().unwrap()),
        size(&chosen.basis),
        chosen.weights,
        size(&best.basis),
        best.weights
    );
    insta::assert_snapshot!(table);
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn both_kinds_of_order_give_bases_of_the_ideal(ideal in small_ideal::<GrevLex, Gf<32003>>()) {
        let chosen = ideal.dynamic_basis().unwrap().basis;
        prop_assert_eq!(&chosen, &ideal.to_order(chosen.order()).unwrap().groebner_basis().unwrap());
        let order: RuntimeOrder = "Block(Weighted(z: sqrt(3), x: 2), Lex(y))".parse().unwrap();
        let basis = ideal.to_order(&order).unwrap().groebner_basis().unwrap();
        prop_assert!(Ideal::new_in(basis.iter().cloned(), &order, ideal.field()).unwrap().is_groebner_basis().unwrap());
        prop_assert!(basis.ideal().to_order(&GrevLex).unwrap().equals(&ideal).unwrap());
    }
}
