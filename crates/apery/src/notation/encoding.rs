//! From the bytes of a file to plain text.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::lexer::is_blank;
use crate::{Error, Result};

/// The text, with one kind of line end.
pub(super) fn plain_text(contents: &[u8]) -> Result<String> {
    let text = decode(contents)?.replace("\r\n", "\n").replace(['\r', '\u{85}', '\u{2028}', '\u{2029}'], "\n");
    let text = text.trim_start_matches('\u{FEFF}').trim_end_matches(|c| c == '\0' || is_blank(c));
    // What is copied from a chat or a README may still be in its code fence.
    let fenced = text.trim_start().strip_prefix("```").and_then(|inner| inner.strip_suffix("```"));
    let text = fenced.and_then(|inner| Some(&inner[inner.find('\n')?..])).unwrap_or(text);
    Ok(text.into())
}

fn decode(bytes: &[u8]) -> Result<Cow<'_, str>> {
    if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xD0\xCF\x11\xE0") {
        return Err(Error::input("this is a workbook or an archive, not text; save the sheet as CSV"));
    }
    if bytes.starts_with(b"\xFF\xFE\0\0") || bytes.starts_with(b"\0\0\xFE\xFF") {
        return Err(Error::input("this file is in UTF-32; save it as UTF-8"));
    }
    // Digits in UTF-16 have a zero byte each, which tells the byte order where no mark does.
    let zeros = |offset: usize| bytes.iter().skip(offset).step_by(2).take(256).filter(|&&b| b == 0).count();
    let encoding = match (Encoding::for_bom(bytes), std::str::from_utf8(bytes)) {
        (Some((encoding, _)), _) => encoding,
        _ if 4 * zeros(0).max(zeros(1)) > bytes.len().min(512) => {
            [UTF_16BE, UTF_16LE][usize::from(zeros(1) > zeros(0))]
        }
        (_, Ok(text)) => return Ok(text.into()),
        _ => WINDOWS_1252,
    };
    Ok(encoding.decode_with_bom_removal(bytes).0)
}
