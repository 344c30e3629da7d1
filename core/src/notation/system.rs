//! Which system a text was written for, where that changes what it means.

#[derive(Clone, Copy, PartialEq)]
pub(super) enum System {
    Singular,
    Macaulay2,
    /// Sage, OSCAR, Magma or CoCoA.
    Program,
    /// A formula, a list or a piece of a paper.
    Prose,
}

/// What only the systems of [`System::Program`] write.
const PROGRAM: [&str; 10] = [".<", "PolynomialRing(", "_ring(", "::=", "sage:", "julia>", "['", "[\"", "[:", ".ideal("];
/// What Macaulay2 writes beside one of its fields, and a formula does not.
const MACAULAY2: [&str; 8] = ["ideal", "Ideal", "--", "System", "Dual", "matrix", "gens", "vars"];
const MACAULAY2_FIELDS: [&str; 6] = ["QQ", "ZZ", "kk", "CC", "RR", "GF"];

impl System {
    /// The names for a root of −1, where they are neither variables nor values.
    pub(super) fn imaginary(self) -> &'static [&'static str] {
        match self {
            Self::Prose => &["i"],
            Self::Macaulay2 => &["ii"],
            Self::Singular | Self::Program => &[],
        }
    }

    pub(super) fn of(text: &str) -> Self {
        // What follows each place where this word begins, and is no command of LaTeX.
        let after = |word: &'static str| {
            let begins =
                move |&(at, _): &(usize, &str)| !text[..at].ends_with(|c: char| c.is_alphabetic() || c == '\\');
            text.match_indices(word).filter(begins).map(move |(at, _)| &text[at + word.len()..])
        };
        // The rest of `ring r = 0,` or `ring r = QQ,`.
        let declares = |rest: &str| {
            let is_name = |c: char| c.is_alphanumeric() || c == '_';
            let right =
                rest.trim_start().trim_start_matches(is_name).trim_start().strip_prefix('=').map(str::trim_start);
            right.is_some_and(|right| {
                right.starts_with('(') || right.trim_start_matches(is_name).trim_start().starts_with(',')
            })
        };
        if after("ring ").any(declares) || ["qring ", "setring ", "LIB"].into_iter().any(|word| after(word).count() > 0)
        {
            Self::Singular
        } else if PROGRAM.iter().any(|sign| text.contains(sign)) {
            Self::Program
        } else if MACAULAY2.iter().any(|sign| text.contains(sign))
            && MACAULAY2_FIELDS.into_iter().any(|field| after(field).count() > 0)
        {
            Self::Macaulay2
        } else {
            Self::Prose
        }
    }
}
