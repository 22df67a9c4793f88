//! Errors that point at a place in the text.

use std::ops::Range;

use crate::{Error, ErrorKind};

/// Characters of the line shown on each side of the place.
const CONTEXT: usize = 36;

/// `error`, placed at `span` in `text`. Any place that it had is dropped.
pub(crate) fn placed(error: Error, text: &str, span: Range<usize>) -> Error {
    let kind = error.kind();
    error.reworded(|reason| error_at(kind, text, span, reason.lines().next().unwrap_or("")).reason().into())
}

/// `message`, then the line with `span` underlined.
#[inline(never)]
pub(crate) fn error_at(kind: ErrorKind, text: &str, span: Range<usize>, message: &str) -> Error {
    let (before, after) = text.split_at(span.start);
    let line_start = before.rfind('\n').map_or(0, |at| at + 1);
    let (left, right) = (&before[line_start..], after.lines().next().unwrap_or(""));
    let printable = |c: char| if c.is_control() { ' ' } else { c };
    let column = left.chars().count();
    let marked = text[span].lines().next().unwrap_or("").chars().take(CONTEXT).count();
    let cut = |is_cut: bool| if is_cut { "…" } else { "" };
    let left: String =
        cut(column > CONTEXT).chars().chain(left.chars().skip(column.saturating_sub(CONTEXT))).map(printable).collect();
    let is_long = right.chars().nth(marked + CONTEXT).is_some();
    let right: String = right.chars().take(marked + CONTEXT).chain(cut(is_long).chars()).map(printable).collect();
    let line = if text.trim_end().contains('\n') {
        format!("line {}: ", before.matches('\n').count() + 1)
    } else {
        String::new()
    };
    let (indent, carets) = (" ".repeat(left.chars().count()), "^".repeat(marked.max(1)));
    Error::new(kind, format!("{line}{message}\n    {left}{right}\n    {indent}{carets}"))
}

/// Text for a message, in backquotes and cut short.
#[inline(never)]
pub(crate) fn quoted(text: &str) -> String {
    let shown: String = text
        .chars()
        .take(CONTEXT)
        .flat_map(|c| if c.is_control() { c.escape_default().collect() } else { vec![c] })
        .collect();
    format!("`{shown}{}`", if text.chars().nth(CONTEXT).is_some() { "…" } else { "" })
}
