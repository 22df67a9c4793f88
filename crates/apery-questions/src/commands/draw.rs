//! `draw`: one picture.

use apery::Picture;

use crate::Dialect;

use super::prelude::*;

pub(super) static COMMAND: Command = Command {
    name: "draw",
    topic: Topic::Pictures,
    about: "Draw a picture, as SVG, TikZ or DOT",
    examples: "Examples:\n  apery draw staircase 7 8 9 13 --wrt 13 -o staircase.svg\n  apery draw hasse 3 7 11 --wrt 11 --format dot",
    parameters: &[
        Parameter::new("kind", Kind::Choice(KINDS), "KIND", "What to draw").positional(),
        ORDER,
        WRT,
        TIE,
        ORDER_MATRIX,
        Parameter { help: "For `complex`: the element", ..ELEMENT },
        Parameter { help: "For `betti`: 0 for the rationals, or a prime [default: 0]", ..CHARACTERISTIC },
    ],
    formats: &[Format::Svg, Format::Tikz, Format::Dot, Format::Latex],
    ask: Ask::About(ask),
};

const KINDS: &[(&str, &str)] = &[
    ("staircase", "The Apéry set on its staircase"),
    ("gaps", "The gaps on their normal forms"),
    ("hasse", "The Apéry set under divisibility"),
    ("complex", "The divisor complex of --element"),
    ("elements", "The elements and gaps in rows, or a plane semigroup in its cone"),
    ("betti", "The graded Betti numbers"),
];

fn ask(s: &Semigroup, question: &Question) -> Result<Box<dyn Answer>> {
    let (kind, order) = (question.arguments.text("kind").unwrap_or_default(), question.order(s)?);
    // Python may give the same keywords for every kind.
    if kind != "complex" && question.arguments.has("element") && question.dialect == Dialect::Command {
        return Err(refusal("only `draw complex` takes --element"));
    }
    let picture = match kind {
        "staircase" => Picture::staircase(s, &order),
        "gaps" => Picture::gaps(s, &order),
        "hasse" => Picture::hasse(s, &order),
        "complex" => Picture::complex(s, question.element(s)?),
        "elements" => Picture::elements(s, &order),
        "betti" => Picture::betti(s, question.characteristic()),
        _ => Err(refusal(format!("there is no picture `{kind}`"))),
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
