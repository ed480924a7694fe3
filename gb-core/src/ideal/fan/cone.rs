//! Cones of weight vectors, by Motzkin's double description method: the extreme rays are kept up
//! to date as each inequality cuts.

use dashu_int::IBig;

use gb_base::coefficient::integer::{gcd, is_negative};
use gb_base::control::Monitor;
use gb_base::error::{Error, ErrorKind, Result};

/// A full-dimensional cone inside the positive orthant.
#[derive(Clone)]
pub struct Cone {
    /// Inner normals: the orthant's, then each one that cut.
    walls: Vec<Vec<i64>>,
    rays: Vec<Ray>,
}

#[derive(Clone)]
struct Ray {
    direction: Vec<IBig>,
    /// The walls that it lies on, increasing.
    walls: Vec<usize>,
}

/// A facet that is not on the orthant's boundary.
pub struct Facet {
    pub inner_normal: Vec<i64>,
    /// The primitive sum of its rays, which is the same seen from either side.
    pub center: Vec<i64>,
}

fn dot(normal: &[i64], direction: &[IBig]) -> IBig {
    normal.iter().zip(direction).map(|(&a, b)| b * a).sum()
}

fn primitive(vector: Vec<IBig>) -> Vec<IBig> {
    let content = vector.iter().fold(IBig::ZERO, |content, entry| gcd(&content, entry)).max(IBig::ONE);
    vector.into_iter().map(|entry| entry / &content).collect()
}

fn is_subset(a: &[usize], b: &[usize]) -> bool {
    a.iter().all(|item| b.binary_search(item).is_ok())
}

impl Cone {
    pub fn orthant(n: usize) -> Self {
        let walls: Vec<Vec<i64>> = (0..n).map(|i| (0..n).map(|j| i64::from(i == j)).collect()).collect();
        let ray = |i: usize| Ray {
            direction: walls[i].iter().map(|&e| e.into()).collect(),
            walls: (0..n).filter(|&j| j != i).collect(),
        };
        Self { rays: (0..n).map(ray).collect(), walls }
    }

    /// Keeps the weights under which `lead` outweighs `other`. Returns whether there are any.
    pub fn prefer(&mut self, lead: &[u32], other: &[u32], monitor: &Monitor) -> Result<bool> {
        if gb_base::monomial::exponents::divides(other, lead) {
            return Ok(true);
        }
        monitor.charge(self.rays.len() * lead.len())?;
        let normal: Vec<i64> = lead.iter().zip(other).map(|(&a, &b)| i64::from(a) - i64::from(b)).collect();
        let heights: Vec<IBig> = self.rays.iter().map(|ray| dot(&normal, &ray.direction)).collect();
        let side = |wanted: fn(&IBig) -> bool| (0..heights.len()).filter(|&i| wanted(&heights[i])).collect::<Vec<_>>();
        let (inside, outside) = (side(|height| *height > IBig::ZERO), side(is_negative));
        if inside.is_empty() || outside.is_empty() {
            return Ok(!inside.is_empty());
        }
        let wall = self.walls.len();
        let mut rays = Vec::new();
        for (&i, &j) in inside.iter().flat_map(|i| outside.iter().map(move |j| (i, j))) {
            monitor.charge(self.rays.len())?;
            let (a, b) = (&self.rays[i], &self.rays[j]);
            let mut walls: Vec<usize> = a.walls.iter().copied().filter(|wall| b.walls.contains(wall)).collect();
            // Two rays span an edge if no third lies on all the walls that they share.
            if self.rays.iter().filter(|ray| is_subset(&walls, &ray.walls)).count() == 2 {
                let crossing = a.direction.iter().zip(&b.direction).map(|(a, b)| b * &heights[i] - a * &heights[j]);
                walls.push(wall);
                rays.push(Ray { direction: primitive(crossing.collect()), walls });
            }
        }
        for (mut ray, height) in self.rays.drain(..).zip(heights).filter(|(_, height)| !is_negative(height)) {
            ray.walls.extend(height.is_zero().then_some(wall));
            rays.push(ray);
        }
        self.rays = rays;
        self.walls.push(normal);
        Ok(true)
    }

    fn center(&self, rays: &[usize]) -> Result<Vec<i64>> {
        let n = self.walls.first().map_or(0, Vec::len);
        let sum = (0..n).map(|k| rays.iter().map(|&ray| &self.rays[ray].direction[k]).sum()).collect();
        let too_large = |_| Error::new(ErrorKind::TooLarge, "a weight vector does not fit in 64 bits");
        primitive(sum).iter().map(|entry| i64::try_from(entry).map_err(too_large)).collect()
    }

    pub fn facets(&self) -> Result<Vec<Facet>> {
        let rays_on =
            |wall: usize| (0..self.rays.len()).filter(|&ray| self.rays[ray].walls.contains(&wall)).collect::<Vec<_>>();
        let faces: Vec<Vec<usize>> = (0..self.walls.len()).map(rays_on).collect();
        // A wall cut once, so no other is the same hyperplane. It is a facet if no other holds its face.
        let is_facet = |&wall: &usize| faces.iter().filter(|face| is_subset(&faces[wall], face)).count() == 1;
        let facet =
            |wall: usize| Ok(Facet { inner_normal: self.walls[wall].clone(), center: self.center(&faces[wall])? });
        (self.walls.first().map_or(0, Vec::len)..self.walls.len()).filter(is_facet).map(facet).collect()
    }

    /// Small positive weights strictly inside.
    pub fn interior_point(&self) -> Result<Vec<i64>> {
        const TRIED: i64 = 200;
        let center = self.center(&(0..self.rays.len()).collect::<Vec<_>>())?;
        let top = center.iter().copied().max().unwrap_or(1);
        let rounded = |scale: i64| {
            center.iter().map(|&w| ((w as f64 / top as f64 * scale as f64).round() as i64).max(1)).collect()
        };
        let is_inside = |point: &Vec<i64>| {
            self.walls.iter().all(|wall| wall.iter().zip(point).map(|(a, b)| a * b).sum::<i64>() > 0)
        };
        Ok((1..top.min(TRIED)).map(rounded).find(is_inside).unwrap_or(center))
    }
}
