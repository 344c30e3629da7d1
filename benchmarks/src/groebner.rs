//! Times the F4 of the `groebner` crate, in its default mode.

mod timer;

use groebner::{MonomialOrder, PolynomialRing, PrimeField, groebner_basis_f4};
use serde_json::json;
use timer::{request, texts, timed};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let request = request();
    macro_rules! over {
        ($field:ty) => {{
            let ring = PolynomialRing::<$field>::new(texts(&request["variables"]), MonomialOrder::GRevLex)?;
            let generators = ring.parse_many(&texts(&request["generators"]).join("; "))?;
            let (seconds, basis) = timed(|| groebner_basis_f4(generators.clone(), true));
            json!({"seconds": seconds, "basis": basis?.iter().map(|f| ring.format(f)).collect::<Result<Vec<_>, _>>()?})
        }};
    }
    let answer = match request["characteristic"].as_u64() {
        Some(0) => over!(num_rational::BigRational),
        Some(32003) => over!(PrimeField<32003>),
        _ => return Err("the characteristic is 0 or 32003".into()),
    };
    println!("{answer}");
    Ok(())
}
