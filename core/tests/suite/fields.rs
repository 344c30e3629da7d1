//! Algebras, ideals and points over number fields, finite fields and k(t).

use gorenstein::prelude::*;
use oorandom::Rand32;

use crate::peers::singular_each;
use crate::terminal::scratch;

/// Each has the generator a: its characteristic, and its minimal polynomial unless it is a parameter.
const FIELDS: [(u64, &str); 10] = [
    (0, "a^2 - 2"),
    (0, "a^2 + a + 1"),
    (0, "a^3 - a - 1"),
    (0, ""),
    (2, "a^2 + a + 1"),
    (3, "a^2 + 1"),
    (2, "a^3 + a + 1"),
    (2, ""),
    (0, ""),
    (7, ""),
];

struct Source {
    random: Rand32,
    ring: Ring,
    /// The same ring in Singular.
    declaration: String,
}

impl Source {
    fn new(seed: usize, names: &[&str], ordering: &str) -> Self {
        let (p, minimal) = FIELDS[seed % FIELDS.len()];
        let setting = if minimal.is_empty() { String::new() } else { format!("minpoly = {minimal};") };
        let declaration = format!("ring r = ({p}, a), ({}), {ordering}; {setting}", names.join(", "));
        let ring = poly(format!("{declaration} poly f = a;")).unwrap().ring().clone();
        Self { random: Rand32::new(seed as u64), ring, declaration }
    }

    fn below(&mut self, bound: usize) -> usize {
        self.random.rand_range(0..bound as u32) as usize
    }

    fn polynomial(&mut self, degrees: &[usize]) -> Polynomial {
        let names = self.ring.variables().to_vec();
        let term = |&degree: &usize| {
            let coefficient = ["1", "(-1)", "a", "(a + 1)", "(a^2 - 1)", "1/a"][self.below(6)].to_owned();
            (0..degree).fold(coefficient, |term, _| format!("{term}*{}", names[self.below(names.len())]))
        };
        let text = degrees.iter().map(term).collect::<Vec<_>>().join(" + ");
        self.ring.parse(&text).unwrap()
    }

    /// Generators whose initial forms share a factor, which only arithmetic in the field can see.
    fn local_ideal(&mut self) -> Vec<Polynomial> {
        let common = self.polynomial(&[1, 1]);
        let count = 2 + self.below(2);
        let mut generators: Vec<_> =
            (0..count).map(|_| &common * self.polynomial(&[1, 1]) + self.polynomial(&[3])).collect();
        let power = 7 - self.ring.variables().len();
        generators.extend(self.ring.variables().iter().map(|x| self.ring.parse(x).unwrap().pow(power as u32)));
        generators
    }
}

fn listed(polynomials: &[Polynomial]) -> String {
    polynomials.iter().map(Polynomial::to_string).collect::<Vec<_>>().join(", ")
}

#[test]
fn hilbert_functions_agree_with_singular() -> Result<()> {
    let mut scripts = Vec::new();
    let mut found = Vec::new();
    for seed in 0..100 {
        let mut source = Source::new(seed, &["x", "y", "z"][..2 + seed / 10 % 2], "dp");
        let generators = source.local_ideal();
        scripts.push(format!(
            "{} ideal I = std(ideal({})); int d = 0; int below = 0; int more;
            while (below < vdim(I)) {{ d++; more = vdim(std(I + maxideal(d))) - below; below = below + more; more; }}",
            source.declaration,
            listed(&generators)
        ));
        found.push(Algebra::from_ideal(&source.ring, generators)?);
    }
    for (algebra, known) in found.iter().zip(singular_each(&scripts)) {
        let known: Vec<usize> = known.lines().map(|line| line.parse().expect(&known)).collect();
        assert_eq!((algebra.length(), algebra.hilbert_function()), (known.iter().sum(), known), "{algebra}");
    }
    Ok(())
}

#[test]
fn bases_factors_and_primes_agree_with_singular() -> Result<()> {
    let mut scripts = Vec::new();
    let mut found = Vec::new();
    for seed in 0..30 {
        let mut source = Source::new(seed, &["x", "y"], "dp");
        let [f, g, h] = [&[2, 1, 0][..], &[1, 1, 0], &[2, 2, 0]].map(|degrees| source.polynomial(degrees));
        // Each of these splits over some of the fields.
        let rational = source.ring.parse(["x^2 - 2*y^2", "x^2 + y^2", "x^3 - y^3"][seed / 10])?;
        let product = &f * &g * &g * &rational;
        let factorization = product.factor();
        let back: Polynomial = factorization.factors().iter().map(|(factor, e)| factor.pow(*e as u32)).product();
        assert_eq!(back * factorization.unit(), product);
        let ideal = Ideal::new(&source.ring, [&f * &g, &h * &rational])?;
        let primes = ideal.minimal_primes().primes();
        let meet = primes.iter().try_fold(Ideal::new(&source.ring, "1")?, |meet, prime| meet.intersection(prime))?;
        assert!(meet == ideal.radical() && meet.contains(&ideal)? && ideal.radical_contains(&meet)?, "{ideal}");
        scripts.push(format!(
            "{} ideal I = {}; ideal B = {}; attrib(B, \"isSB\", 1); option(redSB); ideal G = std(I);
            size(reduce(G, B)) + size(reduce(B, G)) + size(G) - size(B); size(factorize({product}, 1));",
            source.declaration,
            listed(&ideal.generators()),
            listed(&ideal.groebner_basis()),
        ));
        found.push((format!("0\n{}", factorization.factors().len()), product));
    }
    for ((found, product), known) in found.iter().zip(singular_each(&scripts)) {
        assert_eq!(*found, known, "{product} in {}", product.ring());
    }
    Ok(())
}

#[test]
fn the_colength_does_not_change_with_the_field_or_the_coordinates_and_its_certificate_loads() -> Result<()> {
    let file = scratch("fields").join("certificate.json");
    let ideals = ["x^2, x*y, y^2", "x^2, x*y^2, y^4", "x^3, x^2*y^2, y^3", "x^4, x^2*y, x*y^3, y^4"];
    for (seed, text) in (0..20).zip(ideals.iter().cycle()) {
        let source = Source::new(seed, &["x", "y"], "ds");
        let plain = input(text).characteristic(source.ring.field().characteristic()).algebra()?;
        let moved = source.ring.parse_list(&text.replace('x', "(x + a*y)"))?;
        let gcl = Algebra::from_ideal(&source.ring, moved)?.gcl();
        assert_eq!(gcl.decided()?, plain.gcl().decided()?, "{gcl}");
        gcl.certificate().save(&file)?;
        assert!(load_certificate(&file)? == gcl.certificate());
        assert_eq!(gcl.certificate().check()?.upper, gcl.upper());
    }
    Ok(())
}

#[test]
fn towers_are_stored_and_a_false_one_is_refused() -> Result<()> {
    let file = scratch("towers").join("certificate.json");
    let tower =
        input("x^2 + (sqrt(2) + i*t)*y^3, x*y^2, sqrt(1 + sqrt(2))*y^4").vars("x,y").parameter("t").algebra()?;
    let point = input("x^2 - t, y^2").parameter("t").ideal()?.points()?.all().remove(0).algebra();
    for algebra in [tower, point] {
        algebra.gcl().certificate().save(&file)?;
        assert!(load_certificate(&file)? == algebra.gcl().certificate());
    }
    let stored = std::fs::read_to_string(&file).unwrap();
    std::fs::write(&file, stored.replace("theta^2 - t", "theta^2 - t^2")).unwrap();
    assert!(load_certificate(&file).unwrap_err().message().contains("gives no extension"));
    Ok(())
}

#[test]
fn the_lengths_at_all_points_add_up_to_the_degree() -> Result<()> {
    for seed in 0..30 {
        let mut source = Source::new(seed, &["x", "y"], "dp");
        let [f, g] = ["x^2", "y^2"].map(|lead| source.ring.parse(lead).unwrap() + source.polynomial(&[1, 0]));
        let ideal = Ideal::new(&source.ring, [&f * &f, g * source.ring.parse("y - a")?])?;
        let points = ideal.points()?;
        assert_eq!((points.degree(), ideal.degree()), (12, 12), "{ideal}");
        for point in points.all() {
            let generators = ideal.generators().polynomials_in(point.algebra().ring())?;
            assert!(generators.iter().all(|f| f.evaluate(point.coordinates()).unwrap().is_zero()));
        }
    }
    // No combination of the coordinates over F_2 generates the residue field, and x³ − t is inseparable.
    assert_eq!(input("x^4 + x, y^8 + y").characteristic(2).ideal()?.points()?.degree(), 32);
    let inseparable = input("x^3 - t, y^2 - t").over("F_3(t)").ideal()?.points()?.all().remove(0);
    assert_eq!((inseparable.conjugates(), inseparable.algebra().length()), (2, 3));
    assert_eq!(ideal("x, x - 1")?.points()?.degree(), 0);
    assert_eq!(ideal("x*y")?.points().unwrap_err().kind(), ErrorKind::NotIsolated);
    Ok(())
}

#[test]
fn numbers_keep_to_their_field() -> Result<()> {
    let root = poly("sqrt(2)*x")?.coefficient("x")?;
    assert_eq!(&root * &root, Number::from(2));
    assert_eq!((1 / (&root + 1)).to_string(), "sqrt(2) - 1");
    assert_eq!((root.power(-3).to_string(), root.to_i64()), ("1/4*sqrt(2)".into(), None));
    assert_eq!((poly("x")? * poly("x - sqrt(2)")? + 1).to_string(), "x^2 - sqrt(2)*x + 1");
    assert_eq!(algebra([poly("x^2")? - poly("sqrt(2)*y^2")?, poly("x*y")?])?.length(), 4);
    let other = poly("sqrt(3)*x")?.coefficient("x")?;
    let two = Number::from(2);
    for refused in [
        gorenstein::control::catch(|| root.to_f64() > 0.0),
        gorenstein::control::catch(|| root < two),
        gorenstein::control::catch(|| (&root + &other).is_zero()),
        gorenstein::control::catch(|| (poly("x").unwrap() * &root).is_zero()),
        Ring::new(Field::new(7)?, ["x"]).and_then(|ring| poly("sqrt(2)*x")?.in_ring(&ring)).map(|f| f.is_zero()),
        Ring::new(Field::Q, ["x"])?.parse("sqrt(2)*x").map(|f| f.is_zero()),
    ] {
        assert!(refused.unwrap_err().message().contains("sqrt("));
    }
    Ok(())
}

#[test]
fn what_a_field_lacks_is_refused() -> Result<()> {
    let variety = algebra("(x + sqrt(2)*y)^2, x*y, y^2")?.mgc()?;
    assert_eq!(variety.dimension()?, 2);
    assert!(variety.plot().figure().unwrap_err().message().contains("Q(sqrt(2)) cannot be drawn"));
    let tower = algebra("x^2 + sqrt(2)*y^2, sqrt(3)*x*y")?;
    assert!(tower.to_singular().unwrap_err().message().contains("more than one generator"));
    Ok(())
}

#[test]
fn a_survey_names_the_field() -> Result<()> {
    let family = [algebra("x^2, y^2")?, input("x^2 + a*y^2, x*y").over("GF(9)").algebra()?];
    let survey = survey(family.to_vec())?;
    let file = scratch("survey-fields").join("survey.csv");
    survey.save(&file)?;
    for text in [survey.to_string(), std::fs::read_to_string(file).unwrap()] {
        assert_eq!(text.matches(" over F_3[a]/(a^2 - a - 1)").count(), 1, "{text}");
    }
    Ok(())
}

#[test]
fn a_cover_over_an_extension_is_in_the_certificate_and_is_checked() -> Result<()> {
    let file = scratch("extension").join("certificate.json");
    let certificate = load_certificate(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/format-1/extension.json"))?;
    let verified = certificate.check()?;
    assert_eq!((certificate.upper(), verified.upper, verified.algebraic_upper), (3, 3, Some(2)));
    assert!(certificate.to_string().contains("over the extension"), "{certificate}");
    certificate.save(&file)?;
    assert!(load_certificate(&file)? == certificate);
    let honest = std::fs::read_to_string(&file).unwrap();
    for (true_part, false_part, cause) in [
        ("theta^2 + theta + 1", "theta^2 + 1", "no field"),
        ("theta^2 + theta + 1", "0", "no field"),
        ("theta^2 + theta + 1", "theta^3 + theta + 1", "do not reach"),
        (r#""upper":2"#, r#""upper":1"#, "colength 2, not 1"),
        (r#""X","Y","theta""#, r#""X","theta""#, "do not begin with the dual"),
    ] {
        std::fs::write(&file, honest.replace(true_part, false_part)).unwrap();
        let error = load_certificate(&file).and_then(|forged| forged.check()).unwrap_err();
        assert!(error.message().contains(cause), "{false_part}: {error}");
    }
    Ok(())
}
