//! Slices of a variety of minimal covers: what the user may ask for.

use std::path::Path;
use std::sync::{Arc, OnceLock};

use super::panel::View;
use super::picture::Figure;
use super::slices::{self, Style};
use crate::control::catch;
use crate::covers::Variety;
use crate::error::{Error, ErrorKind, Result};
use crate::notation::Polynomials;
use crate::number::{Field, Number};
use crate::polynomial::Ring;
use crate::present::document::{Block, Document};
use crate::present::prose::Prose;
use crate::present::rich::{Rich, Source};
use crate::present::show::{Show, printed};
use crate::slice::{Layout, Request};

/// The most slices in a grid.
const PANELS: usize = 12;

/// A picture of a slice of MGC(A), which is drawn when it is shown or exported. Cloning is cheap.
///
/// Each method returns a changed copy, and whatever is not set is chosen. A mistake in any of them
/// is reported when the picture is drawn.
///
/// ```
/// use gorenstein::{Algebra, Field, Ring};
/// let v = Algebra::from_ideal(&Ring::new(Field::Q, ["x1", "x2"])?, "x1^2, x1*x2, x2^2")?.mgc()?;
/// let plot = v.plot().free("a1, a2").fix("a3 = 1").range("a1", -1, 4);
/// assert!(plot.caption()?.contains("a_2^2 - a_1"));
/// assert!(v.plot().free("a1, q").svg().is_err());
/// # Ok::<(), gorenstein::Error>(())
/// ```
#[derive(Clone)]
pub struct Plot {
    variety: Variety,
    settings: Settings,
    fault: Option<Error>,
    drawn: Arc<OnceLock<Figure>>,
}

#[derive(Clone, Default)]
struct Settings {
    request: Request,
    style: Style,
    title: Option<String>,
    is_bare: bool,
}

impl Variety {
    /// A picture of a plane through a cover, chosen to show both the variety and its excluded locus.
    /// The methods of [`Plot`] choose another slice.
    pub fn plot(&self) -> Plot {
        Plot { variety: self.clone(), settings: Settings::default(), fault: None, drawn: Arc::default() }
    }
}

impl Plot {
    fn with(&self, change: &dyn Fn(&mut Settings) -> Result<()>) -> Self {
        let mut settings = self.settings.clone();
        let fault = self.fault.clone().or_else(|| change(&mut settings).err());
        Self { variety: self.variety.clone(), settings, fault, drawn: Arc::default() }
    }

    fn coordinate(&self, name: &str) -> Result<usize> {
        let ring = self.variety.parameters();
        let read = ring.parse(name).ok().and_then(|f| f.support().pop().filter(|&k| f == ring.variable(k)));
        read.ok_or_else(|| {
            Error::invalid(format!("{:?} is not a coordinate of this variety", name.trim()))
                .with_help(format!("its coordinates are {}", ring.variables().join(", ")))
        })
    }

    /// Chooses a line (1), a plane (2) or a space (3).
    pub fn dimension(&self, dimension: usize) -> Self {
        self.with(&|settings| check_dimension(dimension).map(|()| settings.request.dimension = Some(dimension)))
    }

    /// Names the axes, as in `"b1, b2"`. Without [`Self::fix`], the other coordinates are those of a cover.
    pub fn free(&self, coordinates: &str) -> Self {
        self.with(&|settings| {
            let free = coordinates.split(',').map(|name| self.coordinate(name)).collect::<Result<Vec<_>>>()?;
            check_dimension(free.len())?;
            if (1..free.len()).any(|i| free[..i].contains(&free[i])) {
                return Err(Error::invalid(format!("{coordinates:?} names a coordinate twice")));
            }
            settings.request.free = Some(free);
            Ok(())
        })
    }

    /// Fixes coordinates, as in `"b3 = 1, a1 = -1/2"`. Any that is neither free nor named here is 0.
    pub fn fix(&self, values: &str) -> Self {
        self.with(&|settings| {
            let ring = self.variety.parameters();
            let fixed = settings.request.fixed.get_or_insert_default();
            for equation in values.split(',').filter(|equation| !equation.trim().is_empty()) {
                let malformed = || {
                    Error::invalid(format!("{:?} does not give a coordinate a number", equation.trim()))
                        .with_help("write, for example, fix(\"b3 = 1, a1 = -1/2\"); through() takes any other slice")
                };
                let (names, value) = equation.rsplit_once('=').ok_or_else(malformed)?;
                let value = Some(ring.parse(value)?).filter(|value| value.is_constant()).ok_or_else(malformed)?;
                for name in names.split('=') {
                    let k = self.coordinate(name)?;
                    if fixed.iter().any(|(known, _)| *known == k) {
                        return Err(Error::invalid(format!("{} is fixed twice", name.trim())));
                    }
                    fixed.push((k, value.constant_term()));
                }
            }
            Ok(())
        })
    }

    /// Takes the slice that two, three or four polynomials of the ambient space span.
    pub fn through(&self, forms: impl Polynomials) -> Self {
        self.spanned(self.variety.points_of(&forms))
    }

    /// Takes the slice that two, three or four points span, each given by all its coordinates.
    pub fn through_points<N: Into<Number>>(
        &self,
        points: impl IntoIterator<Item = impl IntoIterator<Item = N>>,
    ) -> Self {
        let ring = self.variety.parameters();
        self.spanned(points.into_iter().map(|point| ring.point(point.into_iter().map(Into::into).collect())).collect())
    }

    fn spanned(&self, points: Result<Vec<Vec<Number>>>) -> Self {
        self.with(&|settings| {
            let points = points.clone()?;
            if !(2..=4).contains(&points.len()) {
                return Err(Error::invalid(format!("a slice is spanned by 2, 3 or 4 points, not {}", points.len())));
            }
            settings.request.span = Some(points);
            Ok(())
        })
    }

    /// Draws a grid of slices, one for each value of a coordinate that is not free.
    pub fn vary<N: Into<Number>>(&self, coordinate: &str, values: impl IntoIterator<Item = N>) -> Self {
        self.varied(coordinate, values.into_iter().take(PANELS + 1).map(Into::into).collect())
    }

    fn varied(&self, coordinate: &str, values: Vec<Number>) -> Self {
        self.with(&|settings| {
            if !(1..=PANELS).contains(&values.len()) {
                return Err(Error::invalid(format!("a grid has from 1 to {PANELS} slices")));
            }
            let field = self.variety.parameters().field();
            settings.request.varied =
                Some((self.coordinate(coordinate)?, values.iter().map(|c| field.element(c)).collect::<Result<_>>()?));
            Ok(())
        })
    }

    /// Marks this cover with the star. A slice that is chosen passes through it.
    pub fn mark(&self, cover: impl Polynomials) -> Self {
        self.marked(&cover)
    }

    fn marked(&self, cover: &dyn Polynomials) -> Self {
        self.with(&|settings| {
            let [point] =
                self.variety.points_of(cover)?.try_into().map_err(|_| Error::invalid("one cover can be marked"))?;
            settings.request.mark = Some(point);
            Ok(())
        })
    }

    /// Gives each of [`Variety::hilbert_strata`] its own colour. A slice that is chosen shows as many as it can.
    ///
    /// ```
    /// let v = gorenstein::algebra("x1^2, x1*x2^2, x2^4")?.mgc()?;
    /// assert!(v.plot().hilbert_strata().caption()?.contains("Hilbert function"));
    /// # Ok::<(), gorenstein::Error>(())
    /// ```
    pub fn hilbert_strata(&self) -> Self {
        self.with(&|settings| {
            settings.request.is_stratified = true;
            Ok(())
        })
    }

    /// Sets the range of an axis.
    pub fn range(&self, coordinate: &str, low: impl Into<f64>, high: impl Into<f64>) -> Self {
        self.ranged(coordinate, [low.into(), high.into()])
    }

    fn ranged(&self, coordinate: &str, [low, high]: [f64; 2]) -> Self {
        self.with(&|settings| {
            let size = low.abs().max(high.abs());
            if !(low < high && size <= 1e12 && high - low >= 1e-9 * size.max(1e-3)) {
                return Err(Error::invalid(format!("the range from {low} to {high} cannot be drawn")).with_help(
                    "give the lower end first, and ends within 10^12 that differ in their first nine digits",
                ));
            }
            // The shortest decimal of a float is the number that the user typed.
            let exact = |end: f64| Ring::indexed(Field::Q, "x", 1).parse(&end.to_string()).map(|c| c.constant_term());
            settings.request.ranges.push((self.coordinate(coordinate)?, [exact(low)?, exact(high)?]));
            Ok(())
        })
    }

    /// Sets the label of an axis, which may have formulas between dollars.
    pub fn label(&self, coordinate: &str, label: &str) -> Self {
        self.with(&|settings| {
            self.coordinate(coordinate).map(|k| settings.style.labels.push((k, Prose::marked(label))))
        })
    }

    /// Sets the direction from which a space is seen, in degrees. The default is 35 and 22.
    pub fn view(&self, azimuth: impl Into<f64>, elevation: impl Into<f64>) -> Self {
        let view = [azimuth.into(), elevation.into()];
        self.with(&|settings| {
            if !view[0].is_finite() || !(5.0..=80.0).contains(&view[1]) {
                return Err(Error::invalid("the azimuth must be a number, and the elevation from 5 to 80 degrees"));
            }
            settings.style.view = View(view);
            Ok(())
        })
    }

    /// Sets a title, which may have formulas between dollars.
    pub fn title(&self, title: &str) -> Self {
        self.with(&|settings| {
            settings.title = Some(title.to_owned());
            Ok(())
        })
    }

    /// Leaves out the caption, for a paper that sets [`Self::caption`] itself.
    pub fn without_caption(&self) -> Self {
        self.with(&|settings| {
            settings.is_bare = true;
            Ok(())
        })
    }

    pub(super) fn layout(&self) -> Result<Layout> {
        Layout::new(&self.variety, &self.settings.request, self.settings.style.view.rough_eye())
    }

    /// Draws the picture.
    ///
    /// # Errors
    /// If an argument of an earlier method was wrong, the arguments do not fit together, the
    /// equations of the variety are not known, or the field is finite but too large to draw.
    pub fn figure(&self) -> Result<Figure> {
        if let Some(fault) = &self.fault {
            return Err(fault.clone());
        }
        if let Some(figure) = self.drawn.get() {
            return Ok(figure.clone());
        }
        let Settings { request, style, title, is_bare } = &self.settings;
        let mut figure = catch(|| slices::draw(&self.variety, request, style, &self.layout()?))??;
        if let Some(title) = title {
            figure = figure.title(title);
        }
        if *is_bare {
            figure = figure.without_caption();
        }
        Ok(self.drawn.get_or_init(|| figure).clone())
    }

    /// Writes the picture, as [`Figure::save`] does.
    ///
    /// # Errors
    /// Those of [`Self::figure`] and [`Figure::save`].
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        self.figure()?.write(path.as_ref())
    }
}

macro_rules! exports {
    ($($name:ident -> $type:ty = $export:expr;)*) => {
        impl Plot {$(
            #[doc = concat!("[`Figure::", stringify!($name), "`] of the picture.\n\n# Errors\nIf it cannot be drawn or exported.")]
            pub fn $name(&self) -> Result<$type> {
                self.figure().and_then($export)
            }
        )*}
    };
}

exports! {
    svg -> Source = |figure| Ok(figure.svg());
    tikz -> Source = |figure| Ok(figure.tikz());
    caption -> Source = |figure| Ok(figure.caption());
    png -> Vec<u8> = |figure| figure.png();
    pdf -> Vec<u8> = |figure| figure.pdf();
}

fn check_dimension(dimension: usize) -> Result<()> {
    match dimension {
        1..=3 => Ok(()),
        _ => Err(Error::new(ErrorKind::Invalid, format!("a slice has dimension 1, 2 or 3, not {dimension}"))),
    }
}

impl Show for Plot {
    fn show(&self) -> Rich {
        self.document().rich()
    }

    fn document(&self) -> Document {
        self.figure().map_or_else(|error| Block::Ready(Box::new(error.into())).into(), |figure| figure.document())
    }
}
printed!(Plot);
