//! Times one task, and prints the time and the answer as JSON. Each run starts from the
//! generators, so it reuses nothing of the run before.

mod timer;

use gorenstein::{Algebra, Field, Ideal, Matrix, Module, Polynomial, Result, Ring, Variety};
use serde_json::{Value, json};
use timer::{request, texts, timed};

fn printed(polynomials: &[Polynomial]) -> Vec<String> {
    polynomials.iter().map(Polynomial::to_string).collect()
}

fn coordinates(variety: &Variety) -> Value {
    json!({"parameters": variety.parameters().variables(), "basis": printed(&variety.basis())})
}

fn answer(request: &Value) -> Result<Value> {
    let field = match request["over"].as_str() {
        Some(field) => gorenstein::input("x").over(field).poly()?.ring().field(),
        None => Field::new(request["characteristic"].as_u64().unwrap_or(0))?,
    };
    let ring = Ring::new(field, texts(&request["variables"]))?;
    let dual = request["dual"] == true;
    let home = if dual { ring.dual() } else { ring.clone() };
    let read = |ring: &Ring, list| texts(list).into_iter().map(|text| ring.parse(text)).collect::<Result<Vec<_>>>();
    let generators = read(&home, &request["generators"])?;
    let algebra =
        || if dual { Algebra::from_dual(&ring, &generators) } else { Algebra::from_ideal(&ring, &generators) };
    Ok(match request["task"].as_str().unwrap_or_default() {
        "equations" => {
            let (seconds, found) = timed(|| -> Result<_> {
                let variety = algebra()?.covers_of_colength(2)?;
                Ok((variety.ideal_b()?, variety.ideal_d_hat()?, variety))
            });
            let (b, d, variety) = found?;
            let (b, d) = (printed(&b.generators()), printed(&d.generators()));
            json!({"seconds": seconds, "coordinates": coordinates(&variety), "b": b, "d": d})
        }
        "description" => {
            let (seconds, found) = timed(|| algebra()?.mgc().and_then(|variety| Ok((variety.description()?, variety))));
            let (description, variety) = found?;
            let (dimension, degree) = (description.dimension(), description.degree());
            let closure = printed(&description.equations().generators());
            json!({"seconds": seconds, "coordinates": coordinates(&variety), "closure": closure, "dimension": dimension, "degree": degree})
        }
        "inverse system" => {
            let (seconds, basis) = timed(|| algebra().map(|algebra| algebra.inverse_system().basis()));
            json!({"seconds": seconds, "length": basis?.len(), "socle_degree": algebra()?.socle_degree()})
        }
        "same inverse system" => {
            let mut theirs = read(&ring, &request["theirs"])?;
            if request["differentiation"] == true {
                theirs = theirs.iter().map(Polynomial::to_contraction).collect::<Result<_>>()?;
            }
            json!({"same": Module::new(&ring, theirs)? == algebra()?.inverse_system()})
        }
        "basis" => {
            let (seconds, basis) = timed(|| Ideal::new(&ring, &generators).map(|ideal| ideal.groebner_basis()));
            json!({"seconds": seconds, "basis": printed(&basis?)})
        }
        "same basis" => {
            let (ours, theirs) = (&generators, read(&ring, &request["theirs"])?);
            let lead = |f: &Polynomial| ring.parse(&f.terms()[0].1.to_string());
            let proportional = |f: &Polynomial, g: &Polynomial| {
                f.terms()[0].0 == g.terms()[0].0 && lead(g).is_ok_and(|c| lead(f).is_ok_and(|d| f * c == g * d))
            };
            json!({"same": ours.len() == theirs.len() && ours.iter().all(|f| theirs.iter().any(|g| proportional(f, g)))})
        }
        "generators" => {
            let algebra = algebra()?;
            let minimal = printed(&algebra.ideal().generators());
            json!({"length": algebra.length(), "socle_degree": algebra.socle_degree(), "generators": minimal})
        }
        "betti" => {
            let (seconds, betti) = timed(|| algebra().map(|algebra| algebra.betti().totals()));
            json!({"seconds": seconds, "answer": betti?})
        }
        "tangent" => {
            let (seconds, dimension) = timed(|| algebra().map(|algebra| algebra.tangent_dimension()));
            json!({"seconds": seconds, "answer": [dimension?]})
        }
        "cases" => {
            let family = gorenstein::input(&generators);
            let family = if dual { family.dual() } else { family };
            let (seconds, cases) = timed(|| family.algebra()?.cases());
            let cases = cases?;
            let special: Vec<_> = cases.special().iter().map(|case| case.minimal_polynomial()).collect();
            json!({"seconds": seconds, "length": cases.general().length(), "special": printed(&special), "complete": cases.is_complete()})
        }
        "size" => json!({"length": algebra()?.length(), "type": algebra()?.socle_type()}),
        "rank" => {
            let size = request["size"].as_u64().unwrap_or(0);
            let mut random = oorandom::Rand64::new(size.into());
            let mut entry = |_| random.rand_range(0..ring.field().characteristic()).to_string();
            let row = |_| ring.parse_list(&(0..size).map(&mut entry).collect::<Vec<_>>().join(","));
            let matrix = Matrix::new((0..size).map(row).collect::<Result<Vec<_>>>()?)?;
            let (seconds, rank) = timed(|| matrix.rank());
            json!({"seconds": seconds, "rank": rank})
        }
        task @ ("bounds" | "colength") => {
            let budget = request["budget"].as_f64().unwrap_or(0.0);
            let (seconds, found) =
                timed(|| algebra().map(|algebra| algebra.gcl_with(budget)).map(|gcl| (gcl.cover().polynomial(), gcl)));
            let (_, gcl) = found?;
            // The cover's own algebra is found afresh, by contracting its polynomial.
            let (length, cover) = (gcl.algebra().length(), gcl.cover());
            let checked = task == "colength"
                && cover.algebra().length() == length + cover.colength()
                && cover.algebra().inverse_system().contains(cover.covered().inverse_system().generators())?;
            json!({"seconds": seconds, "length": length, "lower": gcl.lower(), "upper": gcl.upper(), "exact": gcl.is_exact(), "checked": checked})
        }
        other => panic!("no such task: {other}"),
    })
}

fn main() -> Result<()> {
    println!("{}", gorenstein::control::catch(|| answer(&request()))??);
    Ok(())
}
