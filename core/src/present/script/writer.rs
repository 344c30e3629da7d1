//! The syntax of the two systems, behind one set of statements.
//!
//! A script's own names are R, S, I, M and F, or have two words: `rawEquations`, which is
//! `raw_equations` in Singular. So no variable can hide one, nor can Singular read one as a monomial.

use std::fmt::Write;

use crate::control::tick;
use crate::error::{Error, ErrorKind, Result};
use crate::number::Field;
use crate::polynomial::{Polynomial, Ring, Term};
use crate::present::rich::Source;

/// Lines are broken between terms, at about this many characters.
const WIDTH: usize = 100;
/// Singular has prime fields below 2 to this power.
const SINGULAR_FIELD_BITS: u32 = 31;
/// Both systems factor with one library, which takes primes below 2 to this power.
const FACTORING_BITS: u32 = 29;
/// The work of writing one term.
const STEPS_PER_TERM: usize = 500;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum System {
    Singular,
    Macaulay2,
}

/// The monomial order of a ring in Singular. Macaulay2's rings are all global.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Order {
    Global,
    /// The ring is localized at the origin.
    Local,
}

/// A script in the making.
pub struct Script {
    system: System,
    text: String,
    /// The name of the current ring, and that ring under the names that the system accepts.
    ring: Option<(&'static str, Ring)>,
    checks: usize,
    refusal: Option<Error>,
}

impl Script {
    pub(super) fn new(system: System) -> Self {
        Self { system, text: String::new(), ring: None, checks: 0, refusal: None }
    }

    /// The one of two texts that suits the system: Singular's, or Macaulay2's.
    pub(super) fn either<T>(&self, singular: T, macaulay2: T) -> T {
        if self.system == System::Singular { singular } else { macaulay2 }
    }

    pub(super) fn refuse(&mut self, error: Error) {
        self.refusal.get_or_insert(error);
    }

    pub(super) fn comment(&mut self, text: &str) {
        text.lines().for_each(|line| _ = writeln!(self.text, "{} {line}", self.either("//", "--")));
    }

    /// Statements or procedures, as they stand.
    pub(super) fn code(&mut self, singular: &str, macaulay2: &str) {
        self.either(singular, macaulay2).lines().for_each(|line| _ = writeln!(self.text, "{line}"));
    }

    /// An expression in the script's own names.
    fn own(&self, expression: &str) -> String {
        let mut spelled = String::new();
        for c in expression.chars() {
            if self.system == System::Singular
                && c.is_ascii_uppercase()
                && spelled.ends_with(|b: char| b.is_ascii_lowercase())
            {
                spelled.extend(['_', c.to_ascii_lowercase()]);
            } else {
                spelled.push(c);
            }
        }
        spelled
    }

    /// A letter and digits stay, unless they are taken. Any other name might be a word of the
    /// system, and gets a mark that none of those has.
    fn variable(&self, name: &str) -> String {
        let index = &name[1..];
        let index = if self.system == System::Singular {
            index.strip_prefix('_').filter(|k| !k.is_empty()).unwrap_or(index)
        } else {
            index
        };
        let is_taken = ["R", "S", "I", "M", "F"].contains(&name)
            || self.system == System::Macaulay2 && (name == "S2" || name.starts_with('o') && !index.is_empty());
        if index.bytes().all(|b| b.is_ascii_digit()) && !is_taken {
            name.to_owned()
        } else {
            self.either(format!("{name}_"), format!("v'{}", name.replace('_', "'")))
        }
    }

    /// The field of a ring, with its generator under a name that the system accepts.
    fn field(&mut self, ring: &Ring) -> Field {
        let field = ring.field();
        if !field.base().is_prime_field() {
            let message = format!("a script cannot be written over {field}, which has more than one generator");
            self.refuse(Error::invalid(message).with_help("give the field by one minimal polynomial"));
        }
        if field.is_prime_field() || !field.base().is_prime_field() {
            return field;
        }
        let own = field.generator_name();
        let name = if Ring::new(Field::Q, [own]).is_ok() {
            self.variable(own)
        } else {
            self.either("the_root", "theRoot").into()
        };
        if name != own {
            self.comment(&format!("The number {own} is written {name}."));
        }
        match field.minimal_polynomial() {
            Some(minimal) => field.base().adjoin_as(&name, minimal.clone()),
            None => field.base().with_parameter(&name),
        }
    }

    /// Declares a ring and makes it current.
    pub(super) fn ring(&mut self, name: &'static str, ring: &Ring, order: Order) {
        let p = ring.field().characteristic();
        if self.system == System::Singular && p >= 1 << SINGULAR_FIELD_BITS {
            let message = format!("Singular has no field of characteristic {p}: its limit is 2^{SINGULAR_FIELD_BITS}");
            self.refuse(Error::new(ErrorKind::Limit, message).with_help("use to_macaulay2()"));
        }
        let field = self.field(ring);
        let spelled = Ring::named(field, ring.variables().iter().map(|name| self.variable(name)));
        for (old, new) in ring.variables().iter().zip(spelled.variables()).filter(|(old, new)| old != new) {
            self.comment(&format!("The variable {old} is written {new}."));
        }
        let mut names = spelled.variables().join(", ");
        if self.system == System::Singular && names.is_empty() {
            self.refuse(Error::invalid("Singular has no ring without variables").with_help("use to_macaulay2()"));
        }
        if self.system == System::Macaulay2 && self.ring.is_some() {
            // A name of the first ring may come again, and must not be evaluated.
            names = spelled.variables().iter().map(|name| format!("symbol {name}")).collect::<Vec<_>>().join(", ");
        }
        let order = if order == Order::Local { "ds" } else { "dp" };
        let generator = field.generator_name();
        let minimal = field.minimal_polynomial().map(|f| f.written_in(generator));
        let prime = if p == 0 { "QQ".to_owned() } else { format!("ZZ/{p}") };
        let (singular, macaulay2) = if field.is_prime_field() {
            (p.to_string(), prime.clone())
        } else {
            (format!("({p}, {generator})"), "theField".into())
        };
        if !field.is_prime_field() && self.ring.is_none() {
            let line = format!("{prime}[{generator}]");
            let value = minimal.as_ref().map_or(format!("frac({line})"), |f| format!("toField({line}/({f}))"));
            self.code("", &format!("theField = {value};"));
        }
        self.wrapped(&self.either(
            format!("ring {name} = {singular}, ({names}), {order};"),
            format!("{name} = {macaulay2}[{names}];"),
        ));
        self.code(&minimal.map_or(String::new(), |f| format!("minpoly = {f};")), "");
        self.ring = Some((name, spelled));
    }

    /// Writes a statement. Both systems read on after a comma or a sign.
    fn wrapped(&mut self, statement: &str) {
        for line in statement.lines() {
            let mut column = 0;
            for word in line.split_inclusive(' ') {
                tick(word.len());
                if column + word.len() > WIDTH && [", ", "+ ", "- "].iter().any(|end| self.text.ends_with(end)) {
                    self.text.pop();
                    self.text.push_str("\n    ");
                    column = 4;
                }
                self.text.push_str(word);
                column += word.len();
            }
            self.text.push('\n');
        }
    }

    fn current(&self) -> &(&'static str, Ring) {
        self.ring.as_ref().expect("a ring is declared first")
    }

    /// The polynomials have the variables of the current ring, or the first of them.
    fn listed(&self, polynomials: &[Polynomial]) -> String {
        let spell = |f: &Polynomial| {
            tick(STEPS_PER_TERM * (1 + f.term_count()));
            let ring = self.current().1.select(&(0..f.ring().arity()).collect::<Vec<_>>());
            let field = ring.field();
            if f.field().is_prime_field() {
                return f.renamed(&ring).to_string();
            }
            let rename = |(m, c): &Term| Some((m.clone(), f.field().substitute(c, field, &field.generator())?));
            Polynomial::from_sorted(&ring, f.raw().iter().filter_map(rename).collect()).to_string()
        };
        if polynomials.is_empty() {
            "0".to_owned()
        } else {
            polynomials.iter().map(spell).collect::<Vec<_>>().join(", ")
        }
    }

    fn ideal_of(&self, generators: &[Polynomial]) -> String {
        let list = self.listed(generators);
        if self.system == System::Singular || generators.iter().any(|f| !f.is_constant()) {
            format!("ideal({list})")
        } else {
            format!("ideal matrix({}, {{{{{list}}}}})", self.current().0)
        }
    }

    fn assign(&mut self, kind: &str, name: &str, value: &str) {
        self.wrapped(&format!("{}{} = {value};", self.either(format!("{kind} "), String::new()), self.own(name)));
    }

    /// Names the value of an expression in the script's own names. `kind` is its type in Singular.
    pub(super) fn define(&mut self, kind: &str, name: &str, expression: &str) {
        self.assign(kind, name, &self.own(expression));
    }

    pub(super) fn polynomial(&mut self, name: &str, f: &Polynomial) {
        let text = self.listed(std::slice::from_ref(f));
        let needs_ring = self.system == System::Macaulay2 && f.is_constant();
        self.assign("poly", name, &if needs_ring { format!("promote({text}, {})", self.current().0) } else { text });
    }

    pub(super) fn ideal(&mut self, name: &str, generators: &[Polynomial]) {
        self.assign("ideal", name, &self.ideal_of(generators));
    }

    fn list(&mut self, name: &str, items: &[String]) {
        let items = items.iter().map(|item| format!("\n  {item}")).collect::<Vec<_>>().join(",");
        self.assign("list", name, &self.either(format!("list({items})"), format!("{{{items}}}")));
    }

    pub(super) fn ideals(&mut self, name: &str, ideals: impl Iterator<Item = Vec<Polynomial>>) {
        self.list(name, &ideals.map(|generators| self.ideal_of(&generators)).collect::<Vec<_>>());
    }

    fn matrix_of(&self, rows: &[Vec<Polynomial>], width: usize) -> String {
        let ring = self.current().0;
        let height = rows.len();
        if width * height == 0 {
            return self
                .either(format!("matrix(0, {height}, {width})"), format!("map({ring}^{height}, {ring}^{width}, 0)"));
        }
        let row = |row: &Vec<Polynomial>| {
            format!("\n    {}{}{}", self.either("", "{"), self.listed(row), self.either("", "}"))
        };
        let rows = rows.iter().map(row).collect::<Vec<_>>().join(",");
        self.either(format!("matrix(ideal({rows}), {height}, {width})"), format!("matrix({ring}, {{{rows}}})"))
    }

    pub(super) fn matrix(&mut self, name: &str, rows: &[Vec<Polynomial>], width: usize) {
        self.assign("matrix", name, &self.matrix_of(rows, width));
    }

    pub(super) fn matrices(&mut self, name: &str, matrices: impl Iterator<Item = (Vec<Vec<Polynomial>>, usize)>) {
        self.list(name, &matrices.map(|(rows, width)| self.matrix_of(&rows, width)).collect::<Vec<_>>());
    }

    /// Has the system test a claim, given as an expression in the script's own names.
    pub(super) fn check(&mut self, claim: &str, condition: &str) {
        if self.checks == 0 {
            self.code(
                "int checks_passed = 0;\n\
                 proc check_that(string the_claim, int it_holds)\n\
                 { if (it_holds) { checks_passed++; print(\"ok: \" + the_claim); } else { print(\"FAILED: \" + the_claim); } }",
                "checksPassed = 0;\n\
                 checkThat = (claim, holds) -> (\n    \
                 if holds then (checksPassed = checksPassed + 1; print(\"ok: \" | claim)) else print(\"FAILED: \" | claim));",
            );
        }
        self.checks += 1;
        _ = writeln!(self.text, "{}(\"{claim}\",\n    {});", self.own("checkThat"), self.own(condition));
    }

    /// A check for which the system has to factor. Where it cannot, the script says what is left unchecked.
    pub(super) fn check_by_factoring(&mut self, claim: &str, condition: &str) {
        let field = self.current().1.field();
        let obstacle = if field.characteristic() >= 1 << FACTORING_BITS {
            format!("factors only in characteristic below 2^{FACTORING_BITS}")
        } else if !field.is_prime_field() {
            "is asked to decompose only over Q and F_p".to_owned()
        } else {
            return self.check(claim, condition);
        };
        _ = writeln!(
            self.text,
            "print(\"NOT CHECKED: {claim}. {} {obstacle}.\");",
            self.either("Singular", "Macaulay2")
        );
    }

    pub(super) fn finish(mut self) -> Result<Source> {
        // Counting the successes also catches a check that an error cut short.
        if let count @ 1.. = self.checks {
            self.code(
                &format!(
                    "// Singular has no statement that sets the exit status. A signal does.\n\
                     if (checks_passed == {count}) {{ print(\"All checks hold.\"); }}\n\
                     else {{ print(\"A check failed.\"); system(\"sh\", \"kill \" + string(system(\"pid\"))); }}"
                ),
                &format!(
                    "if checksPassed == {count} then print \"All checks hold.\" else (print \"A check failed.\"; exit 1);"
                ),
            );
        }
        self.refusal.map_or(Ok(Source(self.text)), Err)
    }
}
