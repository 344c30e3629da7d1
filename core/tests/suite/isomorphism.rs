//! Poonen's classes, and the test for isomorphism.

use gorenstein::{Algebra, Polynomial, Result, algebra, algebras_up_to_length_6, dual_algebra};
use oorandom::Rand32;

use crate::cases::{in_other_coordinates, quotient, random_algebra};

/// Checks from the definition that the images give an isomorphism.
fn assert_is_isomorphism(a: &Algebra, b: &Algebra, images: &[Polynomial]) {
    let image = |f: &Polynomial| f.substitute(a.ring().variables().join(","), images).unwrap();
    assert!(b.ideal().contains(a.relations().iter().map(image).collect::<Vec<_>>()).unwrap(), "{a}\n{b}");
    assert_eq!((a.length(), b.quotient(images).unwrap().length()), (b.length(), 1));
}

#[test]
fn each_of_the_42_algebras_is_named_in_any_coordinates() -> Result<()> {
    for p in [0, 5, 7, 11, 32003] {
        let algebras = algebras_up_to_length_6().characteristic(p).algebras()?;
        assert_eq!(algebras.len(), 42);
        for (k, a) in algebras.iter().enumerate() {
            let class = in_other_coordinates(a, k % 2, &mut Rand32::new(p + k as u64)).identify()?;
            assert_eq!((class.name(), &class.algebra()), (format!("A{}", k + 1), a), "characteristic {p}");
        }
    }
    Ok(())
}

#[test]
fn identify_refuses_what_the_list_does_not_hold() -> Result<()> {
    assert!(algebra("x^7")?.identify().is_err_and(|error| error.message().contains("ends at length 6")));
    assert!(quotient(3, 1, "x1^2").identify().is_err_and(|error| error.message().contains("characteristic 3")));
    assert!(algebra("x1^2")?.is_isomorphic(quotient(3, 1, "x1^2")).is_err());
    Ok(())
}

#[test]
fn a_change_of_coordinates_is_never_denied_and_every_map_is_one() -> Result<()> {
    let mut proved = [0; 2];
    for seed in 0..30 {
        let a = random_algebra(seed);
        let b = in_other_coordinates(&a, seed as usize % 2, &mut Rand32::new(seed));
        let isomorphism = b.is_isomorphic_with(&a, 0.1)?;
        assert_ne!(isomorphism.answer(), Some(false), "{a}");
        proved[0] += usize::from(isomorphism.answer().is_some());
        if let Some(images) = isomorphism.map() {
            assert_is_isomorphism(&b, &a, &images);
            proved[1] += 1;
        }
    }
    assert!(proved[0] >= 20 && proved[1] >= 10, "{proved:?}");
    Ok(())
}

#[test]
fn equal_invariants_are_no_proof() -> Result<()> {
    // Plane cubics, and binary quartics with a lower term. Those with t = 2 and t = 3 differ only in the j-invariant.
    let cubic = |t: i32| dual_algebra(format!("X^3 + Y^3 + Z^3 + {t}*X*Y*Z"));
    let different = cubic(2)?.is_isomorphic(cubic(3)?)?;
    assert!(different.answer() == Some(false) && different.to_string().contains("no linear map"));
    let starved = cubic(2)?.is_isomorphic_with(cubic(3)?, 0)?;
    assert!(starved.answer().is_none() && starved.to_string().starts_with("Undecided"));
    // The cube roots that this needs are not rational.
    let scaled = cubic(2)?.is_isomorphic(dual_algebra("2*X^3 + 4*Y^3 + Z^3 + 4*X*Y*Z")?)?;
    assert_eq!((scaled.answer(), scaled.map()), (Some(true), None));
    // These two are one class in every characteristic but 2.
    assert_eq!(quotient(2, 2, "x1^2, x2^2").is_isomorphic(quotient(2, 2, "x1*x2, x1^2 + x2^2"))?.answer(), Some(false));
    Ok(())
}

#[test]
fn a_map_turns_up_over_a_field_that_has_its_coefficients() -> Result<()> {
    let a = algebra("x^2 - 2*y^2, sqrt(2)*x*y^2, y^3")?;
    let b = algebra("x*y, x^3, sqrt(2)*y^3")?;
    assert_eq!(a.identify()?.name(), "A12");
    assert_is_isomorphism(&a, &b, &a.is_isomorphic(&b)?.map().unwrap());
    Ok(())
}

#[test]
fn an_invariant_that_differs_is_named() -> Result<()> {
    let text = algebra("x^2, y^2")?.is_isomorphic(algebra("x^2, x*y, y^3")?)?.to_string();
    assert_eq!(text, "They are not isomorphic: the type is 1 for the first, and 2 for the second.");
    let swapped = algebra("x^2, y^5")?.is_isomorphic(algebra("u^5, v^2")?)?;
    assert_eq!(swapped.to_string(), "They are isomorphic, by x ↦ v, y ↦ u.");
    Ok(())
}
