//! Works out the sort of an expression.

use super::sort::Sort;
use super::syntax::{Node, Script, Wrapper};

impl Sort {
    /// The sort of a node, from those of its parts.
    pub(super) fn of(node: &Node, parts: &[Self], script: &Script) -> Self {
        let all = |wanted: &[Self]| parts.iter().all(|part| wanted.contains(part));
        let computed = all(&[Self::Polynomial, Self::Listed, Self::Ideal, Self::Matrix]);
        match (node, parts) {
            (Node::Bound(k), _) => script.statements[*k].value.sort,
            (Node::Reply(sort), _) | (Node::Group(_), [sort]) => *sort,
            (Node::Wrapped(Wrapper::Ideal | Wrapper::Monomial, _), [Self::Fact]) => Self::Unknown,
            (Node::List(_) | Node::Wrapped(..), &[only @ (Self::Dual | Self::Fact | Self::Related)]) => only,
            (Node::List(_), [_, ..]) if all(&[Self::Fact]) => Self::Fact,
            (Node::Equations(_), _) if parts.contains(&Self::Fact) => Self::Fact,
            (Node::Sum(_) | Node::Product(_) | Node::Power(..), _)
                if !computed && all(&[Self::Polynomial, Self::Fact]) =>
            {
                Self::Fact
            }
            _ if !computed => Self::Unknown,
            (Node::Annihilator(..), _) => Self::Dual,
            (Node::Wrapped(Wrapper::Matrix, _), _) => Self::Matrix,
            (Node::List(_) | Node::Wrapped(Wrapper::Ideal, _), _) if all(&[Self::Polynomial, Self::Listed]) => {
                Self::Listed
            }
            (Node::Jacobian(_) | Node::Replaced(..), _) => Self::Listed,
            (Node::Sum(_) | Node::Product(_) | Node::Power(..), _) if all(&[Self::Polynomial]) => Self::Polynomial,
            (
                Node::Number(_)
                | Node::Word(_)
                | Node::Factorial(_)
                | Node::Root(..)
                | Node::Generator(_)
                | Node::Unity(_),
                _,
            ) => Self::Polynomial,
            (Node::Equations(_) | Node::Entry(..) | Node::Derivative(..), _) => Self::Polynomial,
            _ => Self::Ideal,
        }
    }
}
