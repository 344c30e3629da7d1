//! `gorenstein analyze` and `%analyze`.

use gorenstein::command::analyze_magic;
use gorenstein::{Field, Ring, Show, algebra, dual_algebra, ideal, input, module};
use serde_json::{Value, json};

use crate::terminal::{objects, printed, refusal, run, run_capped};

fn analyze(arguments: &[&str]) -> Value {
    objects(&printed(run(&[&["analyze", "--json"], arguments].concat(), b""))).remove(0)
}

fn texts(list: &Value) -> Vec<&str> {
    list.as_array().unwrap().iter().map(|text| text.as_str().unwrap()).collect()
}

#[test]
fn every_reference_spelling_is_read_or_refused() {
    // What each refusal must say, in the order of the file.
    let mut causes = [
        &["not an isolated zero", "y-axis"][..],
        &["not a zero", "--at"],
        &["exponent is missing", "1 | x^2, y^\n  |        ^"],
        &["negative exponent"],
        &["name of a variable, or the power x^2", "--vars"],
        &["4 is not prime"],
        &["division by 3, which is zero in characteristic 3"],
        &["past the limit of 65535"],
        &["no generators"],
    ]
    .into_iter();
    for case in objects(include_str!("../data/spellings.jsonl")) {
        let mut arguments = vec!["analyze".to_owned(), "--json".into(), "--no-variety".into()];
        arguments.extend(case.get("variables").map(|names| format!("--vars={}", texts(names).join(","))));
        arguments.extend(case.get("characteristic").map(|p| format!("--char={p}")));
        arguments.extend(["--".into(), case["text"].as_str().unwrap().into()]);
        let output = run(&arguments.iter().map(String::as_str).collect::<Vec<_>>(), b"");
        if case.get("refuse").is_some() {
            let message = refusal(output);
            assert!(causes.next().unwrap().iter().all(|cause| message.contains(cause)), "{case}: {message}");
        } else {
            assert_eq!(objects(&printed(output))[0]["hilbert_function"], case["hilbert_function"], "{case}");
        }
    }
    assert_eq!(causes.next(), None);
}

#[test]
fn the_json_of_the_running_example_holds_a_cover_and_its_variety() {
    let found = analyze(&["x1^2, x1*x2^2, x2^4"]);
    let expected = json!({
        "format_version": 1, "variables": ["x1", "x2"], "dual_variables": ["y1", "y2"], "characteristic": 0,
        "length": 6, "type": 2, "socle_degree": 3, "embedding_dimension": 2, "hilbert_function": [1, 2, 2, 1],
    });
    expected.as_object().unwrap().iter().for_each(|(key, value)| assert_eq!(&found[key], value, "{key}"));
    assert_eq!(module(texts(&found["inverse_system"]).join(",")).unwrap(), module("y1*y2, y2^3").unwrap());
    let (gcl, mgc) = (&found["gcl"], &found["mgc"]);
    assert_eq!(
        json!([gcl["lower"], gcl["upper"], gcl["proof"], mgc["dimension"], mgc["degree"]]),
        json!([2, 2, "exact", 5, 1])
    );
    let a = algebra("x1^2, x1*x2^2, x2^4").unwrap();
    assert_eq!(a.cover(gcl["cover"].as_str().unwrap()).unwrap().colength(), 2);

    // On every point with coordinates 0 and 1, the equations agree with the definition.
    let (parameters, basis) = (Ring::new(Field::Q, texts(&mgc["parameters"])).unwrap(), texts(&mgc["basis"]));
    for bits in 1..1 << basis.len() {
        let point: Vec<i32> = (0..basis.len()).map(|k| bits >> k & 1).collect();
        let vanish = |key| {
            texts(&mgc[key]).iter().all(|f| parameters.parse(f).unwrap().evaluate(point.clone()).unwrap().is_zero())
        };
        let form: Vec<_> = basis.iter().zip(&point).map(|(f, c)| format!("{c}*({f})")).collect();
        let covers = a.cover(form.join("+")).is_ok_and(|cover| cover.colength() == 2);
        assert_eq!(vanish("equations") && !vanish("excluded"), covers, "{point:?}");
    }
    assert!(analyze(&["--no-variety", "x1^2, x1*x2^2, x2^4"]).get("mgc").is_none());
}

#[test]
fn the_variety_comes_in_any_colength_on_request() {
    assert!(analyze(&["(x, y)^3"]).get("mgc").is_none());
    let mgc = &analyze(&["--variety", "(x, y)^3"])["mgc"];
    assert_eq!(json!([mgc["colength"], mgc["dimension"], mgc["degree"]]), json!([3, 17, 1]));
    assert_eq!((texts(&mgc["equations"]).len(), texts(&mgc["excluded"]).len()), (60 - 17, 1));
    let hankel = json!([["b13", "b14", "b15"], ["b14", "b15", "b16"], ["b15", "b16", "b17"]]);
    assert_eq!(mgc["ranks"]["at_least"], json!([{"matrix": hankel, "rank": 3}]));

    let mgc = &analyze(&["--variety", "--budget", "0.02", "x^2, y^2, xyz, xz^2, yz^2, z^4"])["mgc"];
    assert_eq!(json!([mgc["dimension"], mgc["equations"], mgc["excluded"]]), json!([46, null, null]));
    assert!(mgc["undecided"].is_string() && mgc["ranks"]["at_most"][0]["rank"] == 1);

    assert!(analyze_magic("(x, y)^3 --variety", "").unwrap().text.contains("MGC(A) = P^17 ∖"));
    assert!(analyze(&["--variety", "x^2, y^2"])["mgc_error"]["message"].as_str().unwrap().contains("Gorenstein"));
}

#[test]
fn a_description_that_is_over_budget_is_marked_and_not_guessed() {
    let found = analyze(&["--budget", "0.00001", "x1^2, x2^2, x3^2, x4^2, x1x2, x1x3, x1x4, x2x3, x2x4"]);
    let marked = found["mgc_error"]["kind"] == "undecided" || found["mgc"]["undecided"].is_string();
    assert!(marked && found["mgc"]["dimension"].is_null(), "{found}");
}

#[test]
fn the_variety_gets_ten_times_the_budget_as_it_does_by_default() {
    let found = analyze(&["--budget", "0.00002", "x1^2, x2^2, x3^2, x4^2, x1x2, x1x3, x1x4, x2x3, x2x4"]).to_string();
    assert!(found.contains("the budget of 0.0002 ran out"), "{found}");
}

#[test]
fn options_choose_the_ring_the_point_and_the_side() {
    let length = |arguments: &[&str]| analyze(arguments)["length"].as_u64().unwrap();
    assert_eq!(length(&["--at=-1,1/2", "(x+1)^3, (2y-1)^2"]), 6);
    assert_eq!(length(&["--at", "-1,0", "--", "-(x+1)^2, y"]), 2);
    assert_eq!(length(&["--dual", "(x+y)^2"]), 4);
    assert_eq!(length(&["--dual", "--action", "differentiation", "(X+Y)^2"]), 3);
    assert_eq!(length(&["--char", "2", "x^2+2x, y"]), 2);
    assert_eq!(length(&["--milnor", "x^3+y^7+xy^5"]), 12);
    assert_eq!(length(&["--tjurina", "x^3+y^7+xy^5"]), 11);
    for (names, text) in [("x1,x2", "y1*y2"), ("x1,x2", "x1*x2"), ("y1,y2", "y1*y2"), ("x1..x2", "x_1x_2")] {
        let found = analyze(&["--dual", "--vars", names, text]);
        assert_eq!(json!([found["variables"], found["dual_variables"]]), json!([["x1", "x2"], ["y1", "y2"]]));
    }
    assert_eq!(objects(&printed(run(&["analyze", "--json", "-"], b"\xef\xbb\xbfx^2\r\ny^3\r\n")))[0]["length"], 6);
}

#[test]
fn bad_options_are_refused_with_their_cause() {
    for (arguments, cause) in [
        (&["--at=1", "x^2, y^2"][..], "1 coordinates, but needs 2"),
        (&["--at=a,0", "x^2, y^2"], "`a` is not a number"),
        (&["--at=0,,0", "x^2, y^2"], "missing"),
        (&["--vars=x,x", "x^2"], "listed twice"),
        (&["--vars=x", "x^2, y^2"], "`y` is not a variable"),
        (&["--vars=x,y", "x^2"], "not an isolated zero"),
        (&["--dual", "--at=0", "x"], "cannot be used with"),
        (&["--action=differentiation", "x"], "--dual"),
        (&["--dual", "--action=differentiation", "--char=2", "x^2"], "characteristic 2"),
        (&["--milnor", "x^2, y^2"], "expected one polynomial"),
        (&["--budget=-1", "x"], "not negative"),
        (&["--char=-1", "x"], "--char"),
        (&["0"], "no variable"),
    ] {
        let message = refusal(run(&[&["analyze"], arguments].concat(), b""));
        assert!(message.contains(cause), "{arguments:?}: {message}");
    }
}

#[test]
fn the_magic_takes_options_anywhere_and_shows_what_the_command_prints() {
    let expected = printed(run(&["analyze", "--char", "7", "--vars", "x,y", "x2, xy, y3"], b""));
    assert!(expected.contains("F_7"), "{expected}");
    for (line, body) in [
        ("--char 7 --vars x,y x2, xy, y3", ""),
        ("x2, xy, y3 --vars x, y --char=7", ""),
        ("--vars 'x y' --char 7 -- x2, xy, y3", ""),
        ("--char 7 --vars=x,y", "x2\nxy\ny3\n"),
    ] {
        assert_eq!(analyze_magic(line, body).unwrap().text, expected.trim_end(), "{line}");
    }
    assert!(analyze_magic("--chra 7 x", "").unwrap_err().message().contains("--chra"));
    assert!(analyze_magic("", "--char 7\nx^2").is_err());
    assert!(analyze_magic("--help", "").unwrap().text.contains("--no-variety"));
}

#[test]
fn ideals_and_modules_are_read_back_from_every_format() {
    let formats = |value: &dyn Show| [value.full().text, value.full().latex.unwrap(), value.latex().to_string()];
    for p in [0, 7] {
        let family = gorenstein::random_algebras(3, 2, 4, 6).characteristic(p);
        for a in family.algebras().unwrap() {
            let read = |text: &String| input(text).vars("x1..x3").characteristic(p);
            formats(&a.ideal()).iter().for_each(|text| assert_eq!(read(text).algebra().as_ref(), Ok(&a), "{text}"));
            formats(&a.inverse_system())
                .iter()
                .for_each(|text| assert_eq!(read(text).module(), Ok(a.inverse_system()), "{text}"));
            let global = gorenstein::Ideal::new(a.ring(), a.relations()).unwrap();
            formats(&global).iter().for_each(|text| assert_eq!(read(text).ideal().as_ref(), Ok(&global), "{text}"));
        }
    }
    assert_eq!(algebra(r"I^\perp = \langle y_1y_2, y_2^3\rangle"), dual_algebra("x1*x2, x2^3"));
    let huge = ideal("(x,y,z)^30").unwrap().show();
    assert!(ideal(huge.text).is_err() && ideal(huge.latex.unwrap()).is_err(), "an abridged value must not be read");
}

#[test]
#[cfg(target_os = "linux")]
fn limits_hold_under_a_memory_cap() {
    for text in
        ["(a+b+c+d+e+f)^1000".to_owned(), "x+".repeat(3 << 20), format!("R=QQ[x1..x1000]; {}0", "x1+".repeat(400_000))]
    {
        assert!(refusal(run_capped(1024, &["analyze", "-"], text.as_bytes())).contains("past the limit"));
    }
}

#[test]
#[cfg(target_os = "linux")]
fn work_that_would_exhaust_memory_ends_with_an_error_and_a_survey_goes_on() {
    let greedy = "x^100, y^100, z^100";
    assert!(refusal(run_capped(200, &["analyze", greedy], b"")).contains("running out of memory"));
    let records =
        objects(&printed(run_capped(200, &["survey", "-j2", "-"], format!("x^2\n{greedy}\nx^3\n").as_bytes())));
    assert_eq!(
        json!([records[0]["length"], records[1]["error"]["kind"], records[2]["length"]]),
        json!([2, "limit", 3])
    );
    assert!(records[1]["error"]["message"].as_str().unwrap().contains("running out of memory"));
}
