//! The invariants that can be asked for by name.

use std::fmt;
use std::str::FromStr;

use crate::error::{Error, Result};

macro_rules! invariants {
    ($($invariant:ident $name:literal)*) => {
        /// An invariant that an analysis has only on request.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Invariant {
            $($invariant,)*
        }

        impl Invariant {
            const ALL: &[Self] = &[$(Self::$invariant,)*];

            /// Its name after `--with`, in JSON, and as a column.
            pub(crate) fn name(self) -> &'static str {
                match self {
                    $(Self::$invariant => $name,)*
                }
            }
        }
    };
}

invariants! {
    Betti "betti"
    TangentDimension "tangent_dimension"
    TrivialNegativeTangents "trivial_negative_tangents"
    Derivations "derivations"
    JordanType "jordan_type"
    WeakLefschetz "weak_lefschetz"
    StrongLefschetz "strong_lefschetz"
    SymmetricDecomposition "symmetric_decomposition"
    Graded "graded"
    Level "level"
    Compressed "compressed"
    CompleteIntersection "complete_intersection"
    TraceColength "trace_colength"
    FormBound "form_bound"
    Class "class"
}

/// A set of invariants. It is read from, and written as, their names with commas between.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Request(u32);

impl Request {
    pub(crate) fn is_empty(self) -> bool {
        self.0 == 0
    }

    /// The invariants, always in the same order.
    pub(crate) fn iter(self) -> impl Iterator<Item = Invariant> {
        Invariant::ALL.iter().copied().filter(move |&invariant| self.0 >> invariant as u32 & 1 == 1)
    }
}

impl FromIterator<Invariant> for Request {
    fn from_iter<I: IntoIterator<Item = Invariant>>(invariants: I) -> Self {
        Self(invariants.into_iter().fold(0, |bits, invariant| bits | 1 << invariant as u32))
    }
}

impl FromStr for Request {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let all: Self = Invariant::ALL.iter().copied().collect();
        let named = |name: &str| match all.iter().find(|invariant| invariant.name() == name.replace('-', "_")) {
            Some(invariant) => Ok(vec![invariant]),
            None if name == "all" => Ok(Invariant::ALL.to_vec()),
            None => Err(Error::invalid(format!("{name:?} is not the name of an invariant"))
                .with_help(format!("the names are {}, and all", all.to_string().replace(',', ", ")))),
        };
        let lists = text.split(',').map(|name| named(name.trim())).collect::<Result<Vec<_>>>()?;
        Ok(lists.into_iter().flatten().collect())
    }
}

impl fmt::Display for Request {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.iter().map(Invariant::name).collect::<Vec<_>>().join(","))
    }
}
