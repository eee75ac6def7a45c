//! Rows of different lengths in one allocation.

use std::ops::{Index, Range};

/// A list of rows, stored end to end. The budget keeps the items below 2³².
///
/// Rows are built one after another, with [`push`](Self::push) and [`end_row`](Self::end_row), or all at
/// once with [`grouped`](Self::grouped).
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Jagged<T> {
    items: Vec<T>,
    /// Where each row starts, and then where the last one ends.
    bounds: Vec<u32>,
}

impl<T> Default for Jagged<T> {
    fn default() -> Self {
        Self { items: Vec::new(), bounds: vec![0] }
    }
}

impl<T> Jagged<T> {
    pub(crate) fn with_capacity(rows: usize, items: usize) -> Self {
        let mut bounds = Vec::with_capacity(rows + 1);
        bounds.push(0);
        Self { items: Vec::with_capacity(items), bounds }
    }

    /// Puts each item in the row of its key, which is below `rows`. This is a stable counting sort.
    pub(crate) fn grouped(rows: usize, keyed: impl Iterator<Item = (usize, T)> + Clone) -> Self
    where
        T: Clone + Default,
    {
        let mut bounds = vec![0u32; rows + 2];
        keyed.clone().for_each(|(key, _)| bounds[key + 2] += 1);
        (2..bounds.len()).for_each(|key| bounds[key] += bounds[key - 1]);
        let mut items = vec![T::default(); bounds.pop().unwrap_or(0) as usize];
        keyed.for_each(|(key, item)| {
            let free = &mut bounds[key + 1];
            items[*free as usize] = item;
            *free += 1;
        });
        Self { items, bounds }
    }

    /// Adds an item to the row that is being built.
    #[inline]
    pub(crate) fn push(&mut self, item: T) {
        self.items.push(item);
    }

    #[inline]
    pub(crate) fn end_row(&mut self) {
        self.bounds.push(self.items.len() as u32);
    }

    #[inline]
    pub(crate) fn push_row(&mut self, row: impl IntoIterator<Item = T>) {
        self.items.extend(row);
        self.end_row();
    }

    /// The number of rows.
    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    /// The items of all rows, end to end.
    #[inline]
    pub(crate) fn items(&self) -> &[T] {
        &self.items
    }

    pub(crate) fn into_items(self) -> Vec<T> {
        self.items
    }

    /// The places of a row among the [`items`](Self::items).
    #[inline]
    pub(crate) fn span(&self, row: usize) -> Range<usize> {
        self.bounds[row] as usize..self.bounds[row + 1] as usize
    }

    /// The row that holds the item at a place.
    pub(crate) fn row_of(&self, place: usize) -> usize {
        self.bounds.partition_point(|&bound| bound as usize <= place) - 1
    }

    pub(crate) fn iter(&self) -> impl ExactSizeIterator<Item = &[T]> + Clone {
        self.bounds.windows(2).map(|ends| &self.items[ends[0] as usize..ends[1] as usize])
    }

    pub(crate) fn sort_rows(&mut self)
    where
        T: Ord,
    {
        for ends in self.bounds.windows(2) {
            self.items[ends[0] as usize..ends[1] as usize].sort_unstable();
        }
    }
}

impl<T> Index<usize> for Jagged<T> {
    type Output = [T];

    #[inline]
    fn index(&self, row: usize) -> &[T] {
        &self.items[self.span(row)]
    }
}

impl<T, R: IntoIterator<Item = T>> FromIterator<R> for Jagged<T> {
    fn from_iter<I: IntoIterator<Item = R>>(rows: I) -> Self {
        let mut all = Self::default();
        rows.into_iter().for_each(|row| all.push_row(row));
        all
    }
}
