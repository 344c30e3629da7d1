//! Exported scripts run in Singular and in Macaulay2, and a false claim fails there.

use std::process::Command;

use gorenstein::prelude::*;

use crate::peers;
use crate::terminal::feed;

/// Scripts for both systems, each with the last line that it must print, or a claim that must fail.
#[derive(Default)]
struct Batch(Vec<([String; 2], std::result::Result<String, String>)>);

fn both(value: &(impl Export + ?Sized)) -> [String; 2] {
    [value.to_singular().unwrap().to_string(), value.to_macaulay2().unwrap().to_string()]
}

impl Batch {
    fn holds(&mut self, value: &(impl Export + ?Sized)) {
        self.0.push((both(value), Ok("All checks hold.".to_owned())));
    }

    /// After the script, an expression for each system prints as `expected`.
    fn prints(&mut self, value: &(impl Export + ?Sized), expressions: [&str; 2], expected: usize) {
        let [singular, macaulay2] = both(value);
        let scripts =
            [format!("{singular}print({});", expressions[0]), format!("{macaulay2}print({});", expressions[1])];
        self.0.push((scripts, Ok(expected.to_string())));
    }

    /// With every `truth` in the script changed to `lie`, the check of `claim` fails.
    fn fails(&mut self, value: &impl Export, truth: &str, lie: &str, claim: &str) {
        let corrupt = |script: String| {
            assert!(script.contains(truth), "{truth} is not in {script}");
            // The scripts share one process, which a failure would end.
            script.replace(truth, lie).replace("exit 1", "").replace("\"kill \"", "\": \"")
        };
        self.0.push((both(value).map(corrupt), Err(format!("FAILED: {claim}"))));
    }

    fn run(self) {
        let scripts = |k: usize| self.0.iter().map(|(scripts, _)| scripts[k].clone()).collect::<Vec<_>>();
        for (k, outputs) in [peers::singular_each(&scripts(0)), peers::macaulay2(&scripts(1))].iter().enumerate() {
            for ((scripts, expected), output) in self.0.iter().zip(outputs) {
                let as_expected = match expected {
                    Ok(last) => output.lines().last() == Some(last) && !output.contains("error"),
                    Err(failure) => output.contains(failure) && !output.contains("All checks hold."),
                };
                assert!(as_expected, "expected {expected:?} of\n{:.6000}\nbut it printed\n{output}", scripts[k]);
            }
        }
    }
}

#[test]
fn values_and_decompositions() -> Result<()> {
    let mut batch = Batch::default();
    for p in [0, 2, 32003] {
        let read = |text: &str| input(text).vars("x,y,z").characteristic(p).ideal();
        for text in ["x^2*y - x*z^2/3, x*y^2 - x*y, x^3*z", "x^2, x*y", "x^2 + y^2, z^2 + 1", "0", "1"] {
            batch.holds(&read(text)?.minimal_primes());
            batch.holds(&read(text)?.primary_decomposition());
        }
        batch.holds(&read("(x^6 - y^6)*(z + 5)^2/7")?.generators()[0].factor());
        batch.holds(&read("x^2, x*y")?.primary_decomposition().components()[1]);
        let a = input("x^2 + x^3, y^3 - x*y/5").characteristic(p).algebra()?;
        batch.holds(&a);
        batch.holds(&a.ideal());
        batch.holds(&a.inverse_system());
        batch.holds(&a.inverse_system().integral(2));
        let matrices = a.inverse_system().contraction_matrices();
        batch.prints(&matrices[0], ["size(ideal(M*M))", "rank(M*M)"], 0);
        batch.prints(&matrices[..], ["nrows(the_matrices[2])", "numRows theMatrices#1"], 6);
    }
    let long = poly("(x/3 - 12345678901234567890123*y + 1/2)^12")?;
    batch.prints(&long, ["size(F)", "#terms F"], 91);
    batch.holds(&long.factor());
    batch.prints(&long.ring().parse("-2/3")?, ["deg(F)", "numgens ring F - 2"], 0);
    batch.prints(&[poly("x^2")?, poly("y^3")?][..], ["vdim(std(I))", "degree I"], 6);
    batch.prints(&ideal("x*y, x*z")?.minimal_primes().primes()[..], ["size(the_ideals)", "#theIdeals"], 2);
    batch.prints(&ideal("x^2, y^3")?.hilbert_series(), ["subst(F, t, 1)", "sub(F, t => 1)"], 6);
    batch.prints(&algebra("x^2, x*y, y^2")?.mgc()?.matrix_a()?, ["size(minor(M, 3)) > 0", "min(1, rank M)"], 1);

    let primes = ideal("x*y*z, x^2 - y^2")?.minimal_primes();
    batch.fails(&primes, "ideal(z, x + y)", "ideal(z, x + 2*y)", "the primes intersect to the radical");
    batch.fails(&ideal("x^2 + 4*y^2")?.minimal_primes(), "+ 4*y", "- 4*y", "each is prime");
    batch.fails(&ideal("x^2, x*y")?.primary_decomposition(), "  ideal(x)", "  ideal(x^2)", "the components");
    batch.fails(&poly("x^2 - 9")?.factor(), "x + 3", "x + 4", "the factors multiply");
    batch.fails(&algebra("x^2, y^3")?, "y^3", "y^2", "R/I has length 6");
    batch.run();
    Ok(())
}

#[test]
fn what_cannot_be_factored_in_a_large_characteristic_is_left_unchecked_and_named() -> Result<()> {
    let mut batch = Batch::default();
    // The primes on either side of 2^29, and the last below 2^31.
    for (p, can_factor) in [(536_870_909, true), (536_870_923, false), (2_147_483_647, false)] {
        let read = |text: &str| input(text).characteristic(p);
        let ideal = read("x^2*y - x*z^2/3, x*y^2 - x*y, x^3*z").ideal()?;
        let primary = ideal.primary_decomposition();
        let factors = read("x^6 - y^6").poly()?.factor();
        for script in [both(&ideal.minimal_primes()), both(&primary), both(&primary.components()[0]), both(&factors)] {
            assert!(script.iter().all(|text| text.contains("NOT CHECKED") != can_factor));
        }
        batch.holds(&ideal.minimal_primes());
        batch.holds(&primary);
        batch.holds(&factors);
        let a = read("x^2, y^2, z^2, x*y, x*z").algebra()?;
        batch.holds(&a.gcl());
        batch.holds(&a.mgc()?);
    }
    batch.run();
    Ok(())
}

#[test]
fn a_failed_check_gives_a_failing_exit_status() -> Result<()> {
    let commands: [&[&str]; 2] = [&["Singular", "-q"], &["M2", "--silent", "--no-readline"]];
    for (command, script) in commands.into_iter().zip(both(&algebra("x^2, y^3")?)) {
        let status = |script: &str| feed(Command::new(command[0]).args(&command[1..]), script.as_bytes()).status.code();
        assert_eq!([status(&script), status(&script.replace("y^3", "y^2"))], [Some(0), Some(1)], "{command:?}");
    }
    Ok(())
}

#[test]
fn variables_may_have_the_names_of_anything_in_either_system() -> Result<()> {
    let mut batch = Batch::default();
    let words =
        "ideal ring std gens pi ii oo o1 o2 S2 QQ if then end quit x x2 x_2 diff a_b R_1 basering the_primes thePrimes";
    let letters = |range: std::ops::RangeInclusive<char>| range.map(String::from).collect::<Vec<_>>();
    let words: Vec<_> = words.split(' ').map(String::from).collect();
    for names in [words, letters('a'..='z'), letters('A'..='Z')] {
        let ring = Ring::new(Field::Q, &names)?;
        let (first, second) = (&names[0], &names[1]);
        let ideal = Ideal::new(&ring, format!("({first})^2*({}), ({first})*({second})", names.join(" + ")))?;
        batch.holds(&ideal.primary_decomposition());
        batch.prints(&Ideal::new(&ring, &names)?, ["vdim(std(I))", "degree I"], 1);
        for pair in names.chunks_exact(2).take(if names.len() == 26 { 5 } else { 99 }) {
            let relations = format!("({0})^2, ({0})*({1}), ({1})^3", pair[0], pair[1]);
            batch.holds(&Algebra::from_ideal(&Ring::new(Field::Q, pair)?, relations)?.gcl());
        }
    }
    batch.run();
    Ok(())
}

#[test]
fn every_variety_of_the_paper_is_its_description_and_every_cover_is_one() -> Result<()> {
    let (mut batch, mut varieties) = (Batch::default(), 0);
    for line in include_str!("../data/length6.jsonl").lines() {
        let case: serde_json::Value = serde_json::from_str(line).unwrap();
        let a = algebra(case["ideal"].as_str().unwrap())?;
        batch.holds(&a.gcl().certificate());
        if matches!(case["gcl"][0].as_u64(), Some(1 | 2)) {
            batch.holds(&a.mgc()?);
            varieties += 1;
        }
    }
    assert_eq!(varieties, 26);
    batch.run();
    Ok(())
}

/// In two variables the script has the raw minors, which owe nothing to the families that the
/// description comes from. In all of the paper's variables, Singular expands the rank conditions.
#[test]
fn singular_confirms_descriptions_of_colength_three() -> Result<()> {
    let mut scripts = Vec::new();
    for (variables, lengths) in [(2, 6..=10), (3, 7..=9)] {
        let algebras = monomial_algebras(variables, lengths).algebras()?;
        for a in algebras.iter().filter(|a| a.gcl().value() == Some(3)).take(10) {
            let script = if variables == 2 { a.mgc_in(2) } else { a.mgc() }?.to_singular()?.to_string();
            assert_eq!(script.contains("minor(open_matrix1"), variables == 3);
            scripts.push(script);
        }
    }
    assert_eq!(scripts.len(), 20);
    for output in peers::singular_each(&scripts) {
        assert!(output.matches("ok: ").count() == 6 && output.ends_with("All checks hold."), "{output}");
    }
    Ok(())
}

#[test]
fn false_covers_and_descriptions_fail() -> Result<()> {
    let mut batch = Batch::default();
    for p in [0, 2, 3] {
        let a = input("x1^2, x2^2, x3^2, x1*x2, x1*x3").characteristic(p).algebra()?;
        let (variety, gcl) = (a.mgc()?, a.gcl());
        let description = variety.description()?;
        batch.holds(&variety);
        batch.holds(&description);
        batch.holds(&gcl.cover());
        let spelled = |ideal: &Ideal| format!("  ideal({})", ideal.generators()[0]);
        let (component, part) = (spelled(&description.components()[0]), spelled(&description.excluded_components()[0]));
        batch.fails(&variety, &component, "  ideal(a1*0)", "the raw equations hold");
        batch.fails(&variety, &component, &component.replace(')', ", a1)"), "every point of the raw set");
        batch.fails(&variety, &part, &part.replace(')', "*a1*a2)"), "the excluded parts miss");
        batch.fails(&variety, &part, &part.replace(')', ", a1, a2)"), "the rest of the closure");
        let f = format!("F = {}", gcl.cover().polynomial());
        batch.fails(&gcl, &f, "F = y1^4 + y2^2 + y3^2", "G/IG has the length");
        batch.fails(&gcl, &f, "F = y1*y2*y3", "the cover has colength 2");
    }
    let in_three = algebra("(x1, x2)^3")?.mgc_in(3)?;
    batch.holds(&in_three);
    batch.holds(&in_three.cover_at(in_three.sample(1)?)?);
    batch.holds(&algebra("x - y^2, y^3, z^2, y*z")?.gcl());
    batch.holds(&algebra("(x, y)^3")?.covers_of_colength(2)?);
    batch.run();
    Ok(())
}

#[test]
fn what_a_system_cannot_read_is_refused() -> Result<()> {
    let large = input("x^2 - 2").characteristic((1 << 61) - 1).poly()?;
    assert_eq!(large.to_singular().unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(
        peers::macaulay2(&[format!("{}print char ring F", large.to_macaulay2()?)]),
        [((1u64 << 61) - 1).to_string()]
    );
    assert!(Vec::<Polynomial>::new().to_macaulay2().is_err());
    assert!([large, poly("x")?].to_macaulay2().is_err());
    Ok(())
}

#[test]
fn covers_over_fields_with_one_generator() -> Result<()> {
    let mut batch = Batch::default();
    for (field, c) in
        [("Q", "sqrt(2)"), ("Q(t)", "1/(t - 1)"), ("GF(9)", "a"), ("F_5(lambda)", "lambda"), ("Q(i)", "i")]
    {
        let a = input(format!("(x + {c}*y)^2, (x + {c}*y)*y^2, y^4")).over(field).algebra()?;
        batch.holds(&a.gcl());
        batch.fails(&a, "== 6", "== 7", "R/I has length 6");
    }
    let extended = load_certificate(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/format-1/extension.json"))?;
    batch.holds(&extended);
    batch.fails(&extended, "ength == 2", "ength == 3", "the cover has colength 2");
    batch.run();
    Ok(())
}
