//! Recombination: which factors of an image belong to one true factor.

use crate::control::tick;

/// Parts `0..count` into the least sets that `is_factor` accepts, by trying subsets in order of size.
///
/// The last set is what is left over, and is not offered to `is_factor`.
pub(crate) fn partition(count: usize, mut is_factor: impl FnMut(&[usize]) -> bool) -> Vec<Vec<usize>> {
    let mut left: Vec<usize> = (0..count).collect();
    let mut groups = Vec::new();
    let mut size = 1;
    while 2 * size <= left.len() {
        match first_subset(&left, size, &mut is_factor) {
            Some(group) => {
                left.retain(|k| !group.contains(k));
                groups.push(group);
            }
            None => size += 1,
        }
    }
    groups.push(left);
    groups
}

fn first_subset(items: &[usize], size: usize, accepts: &mut impl FnMut(&[usize]) -> bool) -> Option<Vec<usize>> {
    let mut positions: Vec<usize> = (0..size).collect();
    let mut subset = vec![0; size];
    loop {
        tick(20 + 5 * size);
        subset.iter_mut().zip(&positions).for_each(|(item, &k)| *item = items[k]);
        if accepts(&subset) {
            return Some(subset);
        }
        let free = (0..size).rfind(|&k| positions[k] + size - k < items.len())?;
        positions[free] += 1;
        (free + 1..size).for_each(|k| positions[k] = positions[k - 1] + 1);
    }
}
