//! `info`: the fields of one semigroup.

use std::time::Duration;

use apery::{ErrorKind, Field, NumericalSemigroup, Value};

use crate::data::fields_record;

use super::prelude::*;

pub(super) static COMMAND: Command = Command {
    name: "info",
    topic: Topic::Invariants,
    about: "Invariants: Frobenius number, genus, type, symmetry and more",
    examples: "Examples:\n  apery 7 8 9 13\n  apery info 6 9 20 --fields catenary_degree,delta_set",
    parameters: &[FIELDS],
    formats: Format::OF_FINDINGS,
    ask: Ask::About(ask),
};

/// How long a first look at an affine semigroup waits for a field: at first, and once one has been too slow.
const PATIENCE: (Duration, Duration) = (Duration::from_secs(3), Duration::from_millis(300));

struct Info {
    values: Vec<(Field, Value)>,
    /// The answer in text, where the question asked for that.
    lines: Option<String>,
}

/// Each field's line goes to the listener as soon as it is known.
fn ask(s: &Semigroup, question: &Question) -> Result<Box<dyn Answer>> {
    let asked = question.fields()?;
    let fields = match question.format {
        Some(Format::FourTiTwo) => Vec::new(),
        _ => asked.clone().unwrap_or_else(|| Field::defaults(s)),
    };
    let is_text = question.format == Some(Format::Text);
    let is_overview = is_text && asked.is_none();
    let (width, mut values, mut lines) = (text::label_width(fields.iter().copied()), Vec::new(), String::new());
    let mut tell = |write: &dyn Fn(&mut Out) -> io::Result<()>| {
        let line = Out::string(question.whole && is_text, Some(question.dialect), write);
        question.listener.found(&line);
        lines += &line;
    };
    if is_overview {
        if let Semigroup::Numerical(s) = s {
            // A common divisor is refused before any line is told.
            s.maximal_embedding_dimension()?;
        }
        tell(&|out| out.heading(s));
    }
    let is_patient = question.timeout.is_some() || question.scrutiny.is_recorded();
    let is_first_look = is_overview && !is_patient && matches!(s, Semigroup::Affine(_));
    let mut patience = PATIENCE.0;
    for field in fields {
        let outcome = match is_first_look {
            true => s.clone().with_budget(s.budget().clone().with_timeout(patience)).field(field),
            false => s.field(field),
        };
        let value = match outcome {
            Err(error) if is_first_look && matches!(error.kind(), ErrorKind::Timeout | ErrorKind::Limit) => {
                let how = question.dialect.pick(format!("apery info S --fields {field}"), format!("{field}()"));
                tell(&|out| writeln!(out, "{:width$} not computed; `{how}` gets it", text::label(field)));
                patience = PATIENCE.1;
                continue;
            }
            outcome => outcome?,
        };
        match (field.name(), &value, s) {
            ("normal", Value::Bool(false), Semigroup::Affine(s)) if is_text => {
                let hole = Element::Vector(s.hole()?.unwrap_or_default());
                tell(&|out| writeln!(out, "{:width$} no: {hole} is a hole", text::label(field)));
            }
            _ => tell(&|out| out.field(field, &value, width)),
        }
        if let (true, Semigroup::Numerical(s), "embedding_dimension") = (is_overview, s, field.name()) {
            let line = apery_line(s)?;
            tell(&|out| writeln!(out, "{line}"));
        }
        values.push((field, value));
    }
    about(s, Info { values, lines: is_text.then_some(lines) })
}

/// The line that shows the Apéry set, or its start.
fn apery_line(s: &NumericalSemigroup) -> Result<String> {
    let size = s.apery_size(s.multiplicity())?;
    let shown = match () {
        () if size <= ASIDE as i64 => ASIDE,
        () if size.to_i64().is_some() => ASIDE / 2,
        () => 3,
    };
    let start: Vec<String> = s.apery_set_start(shown)?.iter().map(|w| w.to_string()).collect();
    let end = if size <= ASIDE as i64 {
        "}".into()
    } else {
        format!(", …}}  ({size} in all; `apery set` lists them, `apery staircase` gives their shape)")
    };
    Ok(format!("{:1$} {{{2}{end}", "Apéry set", text::LABEL_WIDTH, start.join(", ")))
}

impl Finding for Info {
    fn record(&self) -> Record<'_> {
        fields_record(&self.values).collect()
    }

    fn text(&self, _: &Semigroup, out: &mut Out) -> io::Result<()> {
        if let Some(lines) = &self.lines {
            return out.write_all(lines.as_bytes());
        }
        let width = text::label_width(self.values.iter().map(|(field, _)| *field));
        self.values.iter().try_for_each(|(field, value)| out.field(*field, value, width))
    }

    fn latex(&self, s: &Semigroup, out: &mut Out) -> io::Result<()> {
        write!(out, "\\begin{{tabular}}{{lp{{0.6\\linewidth}}}}\n  $S$ & ")?;
        latex::formula(out, "", latex::ANGLES, s.generators().iter())?;
        for (field, value) in &self.values {
            write!(out, " \\\\\n  {} & ", latex::words(&text::label(*field)))?;
            latex::value(out, value, text::is_sequence(*field))?;
        }
        writeln!(out, "\n\\end{{tabular}}")
    }

    fn table(&self, _: &Semigroup) -> Table<'_> {
        Table::KeysOrGenerators
    }

    fn ideal(&self, _: &Semigroup) -> Option<Ideal<'_>> {
        None
    }
}
