//! The search on dense and large algebras, and against covers that are known.

use gorenstein::{Algebra, Polynomial, Ring, Search};
use oorandom::Rand32;

use crate::cases::{quotient, random_polynomial, ring};

/// The polynomial with every term of these degrees, and coefficients from 1 to 99.
fn dense(dual: &Ring, degrees: std::ops::RangeInclusive<usize>, random: &mut Rand32) -> Polynomial {
    let monomials = |d| dual.parse_list(&format!("({})^{d}", dual.variables().join(","))).unwrap();
    let terms = degrees.flat_map(monomials).map(|m| m * random.rand_range(1..100) as i32);
    terms.fold(dual.parse("0").unwrap(), |sum, term| sum + term)
}

fn general(p: u64, count: usize, degrees: std::ops::RangeInclusive<usize>) -> Algebra {
    let ring = ring(p, 3);
    let mut random = Rand32::new(1);
    let generators: Vec<_> = (0..count).map(|_| dense(&ring.dual(), degrees.clone(), &mut random)).collect();
    Algebra::from_dual(&ring, generators).unwrap()
}

#[test]
fn no_lower_bound_exceeds_the_colength_of_a_planted_cover() {
    let mut beyond_the_forms = 0;
    let mut tight = 0;
    for seed in 0..240 {
        let mut random = Rand32::new(seed);
        let ring = ring([0, 2, 3, (1 << 61) - 1][seed as usize % 4], random.rand_range(3..6) as usize);
        let terms = random.rand_range(1..6);
        let f = random_polynomial(&ring.dual(), 3..9 - ring.variables().len() as u32 + 1, terms, &mut random);
        let Ok(cover) = Algebra::from_dual(&ring, &f) else { continue };
        let operator = |_| random_polynomial(&ring, 1..4, 1 + seed as u32 / 4 % 2, &mut random);
        let operators: Vec<_> = (0..3 + seed % 7).map(operator).collect();
        let module = cover.inverse_system().contract(operators).unwrap();
        let Ok(a) = Algebra::from_dual(&ring, module.generators()) else { continue };
        let gcl = a.gcl_with(Search::from(0.03).seed(seed));
        let planted = cover.length() - a.length();
        assert!(gcl.lower() <= planted, "seed {seed}: {f} has colength {planted}, but {gcl}");
        assert!(gcl.certificate().check().is_ok(), "seed {seed}");
        beyond_the_forms += usize::from(gcl.lower() > gcl.form_bound());
        tight += usize::from(gcl.lower() == planted);
    }
    assert!(beyond_the_forms >= 1 && tight >= 10, "{beyond_the_forms} {tight}");
}

/// The exact test must find each cover that the guesses do, and it would stop below one that it missed.
#[test]
fn the_exact_test_reaches_covers_that_go_beyond_the_inverse_system() {
    let mut beyond = 0;
    for seed in 0..60 {
        let mut random = Rand32::new(seed);
        let ring = ring([0, 2, 3, 32_003][seed as usize % 4], 4);
        let f = random_polynomial(&ring.dual(), 4..5, 2 + seed as u32 % 3, &mut random);
        let Ok(cover) = Algebra::from_dual(&ring, &f) else { continue };
        let quadrics: Vec<_> = (0..3 + seed % 4).map(|_| random_polynomial(&ring, 2..3, 2, &mut random)).collect();
        let Ok(a) = Algebra::from_dual(&ring, cover.inverse_system().contract(quadrics).unwrap()) else { continue };
        let gcl = a.gcl_with(0.05);
        assert!(gcl.lower() <= cover.length() - a.length(), "seed {seed}");
        beyond += usize::from(gcl.lower() > gcl.form_bound());
    }
    assert!(beyond >= 3, "{beyond}");
}

#[test]
fn a_lifted_form_gives_the_same_cover_over_q_as_modulo_a_prime() {
    for (count, degree, bounds) in [(2, 7, (27, 36)), (3, 6, (32, 44))] {
        for p in [0, 32_003] {
            let gcl = general(p, count, degree..=degree).gcl_with(0);
            assert_eq!((gcl.lower(), gcl.upper(), gcl.is_exact()), (bounds.0, bounds.1, true), "{count} forms, {p}");
            assert_eq!(gcl.cover().algebra().length(), gcl.cover().length());
        }
    }
}

#[test]
fn a_general_complete_intersection_decides_two_ternary_quartics() {
    assert_eq!(general(0, 2, 4..=4).gcl_with(0).upper(), 9);
}

#[test]
fn the_bound_from_degrees_over_q_is_the_bound_from_all_forms_modulo_a_prime() {
    for (count, degrees) in [(2, 7..=7), (4, 5..=5), (3, 1..=5)] {
        let [rational, modular] = [0, 32_003].map(|p| general(p, count, degrees.clone()).gcl_with(0));
        assert_eq!(rational.lower(), modular.lower(), "{count} of degrees {degrees:?}");
        assert!(modular.certificate().check().is_ok());
    }
    let gcl = general(0, 4, 5..=5).gcl_with(0);
    assert_eq!(gcl.certificate().check().unwrap().lower, gcl.lower());
}

#[test]
fn annealing_finds_a_cover_far_from_the_kernels() {
    let ideal = "x3^6, x2*x3^5, x2^2*x3^3, x2^3*x3^2, x2^4*x3, x2^6, x1*x2*x3^4, x1*x2^3*x3, x1*x2^4, x1^2*x3^5, \
                 x1^2*x2*x3, x1^3";
    let gcl = quotient(0, 3, ideal).gcl_with(0.3);
    assert!(gcl.upper() <= 25 && gcl.cover().algebra().length() == 40 + gcl.upper(), "{gcl}");
}

#[test]
fn small_budgets_add_up_to_one_that_decides() {
    let ideal = "x3^4, x2*x3^3, x2^2*x3^2, x2^3*x3, x2^5, x1*x3^2, x1*x2^3, x1^2*x2*x3, x1^2*x2^2, x1^4*x3, x1^5";
    let a = quotient(32_003, 3, ideal);
    let first = a.gcl_with(0.05);
    let text = first.to_string();
    assert!(text.contains("guesses") && text.contains("is unfinished") && text.contains(".refine(10)"), "{text}");
    assert_eq!(a.gcl_with(0.05).to_string(), text);
    let mut gcl = first.clone();
    for _ in 0..40 {
        let next = gcl.refine(0.05);
        assert!(next.lower() >= gcl.lower() && next.upper() <= gcl.upper());
        gcl = next;
    }
    assert_eq!((first.value(), gcl.value(), gcl.is_exact()), (None, Some(13), true));
}
