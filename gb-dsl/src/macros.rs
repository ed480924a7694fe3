//! The procedural macros, each handed this crate's path so that it works under any name.

/// A [`Polynomial`](crate::Polynomial), parsed and expanded while compiling.
///
/// It takes `+ - * ^ **`, brackets, division by a constant, `lhs = rhs`, integers of any size and
/// exact decimals. A mistake is a compile error on its token.
///
/// ```
/// use gb_dsl::prelude::*;
///
/// // The order is inferred, and is `GrevLex` where nothing says otherwise.
/// assert_eq!(poly!(x + y^2).to_string(), "y^2 + x");
/// // Types go before a semicolon. The field is `Q` unless it is named.
/// assert_eq!(poly!(Lex, Gf<7>; 8*x + 1/2), poly!(_, Gf<7>; x + 4));
/// // Braces borrow a polynomial, an integer, a rational or a variable, or give an exponent or an index.
/// let (f, n) = (poly!(x + 1), 2);
/// assert_eq!(poly!({f}^{n} - {n}*x), poly!(x^2 + 1));
/// assert_eq!(poly!(x_{n + 1}^{n}), poly!(x_3^2));
/// // Vectors and matrices have `det`, `trace`, `transpose`, `dot` and `cross`.
/// assert_eq!(poly!(det([[a, b], [c, d]])), poly!(a*d - b*c));
/// // A string is read as pasted text, which may have `2x`, `x²` and `−`.
/// assert_eq!(poly!("2x² − 1"), poly!(2*x^2 - 1));
/// ```
///
/// Expansion has a budget of steps, which `poly!(#[budget = 50_000_000] …)` raises; so it does in
/// every other macro here.
///
/// # Panics
/// Only with values in braces: if an exponent or an index is negative, an exponent overflows, or a
/// variable is outside the order's list.
#[macro_export]
macro_rules! poly {
    ($($tokens:tt)*) => { $crate::__private::macros::poly!(@[$crate] $($tokens)*) };
}

/// An [`Ideal`](crate::Ideal) with generators written as in [`poly!`]. Every name written is a
/// variable of its ring.
///
/// ```
/// use gb_dsl::prelude::*;
///
/// let circle = ideal!(Lex; x^2 + y^2 = 1, x = y);
/// assert_eq!(circle.groebner_basis()?.polynomials(), [poly!(y^2 - 1/2), poly!(x - y)]);
/// // `..` takes in a list, and an equation between vectors or matrices is one for each entry.
/// let roots = (1..3).map(|i| poly!(x_{i}^2 - {i}));
/// assert_eq!(ideal!([u, v] = [x_1, x_2], ..{roots}).generators().len(), 4);
/// assert_eq!(ideal!(x, 0*y).dimension()?, Some(1));
/// # Ok::<(), Error>(())
/// ```
#[macro_export]
macro_rules! ideal {
    ($($tokens:tt)*) => { $crate::__private::macros::ideal!(@[$crate] $($tokens)*) };
}

/// [`Equations`](crate::Equations), written as in [`ideal!`], which may divide by unknowns and have `!=` conditions.
///
/// ```
/// use gb_dsl::prelude::*;
///
/// assert_eq!(equations!(3/u + 4/v = 2, 6/u - 4/v = 1).solve()?.to_string(), "u = 3, v = 4");
/// assert_eq!(equations!(x^2 = x, x != 0).solve()?.to_string(), "x = 1");
/// # Ok::<(), Error>(())
/// ```
#[macro_export]
macro_rules! equations {
    ($($tokens:tt)*) => { $crate::__private::macros::equations!(@[$crate] $($tokens)*) };
}

/// Declares a field of coefficients as a type. In literals and text over it, its names are elements and not variables.
///
/// ```
/// use gb_dsl::prelude::*;
///
/// field!(pub Ab = Q(a, b));
/// field!(OverSeven = Gf<7>(t));
/// field!(Wide = Gf<170141183460469231731687303715884105727>);
/// field!(Bytes = Gf<2^8>[a]);
/// field!(Nine = Gf<3>[i]/(i^2 + 1));
/// field!(Surds = Q[sqrt(2), I]);
/// field!(CubeRoot = Q[r]/(r^3 - 2), near(-0.6, 1.1));
///
/// assert_eq!(ideal!(Lex, Ab; a*x = b).groebner_basis()?[0], poly!(Lex, Ab; x - b/a));
/// # Ok::<(), Error>(())
/// ```
#[macro_export]
macro_rules! field {
    ($($tokens:tt)*) => { $crate::__private::macros::field! { @[$crate] $($tokens)* } };
}

/// A [`PolynomialMatrix`](crate::PolynomialMatrix), written as in [`poly!`]. A vector is one column.
///
/// ```
/// use gb_dsl::prelude::*;
///
/// let rotation = poly_matrix!([[c, -s], [s, c]]);
/// assert_eq!(&rotation * poly_matrix!([x, y]), poly_matrix!([c*x - s*y, s*x + c*y]));
/// assert_eq!(rotation.determinant()?, poly!(c^2 + s^2));
/// # Ok::<(), Error>(())
/// ```
#[macro_export]
macro_rules! poly_matrix {
    ($($tokens:tt)*) => { $crate::__private::macros::poly_matrix!(@[$crate] $($tokens)*) };
}

/// Declares a monomial order as a type, with a closed list of variables, greatest first.
///
/// ```
/// use gb_dsl::prelude::*;
///
/// order!(Backwards = Lex(y, x)); // or `GrLex`, or `GrevLex`
/// order!(pub Heavy = Weighted(z: 7, y: 4, x: 3)); // ties are broken by lex
/// order!(DropT = Block(GrevLex(t), GrevLex(x, y)));
/// order!(Graded = Matrix(x, y; [1, 1], [0, -1]));
///
/// assert_eq!(poly!(Backwards; x^2 + y).to_string(), "y + x^2");
/// ```
///
/// A name outside the list does not compile:
///
/// ```compile_fail,E0080
/// # use gb_dsl::prelude::*;
/// order!(Plane = Lex(x, y));
/// let f = poly!(Plane; x + z);
/// ```
#[macro_export]
macro_rules! order {
    ($($tokens:tt)*) => { $crate::__private::macros::order! { @[$crate] $($tokens)* } };
}

/// A [`GroebnerBasis`](crate::GroebnerBasis), computed and proved while compiling, and stored as
/// constant data.
///
/// A macro cannot see inside a type. So the order is `Lex`, `GrLex` or `GrevLex` (the default),
/// which always mean this crate's own; or it is spelled out. The field is `Q`, or `Gf<7>` with the
/// prime in digits, or one with parameters spelled out as in [`field!`].
///
/// ```
/// use gb_dsl::prelude::*;
///
/// let basis = groebner!(Lex; x^2 + y, x^2*y + 1);
/// assert_eq!(basis.polynomials(), [poly!(y^2 - 1), poly!(x^2 + y)]);
///
/// // For a declared type, repeat its declaration. If the two differ, this does not compile.
/// order!(Backwards = Lex(y, x));
/// let basis: GroebnerBasis<Backwards> = groebner!(Backwards = Lex(y, x); x^2 + y, x^2*y + 1);
/// assert!(basis.contains(&poly!(x^4 - 1)));
/// ```
#[macro_export]
macro_rules! groebner {
    ($($tokens:tt)*) => { $crate::__private::macros::groebner!(@[$crate] $($tokens)*) };
}

/// Compiles only if the claims follow from the hypotheses over the complex numbers. It is an item
/// or a statement, and expands to nothing.
///
/// ```
/// use gb_dsl::prelude::*;
///
/// prove!((a + b)*(a - b) = a^2 - b^2);
/// prove!(x^2 = 0 => x = 0);
/// prove!(a*x = a*y, a != 0 => x = y);
/// ```
///
/// The error for a claim that fails only in degenerate cases gives the missing conditions. For a false one it gives a
/// counterexample, if it finds one. Contradictory hypotheses are an error too.
///
/// ```compile_fail
/// gb_dsl::prove!(a*x = a*y => x = y);
/// ```
#[macro_export]
macro_rules! prove {
    ($($tokens:tt)*) => { $crate::__private::macros::prove! { @[$crate] $($tokens)* } };
}

/// A [`Symmetric`](crate::Symmetric) polynomial, checked over the rationals while compiling.
///
/// ```
/// use gb_dsl::prelude::*;
///
/// assert_eq!(symmetric!(x^3 + y^3).to_elementary(), poly!(e1^3 - 3*e1*e2));
/// ```
///
/// With a [group](crate::Group) after it, the polynomial is checked against that, and is an [`Invariant`](crate::Invariant).
///
/// ```
/// use gb_dsl::prelude::*;
///
/// assert_eq!(symmetric!(x^4 + y^4, group = (x, y), (x, -x)).rewrite()?, poly!(g2));
/// # Ok::<(), Error>(())
/// ```
#[macro_export]
macro_rules! symmetric {
    ($($tokens:tt)*) => { $crate::__private::macros::symmetric!(@[$crate] $($tokens)*) };
}

/// A polynomial as a `const fn` in Horner form, with no allocation.
///
/// The parameters share one type: `f64`, `f32` or, if the coefficients are whole, a primitive
/// integer. Rounding and overflow are those of that type's operators.
///
/// ```
/// let f = gb_dsl::poly_fn!(|x: f64, y: f64| (x + y)^3 - x/2);
/// assert_eq!(f(1.0, 2.0), 26.5);
/// ```
#[macro_export]
macro_rules! poly_fn {
    ($($tokens:tt)*) => { $crate::__private::macros::poly_fn!(@[$crate] $($tokens)*) };
}

/// A function that solves a system in floats, in microseconds and with no allocation. The algebra is done while
/// compiling, for all values of the parameters at once.
///
/// ```
/// use gb_dsl::prelude::*;
///
/// solver! {
///     /// Where a line through the origin meets a circle.
///     fn meet(centre: [f64; 2], r: f64, slope: f64) -> [x, y] {
///         let offset = [x, y] - centre;
///         dot(offset, offset) = r^2,
///         y = slope*x,
///     }
/// }
///
/// let points = meet([0.0, 0.0], 5.0, 0.75);
/// assert!(points.is_complete() && points.len() == 2);
/// assert!(points.iter().any(|&[x, y]| (x - 4.0).abs() < 1e-9 && (y - 3.0).abs() < 1e-9));
///
/// // A module of the same name has the other forms.
/// assert_eq!(meet::complex([0.0, 9.0], 5.0, 0.75).len(), meet::COUNT);
/// assert_eq!(meet::exact([0.0, 0.0], 5.0, 0.75)?.points()?[1].to_string(), "x = 4, y = 3");
/// # Ok::<(), Error>(())
/// ```
///
/// A parameter is an `f64`, or arrays of them. The body has `let`s, equations and `!=` conditions, written as in
/// [`poly!`], and may divide by parameters. The result is a [`Roots`](crate::solvers::Roots).
///
/// It does not compile if general parameters give no solutions or infinitely many.
#[macro_export]
macro_rules! solver {
    ($($tokens:tt)*) => { $crate::__private::macros::solver! { @[$crate] $($tokens)* } };
}

/// Writes a polynomial in named generators, at run time: a [`Subalgebra`](crate::Subalgebra) for
/// one use, with the result and the errors of its [`rewrite`](crate::Subalgebra::rewrite). Types
/// may go first, as in [`poly!`].
///
/// ```
/// use gb_dsl::prelude::*;
///
/// assert_eq!(rewrite!(x^4 + 2*x^3*y; s = x^2, t = x*y)?, poly!(s^2 + 2*s*t));
/// assert!(rewrite!(y^2; s = x^2, t = x*y).is_err());
/// # Ok::<(), Error>(())
/// ```
#[macro_export]
macro_rules! rewrite {
    ($($tokens:tt)*) => { $crate::__private::macros::rewrite!(@[$crate] $($tokens)*) };
}
