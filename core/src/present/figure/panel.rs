//! One slice, drawn along a line, in a plane or in a box.

use super::font;
use super::marks::{colour, dot, glass, pale, pen, region, star};
use super::scene::{Anchor, Colour, Pen, Point, Scene, Shape, TEXT, rectangle};
use super::ticks::ticks;
use crate::present::formula::formula;
use crate::present::prose::{Prose, prose};
use crate::slice::{Class, Drawing, Mark, Place};

/// What a panel shows.
pub(super) struct Panel<'a> {
    pub(super) drawing: &'a Drawing,
    /// The points off the variety, over a finite field.
    pub(super) misses: &'a [Place],
    pub(super) star: Option<Place>,
    pub(super) heading: Option<Prose>,
    /// What to say if there is nothing to see.
    pub(super) notice: Option<Prose>,
}

/// What the panels of a figure share.
pub(super) struct Frame {
    pub(super) ranges: Vec<[f64; 2]>,
    pub(super) names: Vec<Prose>,
    /// The number of elements of the field, if it is finite.
    pub(super) order: Option<u64>,
    pub(super) view: View,
}

/// The azimuth and elevation of the eye, in degrees.
#[derive(Clone, Copy)]
pub(super) struct View(pub(super) [f64; 2]);

impl Default for View {
    fn default() -> Self {
        Self([35.0, 22.0])
    }
}

impl View {
    /// The direction of the eye, in the coordinates of the unit cube.
    fn eye(self) -> Place {
        let [azimuth, elevation] = self.0.map(f64::to_radians);
        [azimuth.cos() * elevation.cos(), azimuth.sin() * elevation.cos(), elevation.sin()]
    }

    /// Small integers for the direction of the eye, so that outlines can be computed exactly.
    pub(super) fn rough_eye(self) -> [i32; 3] {
        self.eye().map(|c| (60.0 * c).round() as i32)
    }
}

const EDGE: Pen = Pen::new(Colour::INK, 0.8);

impl Frame {
    /// Each tick of an axis, as a share of its length.
    fn ticks(&self, axis: usize, most: usize) -> Vec<(f64, Prose)> {
        let [low, high] = self.ranges[axis];
        let all = if self.order.is_some() {
            ticks(0.0, (high - 0.5).max(most as f64 + 3.0), most + 4)
        } else {
            ticks(low, high, most)
        };
        let tick = |(value, name): (f64, String)| ((value - low) / (high - low), prose![formula![name]]);
        all.into_iter().map(tick).filter(|(share, _)| *share < 1.0 + 1e-6).collect()
    }

    /// A panel `width` wide.
    pub(super) fn draw(&self, panel: &Panel, width: f64) -> Scene {
        let (mut scene, centre) =
            if self.ranges.len() == 3 { self.space(panel, width) } else { self.flat(panel, width) };
        // Where the excluded locus shows, a notice keeps out of its way.
        let is_empty = panel.drawing.0.is_empty() && panel.misses.is_empty();
        let heading = match (panel.heading.clone(), panel.notice.clone().filter(|_| !is_empty)) {
            (Some(heading), Some(_)) => Some(prose![heading, ": no cover found"]),
            (heading, notice) => heading.or(notice),
        };
        let mut whole = Scene::new(width, if heading.is_some() { 20.0 } else { 0.0 });
        if let Some(heading) = heading {
            let size = TEXT * ((width - 30.0) / font::width(&heading, TEXT)).min(1.0);
            whole.label(
                [centre[0].min(width - font::width(&heading, size) / 2.0), 14.0],
                heading,
                size,
                Anchor::Middle,
            );
        }
        if let Some(notice) = panel.notice.as_ref().filter(|_| is_empty) {
            let size = if width > 300.0 { TEXT } else { TEXT - 3.0 };
            let lines = notice.wrapped(0.55 * width, |word| font::width(word, size));
            let box_size = [
                lines.iter().map(|line| font::width(line, size)).fold(0.0, f64::max) + 12.0,
                1.4 * size * lines.len() as f64 + 8.0,
            ];
            let corner = [0, 1].map(|k| centre[k] - box_size[k] / 2.0);
            scene.tile(rectangle(corner, box_size), Colour::WHITE, Pen::new(Colour::GREY, 0.6));
            for (i, line) in lines.into_iter().enumerate() {
                scene.label([centre[0], corner[1] + 4.0 + 1.4 * size * (i as f64 + 0.5)], line, size, Anchor::Middle);
            }
        }
        whole.stack(scene);
        whole
    }

    /// Curves, points and the star, on a panel whose side is `side` long.
    fn marks(&self, scene: &mut Scene, panel: &Panel, side: f64, at: &dyn Fn(&Place) -> Point) {
        let scale = (side / 300.0).clamp(0.72, 1.0);
        let radius = self.order.map_or(4.8 * scale, |order| (0.36 * side / order as f64).min(7.5 * scale));
        let path = |places: &[Place]| places.iter().map(at).collect::<Vec<_>>();
        for (class, mark) in &panel.drawing.0 {
            match mark {
                Mark::Wire(wire) => scene.line(path(wire), Pen::new(colour(*class).towards(Colour::WHITE, 0.42), 0.45)),
                Mark::Rim(rim) => scene.line(path(rim), pen(*class, 1.2 * scale)),
                _ => {}
            }
        }
        for (class, mark) in &panel.drawing.0 {
            if let Mark::Arc(arc) = mark {
                // An excluded curve is cut out of the covers about it.
                if *class == Class::Excluded && self.ranges.len() == 2 {
                    scene.line(path(arc), Pen::new(Colour::WHITE, 2.0 * scale));
                }
                scene.line(path(arc), pen(*class, 2.1 * scale));
            }
        }
        panel.misses.iter().for_each(|place| dot(scene, None, at(place), radius));
        for (class, mark) in &panel.drawing.0 {
            if let Mark::Point(place) = mark {
                dot(scene, Some(*class), at(place), radius);
            }
        }
        panel.star.iter().for_each(|place| star(scene, at(place), (8.5 * scale).max(1.5 * radius)));
    }

    fn flat(&self, panel: &Panel, width: f64) -> (Scene, Point) {
        let is_large = width > 300.0;
        let is_line = self.ranges.len() == 1;
        let (size, most) = if is_large { (TEXT - 1.0, 8) } else { (TEXT - 3.0, 5) };
        let up = if is_line { Vec::new() } else { self.ticks(1, most) };
        let room = up.iter().map(|(_, name)| font::width(name, size)).fold(0.0, f64::max);
        let side = if is_line { width - 60.0 } else { (width - room - 34.0).min(300.0) };
        let height = if is_line { 0.0 } else { side };
        let corner = [f64::max((width - side) / 2.0, room + 25.0), if is_line { 20.0 } else { 8.0 }];
        let at = |place: &Place| [corner[0] + side * place[0], corner[1] + height * (1.0 - place[1])];
        let foot = corner[1] + height + if is_line { 14.0 } else { 0.0 };
        let mut scene = Scene::new(width, foot + 3.0 * size + 10.0);
        let background = panel.drawing.background();
        let (top, extent) = if is_line { ([corner[0], corner[1] - 14.0], [side, 28.0]) } else { (corner, [side; 2]) };
        region(&mut scene, background, top, extent);
        let grid = Pen::new(background.map_or(Colour::FAINT, |class| Colour::WHITE.towards(pale(class), 0.45)), 0.6);
        let has_grid = self.order.is_none() && background != Some(Class::Excluded);
        for (share, name) in self.ticks(0, most) {
            let x = corner[0] + side * share;
            has_grid.then(|| scene.line([[x, top[1]], [x, foot]], grid));
            scene.line([[x, foot], [x, foot + 3.5]], EDGE);
            scene.label([x, foot + 5.0 + 0.65 * size], name, size, Anchor::Middle);
        }
        for (share, name) in up {
            let [x, y] = at(&[0.0, share, 0.0]);
            has_grid.then(|| scene.line([[x, y], [x + side, y]], grid));
            scene.line([[x - 3.5, y], [x, y]], EDGE);
            scene.label([x - 6.0, y], name, size, Anchor::End);
        }
        scene.outline(rectangle(top, extent), EDGE);
        scene.label(
            [corner[0] + side / 2.0, foot + 2.2 * size + 4.0],
            self.names[0].clone(),
            size + 2.0,
            Anchor::Middle,
        );
        if let Some(name) = self.names.get(1) {
            let is_short = font::width(name, size + 2.0) < corner[0] - room - 12.0 && name.text().len() < 6;
            let (x, anchor) = if is_short {
                (corner[0] - room - 10.0, Anchor::End)
            } else {
                (corner[0] - room - 8.0 - size, Anchor::Upright)
            };
            scene.label([x, corner[1] + side / 2.0], name.clone(), size + 2.0, anchor);
        }
        self.marks(&mut scene, panel, side, &at);
        (scene, at(&[0.5; 3]))
    }

    fn space(&self, panel: &Panel, width: f64) -> (Scene, Point) {
        let size = if width > 300.0 { TEXT - 1.0 } else { TEXT - 3.0 };
        let eye = self.view.eye();
        let [azimuth, elevation] = self.view.0.map(f64::to_radians);
        let right = [-azimuth.sin(), azimuth.cos(), 0.0];
        let up = [-azimuth.cos() * elevation.sin(), -azimuth.sin() * elevation.sin(), elevation.cos()];
        let inner = |a: &Place, b: &Place| (0..3).map(|k| a[k] * b[k]).sum::<f64>();
        let reach = |axis: &Place| axis.iter().map(|c| c.abs()).sum::<f64>();
        let side = (width - 9.0 * size).min(350.0) / reach(&right).max(reach(&up));
        let centre = [width / 2.0 + size, 8.0 + side * reach(&up) / 2.0];
        let at = |place: &Place| {
            let offset = place.map(|c| c - 0.5);
            [centre[0] + side * inner(&offset, &right), centre[1] - side * inner(&offset, &up)]
        };
        let mut scene = Scene::new(width, 2.0 * centre[1] + 2.2 * size);
        let far = eye.map(|c| if c > 0.0 { 0.0 } else { 1.0 });
        let on_wall = |k: usize, [u, v]: [f64; 2]| at(&[0, 1, 2].map(|l| [far[k], u, v][(l + 3 - k) % 3]));
        let fill = match panel.drawing.background() {
            Some(Class::Excluded) => Colour::PALE_RED,
            Some(class) => pale(class).towards(Colour::WHITE, 0.35),
            None => Colour::WHITE,
        };
        for k in 0..3 {
            let wall = [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]].map(|corner| on_wall(k, corner)).to_vec();
            scene.area(wall.clone(), fill);
            let grid = Pen::new(fill.towards(Colour::INK, 0.1), 0.5);
            self.ticks((k + 1) % 3, 5)
                .iter()
                .for_each(|&(u, _)| scene.line([on_wall(k, [u, 0.0]), on_wall(k, [u, 1.0])], grid));
            self.ticks((k + 2) % 3, 5)
                .iter()
                .for_each(|&(v, _)| scene.line([on_wall(k, [0.0, v]), on_wall(k, [1.0, v])], grid));
            scene.outline(wall, Pen::new(Colour::GREY, 0.6));
        }
        // The axes are the two near edges of the floor, and the upright edge on the left.
        let left = right.map(|c| if c > 0.0 { 0.0 } else { 1.0 });
        for (k, edge) in [[0.0, 1.0 - far[1], 0.0], [1.0 - far[0], 0.0, 0.0], left].into_iter().enumerate() {
            let along = |share: f64| at(&[0, 1, 2].map(|l| if l == k { share } else { edge[l] }));
            let run = [0, 1].map(|c| along(1.0)[c] - along(0.0)[c]);
            let normal = [-run[1], run[0]].map(|c| c / run[0].hypot(run[1]));
            let outward = (0..2).map(|c| normal[c] * (along(0.5)[c] - centre[c])).sum::<f64>().signum();
            let beside = |share: f64, by: f64| [0, 1].map(|c| along(share)[c] + by * outward * normal[c]);
            scene.line([along(0.0), along(1.0)], EDGE);
            let mut room: f64 = 0.0;
            for (share, name) in self.ticks(k, if run[0].hypot(run[1]) > 8.0 * size { 5 } else { 3 }) {
                let half = font::width(&name, size) / 2.0 * normal[0].abs() + 0.5 * size * normal[1].abs();
                scene.line([along(share), beside(share, 3.5)], EDGE);
                // Labels at the corners step inwards, clear of those of the next axis.
                scene.label(beside(share.clamp(0.06, 0.94), 6.0 + half), name, size, Anchor::Middle);
                room = room.max(2.0 * half);
            }
            let is_upright = k == 2 && font::width(&self.names[k], size + 2.0) > 2.5 * size;
            let half = if is_upright { 0.0 } else { font::width(&self.names[k], size + 2.0) / 2.0 * normal[0].abs() };
            let place = beside(0.5, 8.0 + room + half + 0.7 * size);
            scene.height = scene.height.max(place[1] + size);
            scene.label(
                place,
                self.names[k].clone(),
                size + 2.0,
                if is_upright { Anchor::Upright } else { Anchor::Middle },
            );
        }
        let facet = |(class, mark): &(Class, Mark)| {
            if let Mark::Facet(facet) = mark { Some((*class, facet.clone())) } else { None }
        };
        let depth = |facet: &[Place]| facet.iter().map(|corner| inner(corner, &eye)).sum::<f64>() / facet.len() as f64;
        let mut facets: Vec<_> = panel.drawing.0.iter().filter_map(facet).collect();
        facets.sort_by(|a, b| depth(&a.1).total_cmp(&depth(&b.1)));
        let lamp = [0, 1, 2].map(|k| 0.8 * eye[k] + 0.5 * up[k] - 0.33 * right[k]);
        for (class, facet) in facets {
            // Newell's normal, which is sound for a polygon that is not quite flat.
            let pairs = || facet.iter().zip(facet.iter().cycle().skip(1));
            let normal =
                [(1, 2), (2, 0), (0, 1)].map(|(k, l)| pairs().map(|(a, b)| a[k] * b[l] - a[l] * b[k]).sum::<f64>());
            let light = inner(&normal, &lamp).abs() / inner(&normal, &normal).sqrt().max(1e-300);
            scene.shapes.push(Shape::Area(facet.iter().map(at).collect(), glass(class, light.min(1.0)), 0.6));
        }
        self.marks(&mut scene, panel, 1.2 * side, &at);
        (scene, centre)
    }
}
