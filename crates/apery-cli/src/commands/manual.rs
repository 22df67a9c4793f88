//! The commands that describe the program itself.

use std::io::{self, Write};

use apery::Field;
use clap_mangen::Man;

use super::Context;
use crate::arguments;
use crate::data::Data;
use crate::failure::Outcome;
use crate::format::syntax::JSON;
use crate::format::{Format, table};

pub(super) fn fields(context: &mut Context) -> Outcome<()> {
    const KEYS: [&str; 3] = ["name", "definition", "affine"];
    let format = context.format(&[Format::Text, Format::Json, Format::Csv])?;
    let (out, fields) = (&mut context.sink.out, Field::all().collect::<Vec<_>>());
    let cells = |field: &Field| {
        [Data::Text(field.name().into()), Data::Text(field.definition().into()), Data::Bool(!field.is_numerical_only())]
    };
    match format {
        Format::Json => JSON.line(
            out,
            vec![("fields", Data::list(&fields, |field| Data::Record(KEYS.into_iter().zip(cells(field)).collect())))],
        )?,
        Format::Csv => writeln!(out, "{}", KEYS.join(","))
            .and_then(|()| fields.iter().try_for_each(|field| table::csv_row(out, &cells(field))))?,
        _ => {
            let width = fields.iter().map(|field| field.name().len()).max().unwrap_or(0);
            for (heading, numerical_only) in
                [("For every semigroup S:", false), ("\nFor a numerical semigroup S:", true)]
            {
                writeln!(out, "{heading}")?;
                for field in fields.iter().filter(|field| field.is_numerical_only() == numerical_only) {
                    writeln!(out, "  {:width$}  {}", field.name(), field.definition())?;
                }
            }
        }
    }
    Ok(())
}

pub(super) fn completions(shell: clap_complete::Shell, out: &mut impl Write) -> io::Result<()> {
    // The generator panics if it cannot write.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut arguments::definition(), "apery", &mut script);
    out.write_all(&script)
}

/// One page, with a part for each command.
pub(super) fn man_page(out: &mut impl Write) -> io::Result<()> {
    let program = arguments::definition().disable_help_subcommand(true);
    let page = Man::new(program.clone());
    for section in [
        Man::render_title,
        Man::render_name_section,
        Man::render_synopsis_section,
        Man::render_description_section,
        Man::render_options_section,
    ] {
        section(&page, out)?;
    }
    writeln!(out, ".SH COMMANDS")?;
    for command in program.get_subcommands() {
        let help = command
            .clone()
            .bin_name(format!("apery {}", command.get_name()))
            .disable_help_flag(true)
            .term_width(72)
            .render_long_help();
        writeln!(out, ".SS {}\n.nf", command.get_name())?;
        help.to_string()
            .lines()
            .try_for_each(|line| writeln!(out, "\\&{}", line.replace('\\', "\\e").replace('-', "\\-")))?;
        writeln!(out, ".fi")?;
    }
    page.render_extra_section(out)
}
