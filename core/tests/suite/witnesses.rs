//! Witnesses for lower bounds, and `gorenstein check`.

use gorenstein::{Colength, Export, Reason, Result, input};
use serde_json::{Value, json};

use crate::peers;
use crate::terminal::{objects, printed, refusal, run, scratch};

/// An ideal and a characteristic for each kind of witness. The second has several staircases.
const STAIRCASE: (&str, u64) = ("x1^2, x1*x3, x2^2, x2*x3^2, x3^4", 0);
const STAIRCASES: (&str, u64) = ("x1^2, x2^3, x1*x2*x3, x2^2*x3, x1*x3^2, x2*x3^3, x3^4", 0);
const SOCLE: (&str, u64) = ("x1*x4, 1/2*x2^2 + x2*x3, x2*x4, x3^2, x3*x4 - x1*x3, x4^2, x1^3", 0);
const KERNEL: (&str, u64) = ("x1^2, x1*x2, x2*x3, x3^2, x2*x4, x4^2, x2^3", 2);

/// A place in a witness, a false value for it, and a part of the complaint.
type Forgery = (&'static str, Value, &'static str);

fn record((ideal, p): (&str, u64)) -> Value {
    let arguments = ["analyze", "--json", "--no-variety", "--budget=0.05", &format!("--char={p}"), ideal];
    objects(&printed(run(&arguments, b""))).remove(0)
}

/// The exit status of `check --json`, and its lines.
fn check(text: &str) -> (Option<i32>, Vec<Value>) {
    let output = run(&["check", "--json", "-"], text.as_bytes());
    (output.status.code(), objects(&String::from_utf8(output.stdout).unwrap()))
}

#[test]
fn both_bounds_are_confirmed_for_nearly_all_monomial_algebras_up_to_length_15() {
    let family = printed(run(&["family", "monomial", "3", "4-15"], b""));
    let survey = printed(run(&["survey", "-"], family.as_bytes()));
    let (status, lines) = check(&survey);
    assert_eq!((status, lines.len()), (Some(0), 2663));
    for (line, record) in lines.iter().zip(objects(&survey)) {
        assert_eq!((&line["name"], &line["upper"]), (&record["name"], &record["gcl"]["upper"]));
    }
    let confirmed = lines.iter().filter(|line| line["lower"] == line["upper"]).count();
    assert!(confirmed * 100 >= 99 * lines.len(), "{confirmed}");
}

#[test]
fn each_forgery_of_each_kind_of_witness_is_caught() {
    let forgeries: [(_, &str, &[Forgery]); 3] = [
        (
            STAIRCASES,
            "staircases",
            &[
                ("/weights", json!([1, 1]), "one weight for each"),
                ("/cases", json!([]), "leaves out a staircase"),
                ("/cases/0/generators", json!(["y1"]), "rules out no staircase"),
                ("/cases/0/generators", json!(["y1 + y2"]), "need monomials"),
                ("/cases/0/columns", json!([]), "rules out no staircase"),
                ("/cases/0/columns", json!(["y1^9", "y2^9"]), "rules out no staircase"),
                ("/cases/0/columns", json!(["y3^3"]), "rules out no staircase"),
            ],
        ),
        (
            SOCLE,
            "socle",
            &[
                ("/others", json!(["x1"]), "not the annihilator"),
                ("/others/0", json!("x2"), "not the annihilator"),
                ("/socle/0", json!("x1"), "too few independent"),
                ("/socle", json!(["x1*x3", "2*x1*x3", "x2^2"]), "too few independent"),
                ("/absorbed", json!(["x2^2", "x2*x3", "x3^2", "x1"]), "does not lie in"),
            ],
        ),
        (
            KERNEL,
            "generic_kernel",
            &[
                ("/vectors/0/0", json!("0"), "not seen to be independent"),
                ("/vectors/0", json!(["1"]), "not seen to be independent"),
                ("/elements/1", json!("1"), "not seen to be independent"),
                ("/elements/1", json!("y1^2"), "not in the inverse system"),
                ("/vectors/1/1", json!("c1"), "does not vanish"),
                ("/pairs/2/1", json!("y1*y3"), "does not vanish"),
            ],
        ),
    ];
    for (example, kind, changes) in forgeries {
        let honest = record(example);
        assert_eq!(honest["gcl"]["further_witness"]["kind"], kind);
        let (status, lines) = check(&honest.to_string());
        assert_eq!((status, &lines[0]["lower"]), (Some(0), &honest["gcl"]["lower"]), "{kind}");
        for (place, lie, complaint) in changes {
            let mut forged = honest.clone();
            *forged["gcl"]["further_witness"].pointer_mut(place).unwrap() = lie.clone();
            let (status, lines) = check(&format!("{honest}\n{forged}"));
            assert_eq!((status, &lines[1]["lower"]), (Some(1), &Value::Null), "{kind} {place} {lie}");
            assert!(lines[1]["error"]["message"].as_str().unwrap().contains(complaint), "{place}: {}", lines[1]);
        }
    }
}

/// No witness can be right where the colength is the bound from forms.
#[test]
fn no_choice_of_columns_rules_out_the_staircase_of_a_cover() {
    let mut forged = record(("(x1, x2, x3)^3", 0));
    let socle = ["y1^2", "y1*y2", "y1*y3", "y2^2", "y2*y3", "y3^2"];
    let with_columns = |set: usize| {
        let columns: Vec<_> = (0..socle.len()).filter(|i| set >> i & 1 == 1).map(|i| socle[i]).collect();
        let case = json!({"generators": ["y1", "y2", "y3"], "columns": columns});
        forged["gcl"]["further_witness"] = json!({"kind": "staircases", "weights": [1, 2, 3], "cases": [case]});
        forged.to_string()
    };
    let (status, lines) = check(&(0..1 << socle.len()).map(with_columns).collect::<String>());
    assert!(status == Some(1) && lines.len() == 64 && lines.iter().all(|line| line["lower"].is_null()));
}

#[test]
fn check_reads_every_kind_of_stored_result() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/format-1");
    for name in ["analysis.json", "certificate.json", "columns.json", "extension.json", "journal.jsonl", "survey.jsonl"]
    {
        assert!(printed(run(&["check", &format!("{folder}/{name}")], b"")).contains("confirmed"), "{name}");
    }
    let mut unwitnessed = record(STAIRCASE);
    unwitnessed["gcl"].as_object_mut().unwrap().remove("further_witness");
    let words = printed(run(&["check", "-"], unwitnessed.to_string().as_bytes()));
    assert_eq!(words, "1: confirmed 3 <= gcl <= 4; the lower bound 4 has no witness\n");

    let family = printed(run(&["analyze", "--json", "--parameter=t", "--dual", "X^3 + Y^3, X^2*Y + t*X*Y^2"], b""));
    let points = printed(run(&["analyze", "--json", "--points", "(x^2 - 2)^2, y^2, y*(x^2 - 2)"], b""));
    let (status, lines) = check(&(family + &points));
    let bounds: Vec<_> = lines.iter().map(|line| line["lower"].as_u64().unwrap()).collect();
    assert_eq!((status, bounds), (Some(0), vec![1, 2, 2, 1]));

    assert!(refusal(run(&["check", "-"], b"")).contains("holds no results"));
    assert!(refusal(run(&["check", "-"], b"x^2, y^2")).contains("not a stored result"));
    assert!(refusal(run(&["check", "-"], b"{\"error\": 1}")).contains("not a stored result"));
    let missing = scratch("check").join("missing.json");
    assert!(refusal(run(&["check", missing.to_str().unwrap()], b"")).contains("cannot read"));
}

#[test]
fn singular_and_macaulay2_check_each_kind_of_witness() -> Result<()> {
    let gcl = |(ideal, p): (&str, u64)| Ok(input(ideal).characteristic(p).algebra()?.gcl_with(0.05));
    // Each lie is a pair of texts for Singular and a pair for Macaulay2.
    let lies: [(Result<Colength>, [[&str; 2]; 2]); 5] = [
        (
            gcl(("x1^2, x1*x2^2, x2^4", 0)),
            [
                ["first_part = ideal(", "first_part = ideal(y1*y2, "],
                ["firstPart = ideal(", "firstPart = ideal(y1*y2, "],
            ],
        ),
        (gcl(STAIRCASE), [["y2*y3, ", ""], ["y2*y3, ", ""]]),
        (gcl(STAIRCASES), [["ideal(y1*y2, y2^2)", "ideal(y1*y2, y3)"]; 2]),
        (
            gcl(SOCLE),
            [
                ["the_absorbed = ideal(", "the_absorbed = ideal(y1, "],
                ["theAbsorbed = ideal(", "theAbsorbed = ideal(y1, "],
            ],
        ),
        (gcl(KERNEL), [["c5^2", "c1^2"], ["c5^2", "c1^2"]]),
    ];
    let mut scripts = [Vec::new(), Vec::new()];
    let mut bounds = Vec::new();
    for (gcl, lies) in lies {
        let gcl = gcl?;
        bounds.push((gcl.lower(), gcl.reason()));
        for (k, honest) in [gcl.to_singular()?.to_string(), gcl.to_macaulay2()?.to_string()].into_iter().enumerate() {
            let [truth, lie] = lies[k];
            let at = honest.rfind(truth).unwrap_or_else(|| panic!("{truth} is not in {honest}"));
            // The scripts share one process, which a failure would end.
            let forged = [&honest[..at], lie, &honest[at + truth.len()..]].concat();
            scripts[k].extend([honest, forged.replace("exit 1", "").replace("\"kill \"", "\": \"")]);
        }
    }
    for outputs in [peers::singular_each(&scripts[0]), peers::macaulay2(&scripts[1])] {
        for (pair, (lower, reason)) in outputs.chunks(2).zip(&bounds) {
            let confirmation = match reason {
                Reason::Exhaustion | Reason::GenericRank => format!("The witness gives the lower bound {lower}."),
                _ => format!("ok: the colength is at least {lower}"),
            };
            assert!(pair[0].contains(&confirmation) && pair[0].ends_with("All checks hold."), "{}", pair[0]);
            assert!(!pair[0].contains("error") && !pair[0].contains("NOT CHECKED"), "{}", pair[0]);
            assert!(pair[1].contains("FAILED") && !pair[1].contains("All checks hold."), "{}", pair[1]);
        }
    }
    Ok(())
}
