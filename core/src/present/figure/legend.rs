//! How covers, the excluded locus and points off the variety are told apart.

use super::panel::{Frame, Panel};
use super::scene::{Colour, Pen, Point, Scene, Sign, rectangle};
use crate::present::prose::{Prose, prose};
use crate::slice::{Class, Mark};

const GOLD: Colour = Colour([255, 214, 64]);

pub(super) fn colour(class: Class) -> Colour {
    if class == Class::Cover { Colour::BLUE } else { Colour::RED }
}

pub(super) fn pen(class: Class, width: f64) -> Pen {
    let pen = Pen::new(colour(class), width);
    if class == Class::Cover { pen } else { pen.dashed(2.6 * width, 2.5 * width) }
}

pub(super) fn dot(scene: &mut Scene, class: Option<Class>, at: Point, radius: f64) {
    match class {
        Some(Class::Cover) => scene.disc(at, 0.85 * radius, Colour::BLUE),
        Some(Class::Excluded) => scene.ring(at, radius, Colour::RED),
        None => scene.disc(at, (0.25 * radius).max(0.7), Colour::GREY),
    }
}

pub(super) fn star(scene: &mut Scene, [x, y]: Point, radius: f64) {
    let corner = |i: u8| {
        let (angle, reach) =
            (f64::from(i) * std::f64::consts::PI / 5.0, if i.is_multiple_of(2) { radius } else { 0.43 * radius });
        [x + reach * angle.sin(), y - reach * angle.cos()]
    };
    scene.tile((0..10).map(corner).collect(), GOLD, Pen::new(Colour::INK, 0.9));
}

/// A region: plain for covers, hatched where all is excluded, and white off the variety.
pub(super) fn region(scene: &mut Scene, class: Option<Class>, corner: Point, [width, height]: Point) {
    let fill =
        class.map_or(Colour::WHITE, |class| if class == Class::Cover { Colour::PALE_BLUE } else { Colour::PALE_RED });
    scene.area(rectangle(corner, [width, height]), fill);
    if class == Some(Class::Excluded) {
        for sum in (1..).map(|i| 7.0 * f64::from(i)).take_while(|sum| *sum < width + height) {
            let ends = [(sum - height).max(0.0), sum.min(width)].map(|x| [corner[0] + x, corner[1] + sum - x]);
            scene.line(ends, Pen::new(Colour::RED, 0.5));
        }
    }
}

pub(super) fn glass(class: Class, light: f64) -> Colour {
    let pale = if class == Class::Cover { Colour::PALE_BLUE } else { Colour::PALE_RED };
    // Steps of shade keep the number of colours small.
    pale.towards(colour(class), 0.08 + (20.0 * (1.0 - light)).round() / 32.0)
}

impl Frame {
    /// An entry for each kind of mark in the panels, and a word on each class that is missing.
    pub(super) fn legend(&self, panels: &[Panel]) -> Vec<(Vec<Sign>, Prose)> {
        let swatch = |class: Option<Class>| -> Sign {
            Box::new(move |scene, [x, y]| {
                region(scene, class, [x - 11.0, y - 6.0], [22.0, 12.0]);
                scene.outline(rectangle([x - 11.0, y - 6.0], [22.0, 12.0]), Pen::new(Colour::GREY, 0.6));
            })
        };
        let mut entries = Vec::new();
        for (class, name) in [(Class::Cover, "minimal covers"), (Class::Excluded, "excluded locus")] {
            let marks = || {
                panels.iter().flat_map(|panel| &panel.drawing.0).filter(|(own, _)| *own == class).map(|(_, mark)| mark)
            };
            let kinds: [fn(&Mark) -> bool; 4] = [
                |mark| matches!(mark, Mark::Whole),
                |mark| matches!(mark, Mark::Facet(_) | Mark::Rim(_) | Mark::Wire(_)),
                |mark| matches!(mark, Mark::Arc(_)),
                |mark| matches!(mark, Mark::Point(_)),
            ];
            let signs: [Sign; 4] = [
                swatch(Some(class)),
                Box::new(move |scene, [x, y]| {
                    let sheet = vec![[x - 12.0, y + 6.0], [x - 6.0, y - 6.0], [x + 12.0, y - 6.0], [x + 6.0, y + 6.0]];
                    scene.tile(sheet, glass(class, 0.9), pen(class, 1.1));
                }),
                Box::new(move |scene, [x, y]| scene.line([[x - 12.0, y], [x + 12.0, y]], pen(class, 1.9))),
                Box::new(move |scene, at| dot(scene, Some(class), at, 4.8)),
            ];
            let shown = signs.into_iter().zip(kinds).filter(|(_, kind)| marks().any(kind));
            let mut signs: Vec<_> = shown.map(|(sign, _)| sign).collect();
            let text = prose![name, if signs.is_empty() { " (none here)" } else { "" }];
            if signs.is_empty() {
                signs.push(Box::new(move |scene, [x, y]| scene.line([[x - 12.0, y], [x + 12.0, y]], pen(class, 1.9))));
            }
            entries.push((signs, text));
        }
        let is_off = |panel: &Panel| {
            if self.order.is_some() { !panel.misses.is_empty() } else { panel.drawing.background().is_none() }
        };
        let sign: Sign =
            if self.order.is_some() { Box::new(|scene, at| dot(scene, None, at, 6.0)) } else { swatch(None) };
        entries
            .push((vec![sign], prose!["off the variety", if panels.iter().any(is_off) { "" } else { " (none here)" }]));
        if panels.iter().any(|panel| panel.star.is_some()) {
            entries.push((vec![Box::new(|scene, at| star(scene, at, 7.5))], prose!["the cover $F$"]));
        }
        entries
    }
}
