//! Seeded comparisons with Singular. Each test sends all its claims to one process.

use std::fmt::Write;

use gorenstein::{Field, Ideal, Polynomial, Ring};
use oorandom::Rand32;

/// Singular factors only in characteristics below 2²⁹.
const CHARACTERISTICS: [u64; 8] = [0, 2, 3, 0, 7, 32003, 0, 536_870_909];

const PROCEDURES: &str = r#"
LIB "primdec.lib"; LIB "elim.lib"; option(redSB); option(redTail); short = 0;
proc same(ideal a, ideal b) { return(size(reduce(a, std(b))) + size(reduce(b, std(a))) == 0); }
proc termwise(ideal a, ideal b) { return(string(simplify(a, 3)) == string(simplify(b, 3))); }
"#;

#[derive(Default)]
struct Claims {
    script: String,
    labels: Vec<String>,
    subject: String,
}

fn list(polynomials: &[Polynomial]) -> String {
    let texts: Vec<_> = polynomials.iter().map(Polynomial::to_string).collect();
    format!("ideal({})", if texts.is_empty() { "0".to_owned() } else { texts.join(", ") })
}

impl Claims {
    /// Makes `ideal` the ideal I of the claims that follow.
    fn about(&mut self, ideal: &Ideal) {
        let (p, names) = (ideal.ring().field().characteristic(), ideal.ring().variables().join(", "));
        self.subject = format!("ring R = {p}, ({names}), dp; ideal I = {};", list(&ideal.generators()));
        writeln!(self.script, "{}", self.subject).unwrap();
    }

    fn claim(&mut self, condition: String) {
        writeln!(self.script, "if ({condition}) {{ \"holds\"; }} else {{ \"fails\"; }}").unwrap();
        self.labels.push(format!("{} {condition}", self.subject));
    }

    fn same(&mut self, theirs: &str, ours: &Ideal) {
        self.claim(format!("termwise(std({theirs}), {})", list(&ours.groebner_basis())));
    }

    fn check(self) {
        let output = crate::peers::singular(&format!("{PROCEDURES}{}quit;\n", self.script));
        let verdicts: Vec<_> = output.lines().filter(|line| !line.starts_with("//")).collect();
        for (label, verdict) in self.labels.iter().zip(&verdicts) {
            assert_eq!(*verdict, "holds", "{label}");
        }
        assert_eq!(verdicts.len(), self.labels.len(), "no verdict on {:?}", self.labels.get(verdicts.len()));
    }
}

struct Source {
    random: Rand32,
    ring: Ring,
    homogeneous: bool,
}

impl Source {
    fn new(seed: usize, variables: std::ops::Range<u32>) -> Self {
        let mut random = Rand32::new(seed as u64);
        let field = Field::new(CHARACTERISTICS[seed % CHARACTERISTICS.len()]).unwrap();
        let ring = Ring::new(field, (1..=random.rand_range(variables)).map(|k| format!("x{k}"))).unwrap();
        Self { homogeneous: random.rand_range(0..3) == 0, random, ring }
    }

    fn between(&mut self, low: u32, high: u32) -> u32 {
        self.random.rand_range(low..high + 1)
    }

    /// A polynomial that is not constant, with at most these degree, terms and coefficients.
    fn polynomial(&mut self, degree: u32, terms: u32, height: u32) -> Polynomial {
        let degree = self.between(1, degree);
        let term = |_| {
            let mut term = format!("({})", i64::from(self.between(0, 2 * height)) - i64::from(height));
            for _ in 0..if self.homogeneous { degree } else { self.between(0, degree + 1).min(degree) } {
                write!(term, "*x{}", self.between(1, self.ring.variables().len() as u32)).unwrap();
            }
            term
        };
        let text = (0..terms).map(term).collect::<Vec<_>>().join(" + ");
        let f = self.ring.parse(&text).unwrap();
        if f.degree() == 0 { self.polynomial(degree, terms, height) } else { f }
    }

    fn ideal(&mut self, generators: u32, degree: u32, terms: u32, height: u32) -> Ideal {
        let generators: Vec<_> = (0..generators).map(|_| self.polynomial(degree, terms, height)).collect();
        Ideal::new(&self.ring, generators).unwrap()
    }

    /// An ideal of products of a few shared factors, which tends to have several components.
    fn reducible(&mut self) -> Ideal {
        let terms = self.between(2, 3);
        let pool = self.ideal(5, 2, terms, 3).generators();
        let count = self.between(2, 3);
        let product = |_| {
            let factors = self.between(1, 2);
            (0..factors).map(|_| pool[self.between(0, 4) as usize].clone()).reduce(|f, g| f * g).unwrap()
        };
        let generators: Vec<_> = (0..count).map(product).collect();
        Ideal::new(&self.ring, generators).unwrap()
    }
}

#[test]
fn groebner_bases_dimensions_and_degrees() {
    let mut claims = Claims::default();
    for seed in 0..320 {
        let mut source = Source::new(seed, 2..7);
        let (count, terms) = (source.between(2, 5), source.between(2, 7));
        let ideal = source.ideal(count, 3, terms, if seed % 3 == 0 { 1000 } else { 3 });
        claims.about(&ideal);
        claims.same("I", &ideal);
        claims.claim(format!("dim(std(I)) == {}", ideal.dimension().map_or(-1, |d| d as i64)));
        if !ideal.is_unit() {
            claims.claim(format!("mult(std(I)) == {}", ideal.degree()));
        }
        let f = source.polynomial(5, 6, 9);
        claims.claim(format!("reduce({f}, std(I)) == {}", ideal.normal_form(&f).unwrap()));
        let few = ideal.minimal_generators();
        claims.claim(format!("same(I, {})", list(&few)));
        if source.homogeneous {
            claims.claim(format!("size(minbase(I)) == {}", few.len()));
        }
    }
    claims.check();
}

#[test]
fn elimination_intersection_quotient_and_saturation() {
    let mut claims = Claims::default();
    for seed in 1000..1160 {
        let mut source = Source::new(seed, 3..6);
        let (ideal, count) = (source.reducible(), source.between(1, 2));
        let other = if seed % 3 == 0 { source.ideal(count, 2, 1, 3) } else { source.reducible() };
        let j = list(&other.generators());
        claims.about(&ideal);
        claims.same(&format!("intersect(I, {j})"), &ideal.intersection(&other).unwrap());
        claims.same(&format!("quotient(I, {j})"), &ideal.quotient(&other).unwrap());
        claims.same(&format!("ideal(sat(I, {j})[1])"), &ideal.saturation(&other).unwrap());
        let variables = ["x2", "x1, x3"][seed / 8 % 2];
        claims.same(&format!("eliminate(I, {})", variables.replace(", ", "*")), &ideal.eliminate(variables).unwrap());
        let f = &other.generators()[0];
        claims.claim(format!("same(sat(I, {f})[1], 1) == {}", u8::from(ideal.radical_contains(f).unwrap())));
    }
    claims.check();
}
