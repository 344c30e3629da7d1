//! Ideals and factoring where Singular cannot follow: large primes, budgets, limits and refusals.

use gorenstein::prelude::*;

const LARGE_PRIMES: [u64; 4] = [65_537, (1 << 31) - 1, (1 << 31) + 11, (1 << 62) - 57];

fn ring(characteristic: u64, n: usize) -> Ring {
    Ring::new(Field::new(characteristic).unwrap(), (1..=n).map(|k| format!("x{k}"))).unwrap()
}

fn cyclic(characteristic: u64, n: usize) -> Ideal {
    let product =
        |start: usize, d: usize| (0..d).map(|k| format!("x{}", (start + k) % n + 1)).collect::<Vec<_>>().join("*");
    let sums = (1..n).map(|d| (0..n).map(|start| product(start, d)).collect::<Vec<_>>().join(" + "));
    Ideal::new(&ring(characteristic, n), sums.chain([product(0, n) + " - 1"]).collect::<Vec<_>>()).unwrap()
}

fn katsura(characteristic: u64, n: i32) -> Ideal {
    let x = |i: i32| if i.abs() <= n { format!("x{}", i.abs() + 1) } else { "0".to_owned() };
    let sum = |term: &dyn Fn(i32) -> String| (-n..=n).map(term).collect::<Vec<_>>().join(" + ");
    let quadrics = (0..n).map(|m| format!("{} - {}", sum(&|i| format!("{}*{}", x(i), x(m - i))), x(m)));
    Ideal::new(&ring(characteristic, n as usize + 1), quadrics.chain([sum(&x) + " - 1"]).collect::<Vec<_>>()).unwrap()
}

#[test]
fn bases_modulo_large_primes_are_the_images_of_those_over_q() -> Result<()> {
    for (ideal, size, degree) in [(cyclic(0, 6), 45, 156), (katsura(0, 7), 74, 128)] {
        assert_eq!((ideal.groebner_basis().len(), ideal.dimension(), ideal.degree()), (size, Some(0), degree));
        for p in LARGE_PRIMES {
            let ring = ring(p, ideal.ring().variables().len());
            for (f, g) in ideal.groebner_basis().iter().zip(Ideal::new(&ring, &ideal)?.groebner_basis()) {
                assert_eq!(f.in_ring(&ring)?, g * ring.parse(&f.terms()[0].1.to_string())?);
            }
        }
    }
    Ok(())
}

#[test]
fn factors_and_components_modulo_large_primes_follow_quadratic_reciprocity() -> Result<()> {
    for p in LARGE_PRIMES {
        let (ring, parts) = (ring(p, 3), if p % 4 == 1 { 2 } else { 1 });
        let f = ring.parse("((x1 + x3^2)^2 + (x2 - 1)^2)*(x1^5 + x2^2*x3^2 + 1)^2")?;
        let multiplicities: Vec<_> = f.factor().factors().iter().map(|(_, e)| *e).collect();
        assert_eq!(multiplicities, [vec![1; parts], vec![2]].concat());
        let curves = Ideal::new(&ring, "x1^2 - x3^3 - 1, x2^2 + x3^3 + 1")?;
        assert_eq!(curves.minimal_primes().primes().len(), parts);
        let roots = ring.parse("x1^60 - 1")?.factor().factors().iter().filter(|(g, _)| g.degree() == 1).count();
        assert_eq!(roots as u64, (1..=60).rfind(|d| 60 % d == 0 && (p - 1) % d == 0).unwrap());
    }
    Ok(())
}

#[test]
fn a_spent_budget_is_undecided_and_spoils_nothing() {
    let ideal = cyclic(0, 5);
    let (mut budget, mut undecided) = (1e-6, 0);
    while let Err(error) = ideal.is_prime_with(budget) {
        assert_eq!(error.kind(), ErrorKind::Undecided);
        (budget, undecided) = (4.0 * budget, undecided + 1);
    }
    assert!(undecided >= 5 && !ideal.is_prime());
    assert_eq!(ideal.minimal_primes().components().iter().map(Component::degree).sum::<usize>(), 70);
    let hard = cyclic(0, 9);
    assert_eq!(hard.radical_with(0.01).unwrap_err().kind(), ErrorKind::Undecided);
    assert_eq!(hard.minimal_primes_with(0.01).unwrap_err().kind(), ErrorKind::Undecided);
    assert_eq!(hard.primary_decomposition_with(0.01).unwrap_err().kind(), ErrorKind::Undecided);
    assert_eq!(poly("x^3000 + x + 1").unwrap().factor_with(0.01).unwrap_err().kind(), ErrorKind::Undecided);
}

#[test]
fn hilbert_series_count_monomials() -> Result<()> {
    let cubic = ideal("x*z - y^2, y*w - z^2, x*w - y*z")?.hilbert_series();
    assert_eq!((cubic.numerator().to_string(), cubic.pole_order()), ("2*t + 1".to_owned(), 2));
    assert_eq!(cubic.coefficients(4), [1, 4, 7, 10].map(Number::from));
    assert_eq!(ideal("x^2, x*y^2, y^4")?.hilbert_series().coefficients(5), [1, 2, 2, 1, 0].map(Number::from));
    Ok(())
}

#[test]
fn zero_and_unit_ideals_and_constants() -> Result<()> {
    for ring in [ring(0, 0), ring(0, 2), ring(2, 2)] {
        let (zero, unit, n) = (Ideal::new(&ring, "0")?, Ideal::new(&ring, "3, 0")?, ring.variables().len());
        assert_eq!((zero.dimension(), zero.degree(), unit.dimension(), unit.degree()), (Some(n), 1, None, 0));
        assert!(zero.is_prime() && !unit.is_prime() && unit.hilbert_series().numerator().is_zero());
        assert_eq!(zero.primary_decomposition().primes(), std::slice::from_ref(&zero));
        assert!(unit.primary_decomposition().components().is_empty());
        assert!(zero.radical() == zero && unit.radical() == unit && zero.intersection(&unit)? == zero);
        assert!(zero.quotient(&zero)? == unit && zero.saturation(&unit)? == zero && zero.saturation(&zero)? == unit);
        assert!(!zero.radical_contains("1")? && unit.radical_contains("1")? && zero.product(&unit)? == zero);
        let (nothing, constant) = (ring.parse("0")?, ring.parse("-3")?);
        assert!(nothing.factor().unit().is_zero() && constant.factor().factors().is_empty());
        assert_eq!((nothing.gcd("0")?, nothing.gcd(&constant)?), (nothing, ring.parse("1")?));
    }
    Ok(())
}

#[test]
fn refusals_name_their_cause() -> Result<()> {
    let curve = ideal("x - t^2, y - t^3")?;
    assert_eq!(curve.eliminate("t")?.ring().variables(), ["x", "y"]);
    assert!(curve.eliminate("x, y, t")?.is_zero());
    assert!(curve.eliminate("x*y").unwrap_err().message().contains("not a variable"));
    assert!(curve.contains(poly("w")?).unwrap_err().message().contains("w is not a variable"));
    assert!(curve.sum(input("x").characteristic(7).poly()?).unwrap_err().message().contains("F_7"));
    let (x, y) = (poly("x")?, poly("y")?);
    let steep = Ideal::new(curve.ring(), [x.pow(20_000) * &y - 1, y.pow(20_000) * &x - 1])?;
    assert_eq!(steep.contains("x").unwrap_err().kind(), ErrorKind::Limit);
    Ok(())
}

#[test]
fn a_double_veronese_cone_and_six_conjugate_planes_in_general_coordinates() -> Result<()> {
    let quadrics = "x^2 + x*y + 2*x*z - 2*y^2 - 3*y*z + 2*z^2, 2*x^2 - x*y - y^2 + 2*y*z - z^2, \
                    x^2 + 2*x*y - x*z + 2*y^2 - 3*z^2, x^2 - 3*x*y + 2*x*z - 3*y^2 - y*z - z^2";
    let variety = algebra(quadrics)?.covers_of_colength(2)?;
    let locus = variety.equations().sum(variety.excluded())?;
    let primes = locus.minimal_primes_with(10)?.primes();
    let shapes: Vec<_> = primes.iter().map(|prime| (prime.dimension(), prime.degree())).collect();
    assert_eq!((shapes, locus.degree()), (vec![(Some(7), 6), (Some(7), 9)], 6 + 2 * 9));
    assert!(primes[0].contains(&locus)? && primes[1].contains(&locus)?);
    assert!(locus.radical_contains(primes[0].intersection(&primes[1])?)?);
    Ok(())
}
