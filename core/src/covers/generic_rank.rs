//! The rank and the kernel of the generic symmetric balanced form.

use super::forms::{Forms, Tree};
use super::witness::GenericKernel;
use crate::control::tick;
use crate::duality::Module;
use crate::linear::Vector;
use crate::polynomial::{Polynomial, Ring};

/// The rank of the form with indeterminate weights.
pub(super) fn generic_rank(forms: &Forms) -> usize {
    forms.action.length - eliminated(generic_matrix(forms), forms.action.length).len()
}

/// A basis of the kernel of the form with indeterminate weights.
pub(super) fn generic_kernel(module: &Module) -> GenericKernel {
    let mut forms = Forms::of(module);
    let field = forms.field();
    let length = module.length();
    let elements = module.basis();
    // Each basis form is the only one with an entry at its own last position, so its weight is a value of the form.
    let places: Vec<_> = forms.basis.iter().filter_map(Vector::last).collect();
    for (form, &place) in forms.basis.iter_mut().zip(&places) {
        *form = form.scaled(field, &field.inv(&form.get(place)));
    }
    let mut rows = generic_matrix(&forms);
    let ring = rows[0][0].ring().clone();
    for (i, row) in rows.iter_mut().enumerate() {
        row.extend((0..length).map(|j| if i == j { ring.one() } else { ring.zero() }));
    }
    let pair = |place: &usize| [forms.generators[place / length], place % length].map(|i| elements[i].clone());
    GenericKernel {
        pairs: places.iter().map(pair).collect(),
        vectors: eliminated(rows, length).into_iter().map(|mut row| row.split_off(length)).collect(),
        elements,
    }
}

/// The matrix with a row for each element of the reduced basis of M.
fn generic_matrix(forms: &Forms) -> Vec<Vec<Polynomial>> {
    let length = forms.action.length;
    let tree = Tree::new(forms);
    let ring = Ring::indexed(forms.field(), "c", forms.basis.len());
    tick(40 * length * length);
    let mut rows = vec![vec![ring.zero(); length]; length];
    for (k, form) in forms.basis.iter().enumerate() {
        for (j, values) in tree.matrix(forms, form).iter().enumerate() {
            values.iter().for_each(|(i, c)| rows[i][j] = rows[i][j].plus_multiple(&c, &ring.variable(k)));
        }
    }
    rows
}

/// The rows that are left once fraction-free elimination has cleared the first `length` columns.
fn eliminated(mut rows: Vec<Vec<Polynomial>>, length: usize) -> Vec<Vec<Polynomial>> {
    let mut pivots = Vec::<Polynomial>::new();
    loop {
        let weight = |line: &mut dyn Iterator<Item = &Polynomial>| line.map(Polynomial::term_count).sum::<usize>();
        let by_row: Vec<_> = rows.iter().map(|row| weight(&mut row.iter())).collect();
        let by_column: Vec<_> = (0..length).map(|j| weight(&mut rows.iter().map(|row| &row[j]))).collect();
        tick(10 * length * rows.len());
        let entries =
            (0..rows.len()).flat_map(|i| (0..length).map(move |j| (i, j))).filter(|&(i, j)| !rows[i][j].is_zero());
        let fill = |&(i, j): &(usize, usize)| {
            let own = rows[i][j].term_count();
            (own * (by_row[i] - own) * (by_column[j] - own), own)
        };
        let Some((i, j)) = entries.min_by_key(fill) else { return rows };
        let pivot_row = rows.swap_remove(i);
        if pivot_row.iter().filter(|entry| !entry.is_zero()).count() == 1 {
            rows.iter_mut().for_each(|row| row[j] = pivot_row[j].ring().zero());
            continue;
        }
        for row in rows.iter_mut().filter(|row| !row[j].is_zero()) {
            let factor = row[j].clone();
            row.iter_mut()
                .zip(&pivot_row)
                .for_each(|(entry, above)| *entry = &*entry * &pivot_row[j] - above * &factor);
            for earlier in pivots.iter().rev() {
                if let Some(quotients) = row.iter().map(|entry| entry.divided_by(earlier)).collect() {
                    *row = quotients;
                }
            }
        }
        pivots.push(pivot_row[j].clone());
    }
}
