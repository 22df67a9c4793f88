//! A scene as TikZ.

use super::scene::{Anchor, Item, Paint, Point, Scene, Shape, rounded};
use crate::base::sorting;

/// TeX's points for one unit of the scene.
const SCALE: f64 = 0.75;

/// TeX holds no length past 16,383 points, and no larger number in a coordinate.
const LONGEST: f64 = 16_000.0;

const COMMANDS: [(char, &str); 10] = [
    ('⟨', "\\langle "),
    ('⟩', "\\rangle "),
    ('…', "\\ldots "),
    ('×', "{\\times}"),
    ('−', "-"),
    ('≤', "\\le "),
    ('Λ', "\\Lambda "),
    ('Δ', "\\Delta "),
    ('é', "\\'e"),
    ('–', "--"),
];

fn latex(text: &str) -> String {
    COMMANDS.iter().fold(text.to_owned(), |text, (symbol, command)| text.replace(*symbol, command))
}

/// Outside `$…$`, a title may quote a pattern or a condition, with characters that mean something else to TeX.
fn label(markup: &str) -> String {
    let escapes =
        [('^', "\\textasciicircum{}"), ('_', "\\_"), ('%', "\\%"), ('<', "\\textless{}"), ('>', "\\textgreater{}")];
    let escaped =
        |text: &str| escapes.iter().fold(text.to_owned(), |text, (symbol, escape)| text.replace(*symbol, escape));
    let parts = markup.split('$').enumerate().map(|(i, part)| if i % 2 == 0 { escaped(part) } else { part.to_owned() });
    latex(&parts.collect::<Vec<_>>().join("$"))
}

pub(super) fn write(scene: &Scene, description: &str) -> String {
    let colors = |item: &Item| match &item.shape {
        Shape::Box { paint, .. } | Shape::Path { paint, .. } => [paint.fill, paint.stroke.map(|(color, _)| color)],
        Shape::Text { color, .. } => [Some(*color), None],
    };
    let mut lines = vec![
        format!("% {}", latex(description)),
        format!("\\begin{{tikzpicture}}[x={SCALE}pt, y=-{SCALE}pt, inner sep=0pt]"),
    ];
    let used = sorting::distinct(scene.items.iter().flat_map(colors).flatten());
    lines.extend(used.iter().map(|color| format!("\\definecolor{{c{color:06X}}}{{HTML}}{{{color:06X}}}")));
    let shrink = (LONGEST / scene.reach()).min(1.0);
    lines.extend(scene.items.iter().map(|item| shape(item, shrink)));
    lines.join("\n") + "\n\\end{tikzpicture}\n"
}

fn points(length: f64) -> String {
    format!("{}pt", rounded(length * SCALE))
}

fn options(paint: &Paint) -> String {
    let dashes = paint.dashes.chunks(2).map(|pair| format!("on {} off {}", points(pair[0]), points(pair[1])));
    let all = [
        paint.fill.map(|fill| format!("fill=c{fill:06X}")),
        (paint.opacity < 1.0).then(|| format!("fill opacity={}", paint.opacity)),
        paint.stroke.map(|(color, width)| format!("draw=c{color:06X}, line width={}", points(width))),
        (!paint.dashes.is_empty()).then(|| format!("dash pattern={}", dashes.collect::<Vec<_>>().join(" "))),
    ];
    all.into_iter().flatten().collect::<Vec<_>>().join(", ")
}

/// `shrink` scales the places, the sizes and the text of a scene that is too large for TeX.
fn shape(item: &Item, shrink: f64) -> String {
    let at =
        |(dx, dy): Point| format!("({},{})", rounded((item.at.0 + dx) * shrink), rounded((item.at.1 + dy) * shrink));
    match &item.shape {
        Shape::Box { size, radius, paint } if size.0 == size.1 && *radius > 0.0 => {
            format!("\\path[{}] {} circle ({});", options(paint), at((0.0, 0.0)), points(radius * shrink))
        }
        Shape::Box { size, radius, paint } => {
            let (low, high) = (at((-size.0 / 2.0, -size.1 / 2.0)), at((size.0 / 2.0, size.1 / 2.0)));
            format!("\\path[rounded corners={}, {}] {low} rectangle {high};", points(radius * shrink), options(paint))
        }
        Shape::Path { points, paint } => {
            let corners = points.iter().map(|&point| at(point)).chain(paint.fill.map(|_| "cycle".into()));
            format!("\\path[{}] {};", options(paint), corners.collect::<Vec<_>>().join(" -- "))
        }
        Shape::Text { markup, size, anchor, color } => {
            let anchor = match anchor {
                Anchor::Start => "anchor=mid west",
                Anchor::Middle => "anchor=center",
                Anchor::End => "anchor=mid east",
                Anchor::Hanging => "anchor=mid east, rotate=90",
            };
            let font = if *size < super::scene::FONT { "\\fontsize{7}{8}" } else { "\\fontsize{9}{11}" };
            let scale = if shrink < 1.0 { format!(", scale={shrink:.3}") } else { String::new() };
            format!(
                "\\node[{anchor}{scale}, text=c{color:06X}, font={font}\\selectfont] at {} {{{}}};",
                at((0.0, 0.0)),
                label(markup)
            )
        }
    }
}
