//! The colength in general, and its certificates.

use std::collections::BTreeMap;

use gorenstein::{Algebra, Module, Polynomial, Reason, Search};
use oorandom::Rand32;

use crate::cases::{
    algebra_of, colength, length6, maximal_power, number, projective_points, quotient, random_algebra,
    random_polynomial, ring, zero,
};

#[test]
fn the_reference_cases_have_their_colength_and_a_certificate_that_checks() {
    for case in length6().iter().chain(&colength()).filter(|case| case["gcl"][0] == case["gcl"][1]) {
        let gcl = algebra_of(case, 0).gcl_with(0.2);
        assert_eq!(gcl.value(), Some(number(&case["gcl"][0])), "{case}");
        let verified = gcl.certificate().check().unwrap();
        assert_eq!(verified.upper, gcl.upper());
        assert!(
            verified.lower == gcl.lower() || !matches!(gcl.reason(), Reason::CommonKernel | Reason::ShrunkSubspace)
        );
    }
}

#[test]
fn powers_of_the_maximal_ideal() {
    let binomial = |n: usize, k: usize| (0..k).fold(1, |product, i| product * (n - i) / (i + 1));
    for (n, d) in [(2, 12), (3, 6), (4, 4)].into_iter().flat_map(|(n, top)| (2..=top).map(move |d| (n, d))) {
        let gcl = quotient(0, n, &maximal_power(n, d)).gcl();
        assert_eq!((gcl.value(), gcl.is_exact()), (Some(binomial(n + d - 2, n)), true), "m^{d} in {n} variables");
        assert_eq!(gcl.cover().algebra().length(), gcl.cover().length());
    }
}

#[test]
fn the_smallest_case_where_the_forms_fall_short() {
    for p in [0, 2, 5] {
        let gcl = quotient(p, 3, "x1^2, x1*x3, x2^2, x2*x3^2, x3^4").gcl();
        assert_eq!(
            (gcl.form_bound(), gcl.value(), gcl.reason(), gcl.is_exact()),
            (3, Some(4), Reason::Exhaustion, true)
        );
        let verified = gcl.certificate().check().unwrap();
        assert_eq!((verified.lower, verified.claimed_lower, verified.upper), (4, 4, 4));
    }
}

#[test]
fn a_spent_budget_leaves_bounds_and_no_variety() {
    let a = quotient(0, 3, "x1^2, x1*x3, x2^2, x2*x3^2, x3^4");
    let gcl = a.gcl_with(0);
    assert_eq!((gcl.lower(), gcl.value()), (3, None));
    assert_eq!(gcl.certificate().check().unwrap().upper, gcl.upper());
}

/// The algebra after a random change of coordinates xᵢ ↦ xᵢ + (later variables) + (higher terms).
fn disguised(a: &Algebra, random: &mut Rand32) -> Algebra {
    let (ring, names) = (a.ring(), a.ring().variables());
    let mut image = |k: usize| {
        let linear = names[k..].iter().map(|x| ring.parse(x).unwrap());
        linear.fold(random_polynomial(ring, 2..4, 2, random), |sum, x| sum + x)
    };
    let images: Vec<_> = (0..names.len()).map(&mut image).collect();
    let substituted = |f: &Polynomial| {
        f.terms().iter().fold(zero(f), |sum, (exponents, c)| {
            sum + exponents
                .iter()
                .zip(&images)
                .fold(ring.parse(&c.to_string()).unwrap(), |term, (&e, x)| term * x.pow(e as u32))
        })
    };
    Algebra::from_ideal(ring, a.ideal().generators().iter().map(substituted).collect::<Vec<_>>()).unwrap()
}

#[test]
fn colength_survives_changes_of_coordinates_and_agrees_with_algorithms_2_and_3() {
    let mut decided = [0; 4];
    for seed in 0..90 {
        let a = random_algebra(seed);
        let b = disguised(&a, &mut Rand32::new(seed));
        let (first, second) = (a.gcl_with(0.1), b.gcl_with(Search::from(0.1).seed(seed)));
        assert_eq!(first.form_bound(), second.form_bound(), "seed {seed}");
        assert!(first.lower() <= second.upper() && second.lower() <= first.upper(), "seed {seed}");
        assert!(second.certificate().check().is_ok() && a.canonical_trace().colength() <= first.form_bound());
        assert_eq!(a.canonical_trace().colength(), b.canonical_trace().colength());
        let has = |t: usize| !b.covers_of_colength(t).unwrap().is_empty().unwrap();
        let by_paper = if b.is_gorenstein() { 0 } else { (1..=2).find(|&t| has(t)).unwrap_or(3) };
        assert_eq!([first.lower().min(3), first.upper().min(3)], [by_paper; 2], "seed {seed}");
        decided[by_paper] += usize::from(first.value().is_some() && first.value() == second.value());
    }
    assert!(decided.iter().all(|&count| count >= 3) && decided.iter().sum::<usize>() >= 80, "{decided:?}");
}

#[test]
fn covers_are_short_and_use_new_variables_only_if_they_must() {
    let cover = |n, ideal: &str| quotient(0, n, ideal).gcl().cover();
    assert_eq!(cover(2, "x1^2, x1*x2^2, x2^4").polynomial().to_string(), "y1*y2^3");
    assert_eq!(cover(2, &maximal_power(2, 5)).polynomial().to_string(), "y1^4*y2^4");
    for case in length6() {
        let cover = algebra_of(&case, 0).gcl().cover();
        assert!(cover.new_variables().is_empty(), "{case}");
        assert!(cover.polynomial().term_count() <= 6, "{case}: {}", cover.polynomial());
    }
}

#[test]
fn the_trace_and_the_self_dual_ideal() {
    let a = quotient(0, 2, &maximal_power(2, 4));
    let cube = quotient(0, 2, &maximal_power(2, 3)).ideal();
    assert!(a.canonical_trace() == cube && a.gcl().self_dual_ideal() == cube && !a.is_nearly_gorenstein());
    assert!(quotient(0, 2, &maximal_power(2, 2)).is_nearly_gorenstein());
    assert_eq!(quotient(0, 2, "x1^2, x2^2").canonical_trace().colength(), 0);
}

/// All submodules of S over F₂ that contain `start` and are longer by `steps`.
fn enlargements(start: Module, steps: usize) -> Vec<Module> {
    (0..steps).fold(vec![start], |modules, _| {
        let mut larger = BTreeMap::new();
        for module in modules {
            let layer = module.integral(1).adapted_basis();
            for point in projective_points(2, layer.len()) {
                let element =
                    layer.iter().zip(point).filter(|(_, c)| *c == 1).fold(zero(&layer[0]), |sum, (f, _)| sum + f);
                let sum = module.sum(element).unwrap();
                larger.insert(format!("{:?}", sum.basis()), sum);
            }
        }
        larger.into_values().collect()
    })
}

/// Whether random F in ∫_K M give K∘F + (N ∩ M) = M, for N = K^⊥.
fn carries_a_cover(m: &Module, dual: &Module, random: &mut Rand32) -> bool {
    reaches(m, dual, &dual.intersection(m).unwrap(), random)
}

/// Whether random F in ∫_K M give K∘F + `inside` = M, for K = Ann N.
fn reaches(m: &Module, dual: &Module, inside: &Module, random: &mut Rand32) -> bool {
    let ideal = dual.annihilator().generators();
    let space = m.integral_by(&ideal).unwrap();
    let (basis, reach) =
        (space.basis(), |f: Vec<Polynomial>| Module::new(m.acting_ring(), f).unwrap().contract(&ideal).unwrap());
    let fills = |f: Vec<Polynomial>| reach(f).sum(inside).unwrap() == *m;
    let mut draw = || basis.iter().filter(|_| random.rand_range(0..2) == 0).fold(zero(&basis[0]), |sum, f| sum + f);
    fills(space.generators()) && (0..60).any(|_| fills(vec![draw()]))
}

/// The exact test against brute force: no N over F₂ passes below the lower bound, and one does at
/// the upper. Only cases with N one step above the trace are quick enough.
#[test]
fn exhaustion_agrees_with_brute_force_over_f2() {
    let (mut random, mut checked) = (Rand32::new(0), 0);
    for case in colength().iter().filter(|case| case["gcl"][0] != case["gcl"][1]) {
        // Any coefficients will do, as long as both sides see the same algebra.
        let (text, n) = (
            case["ideal"].as_str().unwrap().replace("/2", "").replace("2/3", "1"),
            case["variables"].as_array().unwrap().len(),
        );
        let Ok(a) = Algebra::from_ideal(&ring(2, n), text.as_str()) else { continue };
        let (gcl, floor) = (a.gcl(), a.canonical_trace().inverse_system());
        if gcl.reason() != Reason::Exhaustion || gcl.lower() - 1 - floor.length() > 1 {
            continue;
        }
        let wider = ring(2, n + gcl.lower() - 1 - gcl.form_bound());
        let [m, floor] = [a.inverse_system(), floor].map(|module| Module::new(&wider, module.generators()).unwrap());
        let candidates = enlargements(floor.clone(), gcl.lower() - 1 - floor.length());
        assert!(!candidates.iter().any(|dual| carries_a_cover(&m, dual, &mut random)), "{text}");
        let cover = gcl.cover();
        assert!(carries_a_cover(&cover.covered().inverse_system(), &cover.colon_ideal().inverse_system(), &mut random));
        checked += 1;
    }
    assert!(checked >= 3, "{checked}");
}

#[test]
fn a_new_variable_is_called_needed_where_brute_force_over_f2_finds_no_cover_without_it() {
    let a = quotient(2, 3, "x1^3, x1*x2^2, x1^2*x3, x2^2*x3, x1*x3^3, x2^5, x2*x3^4, x3^7");
    let gcl = a.gcl();
    assert_eq!((gcl.value(), gcl.cover().embedding_dimension(), gcl.needs_new_variables()), (Some(10), 4, true));
    assert!(gcl.to_string().contains("needs the new"), "{gcl}");
    let m = a.inverse_system();
    let floor = a.canonical_trace().inverse_system();
    // K∘F = M has to hold with no help, and by Nakayama's lemma m∘M is none.
    let no_help = m.contract("x1, x2, x3").unwrap();
    let mut random = Rand32::new(0);
    let candidates = enlargements(floor.clone(), 10 - floor.length());
    assert!(candidates.iter().any(|dual| carries_a_cover(&m, dual, &mut random)));
    assert!(!candidates.iter().any(|dual| reaches(&m, dual, &no_help, &mut random)));
}

/// The cells and pivots of the exact test change completely with the coordinates.
#[test]
fn the_hard_cases_are_decided_alike_in_any_coordinates() {
    for (case, seed) in colength().iter().filter(|case| case["gcl"][0] != case["gcl"][1]).zip(0..) {
        let gcl = algebra_of(case, 0).gcl();
        let value = gcl.value().filter(|_| gcl.is_exact()).unwrap();
        assert!((number(&case["gcl"][0])..=number(&case["gcl"][1])).contains(&value), "{case}");
        assert_eq!(gcl.certificate().check().unwrap().upper, value);
        let other = disguised(&algebra_of(case, 101), &mut Rand32::new(seed)).gcl_with(0.1);
        assert!((other.lower()..=other.upper()).contains(&value), "{case}");
    }
}

#[test]
fn a_small_field_may_need_an_extension_for_its_cover() {
    let gcl = quotient(2, 2, "x1^5, x2^6, x1^3*x2^2 + x2^4 + x1*x2^3, x1*x2^2 + x1^2*x2").gcl_with(0.02);
    let algebraic = gcl.algebraic_cover().unwrap();
    assert_eq!((gcl.value(), algebraic.colength()), (Some(2), 2));
    assert_eq!(algebraic.minimal_polynomial().to_string(), "theta^2 + theta + 1");
    assert!(gcl.cover().colength() > 2 && gcl.algebra().mgc().unwrap().sample(0).is_err());
    assert!(gcl.to_string().contains("over the extension"), "{gcl}");
}

#[test]
fn a_cover_may_lie_far_from_the_kernels_of_the_forms() {
    let gcl = quotient(0, 3, "x1^5, x2^5, x3^5, x1^2*x2^2*x3^2").gcl_with(0);
    assert_eq!((gcl.lower(), gcl.cover().polynomial().to_string()), (26, "y1^4*y2^4*y3^4".to_owned()));
}
