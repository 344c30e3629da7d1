//! The equations of MGC(A) against the definition.

use gorenstein::{ErrorKind, Ideal, Matrix, Module, Number, Variety, algebra};
use oorandom::Rand32;

use crate::cases::{
    algebra_of, colength, maximal_power, membership, number, points_of_span, projective_points, quotient,
    random_algebra,
};

fn lies_on(equations: &Ideal, excluded: &Ideal, point: &[Number]) -> bool {
    let vanishes = |ideal: &Ideal| ideal.generators().iter().all(|f| f.evaluate(point).unwrap().is_zero());
    vanishes(equations) && !vanishes(excluded)
}

fn is_minimal_cover(v: &Variety, point: &[Number]) -> bool {
    let a = v.algebra();
    let cyclic = Module::new(a.ring(), v.form_at(point).unwrap()).unwrap();
    cyclic.length() == a.length() + v.colength() && cyclic.contains(a.inverse_system()).unwrap()
}

#[test]
fn the_equations_accept_exactly_the_minimal_covers() {
    let mut verdicts = [[0; 2]; 3];
    for seed in 0..150 {
        let (a, mut random) = (random_algebra(seed), Rand32::new(seed));
        if a.is_gorenstein() || a.gcl_with(0).lower() > 2 {
            continue;
        }
        let v = a.mgc().unwrap();
        let description = v.description().unwrap();
        let (equations, excluded) = (description.equations(), description.excluded());
        for round in 0..12 {
            // Random points are almost never covers, so start from one and disturb it.
            let mut point = v.sample(round / 4).unwrap();
            assert!(is_minimal_cover(&v, &point), "seed {seed}");
            for _ in 0..round % 4 * 2 {
                let at = random.rand_range(0..point.len() as u32) as usize;
                point[at] = Number::from(random.rand_range(0..5) / 4);
            }
            let truth = is_minimal_cover(&v, &point);
            assert_eq!(lies_on(&v.equations(), &v.excluded(), &point), truth, "seed {seed}");
            assert_eq!(lies_on(&equations, &excluded, &point), truth, "seed {seed}");
            assert_eq!(v.contains_point(&point).unwrap(), truth);
            verdicts[v.colength()][usize::from(truth)] += 1;
        }
    }
    assert!(verdicts[1..].iter().flatten().all(|&count| count > 30), "{verdicts:?}");
}

#[test]
fn the_reference_varieties_have_their_dimension_and_degree() {
    for case in colength().iter().filter(|case| case.get("mgc").is_some()) {
        let description = algebra_of(case, 0).mgc().unwrap().description().unwrap();
        let known = ["dimension", "degree"].map(|key| number(&case["mgc"][key]));
        assert_eq!([description.dimension() as usize, description.degree()], known, "{case}");
    }
}

#[test]
fn the_cube_of_the_maximal_ideal_agrees_with_the_definition_on_every_point_over_f2() {
    let v = quotient(2, 2, &maximal_power(2, 3)).mgc_in(2).unwrap();
    let description = v.description().unwrap();
    assert_eq!((v.ambient_dimension(), description.dimension()), (14, 8));
    let (raw, brief) =
        (membership(&v.equations(), &v.excluded()), membership(&description.equations(), &description.excluded()));
    let mut covers = 0;
    for point in projective_points(2, 15) {
        let truth = v.contains_point(point.iter().copied()).unwrap();
        assert_eq!((raw(&point), brief(&point)), (truth, truth), "{point:?}");
        covers += usize::from(truth);
    }
    // Any cubic, and one of the 16 invertible 3×3 Hankel matrices.
    assert_eq!(covers, 16 * 16);
}

#[test]
fn covers_and_strata_beyond_colength_two() {
    let a = quotient(0, 2, &maximal_power(2, 3));
    assert_eq!(a.mgc().unwrap().variable_count(), 5);
    let v = a.mgc_in(3).unwrap();
    let cover = v.cover_at(v.sample(1).unwrap()).unwrap();
    assert!(cover.algebra().is_gorenstein() && cover.algebra().length() == 9 && cover.new_variables() == ["y3"]);
    let stratum = v.stratum(cover.colon_ideal()).unwrap();
    assert!(stratum.ideal() == cover.colon_ideal() && !stratum.excluded().is_zero());
    let point = v.coordinates(&cover).unwrap();
    assert!(stratum.equations().generators().iter().all(|f| f.evaluate(&point).unwrap().is_zero()));
    assert_eq!(stratum.basis().len() as isize - 1, v.dimension().unwrap());
    assert!(v.stratum("x1^3, x2, x3").unwrap().excluded().is_zero());
    assert!(v.stratum("x1, x2, x3").is_err() && a.mgc_in(1).is_err());
}

fn rank_over_f2(matrix: &Matrix, point: &[u64]) -> usize {
    let mut basis: Vec<u64> = Vec::new();
    for row in matrix.rows() {
        let bits = row.iter().fold(0, |bits, f| 2 * bits + u64::from(!f.evaluate(point.to_vec()).unwrap().is_zero()));
        basis.extend(Some(basis.iter().fold(bits, |bits, &known| bits.min(bits ^ known))).filter(|&bits| bits != 0));
    }
    basis.len()
}

#[test]
fn the_rank_conditions_accept_exactly_the_minimal_covers() {
    let mut random = Rand32::new(0);
    for (ideal, variables) in [
        ("x1^2, x2^2, x3^2, x1*x2, x1*x3", 3),
        ("(x1, x2, x3)^3", 3),
        ("x1^2, x1*x2^2, x2^3, x2^2*x3, x1*x3^2, x2*x3^2, x3^3", 4),
        ("x1^2, x1*x2, x2^3, x2^2*x3, x2*x3^2, x3^3", 4),
        ("x1^2, x2^2, x1*x2*x3, x1*x3^2, x2*x3^2, x3^4", 4),
        ("x1^2 + x2*x3, x2^2 + x3^3, x1*x3, x2*x3^2, x3^4", 4),
    ] {
        let v = quotient(2, 3, ideal).mgc_in(variables).unwrap();
        let conditions = v.rank_conditions().unwrap();
        let (all, free) = (v.parameters(), conditions.parameters());
        let place = |name: &String| all.variables().iter().position(|other| other == name).unwrap();
        let places: Vec<_> = free.variables().iter().map(place).collect();
        let mut verdicts = [0; 2];
        for point in points_of_span(&v, &conditions.basis(), &[], &mut random) {
            let own: Vec<_> = places.iter().map(|&k| point[k]).collect();
            let holds = conditions.at_most().iter().all(|(matrix, rank)| rank_over_f2(matrix, &own) <= *rank)
                && conditions.at_least().iter().all(|(matrix, rank)| rank_over_f2(matrix, &own) >= *rank);
            assert_eq!(holds, v.contains_point(point.iter().copied()).unwrap(), "{ideal} at {point:?}");
            verdicts[usize::from(holds)] += 1;
        }
        assert!(verdicts.iter().all(|&count| count > 5), "{ideal}: {verdicts:?}");
    }
}

#[test]
fn a_long_determinant_is_shown_as_its_matrix() {
    let a = algebra("(x, y, z)^3").unwrap();
    let shown = a.mgc_in(3).unwrap().to_string();
    assert!(shown.starts_with("MGC^3(A) = P^24 ∖ V₊(det C)\nIt has dimension 24 and degree 1."), "{shown}");
    assert_eq!(shown.matches(" ∘ H │").count(), 6);
    let v = a.mgc().unwrap();
    let [(catalecticant, 6)] = &v.rank_conditions().unwrap().at_least()[..] else { panic!() };
    let [excluded] = &v.description().unwrap().excluded_components()[..] else { panic!() };
    assert!(*excluded == Ideal::new(excluded.ring(), catalecticant.det().unwrap()).unwrap());
}

#[test]
fn the_dimension_and_the_matrices_show_when_the_components_are_over_budget() {
    let v = algebra("x^2, y^2, x*y*z, x*z^2, y*z^2, z^4").unwrap().mgc_in(4).unwrap().with_budget(0.02);
    let shown = v.to_string();
    assert!(shown.contains("= {rank B ≤ 1} ∖ (") && shown.contains("were not found within the budget"), "{shown}");
    assert!(shown.contains(&format!("It has dimension {}", v.dimension().unwrap())), "{shown}");
}

#[test]
fn refusals_name_their_cause() {
    assert!(quotient(0, 1, "x1^3").mgc().err().unwrap().message().contains("Gorenstein"));
    let v = quotient(0, 2, &maximal_power(2, 2)).mgc().unwrap();
    assert!(v.cover("y1^2").err().unwrap().message().contains("do not reach y2"));
    assert!(v.cover("y1^3 + y2^2").err().unwrap().message().contains("colength 2, not 1"));
    assert!(v.contains_point([1, 0]).unwrap_err().message().contains("needs 3"));
    assert!(v.with_basis("y1^2, y1^2 + y1, y2^2").err().unwrap().message().contains("depends on"));
    assert_eq!(v.with_budget(0).description().err().unwrap().kind(), ErrorKind::Undecided);
}

/// Here the pivots vanish on curves that mean nothing, and elimination over Q swells.
#[test]
fn four_general_quadrics_in_three_variables() {
    let quadrics = "x1^2 + 2*x1*x2 - 3*x2*x3 + x3^2, x2^2 - x1*x3 + 3*x2*x3 + 2*x3^2, 3*x1*x2 + x1*x3 - 2*x3^2 + x2^2, x1^2 - 2*x1*x3 + x2*x3";
    for p in [0, 32003] {
        let v = quotient(p, 3, quadrics).mgc().unwrap();
        let description = v.description().unwrap();
        assert_eq!((description.dimension(), v.degree().unwrap()), (7, 10));
        let brief = description.excluded().sum(description.equations()).unwrap();
        let raw = v.excluded().sum(description.equations()).unwrap();
        assert!(brief.contains(&raw).unwrap() && raw.radical_contains(&brief).unwrap());
    }
}
