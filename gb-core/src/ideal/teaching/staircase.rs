//! The picture of a leading ideal in two variables.

use crate::field::Field;
use crate::ideal::GroebnerBasis;
use gb_base::error::{Error, ErrorKind, Result};
use gb_base::sorting::sort_by;
use gb_text::names::Order;

/// The side of the plot and the margin round it, in pixels.
const PLOT: f64 = 360.0;
const MARGIN: f64 = 56.0;

/// Past this exponent the lattice points would merge, so only the outline is drawn.
const MOST_DOTS: u32 = 40;

impl<O: Order, F: Field> GroebnerBasis<O, F> {
    /// An SVG picture of the leading ideal, with the greater variable across. The ideal is shaded,
    /// its generators are red, and the standard monomials are blue.
    ///
    /// # Errors
    /// [`InvalidArgument`](ErrorKind::InvalidArgument) unless the ring has two variables.
    pub fn staircase_svg(&self) -> Result<String> {
        let [across, up] = self.variables() else {
            let message =
                format!("a staircase is drawn for two variables, and the ring has {}", self.variables().len());
            return Err(Error::new(ErrorKind::InvalidArgument, message));
        };
        let staircase = self.family().shape.staircase();
        let mut corners: Vec<[u32; 2]> = staircase.corners().iter().map(|m| [m[0], m[1]]).collect();
        sort_by(&mut corners, Ord::cmp);
        let extent =
            [0, 1].map(|axis| corners.iter().map(|m| m[axis]).max().unwrap_or(0).max(2)).map(|top| top + 1 + top / 8);
        let x = |e: u32| MARGIN + PLOT * f64::from(e) / f64::from(extent[0]);
        let y = |e: u32| MARGIN + PLOT - PLOT * f64::from(e) / f64::from(extent[1]);
        let (size, far) = (PLOT + 2.0 * MARGIN, MARGIN + PLOT);
        let text = |x: f64, y: f64, style: &str, words: &str| {
            format!(r#"<text x="{x:.1}" y="{y:.1}" {style}>{}</text>"#, escape(words))
        };
        let dot = |[i, j]: [u32; 2], radius: u8, colour: &str| {
            format!(r#"<circle cx="{:.1}" cy="{:.1}" r="{radius}" fill="{colour}"/>"#, x(i), y(j))
        };

        let mut lines = vec![
            format!(
                r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {size} {size}" width="{size}" height="{size}" font-family="sans-serif" font-size="13">"#
            ),
            format!("<title>{}</title>", escape(&format!("Leading ideal in {across} and {up}"))),
            format!(r#"<rect width="{size}" height="{size}" fill="white"/>"#),
        ];
        if let Some(first) = corners.first() {
            let steps: String = corners.iter().map(|&[i, j]| format!("H{:.1}V{:.1}", x(i), y(j))).collect();
            let outline = format!("M{:.1} {MARGIN}{steps}H{far}", x(first[0]));
            lines.push(format!(r##"<path d="{outline}V{MARGIN}Z" fill="#fbe3dc"/>"##));
            lines.push(format!(r##"<path d="{outline}" fill="none" stroke="#c0392b" stroke-width="2"/>"##));
        }
        lines.push(format!(r#"<path d="M{MARGIN} {MARGIN}V{far}H{far}" fill="none" stroke="black"/>"#));
        let ticks = |axis: usize| {
            (0..extent[axis]).step_by(extent[axis].div_ceil(if extent[axis] > 999 { 4 } else { 12 }) as usize)
        };
        lines.extend(ticks(0).map(|i| text(x(i), far + 20.0, r#"text-anchor="middle""#, &i.to_string())));
        lines.extend(ticks(1).map(|j| text(MARGIN - 10.0, y(j) + 4.0, r#"text-anchor="end""#, &j.to_string())));
        lines.push(text(far, far + 40.0, r#"text-anchor="end" font-style="italic""#, across.name()));
        lines.push(text(MARGIN - 10.0, MARGIN - 12.0, r#"font-style="italic""#, up.name()));
        if extent.iter().all(|&side| side <= MOST_DOTS) {
            let lattice = (0..extent[0]).flat_map(|i| (0..extent[1]).map(move |j| [i, j]));
            lines.extend(
                lattice.map(|m| if staircase.contains(&m) { dot(m, 2, "#b9a39d") } else { dot(m, 4, "#1f5fa8") }),
            );
        }
        for corner in corners {
            lines.push(dot(corner, 5, "#c0392b"));
            lines.push(text(
                x(corner[0]) + 8.0,
                y(corner[1]) - 8.0,
                r##"fill="#8e2418""##,
                &self.ring.monomial(&corner).to_string(),
            ));
        }
        Ok(lines.join("\n") + "\n</svg>\n")
    }
}

/// Valid names hold no markup. Whatever is not plain ASCII is still written by its number, so that
/// the picture survives any encoding.
pub fn escape(text: &str) -> String {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || " _*^#".contains(c);
    text.chars().map(|c| if is_plain(c) { c.to_string() } else { format!("&#{};", u32::from(c)) }).collect()
}
