//! The commands that answer one question about one semigroup.

use std::io::Write;

use apery::{Field, Semigroup};

use super::Context;
use crate::answer::Answer;
use crate::arguments::Question;
use crate::failure::{Failure, Outcome};
use crate::format::text::{self, Text};
use crate::format::{self, Format};
use crate::input;

pub(super) fn run(question: &Question, context: &mut Context) -> Outcome<()> {
    let format = context.format(&Format::FOR_ANSWERS)?;
    let semigroup = question.source().read(context.options.method, &context.budget)?;
    let answer = match (question, format) {
        (Question::Info { fields, .. }, Format::Text) => return info_as_text(&semigroup, fields.fields()?, context),
        (Question::Info { .. }, Format::FourTiTwo) => Answer::Info(Vec::new()),
        _ => answer(question, &semigroup)?,
    };
    context.watch.end();
    let whole = context.is_whole();
    format::write(&mut context.sink.out, &semigroup, &answer, format, whole)?;
    // The process is about to end, and freeing a large basis entry by entry takes a while.
    std::mem::forget((semigroup, answer));
    Ok(())
}

fn answer(question: &Question, s: &Semigroup) -> Outcome<Answer> {
    Ok(match question {
        Question::Info { fields, .. } => Answer::info(s, &fields.fields()?.unwrap_or_else(|| Field::defaults(s)))?,
        Question::Set { wrt, by_residue, count, .. } => {
            Answer::set(s, input::wrt(wrt.wrt.as_deref(), s)?, *by_residue, !count)?
        }
        Question::Frobenius(_) => Answer::Frobenius(s.numerical()?.frobenius_number()?),
        Question::Gaps(_) => Answer::Gaps(s.numerical()?.gaps()?),
        Question::Member { element, .. } => Answer::member(s, element.element()?)?,
        Question::Groebner { order, toric: true, .. } => Answer::Groebner(s.toric_basis(&order.order(s)?)?),
        Question::Groebner { order, .. } => Answer::Groebner(s.groebner_basis(&order.order(s)?)?),
        Question::NormalForm { order, element, .. } => Answer::normal_form(s, element.element()?, &order.order(s)?)?,
        Question::Staircase { order, .. } => Answer::Staircase(s.staircase(&order.order(s)?)?),
        Question::TypeSet { wrt, .. } => Answer::type_set(s, input::wrt(wrt.as_deref(), s)?)?,
        Question::Presentation(_) => Answer::Presentation(s.presentation()?),
        Question::Betti { characteristic, .. } => Answer::betti(s, *characteristic)?,
        Question::Hilbert(_) => Answer::Hilbert(s.hilbert_series()?),
        Question::Complex { element, .. } => Answer::complex(s, element.element()?)?,
        Question::Factorizations { element, count, limit, .. } => {
            Answer::factorizations(s, element.element()?, !count, *limit)?
        }
    })
}

/// A terminal gets each field as soon as it is known. Anywhere else the output is all or nothing, so after a limit
/// the fields that were found go with the message.
fn info_as_text(semigroup: &Semigroup, asked: Option<Vec<Field>>, context: &mut Context) -> Outcome<()> {
    let fields = asked.clone().unwrap_or_else(|| Field::defaults(semigroup));
    let (width, whole) = (text::label_width(fields.iter().copied()), context.is_whole());
    let mut pending = Vec::new();
    if let (None, Semigroup::Numerical(s)) = (&asked, semigroup) {
        // A common divisor is refused before any line is printed.
        s.maximal_embedding_dimension()?;
    }
    if asked.is_none() {
        Text { out: &mut pending, whole }.heading(semigroup)?;
    }
    for field in fields {
        let failure = |error: apery::Error| match error.kind() {
            apery::ErrorKind::Input => Failure::from(error),
            _ if pending.is_empty() => error.into(),
            _ => Failure::from(error).with_note(&format!("Found so far:\n{}", String::from_utf8_lossy(&pending))),
        };
        let value = semigroup.field(field).map_err(failure)?;
        Text { out: &mut pending, whole }.field(field, &value, width)?;
        if let (None, Semigroup::Numerical(s), "embedding_dimension") = (&asked, semigroup, field.name()) {
            writeln!(pending, "{}", text::apery_line(s)?)?;
        }
        if context.sink.is_terminal {
            context.watch.suspend(|| {
                context.sink.out.write_all(&std::mem::take(&mut pending)).and_then(|()| context.sink.out.flush())
            })?;
        }
    }
    context.watch.end();
    Ok(context.sink.out.write_all(&pending)?)
}
