//! Shapes on a plane, with y running down, and ways to arrange groups of them without overlap.

use super::markup;
use crate::Element;

pub(super) type Point = (f64, f64);
pub(super) type Color = u32;

pub(super) const INK: Color = 0x1A1A1A;
pub(super) const GREY: Color = 0x666666;
pub(super) const FAINT: Color = 0xC8C8C8;
pub(super) const WHITE: Color = 0xFFFFFF;
pub(super) const SHADE: Color = 0xDCEBF7;
pub(super) const ACCENT: Color = 0xFFDF99;
/// From Okabe and Ito's palette, which readers with any colour vision tell apart.
pub(super) const PALETTE: [Color; 6] = [0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9];

pub(super) const FONT: f64 = 12.0;
pub(super) const SMALL_FONT: f64 = 10.0;

#[derive(Clone, Copy, Debug)]
pub(super) struct Paint {
    pub(super) fill: Option<Color>,
    pub(super) opacity: f64,
    /// The outline's colour and width.
    pub(super) stroke: Option<(Color, f64)>,
    /// Lengths that are drawn and skipped in turn.
    pub(super) dashes: &'static [f64],
}

impl Paint {
    pub(super) const NONE: Paint = Paint { fill: None, opacity: 1.0, stroke: None, dashes: &[] };

    pub(super) const fn filled(color: Color) -> Self {
        Paint { fill: Some(color), ..Self::NONE }
    }

    pub(super) const fn line(color: Color, width: f64) -> Self {
        Self::NONE.outlined(color, width)
    }

    pub(super) const fn outlined(self, color: Color, width: f64) -> Self {
        Paint { stroke: Some((color, width)), ..self }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Anchor {
    Start,
    Middle,
    End,
    /// Turned to run upwards, and ending at the point.
    Hanging,
}

#[derive(Clone, Debug)]
pub(super) enum Shape {
    /// A rectangle around the point; with full rounding, a circle or a pill.
    Box {
        size: Point,
        radius: f64,
        paint: Paint,
    },
    /// Offsets from the point. A filled path is closed.
    Path {
        points: Vec<Point>,
        paint: Paint,
    },
    Text {
        markup: String,
        size: f64,
        anchor: Anchor,
        color: Color,
    },
}

#[derive(Clone, Debug)]
pub(super) struct Item {
    pub(super) at: Point,
    pub(super) shape: Shape,
    pub(super) element: Option<Element>,
}

/// How one thing is marked: a round or square node, which may hold a label.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    pub(super) is_round: bool,
    pub(super) paint: Paint,
}

impl Mark {
    pub(super) const PLAIN: Mark = Mark { is_round: true, paint: Paint::filled(SHADE).outlined(PALETTE[0], 0.8) };
    pub(super) const STRONG: Mark = Mark { is_round: true, paint: Paint::filled(ACCENT).outlined(INK, 2.4) };
    pub(super) const CORNER: Mark = Mark { is_round: false, paint: Paint::filled(INK) };
}

pub(super) const NODE_HEIGHT: f64 = 24.0;

/// The width of a node that holds the label of `element`.
pub(super) fn node_width(element: &Element) -> f64 {
    (markup::width(&markup::element(element)) * FONT + 8.0).max(NODE_HEIGHT)
}

#[derive(Clone, Debug, Default)]
pub(super) struct Scene {
    pub(super) items: Vec<Item>,
}

impl Scene {
    fn add(&mut self, at: Point, shape: Shape) {
        self.items.push(Item { at, shape, element: None });
    }

    pub(super) fn mark(&mut self, at: Point, size: Point, mark: Mark) {
        self.add(
            at,
            Shape::Box { size, radius: if mark.is_round { size.0.min(size.1) / 2.0 } else { 0.0 }, paint: mark.paint },
        );
    }

    pub(super) fn path(&mut self, points: impl Into<Vec<Point>>, paint: Paint) {
        self.add((0.0, 0.0), Shape::Path { points: points.into(), paint });
    }

    pub(super) fn text(&mut self, at: Point, markup: &str, anchor: Anchor) {
        self.add(at, Shape::Text { markup: markup.into(), size: FONT, anchor, color: INK });
    }

    pub(super) fn small_text(&mut self, at: Point, markup: &str, anchor: Anchor) {
        self.add(at, Shape::Text { markup: markup.into(), size: SMALL_FONT, anchor, color: GREY });
    }

    /// Says that the last `count` shapes stand for `element`.
    pub(super) fn tag(&mut self, count: usize, element: &Element) {
        self.items.iter_mut().rev().take(count).for_each(|item| item.element = Some(element.clone()));
    }

    /// A node labelled with `element`.
    pub(super) fn node(&mut self, at: Point, width: f64, element: &Element, mark: Mark) {
        self.mark(at, (width, NODE_HEIGHT), mark);
        self.text(at, &format!("${}$", markup::element(element)), Anchor::Middle);
        self.tag(2, element);
    }

    /// An axis from `from` to `to`, which is to the right or above, with its name beyond the tip.
    pub(super) fn axis(&mut self, from: Point, to: Point, name: &str) {
        let (dx, dy) = if to.0 > from.0 { (1.0, 0.0) } else { (0.0, -1.0) };
        self.path([from, to], Paint::line(GREY, 0.8));
        let wing = |side: f64| (to.0 - 6.0 * dx + 2.5 * side * dy, to.1 - 6.0 * dy + 2.5 * side * dx);
        self.path([to, wing(1.0), wing(-1.0)], Paint::filled(GREY));
        self.text((to.0 + 4.0 * dx, to.1 + 12.0 * dy), name, if dx > 0.0 { Anchor::Start } else { Anchor::Middle });
    }

    /// One entry of a legend: a mark of this size, and what it means.
    pub(super) fn key(mark: Mark, size: f64, meaning: &str) -> Scene {
        let mut key = Scene::default();
        key.mark((0.0, 0.0), (size, size), mark);
        key.text((size / 2.0 + 6.0, 0.0), meaning, Anchor::Start);
        key
    }

    /// The top left and the bottom right corner.
    pub(super) fn bounds(&self) -> (Point, Point) {
        let offsets = |shape: &Shape| match shape {
            Shape::Box { size, .. } => vec![(-size.0 / 2.0, -size.1 / 2.0), (size.0 / 2.0, size.1 / 2.0)],
            Shape::Path { points, .. } => points.clone(),
            Shape::Text { markup, size, anchor, .. } => match (anchor, markup::width(markup) * size, 0.7 * size) {
                (Anchor::Start, width, half) => vec![(0.0, -half), (width, half)],
                (Anchor::Middle, width, half) => vec![(-width / 2.0, -half), (width / 2.0, half)],
                (Anchor::End, width, half) => vec![(-width, -half), (0.0, half)],
                (Anchor::Hanging, width, half) => vec![(-half, 0.0), (half, width)],
            },
        };
        let points = self
            .items
            .iter()
            .flat_map(|item| offsets(&item.shape).into_iter().map(|(x, y)| (item.at.0 + x, item.at.1 + y)));
        points
            .map(|p| (p, p))
            .reduce(|(a, b), (p, _)| ((a.0.min(p.0), a.1.min(p.1)), (b.0.max(p.0), b.1.max(p.1))))
            .unwrap_or_default()
    }

    /// The largest coordinate of anything in it.
    pub(super) fn reach(&self) -> f64 {
        let (low, high) = self.bounds();
        [low.0, low.1, high.0, high.1, high.0 - low.0, high.1 - low.1].into_iter().map(f64::abs).fold(0.0, f64::max)
    }

    pub(super) fn width(&self) -> f64 {
        let (low, high) = self.bounds();
        high.0 - low.0
    }

    /// `parts` from left to right and level at the bottom, in rows no wider than `width` where they fit.
    pub(super) fn flow(parts: impl IntoIterator<Item = Scene>, width: f64, gaps: Point) -> Scene {
        let (mut rows, mut used) = (Vec::<Vec<Scene>>::new(), f64::INFINITY);
        for part in parts.into_iter().filter(|part| !part.items.is_empty()) {
            if used + part.width() > width {
                rows.push(Vec::new());
                used = 0.0;
            }
            used += part.width() + gaps.0;
            rows.last_mut().expect("the first part starts a row").push(part);
        }
        let (mut all, mut bottom) = (Scene::default(), -gaps.1);
        for row in rows {
            bottom += gaps.1 + row.iter().map(Scene::bounds).map(|(low, high)| high.1 - low.1).fold(0.0, f64::max);
            let mut left = 0.0;
            for part in row {
                let (low, high) = part.bounds();
                all.items.extend(
                    part.items
                        .into_iter()
                        .map(|item| Item { at: (item.at.0 + left - low.0, item.at.1 + bottom - high.1), ..item }),
                );
                left += high.0 - low.0 + gaps.0;
            }
        }
        all
    }

    /// Text in lines no wider than `width`. It breaks at spaces outside mathematics, and after commas inside.
    pub(super) fn paragraph(text: &str, width: f64) -> Scene {
        let (mut lines, mut in_math) = (vec![String::new()], false);
        for word in text.split(' ') {
            let line = lines.last_mut().expect("there is a line");
            let may_break = !line.is_empty() && (!in_math || line.ends_with(','));
            if may_break && (markup::width(line) + markup::width(word)) * FONT > width {
                let seam = if in_math { "$" } else { "" };
                line.push_str(seam);
                lines.push(format!("{seam}{word}"));
            } else {
                line.extend([if line.is_empty() { "" } else { " " }, word]);
            }
            in_math ^= word.matches('$').count() % 2 == 1;
        }
        let mut scene = Scene::default();
        lines.iter().enumerate().for_each(|(row, line)| scene.text((0.0, 18.0 * row as f64), line, Anchor::Start));
        scene
    }
}

/// A length with at most two decimals.
pub(super) fn rounded(length: f64) -> f64 {
    (length * 100.0).round() / 100.0 + 0.0
}
