//! The result of a solver.

/// Up to `D` points of `N` coordinates, held in place. It dereferences to a slice of them.
#[derive(Clone, Copy)]
pub struct Roots<T, const N: usize, const D: usize> {
    points: [[T; N]; D],
    len: usize,
    pub(super) is_complete: bool,
}

impl<T: Copy + Default, const N: usize, const D: usize> Roots<T, N, D> {
    pub(super) fn new() -> Self {
        Self { points: [[T::default(); N]; D], len: 0, is_complete: false }
    }

    /// There is room for every isolated solution, so a point that does not fit lies on a curve of them.
    pub(super) fn push(&mut self, point: [T; N]) {
        if self.len < D {
            self.points[self.len] = point;
            self.len += 1;
        }
    }

    /// Whether every check passed, so that no solution should be missing. These are checks in floats, and not a proof.
    ///
    /// It is false for data that is not finite, at a multiple root, and often in other special positions.
    /// The points that are listed are solutions even then.
    pub fn is_complete(&self) -> bool {
        self.is_complete
    }
}

impl<T, const N: usize, const D: usize> core::ops::Deref for Roots<T, N, D> {
    type Target = [[T; N]];

    fn deref(&self) -> &[[T; N]] {
        &self.points[..self.len]
    }
}

impl<T, const N: usize, const D: usize> IntoIterator for Roots<T, N, D> {
    type Item = [T; N];
    type IntoIter = core::iter::Take<core::array::IntoIter<[T; N], D>>;

    fn into_iter(self) -> Self::IntoIter {
        IntoIterator::into_iter(self.points).take(self.len)
    }
}

impl<'a, T, const N: usize, const D: usize> IntoIterator for &'a Roots<T, N, D> {
    type Item = &'a [T; N];
    type IntoIter = core::slice::Iter<'a, [T; N]>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<T: core::fmt::Debug, const N: usize, const D: usize> core::fmt::Debug for Roots<T, N, D> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Roots").field("points", &&self[..]).field("is_complete", &self.is_complete).finish()
    }
}
