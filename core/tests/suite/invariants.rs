//! Betti numbers, tangents, Jordan types and the other invariants.

use gorenstein::prelude::*;
use oorandom::Rand32;
use serde_json::{Value, json};

use crate::cases::{in_other_coordinates, quotient, random_algebra, random_polynomial, ring};
use crate::peers::macaulay2;
use crate::terminal::{objects, printed, refusal, run, scratch};

fn analyze(arguments: &[&str]) -> Value {
    objects(&printed(run(&[&["analyze", "--json", "--no-variety", "--budget=0"], arguments].concat(), b""))).remove(0)
}

/// A Gorenstein algebra, or one of type 2, in four variables.
fn wide_algebra(seed: u64) -> Algebra {
    let ring = ring([0, 2, 101][seed as usize % 3], 4);
    let mut random = Rand32::new(seed);
    let generators = (0..1 + seed % 2).map(|_| random_polynomial(&ring.dual(), 2..5, 5, &mut random));
    Algebra::from_dual(&ring, generators.collect::<Vec<_>>()).unwrap()
}

fn samples() -> impl Iterator<Item = (u64, Algebra)> {
    (0..48).map(|seed| (seed, random_algebra(seed))).chain((0..12).map(|seed| (seed, wide_algebra(seed))))
}

#[test]
fn the_reference_cases_have_their_values_and_all_are_proved() {
    let cases = include_str!("../data/invariants.jsonl");
    let records = objects(&printed(run(&["survey", "-", "--with=all", "--budget=0"], cases.as_bytes())));
    assert_eq!(records.len(), 59);
    for (case, record) in objects(cases).iter().zip(records) {
        for (name, known) in case["invariants"].as_object().unwrap() {
            assert_eq!(&record["invariants"][name], known, "{name} of {case}");
        }
        assert_eq!(record["probabilistic_invariants"], Value::Null, "{case}");
    }
}

#[test]
fn no_invariant_changes_with_the_coordinates_or_with_a_superfluous_variable() {
    let all = |a: &Algebra| {
        let tangents = a.minimal_presentation().tangent_space().pieces();
        let superfluous = a.ring().variables().len() - a.embedding_dimension();
        let spaces = (tangents, a.tangent_dimension() - superfluous * a.length(), a.derivations().pieces());
        let lefschetz = [a.weak_lefschetz().holds(), a.strong_lefschetz().holds()];
        let tests = [a.has_trivial_negative_tangents(), a.is_level(), a.is_compressed(), a.is_complete_intersection()];
        let rows = a.symmetric_decomposition().ok().map(|decomposition| decomposition.rows());
        (a.betti().totals(), spaces, a.jordan_type().parts(), lefschetz, tests, rows, a.is_graded().unwrap())
    };
    for (seed, a) in samples() {
        let b = in_other_coordinates(&a, seed as usize % 2, &mut Rand32::new(seed));
        assert_eq!(all(&a), all(&b), "{a}");
        assert_eq!(b.tangent_space().dimension(), b.tangent_dimension(), "{b}");
    }
}

#[test]
fn betti_numbers_tangents_and_decompositions_obey_the_theorems() {
    let mut met = [0; 3];
    for (_, a) in samples() {
        let betti = a.betti().totals();
        let alternating: isize = betti.iter().zip([1, -1].iter().cycle()).map(|(&b, sign)| b as isize * sign).sum();
        assert_eq!((alternating, betti.last()), (isize::from(a.length() == 1), Some(&a.socle_type())), "{a}");
        assert_eq!(betti.get(1).copied().unwrap_or(0), a.minimal_presentation().ideal().generators().len(), "{a}");
        assert_eq!(a.jordan_type().parts().iter().sum::<usize>(), a.length());
        if a.ring().variables().len() == 2 {
            met[0] += 1;
            assert_eq!(a.tangent_space().dimension(), 2 * a.length(), "{a}");
        }
        let Ok(decomposition) = a.symmetric_decomposition() else { continue };
        assert!(betti.iter().eq(betti.iter().rev()), "{a}");
        let rows = decomposition.rows();
        let sums = (0..=a.socle_degree()).map(|i| rows.iter().filter_map(|row| row.get(i)).sum::<usize>());
        assert!(a.socle_degree() < 2 || sums.eq(a.hilbert_function()), "{a}");
        assert!(rows.iter().all(|row| row.iter().eq(row.iter().rev())), "{a}");
        met[1] += 1;
        met[2] += usize::from(rows.iter().skip(1).flatten().any(|&value| value > 0));
    }
    assert!(met.iter().all(|&count| count >= 3), "{met:?}");
}

#[test]
fn macaulay2_has_the_same_betti_tables_and_graded_tangents() {
    let graded: Vec<_> = (0..12).map(|seed| wide_algebra(seed).associated_graded().minimal_presentation()).collect();
    let script = |a: &Algebra| {
        let field = Some(a.field().characteristic()).filter(|&p| p > 0).map_or("QQ".into(), |p| format!("ZZ/{p}"));
        let (names, n, s) = (a.ring().variables().join(","), a.embedding_dimension(), a.socle_degree());
        format!(
            "R = {field}[{names}]; I = ideal{}; C = res I; H = Hom(module I, R^1/I);
             print toString(apply({n} + 1, i -> apply({s} + 1, r -> number(flatten degrees C_i, j -> j == i + r))),
                 apply(2 * {s} + 2, d -> hilbertFunction(d - {s} - 1, H)))",
            a.ideal()
        )
    };
    for (a, theirs) in graded.iter().zip(macaulay2(&graded.iter().map(script).collect::<Vec<_>>())) {
        let (betti, tangents, s) = (a.betti(), a.tangent_space(), a.socle_degree());
        let column = |i: usize| (0..=s).map(|r| betti.graded(i, i + r).unwrap()).collect::<Vec<_>>();
        let table: Vec<_> = (0..=a.embedding_dimension()).map(column).collect();
        let pieces: Vec<_> = (-1 - s as isize..=s as isize).map(|d| tangents.piece(d)).collect();
        let ours = format!("({table:?},{pieces:?})").replace('[', "{").replace(']', "}");
        assert_eq!(ours.replace(' ', ""), theirs.replace(' ', ""), "{a}");
    }
}

#[test]
fn in_two_variables_the_bound_from_forms_is_the_multiplicity_less_the_length() -> Result<()> {
    let mut random = Rand32::new(0);
    for a in (monomial_algebras(2, 10..=12) + random_algebras(2, 3, 6, 20)).characteristic(32003).algebras()? {
        let generators = a.ideal().generators();
        let mut general = || generators.iter().map(|f| f * random.rand_range(1..32003) as i32).reduce(|f, g| f + g);
        let excess = Algebra::from_ideal(a.ring(), [general().unwrap(), general().unwrap()])?.length() - a.length();
        assert_eq!((a.gcl().form_bound(), a.gcl().value()), (excess, Some(excess)), "{a}");
    }
    Ok(())
}

#[test]
fn a_prime_that_changes_the_ranks_does_not_change_the_answer_over_q() -> Result<()> {
    // The first prime of the modular methods. Modulo it, each algebra is more special.
    let p = (1_u64 << 31) - 1;
    for generators in [format!("X*Y*Z + {p}*X^3 + {p}*Y^3"), format!("X*Y*Z + X^3 + Y^3 + {p}*Z^3, X^2*Y + {p}*Z^2*X")]
    {
        let a = dual_algebra(&generators)?;
        let b = dual_algebra(generators.replace(&p.to_string(), "1000003"))?;
        assert_eq!((a.betti(), a.tangent_space(), a.jordan_type()), (b.betti(), b.tangent_space(), b.jordan_type()));
    }
    let a = algebra(format!("x^3, y^3, z^3, x*y*z + {p}*x^2*y + {p}*y^2*z + {p}*x*z^2"))?;
    assert!(a.weak_lefschetz().holds());
    let a = algebra(format!("x^2 + {p}*y*z, x*y, x*z, y^3, y^2*z, y*z^2, z^3"))?;
    assert_eq!(a.betti().totals()[1], a.ideal().generators().len());
    Ok(())
}

#[test]
fn small_characteristic_has_its_own_answers() -> Result<()> {
    // Here d/dx is a derivation, and takes x out of m.
    let a = quotient(3, 1, "x1^3");
    assert_eq!(a.derivations().pieces(), [(-1, 1), (0, 1), (1, 1)]);
    // No linear form over F_2 is general here, and the ideal is not monomial.
    let a = quotient(2, 2, "x1^2*x2 + x1*x2^2, x1^4, x2^4");
    assert!(a.jordan_type().is_exact() && a.jordan_type().parts()[0] == 4);
    let a = in_other_coordinates(&quotient(3, 3, "x1^3, x2^3, x3^3, x1^2*x2^2*x3^2"), 0, &mut Rand32::new(1));
    assert_eq!((a.jordan_type().parts()[0], a.strong_lefschetz().holds()), (3, false));
    // Both have Euler's derivation, and only the first is graded.
    assert!(quotient(2, 2, "x1^2 + x2^4, x2^6").is_graded()?);
    assert!(!quotient(2, 2, "x1*x2, x1^2 + x2^4").is_graded()?);
    Ok(())
}

#[test]
fn a_family_lists_the_members_at_which_an_invariant_differs() {
    let special = |names: &str, text: &str| {
        let family = analyze(&["--parameter=t", "--with", names, text]);
        let members =
            family["special"].as_array().unwrap().iter().map(|m| [&m["minimal_polynomial"], &m["invariants"]]);
        json!([family["invariants"], members.collect::<Vec<_>>()])
    };
    let lefschetz = special("weak_lefschetz", "x^3, y^3, z^3, x*y*z + t*x^2*y + t*y^2*z");
    assert_eq!(lefschetz, json!([{"weak_lefschetz": true}, [["t", {"weak_lefschetz": false}]]]));
    let class = special("graded,class", "x^2 + (t - 1)*y^3, x*y^2, y^4");
    assert_eq!(class, json!([{"graded": false, "class": "A22"}, [["t - 1", {"graded": true, "class": "A23"}]]]));
}

#[test]
fn the_field_has_every_invariant() -> Result<()> {
    let given = analyze(&["--with=all", "x + y^2, y"]);
    let expected = json!({
        "betti": [1], "tangent_dimension": 2, "trivial_negative_tangents": true, "derivations": 0, "jordan_type": [1],
        "weak_lefschetz": true, "strong_lefschetz": true, "symmetric_decomposition": [], "graded": true, "level": true,
        "compressed": true, "complete_intersection": true, "trace_colength": 0, "form_bound": 0, "class": "A1",
    });
    assert_eq!(given["invariants"], expected);
    assert_eq!(algebra("x")?.is_isomorphic(algebra("y, z")?)?.answer(), Some(true));
    Ok(())
}

#[test]
fn what_is_not_defined_is_refused_or_null() -> Result<()> {
    let a = algebra("(x, y)^2")?;
    assert!(a.symmetric_decomposition().is_err_and(|error| error.message().contains("has type 2")));
    assert!(a.jordan_type_of("1 + x").is_err_and(|error| error.kind() == ErrorKind::Invalid));
    assert_eq!(a.jordan_type_of("0")?.parts(), [1, 1, 1]);
    let record = analyze(&["--with", "symmetric_decomposition", "--with", "betti", "(x, y)^2"]);
    assert_eq!(record["invariants"], json!({"betti": [1, 3, 2], "symmetric_decomposition": null}));
    assert!(record["missing_invariants"]["symmetric_decomposition"].as_str().unwrap().contains("Gorenstein"));
    let message = refusal(run(&["analyze", "--with", "beti", "x^2"], b""));
    assert!(message.contains("\"beti\" is not the name") && message.contains("betti, tangent_dimension"), "{message}");
    Ok(())
}

#[test]
fn a_no_without_a_proof_says_so_in_every_form() -> Result<()> {
    // In characteristic 2 a linear form is skew from degree 1 to degree 2, and here it has too many coordinates for a grid.
    let ring = Ring::new(Field::new(2)?, (1..=11).map(|k| format!("x{k}")))?;
    let mut random = Rand32::new(0);
    let triples = (1..=11).flat_map(|k| (1..k).flat_map(move |j| (1..j).map(move |i| format!("x{i}*x{j}*x{k}"))));
    let cubic = triples.filter(|_| random.rand_range(0..4) == 0).collect::<Vec<_>>().join(" + ");
    let a = Algebra::from_dual(&ring, &cubic)?;
    let weak = a.weak_lefschetz();
    assert!(!weak.holds() && !weak.is_exact() && weak.to_string().contains("probabilistic"));
    let record = analyze(&["--dual", "--char=2", "--with=weak_lefschetz,level", &cubic]);
    assert_eq!(record["probabilistic_invariants"], json!(["weak_lefschetz"]));
    assert!(survey(a)?.with_invariants("weak_lefschetz")?.csv().contains(",false (probabilistic),"));
    Ok(())
}

#[test]
fn tables_are_shown_as_usual() -> Result<()> {
    let betti = algebra("x^2, x*y, y^3")?.betti();
    let table = "    β │ 0  1  2\n──────┼────────\ntotal │ 1  3  2\n──────┼────────\n    0 │ 1  ·  ·\n    1 │ ·  2  1\n    2 │ ·  1  1";
    assert_eq!(betti.to_string(), table);
    assert!(betti.show().html.unwrap().contains("<table") && betti.latex().contains("total"));
    assert_eq!(algebra("x*y, x^2 - y^3")?.betti().graded(1, 2), None);
    let decomposition = dual_algebra("X^4 + X^2*Y")?.symmetric_decomposition()?.to_string();
    assert!(decomposition.contains("H(2) │ 0  1  0  ·  ·") && decomposition.ends_with("H │ 1  2  1  1  1"));
    let tangents = algebra("x^2, x*y, y^2, z^2, z*w, w^2, x*w + y*z")?.tangent_space().to_string();
    assert!(tangents.contains("dimension │  4  21") && tangents.contains("not smoothable"), "{tangents}");
    assert!(!algebra("(x, y, z)^2")?.tangent_space().to_string().contains("smoothable"));
    Ok(())
}

#[test]
fn a_survey_has_the_invariants_as_columns_and_groups_by_them() -> Result<()> {
    let list = "x^2, y^2\nx*y, x^2 + y^2\nx^2, x*y, y^3\nx^2, y\nx^2\n";
    let path = scratch("invariants").join("results.jsonl");
    std::fs::write(&path, printed(run(&["survey", "-", "--with=tangent_dimension,betti"], list.as_bytes()))).unwrap();
    let loaded = load_survey(&path)?;
    assert!(loaded.csv().lines().next().unwrap().ends_with("cover,betti,tangent_dimension,error"));
    assert!(loaded.csv().contains(",\"[1, 3, 2]\",8,") && loaded.to_string().contains("[1, 3, 2]"));
    let lines = |group: &Survey| group.records().iter().map(|record| record.line()).collect::<Vec<_>>();
    assert_eq!(loaded.groups().iter().map(lines).collect::<Vec<_>>(), [vec![5], vec![4], vec![1, 2], vec![3]]);
    assert_eq!(loaded.group_by(|record| record.length()).len(), 2);
    assert!(survey(powers_of_m(2, 2))?.with_invariants("betti, nothing").is_err());
    Ok(())
}
