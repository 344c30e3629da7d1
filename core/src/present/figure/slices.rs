//! The slices of a layout as a grid of panels, with their legend.

use super::caption::{caption, notice};
use super::legend::legend;
use super::panel::{Frame, Panel, View};
use super::picture::Figure;
use super::scene::{Scene, WIDTH};
use crate::covers::Variety;
use crate::error::Result;
use crate::number::Number;
use crate::present::duality::assignment;
use crate::present::formula::{Formula, formula};
use crate::present::prose::{Prose, prose};
use crate::slice::{Layout, Request};

/// How slices look, apart from what they show.
#[derive(Clone, Default)]
pub(super) struct Style {
    /// The user's names for coordinates, which are given by their positions.
    pub(super) labels: Vec<(usize, Prose)>,
    pub(super) view: View,
}

pub(super) fn draw(variety: &Variety, request: &Request, style: &Style, layout: &Layout) -> Result<Figure> {
    let ring = variety.parameters();
    let first = &layout.slices[0];
    let mut names: Vec<_> = Formula::names(&first.ring).into_iter().map(|name| prose![name]).collect();
    for (k, label) in &style.labels {
        names[first.axis(&ring, *k)?] = label.clone();
    }
    let ranges = layout.window.0.iter().map(|range| range.each_ref().map(Number::to_f64)).collect();
    let frame = Frame { ranges, names, order: layout.order, view: style.view };
    let panel = |i: usize| {
        let (drawing, misses) = &layout.drawings[i];
        let value = |k: usize| prose![assignment(Formula::name(&ring, k), formula![&layout.slices[i].images[k]])];
        Panel {
            drawing,
            misses,
            star: layout.star.as_ref().filter(|(own, _)| *own == i).and_then(|(_, free)| layout.window.place(free)),
            heading: request.varied.as_ref().map(|(k, _)| value(*k)),
            notice: notice(layout.sections.get(i), drawing),
        }
    };
    let panels: Vec<_> = (0..layout.slices.len()).map(panel).collect();
    Ok(Figure::new(grid(&frame, &panels, &layout.strata), caption(variety, request, layout)))
}

fn grid(frame: &Frame, panels: &[Panel], strata: &[Vec<usize>]) -> Scene {
    let count = panels.len();
    let columns = match frame.ranges.len() {
        1 => 1,
        2 if count != 4 => count.min(3),
        _ => count.min(2),
    };
    let width = if count == 1 { WIDTH } else { (WIDTH - 12.0) / columns as f64 };
    let mut scene = Scene::new(WIDTH, 0.0);
    for panels in panels.chunks(columns) {
        let mut row = Scene::new(width * panels.len() as f64, 0.0);
        for (i, panel) in panels.iter().enumerate() {
            let drawn = frame.draw(panel, width);
            row.height = drawn.height;
            row.place(drawn, [width * i as f64, 0.0]);
        }
        scene.stack(row);
    }
    scene.legend(&legend(frame, panels, strata));
    scene
}
