//! The Hilbert functions and embedding dimensions of the covers, against the covers themselves.

use std::collections::BTreeSet;

use gorenstein::{ErrorKind, HilbertStratum, Ideal, Variety, algebra, input};
use oorandom::Rand32;

use crate::cases::{algebra_of, length6, membership, number, points_of_span, random_algebra};

/// The strata over F_2 against the covers at points of the variety's linear span. Returns how many strata there are.
fn check_strata(v: &Variety, random: &mut Rand32) -> usize {
    let name = v.algebra().to_string();
    let strata = v.hilbert_strata().unwrap();
    let description = v.description().unwrap();
    let is_cover = membership(&description.equations(), &description.excluded());
    let everything = Ideal::new(&v.parameters(), "1").unwrap();
    let closures: Vec<_> = strata.iter().map(|stratum| membership(&stratum.equations(), &everything)).collect();
    let row = |point: &[u64]| closures.iter().rposition(|holds| holds(point)).unwrap();
    let samples: Vec<_> = strata.iter().filter_map(|stratum| Some(stratum.sample()?.polynomial())).collect();
    let mut seen = BTreeSet::new();
    let mut counts = vec![0; strata.len()];
    for point in points_of_span(v, &description.basis(), &samples, random).into_iter().filter(|point| is_cover(point)) {
        let row = row(&point);
        counts[row] += 1;
        // Where a stratum has very many points, one in so many will do.
        if counts[row] <= 256 || random.rand_range(0..64) == 0 {
            let found = v.cover_at(point.iter().copied()).unwrap().algebra().hilbert_function();
            assert_eq!(found, strata[row].hilbert_function(), "{name} at {point:?}");
            seen.insert(row);
        }
    }
    for (row, stratum) in strata.iter().enumerate() {
        let sample = stratum.sample().map(|cover| cover.algebra().hilbert_function());
        assert_eq!(sample, seen.contains(&row).then(|| stratum.hilbert_function()), "{name}");
    }
    let dimensions = strata.iter().map(|stratum| stratum.dimension() as isize);
    assert_eq!(dimensions.max(), Some(description.dimension()), "{name}");
    let embedding: BTreeSet<_> = strata.iter().map(|stratum| stratum.hilbert_function()[1]).collect();
    let range = [v.least_embedding_dimension().unwrap(), v.greatest_embedding_dimension().unwrap()];
    assert_eq!(range.each_ref().map(Some), [embedding.first(), embedding.last()], "{name}");
    strata.len()
}

#[test]
fn the_strata_of_the_papers_varieties_agree_with_the_covers_over_f2() {
    let mut random = Rand32::new(0);
    let mut sizes = Vec::new();
    for case in length6().iter().filter(|case| matches!(number(&case["gcl"][0]), 1 | 2)) {
        let a = algebra_of(case, 2);
        sizes.push(check_strata(&a.mgc().unwrap(), &mut random));
        // Up to colength 2, a new variable is always idle.
        let n = a.embedding_dimension();
        assert_eq!(a.mgc_in(n + 1).unwrap().greatest_embedding_dimension().unwrap(), n);
    }
    assert_eq!(sizes.len(), 26);
    assert!(sizes.iter().any(|&size| size > 1), "{sizes:?}");
}

#[test]
fn the_strata_agree_with_the_covers_beyond_colength_two() {
    let mut random = Rand32::new(1);
    for (ideal, count) in [
        ("x1^3, x1^2*x2, x1*x2^2, x2^4", 1),
        ("x1^2, x1*x2^3, x2^6", 3),
        ("x1^2, x1*x2, x2^2, x1*x3^2, x3^4", 4),
        ("x1^2, x2^2, x1*x3, x2*x3^2, x3^4", 4),
    ] {
        let v = input(ideal).characteristic(2).algebra().unwrap().mgc().unwrap();
        assert_eq!(check_strata(&v, &mut random), count, "{ideal}");
    }
}

#[test]
fn the_strata_agree_with_the_covers_of_random_algebras() {
    let mut sizes = Vec::new();
    // These seeds give algebras over F_2, most of them not graded.
    for seed in (1..560).step_by(6) {
        let a = random_algebra(seed);
        let colength = a.gcl_with(0);
        if colength.value().is_some_and(|t| (2..=3).contains(&t))
            && a.embedding_dimension() == a.ring().variables().len()
        {
            let v = a.mgc_in(colength.cover().embedding_dimension()).unwrap();
            sizes.push(check_strata(&v, &mut Rand32::new(seed)));
        }
    }
    assert!(sizes.iter().any(|&size| size > 1), "{sizes:?}");
}

#[test]
fn a_change_of_coordinates_over_a_number_field_keeps_the_strata() {
    let v = algebra("(x + sqrt(2)*y)^2, (x + sqrt(2)*y)*y^2, y^4").unwrap().mgc().unwrap();
    let row = |stratum: HilbertStratum| (stratum.sample().unwrap().algebra().hilbert_function(), stratum.dimension());
    let rows: Vec<_> = v.hilbert_strata().unwrap().into_iter().map(row).collect();
    assert_eq!(rows, [(vec![1, 2, 2, 1, 1, 1], 5), (vec![1, 2, 2, 2, 1], 4)]);
}

#[test]
fn the_table_has_a_row_for_each_stratum() {
    let table = algebra("x1^2, x1*x2^2, x2^4").unwrap().mgc().unwrap().hilbert_strata().unwrap().to_string();
    let rows: Vec<_> = table.lines().skip(2).take(2).map(|row| row.split_whitespace().collect::<String>()).collect();
    assert_eq!(rows, ["(1,2,2,1,1,1)5ally2^5+y1*y2^3", "(1,2,2,2,1)4V₊(b4)y1*y2^3"]);
    assert!(table.contains("embedding dimension 2"), "{table}");
}

#[test]
fn an_empty_variety_has_no_strata_and_a_spent_budget_says_so() {
    let empty = algebra("(x, y)^3").unwrap().covers_of_colength(2).unwrap();
    assert!(empty.hilbert_strata().unwrap().is_empty());
    assert_eq!(empty.least_embedding_dimension().unwrap_err().kind(), ErrorKind::Invalid);
    let starved = algebra("(x, y)^3").unwrap().mgc().unwrap().with_budget(0);
    assert_eq!(starved.hilbert_strata().unwrap_err().kind(), ErrorKind::Undecided);
    assert_eq!(starved.greatest_embedding_dimension().unwrap_err().kind(), ErrorKind::Undecided);
}
