use gb_dsl::prelude::*;
use proptest::prelude::*;

use crate::generators::*;

prove! { det([[a, b], [c, d]]*[[p, q], [r, s]]) = det([[a, b], [c, d]])*det([[p, q], [r, s]]) }
prove! { [[a, b], [c, d]]^2 - trace([[a, b], [c, d]])*[[a, b], [c, d]] + (a*d - b*c)*[[a, b], [c, d]]^0 = 0 }
prove! { cross([a, b, c], [x, y, z]) = 0, a != 0 => a*[y, z] = x*[b, c] }

#[test]
#[rustfmt::skip::macros(poly, ideal, groebner, poly_matrix)]
fn literals_take_vectors_and_matrices() {
    assert_eq!(poly!(det([[1, x, x^2], [1, y, y^2], [1, z, z^2]])), poly!((y - x)*(z - x)*(z - y)));
    assert_eq!(poly!(dot([1, 0, 0], cross([a, b, c], [x, y, z]))), poly!(b*z - c*y));
    assert_eq!(poly!(transpose([x, y])*[[1, 2], [3, 4]]*[x, y]/det([[2]])), poly!((x^2 + 5*x*y + 4*y^2)/2));
    assert_eq!(
        poly_matrix!([x, y]*transpose([1, 2]) - transpose([[a, b], [c, d]])),
        poly_matrix!([[x - a, 2*x - c], [y - b, 2*y - d]])
    );
    assert_eq!(poly!(det*(trace + 1) + dot*cross*transpose).to_string(), "cross*dot*transpose + det*trace + det");
    assert_eq!(
        ideal!([[1, 2], [3, 4]]*[x, y] = t*[x, y], t).generators(),
        [poly!(x + 2*y - t*x), poly!(3*x + 4*y - t*y), poly!(t)]
    );
    assert_eq!(groebner!([x, y] = [1, x]).to_string(), "[y - 1, x - 1]");

    let (f, n) = (poly!(x + 1), 3);
    assert_eq!(poly!(-det([[{f}, {n}], [y_{n}, {f}]])), poly!(3*y_3 - (x + 1)^2));
    assert_eq!(ideal!([{f}, 2][0], [{f}, 2] = 0).generators(), [f.clone(), f, poly!(2)]);
}

#[test]
#[rustfmt::skip::macros(poly, poly_matrix)]
fn minors_and_shapes() -> Result<(), Error> {
    let cubic = poly_matrix!([[a, b, c], [b, c, d]]);
    assert_eq!(cubic.minors(2)?, [poly!(a*c - b^2), poly!(a*d - b*c), poly!(b*d - c^2)]);
    assert_eq!(
        (cubic.minors(0)?, cubic.minors(1)?, cubic.minors(3)?),
        (vec![poly!(1)], cubic.entries().to_vec(), vec![])
    );
    assert_eq!((cubic.shape(), &cubic[(1, 2)], cubic.get(0, 3)), ((2, 3), &poly!(d), None));
    assert_eq!(cubic.scale(&poly!(2))? - &cubic, cubic);
    for refused in [
        kind(cubic.determinant()),
        kind(cubic.trace()),
        kind(cubic.try_mul(&cubic)),
        kind(cubic.try_add(&cubic.transpose())),
        kind(PolynomialMatrix::new([vec![poly!(x)], vec![]])),
    ] {
        assert_eq!(refused, ErrorKind::InvalidArgument);
    }
    assert_eq!(kind(cubic.with_options(Options::new().max_steps(10)).minors(2)), ErrorKind::StepLimit);
    Ok(())
}

proptest! {
    #![proptest_config(seeded(30))]

    #[test]
    fn determinants_multiply_and_agree_with_the_literal(entries in prop::collection::vec(polynomial::<GrevLex, Q>(&XYZ, 2, 1), 18)) {
        let [a, b] = [0, 9].map(|first| PolynomialMatrix::new(entries[first..first + 9].chunks(3).map(<[_]>::to_vec)).unwrap());
        prop_assert_eq!((&a * &b).determinant()?, a.determinant()? * b.determinant()?);
        prop_assert_eq!((&a * &b).trace()?, (&b * &a).transpose().trace()?);
        let e = a.entries();
        prop_assert_eq!(poly! { det([[{e[0]}, {e[1]}, {e[2]}], [{e[3]}, {e[4]}, {e[5]}], [{e[6]}, {e[7]}, {e[8]}]]) }, a.determinant()?);
    }
}
