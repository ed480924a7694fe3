//! Six theorems of plane geometry, proved while this compiles. A point is a pair of coordinates, and three points lie on a
//! line if the determinant of two of their differences is zero.

#[rustfmt::skip]
mod theorems {
    use gb_dsl::prove;

    // Pappus: with A, B, C on one line and D, E, F on another, the crossings P, Q, R lie on a line.
    prove!(
        det([[b_x - a_x, b_y - a_y], [c_x - a_x, c_y - a_y]]) = 0,
        det([[e_x - d_x, e_y - d_y], [f_x - d_x, f_y - d_y]]) = 0,
        det([[e_x - a_x, e_y - a_y], [p_x - a_x, p_y - a_y]]) = 0, det([[d_x - b_x, d_y - b_y], [p_x - b_x, p_y - b_y]]) = 0,
        det([[f_x - a_x, f_y - a_y], [q_x - a_x, q_y - a_y]]) = 0, det([[d_x - c_x, d_y - c_y], [q_x - c_x, q_y - c_y]]) = 0,
        det([[f_x - b_x, f_y - b_y], [r_x - b_x, r_y - b_y]]) = 0, det([[e_x - c_x, e_y - c_y], [r_x - c_x, r_y - c_y]]) = 0,
        a_x = 0, a_y = 0, b_y = 0, c_y = 0,
        // The lines that cross are not parallel.
        det([[e_x - a_x, e_y - a_y], [d_x - b_x, d_y - b_y]]) != 0,
        det([[f_x - a_x, f_y - a_y], [d_x - c_x, d_y - c_y]]) != 0,
        det([[f_x - b_x, f_y - b_y], [e_x - c_x, e_y - c_y]]) != 0
        => det([[q_x - p_x, q_y - p_y], [r_x - p_x, r_y - p_y]]) = 0
    );

    // Desargues: ABC, and its corners scaled from the origin by r, s and t. Matching sides cross in P, Q, U, on a line.
    prove!(
        det([[b_x - a_x, b_y - a_y], [p_x - a_x, p_y - a_y]]) = 0, det([[s*b_x - r*a_x, s*b_y - r*a_y], [p_x - r*a_x, p_y - r*a_y]]) = 0,
        det([[c_x - a_x, c_y - a_y], [q_x - a_x, q_y - a_y]]) = 0, det([[t*c_x - r*a_x, t*c_y - r*a_y], [q_x - r*a_x, q_y - r*a_y]]) = 0,
        det([[c_x - b_x, c_y - b_y], [u_x - b_x, u_y - b_y]]) = 0, det([[t*c_x - s*b_x, t*c_y - s*b_y], [u_x - s*b_x, u_y - s*b_y]]) = 0,
        det([[b_x - a_x, b_y - a_y], [s*b_x - r*a_x, s*b_y - r*a_y]]) != 0,
        det([[c_x - a_x, c_y - a_y], [t*c_x - r*a_x, t*c_y - r*a_y]]) != 0,
        det([[c_x - b_x, c_y - b_y], [t*c_x - s*b_x, t*c_y - s*b_y]]) != 0
        => det([[q_x - p_x, q_y - p_y], [u_x - p_x, u_y - p_y]]) = 0
    );

    // Simson: from a point P on the circle through (0, 0), (b, 0) and (u, v), the feet on the three sides lie on a line.
    prove!(
        b^2 = 2*b*o_x, u^2 + v^2 = 2*u*o_x + 2*v*o_y, p_x^2 + p_y^2 = 2*p_x*o_x + 2*p_y*o_y,
        det([[u, v], [e_x, e_y]]) = 0, dot([u, v], [p_x - e_x, p_y - e_y]) = 0,
        det([[u - b, v], [f_x - b, f_y]]) = 0, dot([u - b, v], [p_x - f_x, p_y - f_y]) = 0,
        b != 0, v != 0, u^2 + v^2 != 0, (u - b)^2 + v^2 != 0
        => det([[e_x - p_x, e_y], [f_x - p_x, f_y]]) = 0
    );

    // The butterfly: the origin is the midpoint of a chord on the x axis. Chords AC and BD pass through it, and AB and CD meet
    // that axis at the same distance from it.
    prove!(
        a_x^2 + a_y^2 + k*a_y = m, b_x^2 + b_y^2 + k*b_y = m, c_x^2 + c_y^2 + k*c_y = m, d_x^2 + d_y^2 + k*d_y = m,
        a_x*c_y = a_y*c_x, b_x*d_y = b_y*d_x,
        det([[a_x - p, a_y], [b_x - p, b_y]]) = 0, det([[c_x - q, c_y], [d_x - q, d_y]]) = 0,
        m != 0, a_y != c_y, b_y != d_y, a_y != b_y, c_y != d_y
        => p + q = 0
    );

    // Euler: the centre O of the circle, the centroid G and the crossing H of the heights lie on a line.
    prove!(
        b^2 = 2*b*o_x, u^2 + v^2 = 2*u*o_x + 2*v*o_y,
        [3*g_x, 3*g_y] = [b + u, v],
        b*(h_x - u) = 0, dot([u, v], [h_x - b, h_y]) = 0,
        b != 0, v != 0
        => det([[g_x - o_x, g_y - o_y], [h_x - o_x, h_y - o_y]]) = 0
    );

    // The nine-point circle: the circle through the midpoints of the sides has the foot F of a height, and the midpoint of
    // a corner and H.
    prove!(
        (n_x - b/2)^2 + n_y^2 = w, (n_x - u/2)^2 + (n_y - v/2)^2 = w, (n_x - (b + u)/2)^2 + (n_y - v/2)^2 = w,
        det([[u, v], [f_x, f_y]]) = 0, dot([u, v], [f_x - b, f_y]) = 0,
        h_x = u, dot([u, v], [h_x - b, h_y]) = 0,
        b != 0, v != 0, u^2 + v^2 != 0
        => (n_x - f_x)^2 + (n_y - f_y)^2 = w, (n_x - h_x/2)^2 + (n_y - h_y/2)^2 = w
    );
}

fn main() {
    println!(
        "Pappus, Desargues, Simson, the butterfly, Euler's line and the nine-point circle were proved while compiling."
    );
}
