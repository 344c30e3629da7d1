//! The reference cases, and seeded random algebras.

use gorenstein::{Algebra, Field, Ideal, Number, Polynomial, Ring, Variety};
use oorandom::Rand32;
use serde_json::Value;

pub fn length6() -> Vec<Value> {
    read(include_str!("../data/length6.jsonl"))
}

pub fn colength() -> Vec<Value> {
    read(include_str!("../data/colength.jsonl"))
}

pub fn variables() -> Vec<Value> {
    read(include_str!("../data/variables.jsonl"))
}

fn read(text: &str) -> Vec<Value> {
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

pub fn number(value: &Value) -> usize {
    value.as_u64().unwrap() as usize
}

pub fn ring(characteristic: u64, n: usize) -> Ring {
    Ring::new(Field::new(characteristic).unwrap(), (1..=n).map(|k| format!("x{k}"))).unwrap()
}

pub fn quotient(characteristic: u64, n: usize, ideal: &str) -> Algebra {
    Algebra::from_ideal(&ring(characteristic, n), ideal).unwrap()
}

pub fn algebra_of(case: &Value, characteristic: u64) -> Algebra {
    quotient(characteristic, case["variables"].as_array().unwrap().len(), case["ideal"].as_str().unwrap())
}

/// The zero of the ring that f belongs to.
pub fn zero(f: &Polynomial) -> Polynomial {
    f.ring().parse("0").unwrap()
}

pub fn maximal_power(n: usize, d: usize) -> String {
    format!("({})^{d}", ring(0, n).variables().join(","))
}

/// A sum of `terms` monomials with degrees in `degrees`, and small coefficients.
pub fn random_polynomial(ring: &Ring, degrees: std::ops::Range<u32>, terms: u32, random: &mut Rand32) -> Polynomial {
    let names = ring.variables();
    let term = |_| {
        let factors = (0..random.rand_range(degrees.clone()))
            .map(|_| format!("*{}", names[random.rand_range(0..names.len() as u32) as usize]));
        let factors: String = factors.collect();
        format!("({}){factors}", [1, 1, -1, 2, 3][random.rand_range(0..5) as usize])
    };
    ring.parse(&(0..terms).map(term).collect::<Vec<_>>().join(" + ")).unwrap()
}

/// An algebra in two or three variables, of length up to about 20, usually not graded.
pub fn random_algebra(seed: u64) -> Algebra {
    let mut random = Rand32::new(seed);
    let ring = ring([0, 2, 0, 3, 101, (1 << 61) - 1][seed as usize % 6], random.rand_range(2..4) as usize);
    let top = 7 - ring.variables().len() as u32;
    loop {
        let generator = |_| random_polynomial(&ring.dual(), 1..top + 1, 1 + seed as u32 / 6 % 3, &mut random);
        if let Ok(algebra) = Algebra::from_dual(&ring, (0..2 + seed % 5 / 3).map(generator).collect::<Vec<_>>()) {
            return algebra;
        }
    }
}

/// The algebra in `extra` more variables, after a random change of coordinates that mixes them all.
pub fn in_other_coordinates(a: &Algebra, extra: usize, random: &mut Rand32) -> Algebra {
    let n = a.ring().variables().len();
    let ring = ring(a.field().characteristic(), n + extra);
    let names = ring.variables();
    let relations = a.relations().iter().map(Polynomial::to_string).chain(names[n..].to_vec()).collect::<Vec<_>>();
    loop {
        let image = |_| random_polynomial(&ring, 1..2, 3, random) + random_polynomial(&ring, 2..4, 1, random);
        let images: Vec<_> = (0..n + extra).map(image).collect();
        let linear_parts: Vec<_> = images.iter().map(|f| f.jet(1)).collect();
        if Algebra::from_ideal(&ring, linear_parts).is_ok() {
            let changed = |f: &String| ring.parse(f).unwrap().substitute(names.join(","), &images).unwrap();
            let relations: Vec<_> = relations.iter().map(|f| changed(f).jet(a.socle_degree() + 1)).collect();
            return Algebra::from_ideal(&ring, relations).unwrap();
        }
    }
}

/// Whether a point lies on V(equations) ∖ V(excluded), over a small prime field.
pub fn membership(equations: &Ideal, excluded: &Ideal) -> impl Fn(&[u64]) -> bool + use<> {
    let p = equations.ring().field().characteristic();
    let compile = |ideal: &Ideal| {
        let term = |(exponents, c): (Vec<usize>, Number)| {
            let factors: Vec<_> = exponents.iter().enumerate().flat_map(|(k, &e)| std::iter::repeat_n(k, e)).collect();
            (c.to_i64().unwrap() as u64, factors)
        };
        ideal.generators().iter().map(|f| f.terms().into_iter().map(term).collect::<Vec<_>>()).collect::<Vec<_>>()
    };
    let sides = [compile(equations), compile(excluded)];
    move |point| {
        let value = |f: &Vec<(u64, Vec<usize>)>| {
            f.iter().map(|(c, factors)| factors.iter().fold(*c, |v, &k| v * point[k])).sum::<u64>()
        };
        let vanishes = |side: usize| sides[side].iter().all(|f| value(f) % p == 0);
        vanishes(0) && !vanishes(1)
    }
}

/// Points over F_2 of the span of `basis`: all of them if they are few, and otherwise some near covers.
pub fn points_of_span(v: &Variety, basis: &[Polynomial], covers: &[Polynomial], random: &mut Rand32) -> Vec<Vec<u64>> {
    let residues = |point: Vec<Number>| point.iter().map(|c| c.to_i64().unwrap() as u64).collect::<Vec<_>>();
    let locate = |f: &Polynomial| residues(v.coordinates(f).unwrap());
    let basis: Vec<_> = basis.iter().map(locate).collect();
    let sum = |a: &[u64], b: &[u64]| a.iter().zip(b).map(|(x, y)| x ^ y).collect::<Vec<_>>();
    if basis.len() <= 15 {
        let mut points = vec![vec![0; basis[0].len()]];
        for vector in &basis {
            points.extend(points.iter().map(|point| sum(point, vector)).collect::<Vec<_>>());
        }
        return points.split_off(1);
    }
    let starts = covers.iter().map(locate).chain((0..4).map(|seed| residues(v.sample(seed).unwrap())));
    let mut points = Vec::new();
    for start in starts {
        for changes in (0..40).map(|round| round % 4) {
            let change = |point: Vec<u64>, _| sum(&point, &basis[random.rand_range(0..basis.len() as u32) as usize]);
            points.push((0..changes).fold(start.clone(), change));
        }
    }
    points
}

/// Every point of the projective space with `size` coordinates over F_p.
pub fn projective_points(p: u64, size: usize) -> impl Iterator<Item = Vec<u64>> {
    let digits = move |code: u64| (0..size as u32).map(|k| code / p.pow(k) % p).collect();
    (0..size as u32).flat_map(move |last| p.pow(last)..2 * p.pow(last)).map(digits)
}
