//! A scene as SVG.

use super::markup::{self, Face};
use super::scene::{Anchor, Item, Paint, Point, Scene, Shape, rounded};

const MARGIN: f64 = 10.0;

pub(super) fn write(scene: &Scene, description: &str) -> String {
    let (low, high) = scene.bounds();
    let (width, height) = ((high.0 - low.0 + 2.0 * MARGIN).ceil(), (high.1 - low.1 + 2.0 * MARGIN).ceil());
    let mut lines = vec![
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="Helvetica, Arial, sans-serif">"#
        ),
        format!("<title>{}</title>", escaped(description)),
        format!(r##"<rect width="{width}" height="{height}" fill="#FFFFFF"/>"##),
    ];
    for group in scene.items.chunk_by(|a, b| a.element == b.element) {
        let shapes = group.iter().map(|item| shape(item, (MARGIN - low.0, MARGIN - low.1)));
        match &group[0].element {
            Some(element) => lines.push(format!(r#"<g data-element="{element}">{}</g>"#, shapes.collect::<String>())),
            None => lines.extend(shapes),
        }
    }
    lines.join("\n") + "\n</svg>\n"
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

fn attributes(paint: &Paint) -> String {
    let mut attributes = paint.fill.map_or(r#"fill="none""#.into(), |fill| format!(r##"fill="#{fill:06X}""##));
    if paint.opacity < 1.0 {
        attributes += &format!(r#" fill-opacity="{}""#, paint.opacity);
    }
    if let Some((color, width)) = paint.stroke {
        attributes += &format!(r##" stroke="#{color:06X}" stroke-width="{width}""##);
    }
    if !paint.dashes.is_empty() {
        attributes += &format!(
            r#" stroke-dasharray="{}""#,
            paint.dashes.iter().map(f64::to_string).collect::<Vec<_>>().join(" ")
        );
    }
    attributes
}

fn shape(item: &Item, origin: Point) -> String {
    let at = |(dx, dy): Point| (rounded(item.at.0 + origin.0 + dx), rounded(item.at.1 + origin.1 + dy));
    match &item.shape {
        Shape::Box { size, radius, paint } if size.0 == size.1 && *radius > 0.0 => {
            let (x, y) = at((0.0, 0.0));
            format!(r#"<circle cx="{x}" cy="{y}" r="{}" {}/>"#, rounded(*radius), attributes(paint))
        }
        Shape::Box { size, radius, paint } => {
            let ((x, y), width, height) = (at((-size.0 / 2.0, -size.1 / 2.0)), rounded(size.0), rounded(size.1));
            format!(
                r#"<rect x="{x}" y="{y}" width="{width}" height="{height}" rx="{}" {}/>"#,
                rounded(*radius),
                attributes(paint)
            )
        }
        Shape::Path { points, paint } => {
            let points: Vec<String> = points.iter().map(|&point| at(point)).map(|(x, y)| format!("{x},{y}")).collect();
            format!(
                r#"<{} points="{}" {}/>"#,
                if paint.fill.is_some() { "polygon" } else { "polyline" },
                points.join(" "),
                attributes(paint)
            )
        }
        Shape::Text { markup, size, anchor, color } => {
            // Renderers disagree about dominant-baseline, so the baseline is placed by hand.
            let (x, y) = at(if *anchor == Anchor::Hanging { (0.35 * size, 0.0) } else { (0.0, 0.35 * size) });
            // Some renderers drop a space at the edge of a tspan.
            let spacing = if markup.contains(' ') { r#" xml:space="preserve""# } else { "" };
            let placement = match anchor {
                Anchor::Start => String::new(),
                Anchor::Middle => r#" text-anchor="middle""#.into(),
                Anchor::End => r#" text-anchor="end""#.into(),
                Anchor::Hanging => format!(r#" text-anchor="end" transform="rotate(-90 {x} {y})""#),
            };
            format!(
                r##"<text x="{x}" y="{y}" font-size="{size}" fill="#{color:06X}"{placement}{spacing}>{}</text>"##,
                spans(markup, *size)
            )
        }
    }
}

fn spans(text: &str, size: f64) -> String {
    let mut baseline = 0.0;
    let span = |(face, run): (Face, String)| {
        let (level, style) = match face {
            Face::Upright => (0.0, String::new()),
            Face::Italic => (0.0, r#" font-style="italic""#.into()),
            Face::Subscript => (0.25 * size, format!(r#" font-size="{}""#, 0.75 * size)),
            Face::Superscript => (-0.35 * size, format!(r#" font-size="{}""#, 0.75 * size)),
        };
        match rounded(level - std::mem::replace(&mut baseline, level)) {
            0.0 if style.is_empty() => escaped(&run),
            0.0 => format!("<tspan{style}>{}</tspan>", escaped(&run)),
            shift => format!(r#"<tspan dy="{shift}"{style}>{}</tspan>"#, escaped(&run)),
        }
    };
    markup::runs(text).into_iter().map(span).collect()
}
