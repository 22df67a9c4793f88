//! `draw`: one picture.

use apery::Picture;

use crate::Dialect;

use super::prelude::*;

pub(super) static COMMAND: Command = Command {
    name: "draw",
    topic: Topic::Pictures,
    about: "Draw a picture, as SVG, TikZ or DOT",
    examples: "Examples:\n  apery draw staircase 7 8 9 13 --wrt 13 -o staircase.svg\n  apery draw hasse 3 7 11 --wrt 11 --format dot\n  apery draw plot 6 9 20 --element 0..200 --field max_length -o lengths.svg",
    parameters: &[
        Parameter::new("kind", Kind::Choice(KINDS), "KIND", "What to draw").positional(),
        ORDER,
        WRT,
        TIE,
        ORDER_MATRIX,
        Parameter {
            help: "For `complex` and `factorizations`: the element; for `plot`: a range such as `0..200`",
            ..ELEMENTS
        },
        Parameter::new("field", Kind::Text, "FIELD", "For `plot`: the field of an element, or of a family's members"),
        Parameter::new("n", Kind::Span, "A..B", "For `plot`: the values of n, where S is a family"),
        Parameter::new("family", Kind::Text, "FAMILY", "For `plot`: the family, in place of S"),
        Parameter::new("genus", Kind::From(0), "G", "For `tree`: the last level"),
        Parameter { help: "For `tree`: mark the semigroups that meet this condition", ..WHERE },
        Parameter { help: "For `betti`: 0 for the rationals, or a prime [default: 0]", ..CHARACTERISTIC },
        Parameter { help: "For `betti`: take the tangent cone of a numerical semigroup", ..TANGENT_CONE },
    ],
    formats: &[Format::Svg, Format::Tikz, Format::Dot, Format::Latex],
    ask: Ask::Either(ask),
};

const KINDS: &[(&str, &str)] = &[
    ("staircase", "The Apéry set on its staircase"),
    ("gaps", "The gaps on their normal forms"),
    ("hasse", "The Apéry set under divisibility"),
    ("complex", "The divisor complex of --element"),
    ("elements", "The elements and gaps in rows, or a plane semigroup in its cone"),
    ("betti", "The graded Betti numbers"),
    ("kunz", "The Kunz poset"),
    ("factorizations", "The factorizations of --element, joined by the tree that gives the catenary degree"),
    ("gluings", "The tree of gluings"),
    ("tree", "The tree of all semigroups up to --genus, with the matches of --where marked"),
    ("plot", "A --field over a range of --element, or over --n for a family"),
];

/// The options that only some kinds take.
const SPECIAL: [(&str, &[&str]); 7] = [
    ("element", &["complex", "factorizations", "plot"]),
    ("field", &["plot"]),
    ("n", &["plot"]),
    ("family", &["plot"]),
    ("genus", &["tree"]),
    ("where", &["tree"]),
    ("tangent_cone", &["betti"]),
];

fn ask(s: Option<&Semigroup>, question: &Question) -> Result<Box<dyn Answer>> {
    let kind = question.arguments.text("kind").unwrap_or_default();
    // Python may give the same keywords for every kind.
    let is_stray = |(name, kinds): &&(&str, &[&str])| {
        question.arguments.has(name) && !kinds.contains(&kind) && question.dialect == Dialect::Command
    };
    if let Some((name, kinds)) = SPECIAL.iter().find(is_stray) {
        return Err(refusal(format!(
            "only `draw {}` takes {}",
            kinds.join("` or `draw "),
            question.dialect.option(name)
        )));
    }
    let needs = |name: &str| refusal(format!("`draw {kind}` needs {}", question.dialect.option(name)));
    let picture = match (kind, s) {
        ("tree", None) => Picture::tree(
            question.arguments.count("genus").ok_or_else(|| needs("genus"))?,
            question.parsed("where")?.as_ref(),
            &question.budget,
        ),
        ("tree", Some(_)) => {
            Err(refusal(format!("`draw tree` takes {}, and no semigroup", question.dialect.option("genus"))))
        }
        ("plot", None) => {
            let (family, range) = (
                question.parsed("family")?.ok_or_else(|| needs("family"))?,
                question.span("n")?.ok_or_else(|| needs("n"))?,
            );
            Picture::family_plot(
                &family,
                range,
                question.parsed("field")?.ok_or_else(|| needs("field"))?,
                &question.budget,
            )
        }
        ("plot", Some(s)) => Picture::plot(
            s,
            question.span("element")?.ok_or_else(|| needs("element"))?,
            question.parsed("field")?.ok_or_else(|| needs("field"))?,
        ),
        ("staircase", Some(s)) => Picture::staircase(s, &question.order(s)?),
        ("gaps", Some(s)) => Picture::gaps(s, &question.order(s)?),
        ("hasse", Some(s)) => Picture::hasse(s, &question.order(s)?),
        ("complex", Some(s)) => Picture::complex(s, question.element(s)?),
        ("elements", Some(s)) => Picture::elements(s, &question.order(s)?),
        ("betti", Some(s)) if question.arguments.has("tangent_cone") => {
            super::betti::check_tangent_cone(s, question)?;
            Picture::tangent_cone_betti(s, question.characteristic())
        }
        ("betti", Some(s)) => Picture::betti(s, question.characteristic()),
        ("kunz", Some(s)) => Picture::kunz(s),
        ("factorizations", Some(s)) => Picture::factorizations(s, question.element(s)?),
        ("gluings", Some(s)) => Picture::gluings(s),
        _ => Err(refusal(format!("`draw {kind}` needs a semigroup"))),
    }?;
    if let (Some(note), Dialect::Command) = (picture.note(), question.dialect) {
        question.listener.warn(note);
    }
    Ok(Box::new(picture))
}

impl Answer for Picture {
    fn record(&self) -> Result<Record<'_>> {
        let text = |source: Option<String>| source.map_or(Data::Null, Data::Text);
        let sources = [Some(self.to_svg()), Some(self.to_tikz()), self.to_dot().ok(), self.note().map(Into::into)];
        Ok(["svg", "tikz", "dot", "note"].into_iter().zip(sources.map(text)).collect())
    }

    fn write(&self, format: Format, out: &mut Out) -> io::Result<()> {
        let source = match format {
            Format::Svg => self.to_svg(),
            Format::Tikz | Format::Latex => self.to_tikz(),
            Format::Dot => self.to_dot().map_err(io::Error::other)?,
            unlisted => return unlisted.lacking(),
        };
        out.write_all(source.as_bytes())
    }
}
