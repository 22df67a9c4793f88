//! The `draw` and `report` commands.

use std::io::{self, Write};

use apery::Picture;

use super::Context;
use crate::arguments::{DrawOptions, PictureKind, Source};
use crate::failure::{Failure, Outcome};
use crate::format::Format;
use crate::{input, report};

pub(super) fn picture(options: &DrawOptions, context: &mut Context) -> Outcome<()> {
    if let (None, Some(path)) = (context.options.format, &context.options.output)
        && path.extension().is_some()
        && Format::of_path(path).is_none()
    {
        return Err(Failure::input(format!(
            "cannot tell the format of {}; name it .svg, .tex, .tikz or .dot, or give --format",
            path.display()
        )));
    }
    let format = context.format(&[Format::Svg, Format::Tikz, Format::Dot, Format::Latex])?;
    let s = options.source.read(context.options.method, &context.budget)?;
    let order = options.order.order(&s)?;
    let picture = match (options.kind, &options.element) {
        (PictureKind::Complex, Some(element)) => Picture::complex(&s, input::element(element)?),
        (PictureKind::Complex, None) => return Err(Failure::input("`draw complex` needs --element")),
        (_, Some(_)) => return Err(Failure::input("only `draw complex` takes --element")),
        (PictureKind::Staircase, _) => Picture::staircase(&s, &order),
        (PictureKind::Gaps, _) => Picture::gaps(&s, &order),
        (PictureKind::Hasse, _) => Picture::hasse(&s, &order),
        (PictureKind::Elements, _) => Picture::elements(&s, &order),
        (PictureKind::Betti, _) => Picture::betti(&s, options.characteristic),
    }?;
    let source = match format {
        Format::Svg => picture.to_svg(),
        Format::Dot => picture.to_dot()?,
        _ => picture.to_tikz(),
    };
    context.watch.end();
    if let Some(note) = picture.note() {
        let _ = writeln!(io::stderr(), "note: {note}");
    }
    Ok(context.sink.out.write_all(source.as_bytes())?)
}

pub(super) fn report(source: &Source, context: &mut Context) -> Outcome<()> {
    if context.options.format.is_some_and(|format| format != Format::Html) {
        return Err(Failure::input("a report is always HTML; leave out --format"));
    }
    let time = context.options.timeout.unwrap_or(report::SECTION_TIME);
    let semigroup = source
        .read(context.options.method, &context.budget.clone().with_timeout(time))?
        .with_budget(context.budget.clone());
    // The name of the file, without the folders of this machine.
    let name = source
        .file
        .as_deref()
        .and_then(|path| path.file_name())
        .map_or_else(|| source.words.join(" "), |name| name.to_string_lossy().into());
    let page = report::html(&semigroup, &name, time)?;
    context.watch.end();
    Ok(context.sink.out.write_all(page.as_bytes())?)
}
