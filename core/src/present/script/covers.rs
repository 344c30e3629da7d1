//! Scripts that check covers and varieties.

use super::duality;
use super::export::Export;
use super::ideals::within;
use super::lower_bound::lower_bound;
use super::writer::{Order, Script};
use crate::covers::{AlgebraicCover, Certificate, Colength, Cover, Description, RankConditions, Stratum, Variety};
use crate::duality::Matrix;
use crate::error::Error;
use crate::ideal::Ideal;
use crate::polynomial::{Polynomial, Ring};

/// Beyond colength 2, the raw minors in more coordinates than this fill megabytes, and the rank conditions replace them.
const RAW_COORDINATES: usize = 15;

const RAW_SET: &str = "In projective space, the variety is V(rawEquations) without V(rawExcluded).";

/// G = R/Ann F maps onto A exactly when G/IG has the length of A. As a module G is ⟨F⟩, and IG is ⟨I∘F⟩.
fn cover(script: &mut Script, ring: &Ring, relations: &[Polynomial], f: &Polynomial, colength: usize) {
    duality::procedures(script);
    duality::local_quotient(script, ring, relations, f.degree() + 1);
    script.comment("The cover is G = R/Ann F. Each variable acts by contraction on the one of S in its place.");
    script.ring("S", f.ring(), Order::Global);
    script.polynomial("F", f);
    script.comment("The generators of I, written in S, and any variables that the cover adds.");
    let added = (ring.arity()..f.ring().arity()).map(|k| f.ring().variable(k));
    script.ideal("theRelations", &relations.iter().cloned().chain(added).collect::<Vec<_>>());
    script.define("int", "coverLength", "moduleLength(ideal(F))");
    script.check(
        "G/IG has the length of R/I, so G maps onto R/I",
        "coverLength - moduleLength(contractionsBy(theRelations, ideal(F))) == itsLength",
    );
    script.check(&format!("the cover has colength {colength}"), &format!("coverLength - itsLength == {colength}"));
}

impl Export for Cover {
    fn write_to(&self, script: &mut Script) {
        let covered = self.covered();
        cover(script, covered.ring(), &covered.relations(), &self.polynomial(), self.colength());
    }
}

impl Export for Certificate {
    fn write_to(&self, script: &mut Script) {
        // The systems take one generator of the field, so only a prime field leaves room for an extension.
        let extension = self.extension.as_ref().filter(|_| self.ring.field().is_prime_field());
        let smaller = extension.and_then(|extension| Some((extension.over_its_field()?, extension.colength)));
        let (f, upper) = smaller.unwrap_or_else(|| (self.cover.clone(), self.upper));
        script.comment(&format!(
            "This checks that the Gorenstein colength is at most {upper}, and the lower bound {} as far as it has a witness.",
            self.lower
        ));
        if self.cover.ring().arity() < self.ring.arity() || self.cover.field() != self.ring.field() {
            return script.refuse(Error::invalid("the cover is not in the dual variables"));
        }
        let ring = self.ring.over(f.field());
        cover(script, &ring, &within(&ring, &self.ideal), &f, upper);
        if self.lower > 0 {
            lower_bound(script, self);
        }
    }
}

impl Export for Colength {
    fn write_to(&self, script: &mut Script) {
        self.certificate().write_to(script);
    }
}

impl Export for AlgebraicCover {
    fn write_to(&self, script: &mut Script) {
        let f = self.polynomial();
        script.comment("F is a cover where the last variable is a root of theModulus.");
        f.write_to(script);
        script.polynomial("theModulus", &self.minimal_polynomial().restricted(f.ring()));
    }
}

impl Export for Stratum {
    fn write_to(&self, script: &mut Script) {
        let equations = self.equations();
        script.comment("The stratum is V(I) without V(theExcluded).");
        equations.write_to(script);
        script.ideal("theExcluded", &within(equations.ring(), &self.excluded().generators()));
    }
}

/// Defines the description, in the current `ring` of all coordinates.
fn describe(script: &mut Script, ring: &Ring, description: &Description) {
    let lists = |ideals: Vec<Ideal>| ideals.into_iter().map(|ideal| within(ring, &ideal.generators()));
    script.comment("The description: on the linear space of removedCoordinates, the union of theComponents,");
    script.comment("without the union of excludedParts.");
    script.ideal("removedCoordinates", &description.span().equations());
    script.ideals("theComponents", lists(description.components()));
    script.ideals("excludedParts", lists(description.excluded_components()));
    script.define("ideal", "theClosure", "unionOf(theComponents) + removedCoordinates");
    let dimension = description.dimension();
    let degree = description.degree();
    script.check(&format!("the closure has dimension {dimension}"), &format!("dimensionOf(theClosure) == {dimension}"));
    if dimension >= 0 {
        script.check(&format!("the closure has degree {degree}"), &format!("degreeOf(theClosure) == {degree}"));
    }
}

fn procedures(script: &mut Script) {
    script.code(include_str!("sets.sing"), include_str!("sets.m2"));
}

impl Export for Description {
    fn write_to(&self, script: &mut Script) {
        let ring = self.span().all_parameters.clone();
        procedures(script);
        script.ring("R", &ring, Order::Global);
        describe(script, &ring, self);
    }
}

/// Defines rawEquations and rawExcluded as minors, which the system expands.
fn minors(script: &mut Script, ring: &Ring, conditions: &RankConditions) {
    let define = |script: &mut Script, name: String, matrix: &Matrix, size: usize| {
        let rows: Vec<_> = matrix.rows().iter().map(|row| within(ring, row)).collect();
        script.matrix(&name, &rows, matrix.shape().1);
        script.either(format!("minor({name}, {size})"), format!("minors({size}, {name})"))
    };
    script.ideal("linearSpan", &conditions.0.span.equations());
    let mut equations = vec!["linearSpan".to_owned()];
    equations.extend(conditions.at_most().map(|(b, rank)| define(script, "closedMatrix".to_owned(), &b, rank + 1)));
    let bounds = conditions.at_least();
    let excluded: Vec<_> =
        bounds.iter().zip(1..).map(|((c, rank), i)| define(script, format!("openMatrix{i}"), c, *rank)).collect();
    script.define("ideal", "rawEquations", &equations.join(" + "));
    script.define("ideal", "rawExcluded", &excluded.join(" * "));
}

impl Export for RankConditions {
    fn write_to(&self, script: &mut Script) {
        let ring = &self.0.span.all_parameters;
        script.ring("R", ring, Order::Global);
        script.comment(RAW_SET);
        minors(script, ring, self);
    }
}

impl Export for Variety {
    fn write_to(&self, script: &mut Script) {
        let ring = self.parameters();
        let description = self.description();
        if description.is_ok() {
            procedures(script);
        }
        script.comment("The coordinates are the coefficients of these dual polynomials:");
        ring.variables().iter().zip(self.basis()).for_each(|(name, f)| script.comment(&format!("  {name}: {f}")));
        script.ring("R", &ring, Order::Global);
        script.comment(RAW_SET);
        let is_large = self.colength() > 2 && ring.arity() > RAW_COORDINATES;
        if let Some(Ok(conditions)) = is_large.then(|| self.rank_conditions()) {
            minors(script, &ring, &conditions);
        } else {
            script.ideal("rawEquations", &self.equations().generators());
            script.ideal("rawExcluded", &self.excluded().generators());
        }
        let Ok(description) = description else {
            return script.comment("Its description was not found within the budget, so there is nothing to check.");
        };
        describe(script, &ring, &description);
        script.check("the raw equations hold on the closure", "vanishOn(rawEquations, theClosure)");
        script.check(
            "every point of the raw set is on the closure",
            "liesInUnion(rawEquations, theClosure, rawExcluded)",
        );
        script.check(
            "the excluded parts miss the raw set",
            "vanishOnEach(rawExcluded, cutBy(excludedParts, theClosure))",
        );
        script.check(
            "the rest of the closure is in the raw set",
            "vanishOn(unionOf(excludedParts), theClosure + rawExcluded)",
        );
    }
}
