//! The greatest rank that a pattern of zeros allows a matrix.

use crate::control::tick;

/// For each column that a largest matching leaves out, some columns that are not zero in fewer rows
/// than their number. Each column is given by the rows, below `height`, in which it may not be zero.
pub(super) fn crowded_sets(columns: &[Vec<usize>], height: usize) -> Vec<Vec<usize>> {
    let mut owners = vec![None; height];
    let crowded = |column: usize| {
        let mut visited = Vec::new();
        (!augment(column, columns, &mut owners, &mut visited)).then_some(visited)
    };
    (0..columns.len()).filter_map(crowded).collect()
}

/// Kuhn's search for an alternating path from a column to a free row.
fn augment(column: usize, columns: &[Vec<usize>], owners: &mut [Option<usize>], visited: &mut Vec<usize>) -> bool {
    tick(20 + columns[column].len() * (2 + visited.len()));
    visited.push(column);
    let free = columns[column].iter().find(|&&row| owners[row].is_none());
    let row = free.or_else(|| {
        columns[column].iter().find(|&&row| {
            owners[row].is_some_and(|owner| !visited.contains(&owner) && augment(owner, columns, owners, visited))
        })
    });
    row.inspect(|&&row| owners[row] = Some(column)).is_some()
}
