//! Work on many items with all cores, whose results are printed in order as they come.

use itertools::Itertools;
use rayon::prelude::*;

use super::Failure;
use super::watch::Watch;
use crate::export::Printer;

/// Items are taken in rounds, whose results are held until the round is printed.
pub(super) struct Batch<'a, 'p> {
    pub(super) printer: &'a mut Printer<'p>,
    pub(super) watch: &'a Watch,
    /// The most items for each core in a round.
    pub(super) per_core: usize,
}

impl Batch<'_, '_> {
    /// The most memory that a round may need, unless it has only one item.
    const ROUND_BYTES: usize = 1 << 30;

    /// `bytes` estimates the memory that an item needs.
    pub(super) fn run<T: Sync, R: Send>(
        &mut self,
        items: &[T],
        bytes: impl Fn(&T) -> usize,
        work: impl Fn(&T) -> R + Sync,
        mut print: impl FnMut(&mut Printer, &T, R) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        let watch = self.watch;
        let most = self.per_core * rayon::current_num_threads();
        for round in rounds(items, most, bytes) {
            let done = round.par_iter().with_max_len(1).map(&work).inspect(|_| watch.advance());
            let results: Vec<_> = done.collect();
            watch.aside(|| {
                let mut results = round.iter().zip_eq(results);
                results.try_for_each(|(item, result)| print(self.printer, item, result))?;
                Ok::<_, Failure>(self.printer.flush()?)
            })?;
        }
        Ok(())
    }
}

fn rounds<T>(
    mut items: &[T],
    most: usize,
    bytes: impl Fn(&T) -> usize,
) -> impl Iterator<Item = &[T]> {
    std::iter::from_fn(move || {
        let totals = items.iter().take(most).scan(0_usize, |total, item| {
            *total = total.saturating_add(bytes(item));
            Some(*total)
        });
        let fitting = totals.take_while(|&total| total <= Batch::ROUND_BYTES).count();
        // An item that is too large for a round gets one to itself.
        items.split_off(..fitting.max(1))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_round_is_bounded_in_items_and_in_memory() {
        let rounds = rounds(&[1, 1, 1, 1, 9, 5, 3, 1], 3, |eighths| eighths << 27).collect_vec();
        assert_eq!(rounds, [&[1, 1, 1][..], &[1], &[9], &[5, 3], &[1]]);
    }
}
