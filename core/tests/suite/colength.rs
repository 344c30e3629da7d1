//! The colength in general, and its certificates.

use gorenstein::{Algebra, Polynomial, Reason, Search};
use oorandom::Rand32;

use crate::cases::{algebra_of, colength, length6, maximal_power, number, quotient, random_algebra, random_polynomial};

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
        assert_eq!((verified.lower, verified.claimed_lower, verified.upper), (3, 4, 4));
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
        f.terms().iter().fold(f * 0, |sum, (exponents, c)| {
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
