//! An index from small numbers to lists, such as from a variable to the rules that use it.

use std::ops::Index;

/// A list for each key from 0 up, all in one allocation.
#[derive(Clone, Debug)]
pub(crate) struct Groups<T> {
    bounds: Vec<u32>,
    items: Vec<T>,
}

impl<T: Copy> Groups<T> {
    /// Sorts items under their keys, which are below `keys`. Each list keeps the given order.
    pub(crate) fn new(keys: usize, pairs: impl IntoIterator<Item = (usize, T)>) -> Self {
        let pairs: Vec<_> = pairs.into_iter().map(|(key, item)| (key as u32, item)).collect();
        let mut bounds = vec![0; keys + 1];
        for &(key, _) in &pairs {
            bounds[key as usize] += 1;
        }
        for key in 0..keys {
            bounds[key + 1] += bounds[key];
        }
        // Filling each list from its end leaves its bound at its beginning.
        let mut items: Vec<_> = pairs.iter().map(|&(_, item)| item).collect();
        for &(key, item) in pairs.iter().rev() {
            bounds[key as usize] -= 1;
            items[bounds[key as usize] as usize] = item;
        }
        Self { bounds, items }
    }

    /// Every item, in the order of the keys.
    pub(crate) fn into_items(self) -> Vec<T> {
        self.items
    }
}

impl<T> Index<usize> for Groups<T> {
    type Output = [T];

    #[inline]
    fn index(&self, key: usize) -> &[T] {
        &self.items[self.bounds[key] as usize..self.bounds[key + 1] as usize]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn items_keep_their_order_under_each_key() {
        let groups = Groups::new(3, [(2, 'a'), (0, 'b'), (2, 'c')]);
        assert_eq!([&groups[0], &groups[1], &groups[2]], [&['b'][..], &[], &['a', 'c']]);
    }
}
