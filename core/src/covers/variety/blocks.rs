//! The blocks of a matrix that its zeros reveal. A pattern lists, for each column, the rows in which it is not zero.

use crate::control::tick;

/// Some rows and columns, each in increasing order.
#[derive(Debug, PartialEq)]
pub(super) struct Block {
    pub(super) rows: Vec<usize>,
    pub(super) columns: Vec<usize>,
}

/// Finds a row for column `j`, and moves other columns to other rows if it must.
fn assign(pattern: &[Vec<usize>], j: usize, owners: &mut [Option<usize>], tried: &mut [bool]) -> bool {
    tick(pattern[j].len());
    pattern[j].iter().any(|&i| {
        let is_fresh = !std::mem::replace(&mut tried[i], true);
        let is_won = is_fresh && owners[i].is_none_or(|other| assign(pattern, other, owners, tried));
        if is_won {
            owners[i] = Some(j);
        }
        is_won
    })
}

/// The square blocks of the Dulmage–Mendelsohn form, if the columns can be independent. They are so
/// exactly when these blocks are invertible, and the other columns are independent in the other rows.
pub(super) fn square_blocks(pattern: &[Vec<usize>], height: usize) -> Vec<Block> {
    let width = pattern.len();
    let mut owners = vec![None; height];
    for j in 0..width {
        assign(pattern, j, &mut owners, &mut vec![false; height]);
    }
    // The columns that are reached from one, through the rows that they own. None if a row has no owner.
    let reach = |start: usize| {
        tick(width * height);
        let mut reached = vec![start];
        let mut next = 0;
        while let Some(&j) = reached.get(next) {
            for &i in &pattern[j] {
                let owner = owners[i]?;
                reached.extend((!reached.contains(&owner)).then_some(owner));
            }
            next += 1;
        }
        Some(reached)
    };
    let reaches: Vec<_> = (0..width).map(reach).collect();
    let leads = |j: usize, k: usize| reaches[j].as_ref().is_some_and(|reached| reached.contains(&k));
    let block = |j: usize| {
        let columns: Vec<_> = (0..width).filter(|&k| leads(j, k) && leads(k, j)).collect();
        let rows = (0..height).filter(|&i| owners[i].is_some_and(|owner| columns.contains(&owner))).collect();
        (columns.first() == Some(&j)).then_some(Block { rows, columns })
    };
    (0..width).filter_map(block).collect()
}

/// The blocks among some rows and columns, outside which these are zero. The columns from `joined` on stay together.
pub(super) fn unconnected_parts(
    pattern: &[Vec<usize>],
    rows: &[usize],
    columns: &[usize],
    joined: usize,
) -> Vec<Block> {
    let mut parts: Vec<Block> = Vec::new();
    for &j in columns {
        tick(rows.len() * pattern[j].len());
        let own: Vec<_> = pattern[j].iter().copied().filter(|i| rows.contains(i)).collect();
        let meets = |part: &mut Block| {
            part.rows.iter().any(|i| own.contains(i)) || part.columns.last().is_some_and(|&k| k >= joined)
        };
        let met: Vec<_> = parts.extract_if(.., meets).collect();
        let mut rows: Vec<_> = met.iter().flat_map(|part| &part.rows).chain(&own).copied().collect();
        let mut columns: Vec<_> = met.iter().flat_map(|part| &part.columns).chain([&j]).copied().collect();
        rows.sort_unstable();
        rows.dedup();
        columns.sort_unstable();
        parts.push(Block { rows, columns });
    }
    parts
}

#[cfg(test)]
mod tests {
    use super::*;

    fn block(rows: &[usize], columns: &[usize]) -> Block {
        Block { rows: rows.to_vec(), columns: columns.to_vec() }
    }

    #[test]
    fn only_columns_with_no_row_to_spare_form_square_blocks() {
        let pattern = [vec![0, 1, 2], vec![1, 2], vec![1, 2], vec![0, 3, 4], vec![5, 6]];
        assert_eq!(square_blocks(&pattern, 7), [block(&[0], &[0]), block(&[1, 2], &[1, 2])]);
        let parts = |joined| unconnected_parts(&pattern, &[3, 4, 5, 6], &[3, 4], joined);
        assert_eq!(parts(5), [block(&[3, 4], &[3]), block(&[5, 6], &[4])]);
        assert_eq!(parts(3), [block(&[3, 4, 5, 6], &[3, 4])]);
    }
}
