//! The picture of a system in two variables. Its points are exact, and its curves are traced in floats.

use std::fmt::Write;
use std::ops::RangeInclusive;

use gb_base::control::Monitor;
use gb_base::error::{Error, ErrorKind, Result};
use gb_text::names::Order;

use crate::field::Q;
use crate::float::Evaluator;
use crate::ideal::{Ideal, escape};
use crate::polynomial::Polynomial;

/// The side of the plot, the margin round it, and the height of a line of the legend, in pixels.
const PLOT: f64 = 480.0;
const MARGIN: f64 = 56.0;
const LINE: f64 = 20.0;

/// Cells along each side of the grid on which signs are read: two pixels each.
const CELLS: usize = 240;

/// From the palette of Okabe and Ito, which colour-blind readers can tell apart.
const COLOURS: [&str; 5] = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00"];

/// The least and the greatest value across, and then up.
type Window = [[f64; 2]; 2];

/// A curve with no repeated factor, and exact points on each of its connected pieces.
struct Curve {
    factors: Vec<Evaluator>,
    samples: Vec<[f64; 2]>,
}

impl<O: Order> Ideal<O, Q> {
    /// An SVG picture with the greater variable across: each generator's real curve in a colour, and the real solutions in
    /// black. The window shows some of each connected piece.
    ///
    /// # Errors
    /// [`InvalidArgument`](ErrorKind::InvalidArgument) unless the ring has two variables.
    pub fn plot_svg(&self) -> Result<String> {
        self.in_one_call(|this| this.draw(None))
    }

    /// [`plot_svg`](Self::plot_svg) in a chosen window.
    ///
    /// # Errors
    /// Also if a range is empty or not finite.
    pub fn plot_svg_in(&self, across: RangeInclusive<f64>, up: RangeInclusive<f64>) -> Result<String> {
        self.in_one_call(|this| this.draw(Some([across, up].map(|range| [*range.start(), *range.end()]))))
    }

    fn draw(&self, window: Option<Window>) -> Result<String> {
        let [across, up] = self.variables() else {
            let message = format!("a plot is drawn for two variables, and the ring has {}", self.variables().len());
            return Err(Error::new(ErrorKind::InvalidArgument, message));
        };
        let generators: Vec<_> = self.generators().iter().filter(|f| !f.is_zero()).collect();
        let curves = generators.iter().map(|f| self.curve(f)).collect::<Result<Vec<_>>>()?;
        let zero = Polynomial::zero_in(self.order(), &Q);
        let shared = generators.iter().try_fold(zero, |gcd, f| gcd.gcd_with(f, self.options()))?;
        let shared = (generators.len() > 1).then(|| self.curve(&shared)).transpose()?;
        let points: Vec<_> = self.solve_real()?.isolated()?.iter().filter_map(plane_point).collect();
        let window = window.unwrap_or_else(|| framing(curves.iter().flat_map(|curve| &curve.samples).chain(&points)));
        if !window.iter().all(|[low, high]| low < high && (high - low).is_finite()) {
            return Err(Error::new(ErrorKind::InvalidArgument, "a window needs finite ranges that are not empty"));
        }
        let mut canvas = Canvas::new(window, [across.name(), up.name()], generators.len());
        for (index, (f, curve)) in generators.iter().zip(&curves).enumerate() {
            let colour = COLOURS[index % COLOURS.len()];
            canvas.curve(curve, colour, &self.monitor())?;
            canvas.legend(index, &f.to_plain_text(), colour);
        }
        shared.iter().try_for_each(|curve| canvas.curve(curve, "black", &self.monitor()))?;
        points.iter().for_each(|&point| canvas.dot(point, 4.5, "black"));
        Ok(canvas.svg + "</svg>\n")
    }

    fn curve(&self, f: &Polynomial<O, Q>) -> Result<Curve> {
        let mut curve = Curve { factors: Vec::new(), samples: Vec::new() };
        for (factor, _) in f.within(self.options()).factor()?.factors() {
            curve.factors.push(factor.evaluator(self.variables())?);
            let solutions = self.derived(self.ring.clone(), vec![factor.clone()]).solve_real()?;
            curve.samples.extend(solutions.samples()?.iter().filter_map(plane_point));
        }
        Ok(curve)
    }
}

fn plane_point(point: &super::Solution) -> Option<[f64; 2]> {
    point.to_f64()?.try_into().ok()
}

/// A square round the points, with room for the curves to be seen beyond them.
fn framing<'a>(points: impl Iterator<Item = &'a [f64; 2]> + Clone) -> Window {
    let bounds = [0, 1].map(|axis| {
        let values = || points.clone().map(|point| point[axis]);
        [values().reduce(f64::min).unwrap_or(0.0), values().reduce(f64::max).unwrap_or(0.0)]
    });
    let span = bounds.iter().map(|[low, high]| high - low).fold(0.0, f64::max);
    let reach = if span > 0.0 { span } else { 2.0 };
    bounds.map(|[low, high]| [low.midpoint(high) - reach, low.midpoint(high) + reach])
}

struct Canvas {
    window: Window,
    svg: String,
}

impl Canvas {
    fn new(window: Window, names: [&str; 2], legend_lines: usize) -> Self {
        let (width, far) = (PLOT + 2.0 * MARGIN, MARGIN + PLOT);
        let height = width + LINE * legend_lines as f64;
        let mut canvas = Self { window, svg: String::new() };
        canvas.line(format_args!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" font-family="sans-serif" font-size="13">"#
        ));
        canvas.line(format_args!(r#"<rect width="{width}" height="{height}" fill="white"/>"#));
        // Ticks are 1, 2 or 5 times a power of ten apart, and at most ten.
        for (axis, [low, high]) in window.into_iter().enumerate() {
            let power = ((high - low) / 10.0).log10().floor();
            let mut steps = [1.0, 2.0, 5.0, 10.0].into_iter().map(|digit| digit * 10f64.powf(power));
            let step = steps.find(|step| (high - low) / step <= 10.0).unwrap_or(high - low);
            let decimals = (-step.log10()).ceil().max(0.0) as usize;
            for value in (0..=10).map(|k| ((low / step).ceil() + f64::from(k)) * step).filter(|&value| value <= high) {
                let (at, label) = (canvas.pixel([value; 2])[axis], format!("{:.decimals$}", value + 0.0));
                let colour = if value == 0.0 { "#888" } else { "#e4e4e4" };
                let path =
                    if axis == 0 { format!("M{at:.1} {MARGIN}V{far}") } else { format!("M{MARGIN} {at:.1}H{far}") };
                canvas.line(format_args!(r#"<path d="{path}" stroke="{colour}"/>"#));
                let (place, anchor) =
                    if axis == 0 { ([at, far + 16.0], "middle") } else { ([MARGIN - 6.0, at + 4.0], "end") };
                canvas.text(place, anchor, "#555", &label);
            }
        }
        canvas.line(format_args!(
            r##"<rect x="{MARGIN}" y="{MARGIN}" width="{PLOT}" height="{PLOT}" fill="none" stroke="#888"/>"##
        ));
        canvas.text([far + 12.0, far + 4.0], "start", "black", names[0]);
        canvas.text([MARGIN, MARGIN - 12.0], "middle", "black", names[1]);
        canvas
    }

    fn line(&mut self, text: std::fmt::Arguments) {
        // Writing to a string cannot fail.
        let _ = writeln!(self.svg, "{text}");
    }

    fn text(&mut self, [x, y]: [f64; 2], anchor: &str, colour: &str, words: &str) {
        self.line(format_args!(
            r#"<text x="{x:.1}" y="{y:.1}" text-anchor="{anchor}" fill="{colour}">{}</text>"#,
            escape(words)
        ));
    }

    fn legend(&mut self, index: usize, polynomial: &str, colour: &str) {
        const MOST_CHARACTERS: usize = 64;
        let shown: String = polynomial.chars().take(MOST_CHARACTERS).collect();
        let words = format!("{shown}{} = 0", if shown == polynomial { "" } else { "…" });
        self.text([MARGIN, PLOT + 2.0 * MARGIN + LINE * (index as f64 - 0.5)], "start", colour, &words);
    }

    fn pixel(&self, point: [f64; 2]) -> [f64; 2] {
        let [across, up] =
            [0, 1].map(|axis| (point[axis] - self.window[axis][0]) / (self.window[axis][1] - self.window[axis][0]));
        [MARGIN + PLOT * across, MARGIN + PLOT * (1.0 - up)]
    }

    fn dot(&mut self, point: [f64; 2], radius: f64, colour: &str) {
        let [x, y] = self.pixel(point);
        if [x, y].iter().all(|at| (MARGIN..=MARGIN + PLOT).contains(at)) {
            self.line(format_args!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius}" fill="{colour}"/>"#));
        }
    }

    /// Marching squares: in each cell, joins the places on its edges where the sign changes.
    fn curve(&mut self, curve: &Curve, colour: &str, monitor: &Monitor) -> Result<()> {
        let window = self.window;
        let node = |index: [usize; 2]| {
            [0, 1].map(|axis| window[axis][0] + (window[axis][1] - window[axis][0]) * index[axis] as f64 / CELLS as f64)
        };
        let (mut path, mut drawn) = (String::new(), Vec::new());
        for factor in &curve.factors {
            let mut values = Vec::new();
            for i in 0..=CELLS {
                monitor.charge(64 * CELLS)?;
                values.push((0..=CELLS).map(|j| factor.evaluate(&node([i, j]))).collect::<Result<Vec<_>>>()?);
            }
            for (i, j) in (0..CELLS).flat_map(|i| (0..CELLS).map(move |j| (i, j))) {
                let corners = [[i, j], [i + 1, j], [i + 1, j + 1], [i, j + 1], [i, j]];
                let crossing = |edge: &[[usize; 2]]| {
                    let [from, to] = [0, 1].map(|end| values[edge[end][0]][edge[end][1]]);
                    let (share, [a, b]) = (from / (from - to), [0, 1].map(|end| self.pixel(node(edge[end]))));
                    ((from < 0.0) != (to < 0.0) && share.is_finite())
                        .then(|| [0, 1].map(|axis| a[axis] + share * (b[axis] - a[axis])))
                };
                let crossings: Vec<_> = corners.windows(2).filter_map(crossing).collect();
                for [[x0, y0], [x1, y1]] in crossings.as_chunks().0 {
                    path += &format!("M{x0:.1} {y0:.1}L{x1:.1} {y1:.1}");
                }
                drawn.extend(crossings);
            }
        }
        self.line(format_args!(
            r#"<path d="{path}" fill="none" stroke="{colour}" stroke-width="2" stroke-linecap="round"/>"#
        ));
        // A lone point, or an oval smaller than a cell, changes no sign on the grid.
        let cell = PLOT / CELLS as f64;
        for &sample in &curve.samples {
            let [x, y] = self.pixel(sample);
            if drawn.iter().all(|[a, b]| (a - x).hypot(b - y) > 2.0 * cell) {
                self.dot(sample, 3.0, colour);
            }
        }
        Ok(())
    }
}
