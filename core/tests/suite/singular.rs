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
proc among(ideal a, list l) { for (int i = 1; i <= size(l); i++) { if (same(a, l[i])) { return(1); } } return(0); }
proc sameSets(list ours, list theirs) {
  if (size(theirs) == 1) { if (same(theirs[1], 1)) { return(size(ours) == 0); } }
  for (int i = 1; i <= size(theirs); i++) { if (!among(theirs[i], ours)) { return(0); } }
  return(size(ours) == size(theirs));
}
proc associated(ideal a) { list l = primdecGTZ(a); for (int i = 1; i <= size(l); i++) { l[i] = l[i][2]; } return(l); }
proc factors(poly f) {
  list l = factorize(f, 2); list powers;
  for (int i = 1; i <= size(l[1]); i++) { powers[i] = ideal(l[1][i]^l[2][i]); }
  return(powers);
}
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

fn ideals(ideals: &[Ideal]) -> String {
    format!("list({})", ideals.iter().map(|ideal| list(&ideal.generators())).collect::<Vec<_>>().join(", "))
}

fn ideal_in(characteristic: u64, variables: &str, generators: &str) -> Ideal {
    Ideal::new(&Ring::new(Field::new(characteristic).unwrap(), variables.split(',')).unwrap(), generators).unwrap()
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

    fn factorization(&mut self, f: &Polynomial) {
        let principal = |g: Polynomial| Ideal::new(f.ring(), g).unwrap();
        let factorization = f.factor();
        let powers: Vec<_> = factorization.factors().iter().map(|(g, e)| principal(g.pow(*e as u32))).collect();
        let product: Vec<_> = factorization.factors().iter().map(|(g, e)| format!("({g})^{e}")).collect();
        self.about(&principal(f.clone()));
        self.claim(format!("sameSets({}, factors(I[1]))", ideals(&powers)));
        self.claim(format!("I[1] == ({}) * {}", factorization.unit(), product.join(" * ")));
        let distinct = factorization.factors().into_iter().map(|(g, _)| g).reduce(|f, g| f * g).unwrap();
        assert_eq!(f.square_free_part(), distinct, "{f}");
    }

    fn decomposition(&mut self, ideal: &Ideal, method: &str) {
        self.about(ideal);
        self.claim(format!("sameSets({}, {method}(I))", ideals(&ideal.minimal_primes().primes())));
        self.same("radical(I)", &ideal.radical());
    }

    fn primary_decomposition(&mut self, ideal: &Ideal) {
        let decomposition = ideal.primary_decomposition();
        let mut meet = Ideal::new(ideal.ring(), "1").unwrap();
        self.about(ideal);
        self.claim(format!("sameSets({}, associated(I))", ideals(&decomposition.primes())));
        for component in decomposition.components() {
            let (primary, prime) = (component.primary(), component.prime());
            self.claim(format!("sameSets({}, associated({}))", ideals(&[prime]), list(&primary.generators())));
            meet = meet.intersection(primary).unwrap();
        }
        self.same("I", &meet);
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

#[test]
fn factors_and_common_divisors() {
    let mut claims = Claims::default();
    for seed in 2000..2320 {
        let mut source = Source::new(seed, 1..6);
        let (degree, terms) = (source.between(2, 4), source.between(2, 6));
        let pool = source.ideal(4, degree, terms, if seed % 5 == 0 { 1000 } else { 3 }).generators();
        let f = pool[0].pow(source.between(1, 3)) * &pool[1] * pool[2].pow(source.between(0, 1));
        let g = pool[0].pow(source.between(0, 2)) * &pool[3] * pool[2].pow(source.between(0, 2));
        claims.factorization(&f);
        claims.claim(format!("same(gcd(I[1], {g}), {})", f.gcd(&g).unwrap()));
    }
    claims.check();
}

#[test]
fn factors_that_are_known_to_be_hard() {
    let mut claims = Claims::default();
    let twelve = "x1,x2,x3,x4,x5,x6,x7,x8,x9,x10,x11,x12";
    for p in [0, 2, 3, 5, 32003] {
        let quadric = |salt: u64| {
            let mut random = Rand32::new(salt);
            let pairs = (1..=12).flat_map(|i| (i..=12).map(move |j| (i, j)));
            pairs.map(|(i, j)| format!("{}*x{i}*x{j}", random.rand_range(1..10))).collect::<Vec<_>>().join(" + ")
        };
        let cases = [
            ("x", "x^60 - 1".to_owned()),
            ("x", "x^105 - 1".to_owned()),
            ("x", "x^360 - 1".to_owned()),
            // The minimal polynomial of √2 + √3 + √5 splits modulo every prime.
            ("x", "x^8 - 40*x^6 + 352*x^4 - 960*x^2 + 576".to_owned()),
            ("x,y", "x^24 - y^24".to_owned()),
            ("x,y", "(x^2 + x*y + y^2 + x + 1)*(x^4 + y^6 + x*y)*(x^3 + y^2)^3".to_owned()),
            // It vanishes at every point over F_2 and F_3.
            ("x,y,z", "((x^3 - x)*(y^3 - y)*z^2 + (x^3 - x)*z + y^3 - y)*((y^3 - y)*x^2 + z^3 - z)".to_owned()),
            ("x,y,z", "x^3 + y^3 + z^3 - 3*x*y*z".to_owned()),
            ("x,y,z", "(x^2 + y)*(x^3 + z)*(y^6 + z^6 + x)*(x^2 + y^2*z)^2".to_owned()),
            (twelve, format!("({})*({})", quadric(1), quadric(2))),
        ];
        for (variables, f) in cases {
            claims.factorization(&ideal_in(p, variables, &f).generators()[0]);
        }
    }
    claims.check();
}

#[test]
fn minimal_primes_and_radicals() {
    let mut claims = Claims::default();
    for seed in 3000..3320 {
        let mut source = Source::new(seed, 2..6);
        let (count, terms) = (source.between(2, 3), source.between(2, 3));
        let ideal = if seed % 3 == 0 { source.ideal(count, 3, terms, 3) } else { source.reducible() };
        claims.decomposition(&ideal, "minAssGTZ");
    }
    claims.check();
}

#[test]
fn primary_decompositions() {
    let mut claims = Claims::default();
    for seed in 4000..4120 {
        let mut source = Source::new(seed, 2..5);
        claims.primary_decomposition(&if seed % 3 == 0 { source.ideal(3, 4, 2, 1) } else { source.reducible() });
    }
    claims.check();
}

#[test]
fn decompositions_that_no_cheap_split_finds() {
    let mut claims = Claims::default();
    let cases = [
        // Inseparable in characteristic 2 or 3, where some are not reduced, and some have no primitive element.
        ("x,y,u", "x^2 - u^3 - u, y^2 - u^3 - u^2 - u"),
        ("x,y,u", "x^3 - u^2 - u^4, y^3 - u^2 - u^4 - u^3"),
        ("x,y,u,v", "x^2 - u^3 - u, y^2 - v^3 - v"),
        ("x,y,u,v", "x^3 - u^2 - u^4, y^3 - v^2 - v^4"),
        ("x,y,z,u", "x^2 - u^3 - u, y^2 - u^5 - u, z^2 - u^7 - u"),
        // Fields that split each other, and Galois groups that no fibre reveals.
        ("x,y", "x^2 + x + 1, y^2 + y + 1"),
        ("x,y,z", "x^2 - 2, y^2 - 3, z^2 - 6"),
        ("x,y,z", "x^3 + x + 1, y^3 + y^2 + 1, z^2 + z + 1"),
        ("x,y,u", "x^2 - u^3 - 1, y^2 - u^3 - 2"),
        ("x,y,z,u", "x^2 - u^2 - 1, y^2 - u^2 - 2, z^2 - (u^2 + 1)*(u^2 + 2)"),
        ("x,y,u", "(x^2 - u^3 - 1)^2, (y^2 - u^3 - 1)^2 + (x^2 - u^3 - 1)*y"),
        ("x,y,z", "x^3 - y*z, y^3 - x*z, z^3 - x*y"),
        ("a,b,c,d", "a + b + c + d, a*b + b*c + c*d + d*a, a*b*c + b*c*d + c*d*a + d*a*b, a*b*c*d - 1"),
    ];
    for p in [0, 2, 3, 7] {
        for (variables, generators) in cases {
            // minAssGTZ does not end where there is no primitive element.
            let ideal = ideal_in(p, variables, generators);
            claims.decomposition(&ideal, "minAssChar");
            if p == 0 || p == 7 || ideal.dimension() == Some(0) {
                claims.primary_decomposition(&ideal);
            }
        }
    }
    claims.check();
}

#[test]
fn bases_with_large_coefficients_and_unlucky_primes() {
    let mut claims = Claims::default();
    // These are the first primes that a modular computation tries.
    let primes = ["2147483647", "2147483629", "2147483587", "2147483647*2147483629*2147483587"];
    for p in primes {
        let (f, g, h) = ("3^150*x1 + 5^90*x2 + x3 + 7*x6", "x1 - 2^210*x3 + x4 + 11*x5", "7^80*x1 + x2 - x4 + x6");
        // Modulo p, the rank falls, a pivot moves, or a leading coefficient vanishes.
        let forms = [
            format!("{f}, {f} + {p}*(x2 + x5), {g}, {h}"),
            format!("{f}, {f} + {p}*x2 + x6, {g}, {h}"),
            format!("{p}*x1 + x5, x2*({f}), x3*({g}), x4*({h}), x2*({g}) + x3*({h})"),
        ];
        for generators in forms {
            let ideal = ideal_in(0, "x1,x2,x3,x4,x5,x6", &generators);
            claims.about(&ideal);
            claims.same("I", &ideal);
        }
    }
    for seed in (5000..).step_by(CHARACTERISTICS.len()).take(12) {
        let ideal = Source::new(seed, 4..5).ideal(4, 2, 12, 1 << 30);
        claims.about(&ideal);
        claims.same("I", &ideal);
    }
    claims.check();
}
