//! The legend of a picture of slices.

use super::marks::{dot, glass, pen, region, star};
use super::panel::{Frame, Panel};
use super::scene::{Colour, Pen, Sign, rectangle};
use crate::present::duality::values;
use crate::present::prose::{Prose, prose};
use crate::slice::{Class, Mark};

/// An entry for each kind of mark in the panels, and a word on each class that is missing.
/// Of the `strata`, which are Hilbert functions, only those that show are named.
pub(super) fn legend(frame: &Frame, panels: &[Panel], strata: &[Vec<usize>]) -> Vec<(Vec<Sign>, Prose)> {
    let swatch = |class: Option<Class>| -> Sign {
        Box::new(move |scene, [x, y]| {
            region(scene, class, [x - 11.0, y - 6.0], [22.0, 12.0]);
            scene.outline(rectangle([x - 11.0, y - 6.0], [22.0, 12.0]), Pen::new(Colour::GREY, 0.6));
        })
    };
    let mut entries = Vec::new();
    let stratum = |(number, function): (usize, &Vec<usize>)| (Class::Stratum(number), prose![values(function)]);
    let mut classes: Vec<_> = strata.iter().enumerate().map(stratum).collect();
    classes.retain(|(class, _)| panels.iter().any(|panel| panel.drawing.shows(*class)));
    classes.extend(classes.is_empty().then(|| (Class::Cover, prose!["minimal covers"])));
    classes.push((Class::Excluded, prose!["excluded locus"]));
    for (class, name) in classes {
        let marks =
            || panels.iter().flat_map(|panel| &panel.drawing.0).filter(|(own, _)| *own == class).map(|(_, mark)| mark);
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
        if frame.order.is_some() { !panel.misses.is_empty() } else { panel.drawing.background().is_none() }
    };
    let sign: Sign = if frame.order.is_some() { Box::new(|scene, at| dot(scene, None, at, 6.0)) } else { swatch(None) };
    entries.push((vec![sign], prose!["off the variety", if panels.iter().any(is_off) { "" } else { " (none here)" }]));
    if panels.iter().any(|panel| panel.star.is_some()) {
        entries.push((vec![Box::new(|scene, at| star(scene, at, 7.5))], prose!["the cover $F$"]));
    }
    entries
}
