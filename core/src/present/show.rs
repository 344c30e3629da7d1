//! The trait of values that show themselves.

use std::fmt;

use super::document::{Block, Document};
use super::formula::{Formula, formula};
use super::prose::prose;
use super::rich::{Rich, Source};
use crate::notation::Input;
use crate::number::{Field, Number};
use crate::polynomial::{Polynomial, Ring};

/// The most items that a list shows, unless it is asked for in full, if each is one formula or word.
const SHORT_ITEMS: usize = 200;
/// The same, for items that take several lines.
const LONG_ITEMS: usize = 20;

/// A value that has a form for people to read.
///
/// ```
/// use gorenstein::present::Show;
/// let ring = gorenstein::Ring::new(gorenstein::Field::Q, ["x1", "x2"])?;
/// assert_eq!(ring.show().text, "Q[x1, x2]");
/// assert_eq!(&*ring.latex(), r"\[ \mathbb{Q}[x_1, x_2] \]");
/// # Ok::<(), gorenstein::Error>(())
/// ```
pub trait Show {
    /// The value as a notebook shows it: abridged, with a note, if it is huge.
    fn show(&self) -> Rich;

    /// The whole value, however large.
    fn full(&self) -> Rich {
        self.document().rich()
    }

    /// The whole value as source for the body of a LaTeX document with `amsmath` and `amssymb`.
    /// Long formulas and wide tables are broken to fit an `amsart` page.
    fn latex(&self) -> Source {
        Source(self.document().latex())
    }

    #[doc(hidden)]
    fn document(&self) -> Document {
        Block::Ready(Box::new(self.show())).into()
    }
}

impl Show for Rich {
    fn show(&self) -> Rich {
        self.clone()
    }
}

/// Implements [`Show`] from a document, which may depend on how much of it is going to be shown.
macro_rules! shown {
    ($($type:ty: |$value:ident $(, $extent:ident)?| $document:expr;)*) => {$(
        impl $crate::present::Show for $type {
            fn show(&self) -> $crate::present::Rich {
                let $value = self;
                $(let $extent = $crate::present::Extent::Abridged;)?
                $crate::present::document::Document::from($document).abridge().rich()
            }

            fn document(&self) -> $crate::present::document::Document {
                let $value = self;
                $(let $extent = $crate::present::Extent::Whole;)?
                $document.into()
            }
        }
    )*};
}
pub(crate) use shown;

/// Implements `Display` and `Debug` as the whole plain text, so that printing never loses anything.
macro_rules! printed {
    ($($type:ty),*) => {$(
        impl std::fmt::Display for $type {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.write_str(&$crate::present::Show::document(self).text())
            }
        }

        impl std::fmt::Debug for $type {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                std::fmt::Display::fmt(self, f)
            }
        }
    )*};
}
pub(crate) use printed;

printed!(Rich, Source);

shown! {
    Source: |source| Block::Plain(source.0.clone());
    Input: |input| Block::Plain(format!("{}\n(not read yet: end the chain with .algebra()?, .ideal()? or .poly()?)", input.text));
    Polynomial: |f| Formula::polynomial(f);
    Number: |c| formula![c];
    Field: |field| formula![*field];
    Ring: |ring| Formula::ring(ring);
}

fn plain(value: &dyn fmt::Display) -> Block {
    Block::Plain(value.to_string())
}

macro_rules! plainly {
    ($($type:ty),*) => { shown! { $($type: |value| plain(&value);)* } };
}
plainly!(str, String, bool, i32, i64, isize, u32, u64, usize);

shown! {
    f64: |value| Block::Plain(format!("{value:?}"));
}

impl<T: Show + ?Sized> Show for &T {
    fn show(&self) -> Rich {
        T::show(self)
    }

    fn document(&self) -> Document {
        T::document(self)
    }
}

impl<T: Show> Show for Option<T> {
    fn show(&self) -> Rich {
        self.as_ref().map_or_else(|| "None".show(), T::show)
    }

    fn document(&self) -> Document {
        self.as_ref().map_or_else(|| "None".document().with_gist(prose!["–"]), T::document)
    }
}

/// One formula, or one line of text, if the items are that small; otherwise one under another.
fn sequence(items: Vec<Document>, [open, close]: [&str; 2]) -> Document {
    let line = |item: &Document| match &item.blocks[..] {
        [Block::Plain(text)] if !text.contains('\n') => Some(text.clone()),
        _ => None,
    };
    if let Some(words) = items.iter().map(line).collect::<Option<Vec<_>>>() {
        return Block::Plain(format!("{open}{}{close}", words.join(", "))).into();
    }
    let inline = |item: &Document| match &item.blocks[..] {
        [Block::Display(formula)] => Some(formula.clone()),
        _ => line(item).and_then(|word| Formula::word(&word)),
    };
    if let Some(formulas) = items.iter().map(inline).collect::<Option<Vec<_>>>() {
        return formula![open, Formula::list(formulas), close].into();
    }
    let mut all = Document::default();
    for item in items {
        if !all.blocks.is_empty() && (item.blocks.len() > 1 || !matches!(item.blocks.first(), Some(Block::Table(_)))) {
            all.blocks.push(Block::Rule);
        }
        all.append(item);
    }
    all
}

/// The start and the end of a list, without the work of writing the rest.
fn abridged_list(length: usize, item: &dyn Fn(usize) -> Document) -> Rich {
    let is_short = length == 0 || matches!(item(0).blocks[..], [Block::Plain(_) | Block::Display(_)]);
    let limit = if is_short { SHORT_ITEMS } else { LONG_ITEMS };
    if length <= limit {
        return sequence((0..length).map(item).collect(), ["[", "]"]).abridge().rich();
    }
    let items = (0..limit / 2).map(item).chain(["…".document(), item(length - 1)]);
    let mut list = sequence(items.collect(), ["[", "]"]);
    list.say(prose!["The list has ", length, " items."]);
    list.abridged = true;
    list.abridge().rich()
}

impl<T: Show> Show for [T] {
    fn show(&self) -> Rich {
        abridged_list(self.len(), &|i| self[i].document())
    }

    fn document(&self) -> Document {
        sequence(self.iter().map(T::document).collect(), ["[", "]"])
    }
}

impl<T: Show> Show for Vec<T> {
    fn show(&self) -> Rich {
        self[..].show()
    }

    fn document(&self) -> Document {
        self[..].document()
    }
}

impl<T: Show, const N: usize> Show for [T; N] {
    fn show(&self) -> Rich {
        self[..].show()
    }

    fn document(&self) -> Document {
        self[..].document()
    }
}

macro_rules! tuples {
    ($(($($part:ident $index:tt),*))*) => {$(
        impl<$($part: Show),*> Show for ($($part,)*) {
            fn show(&self) -> Rich {
                self.document().abridge().rich()
            }

            fn document(&self) -> Document {
                sequence(vec![$(self.$index.document()),*], ["(", ")"])
            }
        }
    )*};
}
tuples!((A 0, B 1) (A 0, B 1, C 2) (A 0, B 1, C 2, D 3) (A 0, B 1, C 2, D 3, E 4) (A 0, B 1, C 2, D 3, E 4, F 5));
