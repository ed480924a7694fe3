use super::Term;
use crate::error::{Error, ErrorKind, Result};

/// Dense rows are padded to a multiple of this many scalars.
pub const LANES: usize = 16;

pub(super) const CACHE_LINE: usize = 64;

#[inline]
pub fn padded(columns: usize) -> usize {
    columns.max(1).next_multiple_of(LANES)
}

/// Dense rows of one width, end to end from the start of a cache line, as `combine` likes them.
pub struct Rows<S> {
    buffer: Vec<S>,
    start: usize,
    width: usize,
}

impl<S: Copy + Default> Rows<S> {
    pub fn new(columns: usize) -> Self {
        Self { buffer: Vec::new(), start: 0, width: padded(columns) }
    }

    pub fn zeros(count: usize, columns: usize) -> Result<Self> {
        let mut rows = Self::new(columns);
        rows.resize(count)?;
        Ok(rows)
    }

    /// Makes these rows of zeros, in the same memory if that is enough.
    pub fn reset(&mut self, count: usize, columns: usize) -> Result<()> {
        self.buffer.truncate(self.start);
        self.width = padded(columns);
        self.resize(count)
    }

    pub fn width(&self) -> usize {
        self.width
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    pub fn len(&self) -> usize {
        (self.buffer.len() - self.start) / self.width
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.buffer[..])
    }

    /// Drops rows, or adds rows of zeros.
    pub fn resize(&mut self, count: usize) -> Result<()> {
        let length = count.saturating_mul(self.width);
        // The kernels count their offsets in words, where a scalar takes several.
        if u32::try_from(length.saturating_mul(size_of::<S>().div_ceil(8))).is_err() {
            return Err(Error::new(ErrorKind::TooLarge, "a dense matrix would have more than 2^32 entries"));
        } else if self.start + length > self.buffer.capacity() {
            // The zeros are written, since a fresh page that is first read faults again when it is written.
            let mut buffer = Vec::with_capacity(length.max(self.buffer.capacity() * 3 / 2) + CACHE_LINE);
            let start = <[S]>::as_ptr(&buffer).align_offset(CACHE_LINE) % CACHE_LINE;
            buffer.resize(start, S::default());
            buffer.extend_from_slice(self.all());
            (self.buffer, self.start) = (buffer, start);
        }
        self.buffer.resize(self.start + length, S::default());
        Ok(())
    }

    pub fn push(&mut self, row: &[S]) -> Result<()> {
        let index = self.len();
        self.resize(index + 1)?;
        self.row_mut(index)[..row.len()].copy_from_slice(row);
        Ok(())
    }

    #[inline]
    pub fn all(&self) -> &[S] {
        &self.buffer[self.start..]
    }

    #[inline]
    pub fn all_mut(&mut self) -> &mut [S] {
        &mut self.buffer[self.start..]
    }

    #[inline]
    pub fn row(&self, index: usize) -> &[S] {
        &self.buffer[self.start + index * self.width..][..self.width]
    }

    #[inline]
    pub fn row_mut(&mut self, index: usize) -> &mut [S] {
        &mut self.buffer[self.start + index * self.width..][..self.width]
    }

    #[inline]
    pub fn term(&self, index: usize, coefficient: S) -> Term<S> {
        Term { offset: (index * self.width) as u32, coefficient }
    }
}
