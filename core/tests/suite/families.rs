//! Families in one parameter, against their members computed one by one.

use gorenstein::prelude::*;
use oorandom::Rand32;
use serde_json::{Value, json};

use crate::terminal::{objects, printed, refusal, run};

/// The Hilbert function, the type and the colength, or the kind of the error.
type Answer = std::result::Result<(Vec<usize>, usize, usize), ErrorKind>;

fn answer(algebra: Result<Algebra>) -> Answer {
    let algebra = algebra.map_err(|error| error.kind())?;
    Ok((algebra.hilbert_function(), algebra.socle_type(), algebra.gcl().decided().unwrap()))
}

fn analyzed(arguments: &[&str]) -> Value {
    objects(&printed(run(&[&["analyze", "--json", "--no-variety"], arguments].concat(), b""))).remove(0)
}

fn summary(record: &Value) -> Value {
    match record.get("error") {
        Some(error) => json!({"error": error["kind"]}),
        None => {
            json!({"hilbert_function": record["hilbert_function"], "type": record["type"], "gcl": record["gcl"]["upper"]})
        }
    }
}

fn special(record: &Value, of: fn(&Value) -> Value) -> Value {
    let entry = |case: &Value| (case["minimal_polynomial"].as_str().unwrap().replace(' ', ""), of(case));
    record["special"].as_array().unwrap().iter().map(entry).collect()
}

#[test]
fn the_reference_cases() {
    for case in objects(include_str!("../data/coefficients.jsonl")) {
        if let Some(text) = case["text"].as_str() {
            let flags = case["flags"].as_array().unwrap().iter().map(|flag| flag.as_str().unwrap());
            let record = analyzed(&flags.chain([text]).collect::<Vec<_>>());
            assert_eq!(record["hilbert_function"], case["hilbert_function"], "{text}");
            continue;
        }
        let text = case["ideal"].as_str().or(case["dual"].as_str()).unwrap();
        let side = if case["dual"].is_null() { "--budget=1" } else { "--dual" };
        let record = analyzed(&["--vars=x,y", "--parameter=t", side, text]);
        assert_eq!((summary(&record), &record["complete"]), (case["generic"].clone(), &json!(true)), "{text}");
        assert_eq!(special(&record, summary), case["special"], "{text}");
    }
}

/// Generators in x and y, or in x, y and z, some of whose coefficients depend on t.
fn random_family(random: &mut Rand32, round: u32) -> Input {
    let names = &["x", "y", "z"][..if round % 4 == 3 { 3 } else { 2 }];
    let mut pick = |items: &[&'static str]| items[random.rand_range(0..items.len() as u32) as usize];
    let mut term = |degree: usize| {
        let coefficient = pick(&["1", "1", "1", "2", "t", "t", "(t+1)", "(t^2+1)", "(t^2+t+2)", "(2*t+1)", "1/(t+2)"]);
        (0..degree).fold(coefficient.to_owned(), |term, _| format!("{term}*{}", pick(names)))
    };
    let top = 5 - names.len();
    let mut sum = |degrees: &[usize]| degrees.iter().map(|&degree| term(degree)).collect::<Vec<_>>().join(" + ");
    let family = match round % 3 {
        0 => input(format!("{}, {}", sum(&[top; 3]), sum(&[top, top, top - 1]))).dual(),
        1 => input(format!("{}, {}, ({})^{}", sum(&[2, 2, 3]), sum(&[top; 2]), names.join(","), top + 1)),
        _ => input(format!("{}, {}", sum(&[top + 1, top, top]), sum(&[top, 2]))).dual(),
    };
    family.vars(names.join(","))
}

#[test]
fn random_families_agree_with_every_member_over_a_prime_field_and_its_quadratic_extension() -> Result<()> {
    let mut random = Rand32::new(17);
    // How many members differed in the Hilbert function or the type, in the colength alone, and by an error.
    let mut seen = [0; 3];
    for round in 0..60 {
        let p = [3, 5, 2, 7, 5][round as usize % 5];
        let family = random_family(&mut random, round).characteristic(p);
        let Ok(algebra) = family.parameter("t").algebra() else { continue };
        let cases = algebra.cases()?;
        let general = answer(Ok(cases.general()));
        assert!(cases.is_complete(), "{cases}");
        let line = Ring::new(Field::new(p)?, ["t"])?;
        let quadratics = (0..p * p).map(|k| line.parse(&format!("t^2 + {}*t + {}", k / p, k % p)).unwrap());
        let mut values: Vec<_> = (0..p).map(|c| line.parse(&format!("t - {c}")).unwrap()).collect();
        values.extend(quadratics.filter(|g| g.factor().factors() == [(g.clone(), 1)]));
        values.extend(cases.special().iter().map(Case::minimal_polynomial).filter(|g| g.degree() > 2));
        for g in values {
            let member = |text: &str| match g.degree() {
                1 => input(text.replace('t', &format!("({})", line.parse("t").unwrap() - &g))).characteristic(p),
                _ => input(text).over(format!("ZZ/{p}[t]/({g})")),
            };
            let text = family.show().text.lines().next().unwrap().to_owned();
            let own = member(&text).vars(algebra.ring().variables().join(","));
            let own = if round % 3 == 1 { own } else { own.dual() }.algebra();
            let listed = cases.special().into_iter().find(|case| case.minimal_polynomial() == g);
            let expected = answer(own.clone());
            assert_eq!(listed.is_some(), expected != general, "{g} in {cases}");
            assert_eq!(listed.map_or(general.clone(), |case| answer(case.algebra())), expected, "{g} in {cases}");
            match (&expected, &general) {
                (Ok(own), Ok(general)) if own != general => {
                    seen[usize::from((&own.0, own.1) == (&general.0, general.1))] += 1
                }
                (Err(_), _) => seen[2] += 1,
                _ => {}
            }
            let cover = cases.general().gcl().cover();
            if cover.new_variables().is_empty() {
                let f = member(&cases.cover().to_string()).poly()?;
                let holds = own.and_then(|own| own.cover(f)).is_ok_and(|found| found.colength() == cover.colength());
                assert_eq!(holds, !cases.cover_fails_at().contains(&g), "{g} in {cases}");
            }
        }
    }
    assert!(seen.iter().all(|&count| count >= 5), "{seen:?}");
    Ok(())
}

#[test]
fn a_parameter_goes_with_every_other_option() {
    let lengths = |record: &Value| record.get("error").map_or(record["length"].clone(), |error| error["kind"].clone());
    for (arguments, general, expected) in [
        (
            &["--milnor", "x^3 + y^3 + z^3 + 3*t*x*y*z"][..],
            8,
            json!({"t+1": "not_isolated", "t^2-t+1": "not_isolated"}),
        ),
        (&["--tjurina", "x^5 + y^5 + t*x^3*y^3"], 15, json!({"t": 16})),
        (&["--dual", "--action=differentiation", "X^4 + t*X^2*Y^2 + Y^4"], 9, json!({"t": 8, "t-6": 8, "t+6": 8})),
        (&["--at=sqrt(2),t", "(x^2 - 2)^2, (y - t)^2*(y - sqrt(2))"], 4, json!({"t-sqrt(2)": 6})),
        (&["--at=1/t,0", "(t*x - 1)^2, y^2"], 4, json!({"t": "invalid"})),
        (&["x^2 + y^2/(t^2 - 2), (t - 1)*x*y, y^4"], 4, json!({"t-1": 8, "t^2-2": "invalid"})),
        (&["--dual", "--with=betti", "X^3 + Y^3 + Z^3 + t*X*Y*Z"], 8, json!({"t": 8, "t-1": 8, "t^2+t+1": 8})),
        (
            &["--dual", "--field=QQ[w]/(w^2+w+1)", "X^3 + Y^3, X^2*Y + t*X*Y^2"],
            8,
            json!({"t-1": 8, "t-w": 8, "t+(w+1)": 8}),
        ),
        (&["ring r = (5,t), (x,y), ds; ideal i = x2 + (t2 - 2)*y2, xy, y4;"], 4, json!({"t^2-2": 5})),
    ] {
        let record = analyzed(&[&["--parameter", "t"], arguments].concat());
        assert_eq!((lengths(&record), special(&record, lengths)), (json!(general), expected), "{arguments:?}");
    }
}

#[test]
fn the_table_of_cases_says_what_is_proved() -> Result<()> {
    let cases = input("X^3 + Y^3, X^2*Y + t*X*Y^2").dual().parameter("t").algebra()?.cases()?;
    let text = cases.to_string().split_whitespace().collect::<Vec<_>>().join(" ");
    assert!(
        text.contains("general 8 (1, 2, 3, 2) 2 1 t = 1 8 (1, 2, 3, 2) 2 2 t^2 + t + 1 = 0 8 (1, 2, 3, 2) 2 2"),
        "{text}"
    );
    assert!(text.contains("Every other value of t has the general answer. This is proved."), "{text}");
    assert!(cases.latex().contains(r"\begin{tabular}") && cases.latex().contains("$t^2 + t + 1 = 0$"));

    let open = input("x^2 + t*y^2*z^2, x*z, y^2, y*z^2, z^4").parameter("t").algebra()?.cases_with("", 0)?;
    assert!(!open.is_complete() && open.to_string().contains("not proved complete"), "{open}");
    Ok(())
}

#[test]
fn several_parameters_are_refused_with_what_to_do() {
    for arguments in [
        &["--parameter=s,t", "x^2 + t*y^2, s*x*y"][..],
        &["--parameter=s", "--parameter=t", "x^2 + t*y^2, s*x*y"],
        &["--parameter=t", "x^2 + t*y^2, s*x*y"],
        &["--parameter=t", "--vars=x,y", "x^2 + t*y^2, s*x*y"],
        &["--parameter=t", "--dual", "X^3 + t*Y^3 + s*X*Y^2"],
        &["--parameter=t", "ring r = (0,s), (x,y), ds; ideal i = x2 + t*y2, s*xy;"],
        &["ring r = (0,s,t), (x,y), ds; ideal i = x2 + t*y2, s*xy;"],
        &["R = (frac(QQ[s,t]))[x,y]; ideal(x^2 + t*y^2, s*x*y)"],
    ] {
        let message = refusal(run(&[&["analyze"], arguments].concat(), b""));
        assert!(message.contains("keep one as the parameter, and put a number in the place"), "{message}");
    }
}

#[test]
fn only_an_algebra_that_was_given_as_a_family_has_cases() -> Result<()> {
    assert!(algebra("x^2, y^2")?.cases().unwrap_err().message().contains("is no family"));
    let general = input("x^2 + t*y^2, x*y").parameter("t").algebra()?;
    assert!(general.quotient("y^2")?.cases().unwrap_err().message().contains("special members"));
    assert_eq!(cases([poly("x^2")?, poly("t")? * poly("y^2")?], "t")?.special().len(), 1);
    assert_eq!(Algebra::from_ideal(general.ring(), "x^2, t*y^2")?.cases()?.special().len(), 1);
    Ok(())
}

#[test]
fn the_claims_of_the_notebook() -> Result<()> {
    let values = |cases: &Cases| cases.special().iter().map(|case| case.minimal_polynomial().to_string()).collect();
    let family = |text| input(text).parameter("t");
    let pencil = family("X^3 + Y^3, X^2*Y + t*X*Y^2").dual().algebra()?.cases()?;
    pencil.special()[1].algebra()?.gcl().certificate().check()?;
    assert!(pencil.latex().contains("t^2 + t + 1 = 0"), "{}", pencil.latex());
    let hesse = family("X^3 + Y^3 + Z^3 + 6*t*X*Y*Z").differentiation().algebra()?;
    let lines = family("x^4 + t*x^2*y^2 + y^4");
    let quintic = family("x^5 + y^5 + t*x^3*y^3");
    for (cases, expected) in [
        (hesse.cases_with("betti", 1)?, &["t", "t - 1", "t^2 + t + 1"][..]),
        (family("x^3 + y^3 + z^3 + 6*t*x*y*z").milnor()?.cases()?, &["2*t + 1", "4*t^2 - 2*t + 1"]),
        (lines.clone().tjurina()?.cases()?, &["t - 2", "t + 2"]),
        (lines.characteristic(3).milnor()?.cases()?, &["t - 1", "t + 1"]),
        (quintic.clone().milnor()?.cases()?, &[]),
        (quintic.tjurina()?.cases()?, &["t"]),
    ] {
        let found: Vec<String> = values(&cases);
        assert!(cases.is_complete() && found == expected, "{cases}");
    }
    assert!(algebra("x^2 + sqrt(2)*y^3, x*y^2, y^4")?.gcl() == 1);
    assert_eq!(input("(x^2 + 1)^2, y^2 - (x^2 + 1)*y").at("i, 0").algebra()?.length(), 4);
    assert_eq!(ideal("x*(x^2 - 2)^2, y*(x^2 - 2), y^2 - x*y")?.points()?.all().len(), 3);
    Ok(())
}
