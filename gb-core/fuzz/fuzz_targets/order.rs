//! Any text gives an error, or an order that reads back and puts every variable above 1.
#![no_main]

use gb_core::{Monomial, Order, RuntimeOrder};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let Ok(order) = text.parse::<RuntimeOrder>() else { return };
    assert_eq!(order.to_string().parse(), Ok(order.clone()));
    for variable in order.variables().unwrap() {
        assert!(order.compare(&Monomial::new([(variable, 1)]).unwrap(), &Monomial::default()).unwrap().is_gt());
    }
});
