//! Colengths, covers and certificates. Each says what is proved, and what is not.

use super::document::Document;
use super::duality::{assignment, parenthesized};
use super::formula::{Formula, braced, formula};
use super::prose::{Prose, prose};
use super::show::{printed, shown};
use crate::covers::{AlgebraicCover, Attempts, Certificate, Colength, Cover, Reason, Verified};
use crate::polynomial::Polynomial;

shown! {
    Colength: |colength| colength_document(colength);
    Cover: |cover| cover_document(prose!["The Gorenstein cover "], cover, None).with_gist(prose![&cover.polynomial()]);
    AlgebraicCover: |cover| algebraic_document(prose!["A Gorenstein cover"], cover).with_gist(prose![&cover.polynomial()]);
    Certificate: |certificate| certificate_document(certificate);
    Verified: |verified| verified_document(verified);
    Reason: |reason| paragraph(prose![explanation(*reason, None), "."]);
}
printed!(Colength, Cover, AlgebraicCover, Certificate);

/// The next budget to suggest is this multiple of the last. One past the limit can only have been interrupted.
const SUGGESTED_MULTIPLE: f64 = 10.0;
const SUGGESTED_LIMIT: f64 = 1e6;

/// Coefficients of so many bits together fill ten pages.
const HUGE_BITS: usize = 100_000;

const GCL: &str = r"\operatorname{gcl}(A)";

fn paragraph(text: Prose) -> Document {
    let mut document = Document::default();
    document.say(text);
    document
}

fn bounds(lower: usize, upper: usize) -> Formula {
    if lower == upper {
        formula![format!("{GCL} = {lower}")]
    } else {
        formula![format!(r"{lower} \le {GCL} \le {upper}")]
    }
}

/// The reason as a clause, with the figures of the result if there is one.
fn explanation(reason: Reason, colength: Option<&Colength>) -> Prose {
    let corank = colength.map_or(prose!["the bound"], |colength| prose![colength.form_bound()]);
    let rank = colength.map_or(prose![r"$\ell(A)$ less the bound"], |colength| {
        prose![formula![format!("{} - {}", colength.algebra().length(), colength.form_bound())]]
    });
    match reason {
        Reason::Gorenstein => prose!["$A$ is Gorenstein"],
        Reason::CommonKernel => {
            prose![r"all symmetric balanced forms on $I^\perp$ vanish on one submodule, whose length is ", corank]
        }
        Reason::ShrunkSubspace => prose![
            r"all symmetric balanced forms on $I^\perp$ pair two submodules to zero, whose lengths together exceed $\ell(A)$ by ",
            corank
        ],
        Reason::GenericRank => prose![r"the generic symmetric balanced form on $I^\perp$ has rank ", rank],
        Reason::RandomForms => prose![r"random symmetric balanced forms on $I^\perp$ have rank at most ", rank],
        Reason::Exhaustion => prose![
            r"symmetric balanced forms on $I^\perp$ give a first bound",
            colength.map_or(String::new(), |colength| format!(" of {}", colength.form_bound())),
            ", and an exact test rules out each colength from there to just below ",
            colength.map_or(prose!["the lower bound"], |colength| prose![colength.lower()])
        ],
    }
}

/// `search` is the one that found the cover, if that is known.
fn cover_document(opening: Prose, cover: &Cover, search: Option<&Colength>) -> Document {
    let length = cover.length();
    let new = cover.new_variables().len();
    let are_needed = search.is_some_and(Colength::needs_new_variables);
    let f = cover.polynomial();
    let mut text = prose![
        opening,
        r"$G = R/\!\operatorname{Ann} F$ has length ",
        formula![format!("{length} = {} + {}", length - cover.colength(), cover.colength())],
        " and embedding dimension ",
        cover.embedding_dimension()
    ];
    if new > 0 {
        let names = Formula::list(Formula::names(f.ring()).split_off(f.ring().arity() - new));
        let verb = if are_needed { "needs" } else { "uses" };
        text.add(prose![", and ", verb, " the new variable", if new > 1 { "s " } else { " " }, names]);
    }
    let mut document = paragraph(prose![text, ", where"]);
    let generator = assignment(formula!["F"], formula![&f]);
    // The user of a search that was stopped does not want to wait for K_F, which for a huge F takes longer than the search.
    let is_huge = f.raw().iter().map(|(_, c)| c.bits()).sum::<usize>() > HUGE_BITS;
    if is_huge || search.is_some_and(Colength::was_interrupted) {
        document.display(formula![generator, "."]);
    } else {
        let colon = assignment(formula!["K_F"], parenthesized(&cover.colon_ideal().generators()));
        document.display(formula![generator, r",\quad ", colon, "."]);
    }
    if are_needed {
        document.say(prose!["No cover of this colength has a smaller embedding dimension."]);
    }
    document
}

fn algebraic_document(opening: Prose, cover: &AlgebraicCover) -> Document {
    let minimal: Polynomial = cover.minimal_polynomial();
    let field = formula![Formula::base_field(minimal.ring().field()), "(", Formula::name(minimal.ring(), 0), ")"];
    let mut document =
        paragraph(prose![opening, " of colength ", cover.colength(), " over the extension ", field, " is given by"]);
    document.display(formula![
        assignment(formula!["F"], formula![&cover.polynomial()]),
        r",\quad ",
        formula![&minimal, " = 0."]
    ]);
    document
}

pub(super) fn colength_document(colength: &Colength) -> Document {
    let lower = colength.lower();
    let upper = colength.upper();
    let cover = colength.cover();
    let mut claim = bounds(lower, upper);
    let mut gist = if lower == upper { prose![lower] } else { prose![format!("{lower} to {upper}")] };
    if !colength.is_exact() {
        claim = formula![claim, Formula::atom(" (probabilistic)", r"\quad \mathrm{(probabilistic)}")];
        gist.add(" (probabilistic)");
    }
    let mut document = Document::from(claim).with_gist(gist);
    if upper == 0 {
        document.say(prose![r"$A$ is Gorenstein, and so is its own cover: $A = R/\!\operatorname{Ann} F$, where"]);
        document.display(formula![assignment(formula!["F"], formula![&cover.polynomial()]), "."]);
        return document;
    }
    let opening = match colength.algebraic_cover() {
        Some(algebraic) => {
            document.append(algebraic_document(prose!["A cover"], &algebraic));
            prose!["None so small was found over ", formula![colength.algebra().field()], ". There the cover "]
        }
        None if lower == upper && colength.is_exact() => prose!["A minimal cover "],
        None => prose!["Of those found, the smallest cover "],
    };
    document.append(cover_document(opening, &cover, Some(colength)));
    let subject = match colength.is_exact() {
        true if lower == cover.colength() => prose!["No smaller cover exists"],
        true => prose!["No cover has colength below ", lower],
        false => prose!["Very likely no cover has colength below ", lower],
    };
    let mut why =
        prose![subject, ", in any number of variables: ", explanation(colength.reason(), Some(colength)), "."];
    match colength.error_bits() {
        None => why.add(" This is proved."),
        Some(bits) => why.add(prose![
            " This is not a proof: it is wrong with probability below ",
            formula![format!("2^{}", braced(format!("-{bits}")))],
            ". What is proved is ",
            bounds(colength.exact_lower(), upper),
            "."
        ]),
    }
    document.say(why);
    if let Some(attempts) = colength.attempts().filter(|_| lower < upper) {
        document.say(undecided(colength, &attempts));
    }
    document
}

/// What the search tried, and how to go on.
fn undecided(colength: &Colength, attempts: &Attempts) -> Prose {
    let cause = if colength.was_interrupted() { "The search was stopped" } else { "The search did not close the gap" };
    let budget = colength.budget().as_units();
    let mut text = prose![cause, ", so the colength is undecided."];
    match attempts.guesses {
        0 => text.add(" It came no further than the first constructions of covers"),
        1 => text.add(" After the first constructions of covers it made one guess for a smaller one"),
        guesses => {
            text.add(format!(" After the first constructions of covers it made {guesses} guesses for a smaller one"))
        }
    }
    match attempts.tested {
        Some(tested) => text.add(format!(", and the exact test of colength {tested} is unfinished.")),
        None => text.add("."),
    }
    if let Some(modular) = attempts.modular {
        text.add(format!(" Modulo a prime it reached colength {modular}, but it did not lift that in time."));
    }
    let more = if (1.0..SUGGESTED_LIMIT).contains(&budget) {
        (SUGGESTED_MULTIPLE * budget).round()
    } else {
        SUGGESTED_MULTIPLE
    };
    prose![
        text,
        format!(
            " Add .refine({more}) to go on from here with that much more budget, or give the command --budget {more}."
        )
    ]
}

fn certificate_document(certificate: &Certificate) -> Document {
    let proof = if certificate.is_exact() { "" } else { ", with a probabilistic lower bound," };
    let extension = certificate.algebraic_cover();
    let claim = bounds(certificate.lower(), extension.as_ref().map_or(certificate.upper(), AlgebraicCover::colength));
    let mut document = paragraph(prose![
        "A certificate for the claim ",
        claim,
        proof,
        " for $A = R/I$ over ",
        formula![certificate.ring.field()],
        ", where"
    ]);
    document.display(assignment(formula!["I"], parenthesized(&certificate.relations())));
    if let Some(extension) = &extension {
        document.append(algebraic_document(prose!["It is claimed that a cover"], extension));
        document.say(prose!["Over the ground field, the colength ", certificate.upper(), " is claimed for"]);
    } else {
        document.say(prose!["The upper bound is claimed as the colength of the cover with the dual generator"]);
    }
    document.display(assignment(formula!["F"], formula![&certificate.cover()]));
    document.say(prose!["The lower bound is claimed because ", explanation(certificate.reason(), None), "."]);
    document
}

fn verified_document(verified: &Verified) -> Document {
    let mut text = prose!["Checked from the definitions: ", bounds(verified.lower, verified.least_upper()), "."];
    if verified.claimed_lower > verified.lower {
        text.add(prose![
            " The claimed lower bound of ",
            verified.claimed_lower,
            " has no witness here, and was not checked."
        ]);
    }
    paragraph(text)
}
