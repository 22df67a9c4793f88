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
use crate::{Dialect, Listener, Out, Question, Relations, ReportPart};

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
    listener: &'a dyn Listener,
    sections: String,
    captions: BTreeMap<String, String>,
    /// What can be pointed at in the section that is being made.
    marked: BTreeSet<Element>,
    /// The words that ask for that section.
    command: Vec<String>,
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

    /// Adds what `make` writes, which is the answer of `command`.
    fn section(
        &mut self,
        title: &str,
        command: &[&str],
        make: impl FnOnce(&mut Self, &Semigroup) -> Result<String>,
    ) -> Result<()> {
        self.command = command.iter().map(|&word| word.into()).collect();
        let s = self.timed();
        let html = make(self, &s);
        if html.is_err() {
            self.command.clear();
        }
        let html = format!("<section>\n<h2>{title}</h2>\n{}\n</section>\n", self.or_excuse(html)?);
        let captions = self.new_captions(&s);
        self.listener.part(&ReportPart::Section { html: &html, captions: &captions, command: &self.command });
        self.sections += &html;
        self.captions.extend(captions);
        Ok(())
    }

    fn invariants(&mut self, s: &Semigroup) -> Result<String> {
        let mut fields = Field::defaults(s);
        if let Semigroup::Affine(_) = s {
            fields.push("normal".parse()?);
        }
        let mut rows = String::new();
        let mut known = Vec::new();
        for field in fields {
            let value = shown(s, field);
            if value.is_ok() {
                known.push(field.name());
            }
            let definition = escaped(field.definition());
            let label = text::label(field);
            let value = self.or_excuse(value)?;
            rows += &format!("<tr><th scope=\"row\" title=\"{definition}\">{label}</th><td>{value}</td></tr>\n");
        }
        if known.is_empty() {
            self.command.clear();
        } else {
            self.command.push(format!("--fields={}", known.join(",")));
        }
        Ok(format!("<table>\n{rows}</table>"))
    }

    fn apery_set(&mut self, s: &Semigroup) -> Result<String> {
        let count = AperySet::new(s, None, false, false)?;
        let listed = if count.size <= MAX_LISTED { AperySet::new(s, None, false, true)?.elements } else { None };
        if listed.is_none() {
            self.command.push("--count".into());
        }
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

    fn figure(&mut self, picture: &Picture) -> String {
        self.marked.extend(picture.marked());
        format!("<figure>{}</figure>", picture.to_svg())
    }

    /// For each marked element that has none yet, a sentence with its factorization, as far as the time allows.
    fn new_captions(&mut self, s: &Semigroup) -> BTreeMap<String, String> {
        let caption = |element: Element| {
            let member = s.budget().check().and_then(|()| Member::new(s, element.clone())).ok()?;
            Some((element.to_string(), Out::string(true, None, |out| member.text(s, out)).trim_end().to_owned()))
        };
        let marked = std::mem::take(&mut self.marked).into_iter();
        marked.filter(|element| !self.captions.contains_key(&element.to_string())).map_while(caption).collect()
    }

    fn all_sections(&mut self) -> Result<()> {
        let order = Order::apery();
        self.section("Invariants", &["info"], Page::invariants)?;
        self.section("Apéry set", &["set"], Page::apery_set)?;
        self.section("Staircase", &["draw", "staircase"], |page, s| Ok(page.figure(&Picture::staircase(s, &order)?)))?;
        self.section("Hasse diagram", &["draw", "hasse"], |page, s| Ok(page.figure(&Picture::hasse(s, &order)?)))?;
        self.section("Elements", &["draw", "elements"], |page, s| Ok(page.figure(&Picture::elements(s, &order)?)))?;
        if let Semigroup::Numerical(_) = self.semigroup {
            self.section("Gaps", &["draw", "gaps"], |page, s| Ok(page.figure(&Picture::gaps(s, &order)?)))?;
            self.section("Kunz poset", &["draw", "kunz"], |_, s| Ok(plain_figure(&Picture::kunz(s)?)))?;
            self.section("Lengths of factorizations", &["draw", "plot", "--field=length_set"], |page, s| {
                let largest = s.minimal_generators()?.iter().last().map_or(Int::ZERO, |a| a.coordinates()[0].clone());
                let last = largest * 6;
                page.command.push(format!("--element=0..{last}"));
                Ok(plain_figure(&Picture::plot(s, Int::ZERO..=last, "length_set".parse()?)?))
            })?;
        }
        self.section("Gröbner basis of the toric ideal", &["groebner", "--toric"], |_, s| {
            Ok(preformatted(&Relations::Semigroup(s.clone()), &s.toric_basis(&order)?))
        })?;
        let mut last_degree = None;
        self.section("Betti numbers", &["betti"], |_, s| {
            let betti = Betti::of_ring(s, 0)?;
            last_degree = betti.numbers.graded.last().map(|b| b.degree.clone());
            Ok(preformatted(s, &betti))
        })?;
        let Some(degree) = last_degree else { return Ok(()) };
        self.section("Betti numbers by degree", &["draw", "betti"], |page, s| Ok(page.figure(&Picture::betti(s, 0)?)))?;
        let command = ["draw", "complex", &format!("--element={degree}")];
        self.section("Divisor complex of the last Betti degree", &command, |page, s| {
            Ok(page.figure(&Picture::complex(s, degree)?))
        })
    }
}

/// The value of a field as HTML. A semigroup that is not normal shows a hole.
fn shown(s: &Semigroup, field: Field) -> Result<String> {
    let value = s.field(field)?;
    if let (Semigroup::Affine(s), "normal") = (s, field.name())
        && let Some(hole) = s.hole()?
    {
        return Ok(format!("no: {} is a hole", Element::Vector(hole)));
    }
    Ok(printed(|out| out.value(field.name(), &value)))
}

/// A figure whose marks are residues or lengths, and so do not light up with the elements.
fn plain_figure(picture: &Picture) -> String {
    format!("<figure>{}</figure>", picture.to_svg().replace(" data-element=", " data-of="))
}

/// The page. The question's timeout is for each section.
pub(crate) fn html(semigroup: &Semigroup, question: &Question) -> Result<String> {
    let mut page = Page {
        semigroup,
        budget: semigroup.budget(),
        time: question.timeout.unwrap_or(SECTION_TIME),
        dialect: question.dialect,
        listener: &*question.listener,
        sections: String::new(),
        captions: BTreeMap::new(),
        marked: BTreeSet::new(),
        command: Vec::new(),
    };
    let title = printed(|out| out.heading(semigroup));
    page.listener.part(&ReportPart::Heading(&title));
    page.all_sections()?;
    // The front end adds what its user called the semigroup.
    let source = question.arguments.text("source").unwrap_or_default();
    Ok(format!(
        include_str!("page.html"),
        title = title,
        source = escaped(&source.chars().take(200).collect::<String>()),
        version = env!("CARGO_PKG_VERSION"),
        style = include_str!("style.css"),
        sections = page.sections,
        captions = serde_json::to_string(&page.captions).expect("strings are JSON").replace('<', "\\u003c"),
        script = include_str!("highlight.js"),
    ))
}
