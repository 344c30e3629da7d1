//! A variety of covers: its ambient space, its budget, and what has been computed of it.

use std::sync::{Arc, OnceLock};

use super::components::Components;
use super::conditions::Conditions;
use super::description::Description;
use super::families::{self, Family};
use super::general_form::general_form;
use super::hilbert_strata::HilbertStrata;
use super::hull::Hull;
use crate::control::{Budget, attempt, catch};
use crate::duality::{Algebra, Integral, Module};
use crate::error::{Error, ErrorKind, Result};
use crate::ideal::Ideal;
use crate::linear::Vector;
use crate::notation::Polynomials;
use crate::polynomial::{Polynomial, Ring};

/// More new variables than this are refused before any work is done.
const MAX_NEW_VARIABLES: usize = 64;

/// The layers are named a, b, c, … while that keeps clear of u and v, which have other uses.
const LETTERED_LAYERS: usize = 20;

/// The variety of Gorenstein covers of one colength t, inside the projective space of L_{A,t}.
///
/// It is meant over the algebraic closure, and belongs to a minimal presentation of A. Its
/// polynomials are still written in all of A's dual variables. Cloning is cheap, and equations are
/// computed when they are first asked for.
///
/// ```
/// use gorenstein::{Algebra, Field, Ring};
/// let ring = Ring::new(Field::Q, ["x1", "x2"])?;
/// let v = Algebra::from_ideal(&ring, "x1^2, x1*x2^2, x2^4")?.mgc()?;
/// assert!(v.contains("y1*y2^3")?);
/// assert_eq!(v.description()?.dimension(), 5);
/// # Ok::<(), gorenstein::Error>(())
/// ```
#[derive(Clone)]
pub struct Variety(pub(super) Arc<Ambient>);

pub(super) struct Ambient {
    pub(super) algebra: Algebra,
    /// The integral of the minimal inverse system, with any new variables.
    pub(super) integral: Integral,
    /// The inverse system in the algebra's own variables and the new ones.
    pub(super) base: Module,
    pub(super) parameters: Ring,
    pub(super) budget: Budget,
    pub(super) cache: Cache,
}

/// What is computed when it is first asked for.
#[derive(Default)]
pub(super) struct Cache {
    pub(super) equations: OnceLock<Ideal>,
    pub(super) excluded: OnceLock<Ideal>,
    pub(super) description: OnceLock<Description>,
    pub(super) hilbert_strata: OnceLock<HilbertStrata>,
    families: OnceLock<Vec<Family>>,
    hull: OnceLock<Hull>,
    conditions: OnceLock<Conditions>,
    components: OnceLock<Components>,
}

/// The paper's number of variables for covers of colength t, in which every minimal cover can be written.
pub(super) fn usual_variables(algebra: &Algebra, t: usize) -> usize {
    let n = algebra.embedding_dimension();
    if t <= 2 { n } else { n.max(algebra.socle_type() + t - 1) }
}

/// a1, a2, … for the first layer, b1, b2, … for the second, and so on, avoiding the names in use.
fn parameter_ring(integral: &Integral, base: &Module) -> Ring {
    let sizes = integral.dimensions();
    let names = |prefix: String| {
        let stem = |layer: usize| {
            if sizes.len() <= LETTERED_LAYERS {
                char::from(b'a' + layer as u8).to_string()
            } else {
                format!("a{}_", layer + 1)
            }
        };
        let layer = |(layer, &size): (usize, &usize)| {
            (1..=size).map(|j| format!("{prefix}{}{j}", stem(layer))).collect::<Vec<_>>()
        };
        sizes.iter().enumerate().flat_map(layer).collect::<Vec<_>>()
    };
    let free = |name: &String| base.ring().position(name).is_none() && base.acting_ring().position(name).is_none();
    let names = (0..).map(|count| names("p".repeat(count))).find(|names| names.iter().all(free));
    Ring::named(base.field(), names.unwrap_or_default())
}

impl Variety {
    /// The work allowed for an ambient space or a description, unless the user says otherwise.
    pub(crate) const DEFAULT_BUDGET: i32 = 10;

    pub(super) fn new(algebra: &Algebra, t: usize, variables: usize) -> Result<Self> {
        let needed = algebra.embedding_dimension();
        let extra = variables.checked_sub(needed).ok_or_else(|| {
            Error::invalid(format!(
                "a cover needs at least {needed} variables, the embedding dimension, not {variables}"
            ))
        })?;
        let too_large = || {
            Error::new(
                ErrorKind::Limit,
                format!("the ambient space of the covers of colength {t} in {variables} variables is too large"),
            )
            .with_help(format!("take fewer variables, as in mgc_in({needed})"))
        };
        if extra > MAX_NEW_VARIABLES {
            return Err(too_large());
        }
        let integrate = || algebra.minimal_module().with_new_variables(extra).integral(t);
        // In the algebra's own variables there is nothing smaller to fall back on.
        let budget = if extra == 0 { Budget::UNLIMITED } else { Self::DEFAULT_BUDGET.into() };
        let integral = match catch(|| budget.run(integrate)) {
            Err(error) if extra > 0 && error.kind() == ErrorKind::Limit => return Err(too_large()),
            outcome => outcome?.map_err(|_| too_large())?,
        };
        Ok(Self::on(algebra.clone(), integral, algebra.module().with_new_variables(extra), Self::DEFAULT_BUDGET.into()))
    }

    fn on(algebra: Algebra, integral: Integral, base: Module, budget: Budget) -> Self {
        let parameters = parameter_ring(&integral, &base);
        Self(Arc::new(Ambient { algebra, integral, base, parameters, budget, cache: Cache::default() }))
    }

    /// The same variety in the coordinates of another adapted basis, such as a paper's.
    ///
    /// # Errors
    /// As for [`Integral::with_basis`].
    pub fn with_basis(&self, basis: impl Polynomials) -> Result<Self> {
        let basis = self.0.base.elements(&basis)?.iter().map(|f| self.lowered(f)).collect::<Result<Vec<_>>>()?;
        Ok(Self::on(self.algebra(), self.0.integral.with_basis(basis)?, self.0.base.clone(), self.0.budget))
    }

    /// The same variety, with another budget for its dimension and description. The default is 10.
    pub fn with_budget(&self, budget: impl Into<Budget>) -> Self {
        Self::on(self.algebra(), self.0.integral.clone(), self.0.base.clone(), budget.into())
    }

    /// The inverse system of the minimal presentation.
    pub(super) fn module(&self) -> Module {
        self.0.integral.base()
    }

    /// A polynomial of the minimal presentation, in all of the dual variables.
    pub(super) fn lifted(&self, f: &Polynomial) -> Polynomial {
        self.0.algebra.lift(f, &self.0.base)
    }

    /// The polynomial of the minimal presentation that lifts to f.
    pub(super) fn lowered(&self, f: &Polynomial) -> Result<Polynomial> {
        Some(self.0.algebra.lower(f, self.module().ring())).filter(|lowered| self.lifted(lowered) == *f).ok_or_else(
            || {
                Error::invalid(format!("{f} does not belong to the minimal presentation, in which the variety lies"))
                    .with_help("work with minimal_presentation()")
            },
        )
    }

    /// The algebra A.
    pub fn algebra(&self) -> Algebra {
        self.0.algebra.clone()
    }

    /// The colength t of the covers.
    pub fn colength(&self) -> usize {
        self.0.integral.order()
    }

    /// The number of variables of the covers, not counting any that a minimal presentation drops.
    pub fn variable_count(&self) -> usize {
        self.module().arity()
    }

    /// That number, if it is not the paper's.
    pub(crate) fn chosen_variables(&self) -> Option<usize> {
        Some(self.variable_count()).filter(|&n| n != usual_variables(&self.0.algebra, self.colength()))
    }

    /// The integral ∫_{m^t} I^⊥ of the minimal presentation, with the adapted basis in use.
    pub fn integral(&self) -> Integral {
        self.0.integral.clone()
    }

    /// The ring of the homogeneous coordinates: a1, a2, … on the first layer, b1, b2, … on the second.
    pub fn parameters(&self) -> Ring {
        self.0.parameters.clone()
    }

    /// The dimension of the projective space that the variety lies in.
    pub fn ambient_dimension(&self) -> usize {
        self.0.parameters.arity() - 1
    }

    /// The adapted basis of L_{A,t}, one element for each parameter.
    pub fn basis(&self) -> Vec<Polynomial> {
        self.0.integral.adapted_basis().iter().map(|f| self.lifted(f)).collect()
    }

    /// The general form H = Σ parameterᵢ·basisᵢ.
    pub fn general_form(&self) -> Polynomial {
        general_form(&self.0.parameters, &self.basis(), self.0.base.ring())
    }

    /// The form with these coordinates, in the minimal presentation.
    pub(super) fn form(&self, point: &Vector) -> Polynomial {
        let entries: Vec<_> = point.iter().collect();
        let basis = self.0.integral.adapted_basis();
        Polynomial::combination(self.module().ring(), entries.iter().map(|(i, c)| (&**c, &basis[*i])))
    }

    /// The coordinates of polynomials of the minimal presentation, if all are in the integral.
    pub(super) fn locate(&self, polynomials: &[Polynomial]) -> Option<Vec<Vector>> {
        let start = self.module().length();
        let points = self.0.integral.coordinates(polynomials)?;
        Some(points.iter().map(|point| point.window(start..usize::MAX)).collect())
    }

    /// The families of covers, from the largest down.
    pub(super) fn families(&self) -> &[Family] {
        self.0.cache.families.get_or_init(|| families::find(&self.0.algebra, &self.0.integral, self.0.budget))
    }

    pub(super) fn hull(&self) -> &Hull {
        self.0.cache.hull.get_or_init(|| {
            let locate =
                |family: &Family| family.sections(&self.locate(&family.piece.unknowns).expect("K contains m^t"));
            let families = self.families();
            let sections = families.iter().map(locate).collect();
            Hull::new(&self.module(), &self.0.parameters, families, sections, |point| self.form(point))
        })
    }

    /// The inverse system of the sum of the ideals K of all covers, if there are any.
    pub(super) fn common_module(&self) -> Option<Module> {
        self.families().iter().map(Family::common).reduce(|all, own| all.meet(&own))
    }

    /// An empty variety has an empty span, and so needs no condition.
    pub(super) fn conditions(&self) -> &Conditions {
        let within = |common| Conditions::new(self.hull(), &self.module(), &common, self.colength());
        self.0.cache.conditions.get_or_init(|| self.common_module().map(within).unwrap_or_default())
    }

    pub(super) fn components(&self) -> &Components {
        self.0.cache.components.get_or_init(|| Components::new(self.hull()))
    }

    /// Runs `work` within one part in so many of the variety's budget.
    pub(crate) fn within_share<T>(&self, parts: u64, work: impl FnOnce() -> T) -> Option<T> {
        attempt(self.0.budget.steps() / parts, work)
    }

    /// Runs `work` within the variety's budget.
    pub(crate) fn budgeted<T>(&self, what: &str, work: impl FnOnce() -> T) -> Result<T> {
        catch(|| self.0.budget.run(work))?.map_err(|_| {
            let message = format!("the {what} is undecided: the budget of {} ran out", self.0.budget.as_units());
            Error::new(ErrorKind::Undecided, message).with_help("raise it, as in with_budget(100)")
        })
    }
}
