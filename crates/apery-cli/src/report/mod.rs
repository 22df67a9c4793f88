//! One self-contained HTML page about a semigroup. Each section has its own time, and fails alone.

use std::collections::{BTreeMap, BTreeSet};
use std::time::Duration;

use apery::{Budget, Element, ErrorKind, Field, Order, Picture, Result, Semigroup};

use crate::answer::Answer;
use crate::format::text::{self, Text};

pub const SECTION_TIME: Duration = Duration::from_secs(5);
const MAX_LISTED: i64 = 1000;

/// Text that a browser will not take for markup.
pub fn escaped(text: &str) -> String {
    [('&', "&amp;"), ('<', "&lt;"), ('>', "&gt;"), ('"', "&quot;"), ('\'', "&#39;")]
        .iter()
        .fold(text.into(), |text: String, (c, entity)| text.replace(*c, entity))
}

/// What `write` prints, as HTML text, with long lists cut short.
fn printed(write: impl FnOnce(&mut Text<Vec<u8>>) -> std::io::Result<()>) -> String {
    let mut bytes = Vec::new();
    write(&mut Text { out: &mut bytes, whole: false }).expect("writing to memory does not fail");
    escaped(String::from_utf8_lossy(&bytes).trim_end().replace("; --all shows them", "").as_str())
}

struct Page<'a> {
    semigroup: &'a Semigroup,
    budget: &'a Budget,
    time: Duration,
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
                "<p class=\"missing\">Left out: it takes longer than {} s. Allow more with --timeout.</p>",
                self.time.as_secs_f64()
            ),
            _ => format!("<p class=\"missing\">Left out: {}.</p>", escaped(&error.to_string())),
        }))
    }

    fn section(&mut self, title: &str, make: impl FnOnce(&mut Self, &Semigroup) -> Result<String>) -> Result<String> {
        let html = make(self, &self.timed());
        Ok(format!("<section>\n<h2>{title}</h2>\n{}\n</section>\n", self.or_excuse(html)?))
    }

    fn invariants(&mut self, s: &Semigroup) -> Result<String> {
        let row = |field: Field| {
            let value = self.or_excuse(s.field(field).map(|value| printed(|text| text.value(field, &value))))?;
            Ok(format!(
                "<tr><th scope=\"row\" title=\"{}\">{}</th><td>{value}</td></tr>\n",
                escaped(field.definition()),
                text::label(field)
            ))
        };
        Ok(format!("<table>\n{}</table>", Field::defaults(s).into_iter().map(row).collect::<Result<String>>()?))
    }

    fn apery_set(&mut self, s: &Semigroup) -> Result<String> {
        let count = Answer::set(s, None, false, false)?;
        let listed = match (&count, s) {
            (Answer::Set { size, .. }, _) if *size <= MAX_LISTED => Some(Answer::set(s, None, false, true)?),
            _ => None,
        };
        let (elements, end): (Vec<Element>, _) = match (listed, s) {
            (Some(Answer::Set { elements: Some(elements), .. }), _) => (elements.iter().collect(), ":"),
            (_, Semigroup::Numerical(s)) => {
                (s.apery_set_start(24)?.iter().map(Element::from).collect(), ". The first are:")
            }
            _ => (Vec::new(), ", too many to list here."),
        };
        let chips: String = elements.iter().map(|w| format!("<li data-element=\"{w}\">{w}</li>")).collect();
        self.marked.extend(elements);
        Ok(format!("<p>{}{end}</p>\n<ul class=\"elements\">{chips}</ul>", printed(|text| text.answer(s, &count))))
    }

    fn figure(&mut self, picture: Result<Picture>) -> Result<String> {
        self.marked.extend(picture.iter().flat_map(Picture::marked));
        self.or_excuse(picture.map(|picture| format!("<figure>{}</figure>", picture.to_svg())))
    }

    /// For each marked element, a sentence with its factorization, as far as the time allows.
    fn captions(&self) -> BTreeMap<String, String> {
        let s = self.timed();
        let caption = |element: &Element| {
            let mut bytes = Vec::new();
            s.budget().check().ok()?;
            Text { out: &mut bytes, whole: true }.answer(&s, &Answer::member(&s, element.clone()).ok()?).ok()?;
            Some((element.to_string(), String::from_utf8_lossy(&bytes).trim_end().to_owned()))
        };
        self.marked.iter().map_while(caption).collect()
    }
}

/// The page. `source` is what the user called the semigroup, and `time` is for each section.
pub fn html(semigroup: &Semigroup, source: &str, time: Duration) -> Result<String> {
    let mut page = Page { semigroup, budget: semigroup.budget(), time, marked: BTreeSet::new() };
    let (order, is_numerical) = (Order::apery(), matches!(semigroup, Semigroup::Numerical(_)));
    let preformatted =
        |s: &Semigroup, answer: Answer| format!("<pre>{}</pre>", printed(|text| text.answer(s, &answer)));
    let mut sections = vec![
        page.section("Invariants", Page::invariants)?,
        page.section("Apéry set", Page::apery_set)?,
        page.section("Staircase", |page, s| page.figure(Picture::staircase(s, &order)))?,
        page.section("Hasse diagram", |page, s| page.figure(Picture::hasse(s, &order)))?,
        page.section("Elements", |page, s| page.figure(Picture::elements(s, &order)))?,
    ];
    if is_numerical {
        sections.push(page.section("Gaps", |page, s| page.figure(Picture::gaps(s, &order)))?);
    }
    sections.push(page.section("Gröbner basis of the toric ideal", |_, s| {
        Ok(preformatted(s, Answer::Groebner(s.toric_basis(&order)?)))
    })?);
    let mut last_degree = None;
    sections.push(page.section("Betti numbers", |page, s| {
        let answer = Answer::betti(s, 0)?;
        if let Answer::Betti { numbers, .. } = &answer {
            last_degree = numbers.graded.last().map(|b| b.degree.clone());
        }
        Ok(preformatted(s, answer) + &page.figure(Picture::betti(&page.timed(), 0))?)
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
        title = printed(|text| text.heading(semigroup)),
        source = escaped(&source.chars().take(200).collect::<String>()),
        version = env!("CARGO_PKG_VERSION"),
        style = include_str!("style.css"),
        sections = sections.concat(),
        captions = captions,
        script = include_str!("highlight.js"),
    ))
}
