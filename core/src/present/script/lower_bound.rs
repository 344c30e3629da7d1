//! The part of a certificate's script that checks the lower bound. It follows the check of the cover.

use super::writer::{Order, Script};
use crate::covers::{Certificate, GenericKernel, Socle, Staircase, Staircases, Witness};
use crate::polynomial::{Polynomial, Ring};

/// A certificate with the basis of its I^⊥, which the script confirms.
struct Evidence<'a> {
    certificate: &'a Certificate,
    dual: Ring,
    basis: Vec<Polynomial>,
}

pub(super) fn lower_bound(script: &mut Script, certificate: &Certificate) {
    let (dual, basis) = match certificate.inverse_system() {
        Ok(found) => found,
        Err(error) => return script.refuse(error),
    };
    let evidence = Evidence { certificate, dual, basis };
    script.code(include_str!("forms.sing"), include_str!("forms.m2"));
    evidence.orthogonal(script);
    match &certificate.further {
        None => {}
        Some(Witness::GenericKernel(witness)) => evidence.kernel(script, witness),
        Some(Witness::Staircases(witness)) => evidence.staircases(script, witness),
        Some(Witness::Socle(witness)) => evidence.socle(script, witness),
    }
    let claimed = certificate.lower;
    if certificate.promises_witness() {
        return script.check(&format!("the colength is at least {claimed}"), &format!("lowerBound >= {claimed}"));
    }
    let shown = "\"The witness gives the lower bound \"";
    let rest = format!("\"NOT CHECKED: the lower bound {claimed}, which has no witness.\"");
    script.code(
        &format!("print({shown} + string(lower_bound) + \".\");\nif (lower_bound < {claimed}) {{ print({rest}); }}"),
        &format!("print({shown} | toString lowerBound | \".\");\nif lowerBound < {claimed} then print {rest};"),
    );
}

impl Evidence<'_> {
    /// Declares a ring that begins with the dual variables, and defines I^⊥ and the two submodules there.
    fn declare(&self, script: &mut Script, name: &'static str, ring: &Ring) {
        script.ring(name, ring, Order::Global);
        script.ideal("theRelations", &self.certificate.ideal);
        script.ideal("theBasis", &self.basis);
        script.ideal("firstPart", &self.certificate.orthogonal[0]);
        script.ideal("secondPart", &self.certificate.orthogonal[1]);
    }

    /// The ring with a name for each element of the basis, and then a variable for each weight of the generic form.
    fn ring(&self) -> Ring {
        let weights = match &self.certificate.further {
            Some(Witness::GenericKernel(witness)) => witness.pairs.len(),
            _ => 0,
        };
        self.dual.extended("e", self.basis.len()).extended("c", weights)
    }

    fn orthogonal(&self, script: &mut Script) {
        script.comment(
            "A cover gives a symmetric balanced form on the inverse system, whose corank is at most its colength.",
        );
        let ring = self.ring();
        self.declare(script, "theForms", &ring);
        let n = self.dual.arity();
        let variables = |range: std::ops::Range<usize>| range.map(|k| ring.variable(k)).collect::<Vec<_>>();
        let leads: Vec<_> = self.basis.iter().map(|b| self.dual.monomial(b.leading_monomial().clone())).collect();
        script.ideal("theLeads", &leads);
        script.ideal("theDuals", &variables(0..n));
        script.ideal("theNames", &variables(n..n + self.basis.len()));
        script.check(
            "theBasis is a basis of the inverse system",
            &format!(
                "{} == itsLength && isZero(contractionsBy(theRelations, theBasis)) && \
                 areEqual(coordinatesOf(theBasis, theLeads, theNames), theNames)",
                self.basis.len()
            )
            .replace("&&", script.either("&&", "and")),
        );
        script.check(
            "firstPart and secondPart generate submodules of it",
            "isZero(contractionsBy(theRelations, firstPart + secondPart))",
        );
        script.define("ideal", "theBalance", "balanceOf(theBasis, theLeads, theNames, theDuals)");
        script.define(
            "ideal",
            "theProducts",
            "coordinatesOf(firstPart, theLeads, theNames) * coordinatesOf(moduleBasis(secondPart), theLeads, theNames)",
        );
        script.check("every symmetric balanced form pairs them to zero", "isZero(valuesOf(theProducts, theBalance))");
        script.define("int", "lowerBound", "moduleLength(firstPart) + moduleLength(secondPart) - itsLength");
    }

    fn kernel(&self, script: &mut Script, GenericKernel { pairs, elements, vectors }: &GenericKernel) {
        let ring = self.ring();
        script.comment("The square of each last variable stands for the form's value on one pair.");
        let squares: Vec<_> = (ring.arity() - pairs.len()..ring.arity()).map(|k| ring.variable(k).pow(2)).collect();
        let sides = [0, 1].map(|side| pairs.iter().map(|pair| pair[side].clone()).collect::<Vec<_>>());
        script.ideal("theSquares", &squares);
        script.ideal("leftSides", &sides[0]);
        script.ideal("rightSides", &sides[1]);
        script.ideal("theElements", elements);
        let in_squares = |vector: &Vec<Polynomial>| vector.iter().map(|f| f.compose(&ring, &squares)).collect();
        if vectors.iter().any(|vector| vector.len() != elements.len()) {
            return script.check("each vector of the kernel has an entry for each element", "0 == 1");
        }
        script.matrix("theKernel", &vectors.iter().map(in_squares).collect::<Vec<_>>(), elements.len());
        script.code(
            "ideal left_names = coordinates_of(left_sides, the_leads, the_names);\n\
             ideal right_names = coordinates_of(right_sides, the_leads, the_names);\n\
             for (int at_pair = 1; at_pair <= ncols(the_squares); at_pair++)\n\
             { the_balance = the_balance, left_names[at_pair] * right_names[at_pair] - the_squares[at_pair]; }",
            "leftNames = coordinatesOf(leftSides, theLeads, theNames);\n\
             rightNames = coordinatesOf(rightSides, theLeads, theNames);\n\
             theBalance = theBalance + ideal apply(numgens theSquares, k -> leftNames_k * rightNames_k - theSquares_k);",
        );
        script.check(
            "the pairs and the elements lie in the inverse system",
            "isZero(contractionsBy(theRelations, leftSides + rightSides + theElements))",
        );
        script
            .check("the values on the pairs are independent", "areEqual(valuesOf(theSquares, theBalance), theSquares)");
        script.check(
            &format!("the generic form kills {} independent elements", vectors.len()),
            "isKernel(theKernel, coordinatesOf(theElements, theLeads, theNames), theNames, theBalance)",
        );
        script.code(&format!("lower_bound = {};", vectors.len()), &format!("lowerBound = {};", vectors.len()));
    }

    fn staircases(&self, script: &mut Script, Staircases { weights, cases }: &Staircases) {
        script.comment("A cover of that very colength has its N inside both parts. Each staircase of N is ruled out.");
        script.code(include_str!("staircases.sing"), include_str!("staircases.m2"));
        self.declare(script, "theDual", &self.dual);
        let weights = weights.iter().map(u16::to_string).collect::<Vec<_>>().join(", ");
        script.code(&format!("intvec the_weights = {weights};"), &format!("theWeights = {{{weights}}};"));
        script.ideals("theStaircases", cases.iter().map(|case: &Staircase| case.generators.clone()));
        script.ideals("theColumns", cases.iter().map(|case| case.columns.clone()));
        script.check(
            "no submodule of that length inside both parts carries a cover",
            "rulesOutAll(theBasis, firstPart, secondPart, lowerBound, theStaircases, theColumns)",
        );
        raise(script);
    }

    fn socle(&self, script: &mut Script, Socle { socle, absorbed, others }: &Socle) {
        script.comment(
            "A cover of that very colength has firstPart for its N. The variables now also stand for those of R.",
        );
        script.code(include_str!("socle.sing"), include_str!("socle.m2"));
        self.declare(script, "theDual", &self.dual);
        let order = |elements: &[Polynomial]| 1 + elements.iter().map(Polynomial::degree).max().unwrap_or(0);
        script.ideal("theSocle", socle);
        script.ideal("theAbsorbed", absorbed);
        script.ideal("theOthers", others);
        script.define("ideal", "localIdeal", &format!("theRelations + maximalPower({})", order(&self.basis)));
        let power = order(&self.certificate.orthogonal[0]);
        script.define("ideal", "theColon", &format!("theAbsorbed + theOthers + maximalPower({power})"));
        let checks = [
            ("firstPart is a common kernel", "moduleLength(firstPart) == lowerBound".to_owned()),
            ("theColon annihilates it", "isZero(contractionsBy(theColon, firstPart))".to_owned()),
            ("theColon is its whole annihilator", "colengthOf(theColon) == lowerBound".to_owned()),
            (
                "theAbsorbed and theOthers generate theColon",
                "liesIn(theColon, theAbsorbed + theOthers + maximalPower(1) * theColon)".to_owned(),
            ),
            ("theSocle lies in the socle", "liesIn(maximalPower(1) * theSocle, localIdeal)".to_owned()),
            ("theSocle lies in theColon", "liesIn(theSocle, theColon)".to_owned()),
            (
                "theSocle spans more dimensions than there are theOthers",
                format!("itsLength - colengthOf(localIdeal + theSocle) > {}", others.len()),
            ),
            (
                "theSocle times theAbsorbed lies in K*I",
                "liesIn(theSocle * theAbsorbed, theColon * localIdeal)".to_owned(),
            ),
        ];
        checks.iter().for_each(|(claim, condition)| script.check(claim, condition));
        raise(script);
    }
}

fn raise(script: &mut Script) {
    script.code("lower_bound++;", "lowerBound = lowerBound + 1;");
}
