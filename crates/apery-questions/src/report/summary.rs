//! The short table that a semigroup shows of itself in a notebook.

use std::time::Duration;

use apery::{ErrorKind, Field, Semigroup};

use super::printed;
use crate::format::text::label;

const FIELD_TIME: Duration = Duration::from_millis(500);
/// Default fields that the others already tell.
const LEFT_OUT: [&str; 5] = ["embedding_dimension", "conductor", "pseudo_symmetric", "almost_symmetric", "depth"];

/// HTML for the default fields, as far as each comes at once.
pub fn summary(s: &Semigroup) -> String {
    let mut rows = String::new();
    for field in Field::defaults(s).into_iter().filter(|field| !LEFT_OUT.contains(&field.name())) {
        match s.clone().with_budget(s.budget().clone().with_timeout(FIELD_TIME)).field(field) {
            Ok(value) => {
                let value = printed(|out| out.value(field.name(), &value));
                rows += &format!("<tr><th>{}</th><td style=\"text-align: left\">{value}</td></tr>", label(field));
            }
            Err(error) if error.kind() == ErrorKind::Input => {}
            Err(_) => {
                rows +=
                    &format!("<tr><td colspan=\"2\">The rest takes longer; ask for <code>{field}()</code>.</td></tr>");
                break;
            }
        }
    }
    format!("<p><b>{}</b></p><table>{rows}</table>", printed(|out| out.heading(s)))
}
