//! One self-contained HTML page about a semigroup. Each section has its own time, and fails alone.

mod summary;

use std::collections::{BTreeMap, BTreeSet};
use std::time::Duration;

use apery::{Budget, Element, ErrorKind, Field, Int, Order, Picture, Result, Semigroup};

pub use summary::summary;

use crate::answer::Finding;
use crate::commands::betti::Betti;
use crate::commands::member::Member;
use crate::commands::set::AperySet;
use crate::format::text;
use crate::{Dialect, Out, Relations};

pub const SECTION_TIME: Duration = Duration::from_secs(5);
const MAX_LISTED: i64 = 1000;

/// Text that a browser will not take for markup.
fn escaped(text: &str) -> String {
    [('&', "&amp;"), ('<', "&lt;"), ('>', "&gt;"), ('"', "&quot;"), ('\'', "&#39;")]
        .iter()
        .fold(text.into(), |text: String, (c, entity)| text.replace(*c, entity))
}

/// What `write` prints, as HTML text, with long lists cut short.
fn printed(write: impl FnOnce(&mut Out) -> std::io::Result<()>) -> String {
    escaped(Out::string(false, None, write).trim_end())
}

fn preformatted<S>(s: &S, finding: &impl Finding<S>) -> String {
    format!("<pre>{}</pre>", printed(|out| finding.text(s, out)))
}

struct Page<'a> {
    semigroup: &'a Semigroup,
    budget: &'a Budget,
    time: Duration,
    dialect: Dialect,
    /// Everything that can be pointed at.
    marked: BTreeSet<Element>,
}

impl Page<'_> {
    fn timed(&self) -> Semigroup {
        self.semigroup.clone().with_budget(self.budget.clone().with_timeout(self.time))
    }

    /// The HTML, or a sentence on why there is none.
    fn or_excuse(&self, html: Result<String>) -> Result<String> {
        self.budget.check()?;
        Ok(html.unwrap_or_else(|error| match error.kind() {
            ErrorKind::Timeout => format!(
                "<p class=\"missing\">Left out: it takes longer than {} s. Allow more with {}.</p>",
                self.time.as_secs_f64(),
                self.dialect.option("timeout")
            ),
            _ => format!("<p class=\"missing\">Left out: {}.</p>", escaped(&self.dialect.explain(&error))),
        }))
    }

    fn section(&mut self, title: &str, make: impl FnOnce(&mut Self, &Semigroup) -> Result<String>) -> Result<String> {
        let html = make(self, &self.timed());
        let html = self.or_excuse(html)?;
        Ok(format!("<section>\n<h2>{title}</h2>\n{html}\n</section>\n"))
    }

    fn invariants(&mut self, s: &Semigroup) -> Result<String> {
        let row = |field: Field| {
            let hole = |value: String| match s {
                Semigroup::Affine(s) if field.name() == "normal" => {
                    Ok(s.hole()?.map_or(value, |hole| format!("no: {} is a hole", Element::Vector(hole))))
                }
                _ => Ok(value),
            };
            let value = self
                .or_excuse(s.field(field).map(|value| printed(|out| out.value(field.name(), &value))).and_then(hole))?;
            Ok(format!(
                "<tr><th scope=\"row\" title=\"{}\">{}</th><td>{value}</td></tr>\n",
                escaped(field.definition()),
                text::label(field)
            ))
        };
        let normal = matches!(s, Semigroup::Affine(_)).then(|| "normal".parse()).transpose()?;
        Ok(format!(
            "<table>\n{}</table>",
            Field::defaults(s).into_iter().chain(normal).map(row).collect::<Result<String>>()?
        ))
    }

    fn apery_set(&mut self, s: &Semigroup) -> Result<String> {
        let count = AperySet::new(s, None, false, false)?;
        let listed = if count.size <= MAX_LISTED { AperySet::new(s, None, false, true)?.elements } else { None };
        let (elements, end): (Vec<Element>, _) = match (listed, s) {
            (Some(elements), _) => (elements.iter().collect(), ":"),
            (_, Semigroup::Numerical(s)) => {
                (s.apery_set_start(24)?.iter().map(Element::from).collect(), ". The first are:")
            }
            _ => (Vec::new(), ", too many to list here."),
        };
        let chips: String = elements.iter().map(|w| format!("<li data-element=\"{w}\">{w}</li>")).collect();
        self.marked.extend(elements);
        Ok(format!("<p>{}{end}</p>\n<ul class=\"elements\">{chips}</ul>", printed(|out| count.text(s, out))))
    }

    fn figure(&mut self, picture: Result<Picture>) -> Result<String> {
        self.marked.extend(picture.iter().flat_map(Picture::marked));
        self.or_excuse(picture.map(|picture| format!("<figure>{}</figure>", picture.to_svg())))
    }

    /// A figure whose marks are residues or lengths, and so do not light up with the elements.
    fn plain_figure(&self, picture: Result<Picture>) -> Result<String> {
        self.or_excuse(
            picture
                .map(|picture| format!("<figure>{}</figure>", picture.to_svg().replace(" data-element=", " data-of="))),
        )
    }

    /// For each marked element, a sentence with its factorization, as far as the time allows.
    fn captions(&self) -> BTreeMap<String, String> {
        let s = self.timed();
        let caption = |element: &Element| {
            let member = s.budget().check().and_then(|()| Member::new(&s, element.clone())).ok()?;
            Some((element.to_string(), Out::string(true, None, |out| member.text(&s, out)).trim_end().to_owned()))
        };
        self.marked.iter().map_while(caption).collect()
    }
}

/// The page. `source` is what the user called the semigroup, and `time` is for each section.
pub(crate) fn html(semigroup: &Semigroup, source: &str, time: Duration, dialect: Dialect) -> Result<String> {
    let mut page = Page { semigroup, budget: semigroup.budget(), time, dialect, marked: BTreeSet::new() };
    let (order, is_numerical) = (Order::apery(), matches!(semigroup, Semigroup::Numerical(_)));
    let mut sections = vec![
        page.section("Invariants", Page::invariants)?,
        page.section("Apéry set", Page::apery_set)?,
        page.section("Staircase", |page, s| page.figure(Picture::staircase(s, &order)))?,
        page.section("Hasse diagram", |page, s| page.figure(Picture::hasse(s, &order)))?,
        page.section("Elements", |page, s| page.figure(Picture::elements(s, &order)))?,
    ];
    if is_numerical {
        sections.push(page.section("Gaps", |page, s| page.figure(Picture::gaps(s, &order)))?);
        sections.push(page.section("Kunz poset", |page, s| page.plain_figure(Picture::kunz(s)))?);
        sections.push(page.section("Lengths of factorizations", |page, s| {
            let largest = s.minimal_generators()?.iter().last().map_or(Int::ZERO, |a| a.coordinates()[0].clone());
            let plot = Picture::plot(s, Int::ZERO..=largest * 6, "length_set".parse()?);
            page.plain_figure(plot)
        })?);
    }
    sections.push(page.section("Gröbner basis of the toric ideal", |_, s| {
        Ok(preformatted(&Relations::Semigroup(s.clone()), &s.toric_basis(&order)?))
    })?);
    let mut last_degree = None;
    sections.push(page.section("Betti numbers", |page, s| {
        let betti = Betti::of_ring(s, 0)?;
        last_degree = betti.numbers.graded.last().map(|b| b.degree.clone());
        Ok(preformatted(s, &betti) + &page.figure(Picture::betti(&page.timed(), 0))?)
    })?);
    if let Some(degree) = last_degree {
        sections.push(
            page.section("Divisor complex of the last Betti degree", |page, s| {
                page.figure(Picture::complex(s, degree))
            })?,
        );
    }
    let captions = serde_json::to_string(&page.captions()).expect("strings are JSON").replace('<', "\\u003c");
    Ok(format!(
        include_str!("page.html"),
        title = printed(|out| out.heading(semigroup)),
        source = escaped(&source.chars().take(200).collect::<String>()),
        version = env!("CARGO_PKG_VERSION"),
        style = include_str!("style.css"),
        sections = sections.concat(),
        captions = captions,
        script = include_str!("highlight.js"),
    ))
}
