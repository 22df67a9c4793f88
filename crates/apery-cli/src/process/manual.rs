//! The commands that describe the program itself.

use std::io::{self, Write};

use clap_mangen::Man;

use crate::definition;

pub fn completions(shell: clap_complete::Shell, out: &mut impl Write) -> io::Result<()> {
    // The generator panics if it cannot write.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut definition::program(), "apery", &mut script);
    out.write_all(&script)
}

/// One page, with a part for each command.
pub fn man_page(out: &mut impl Write) -> io::Result<()> {
    let program = definition::program().disable_help_subcommand(true);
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
    for command in program.get_subcommands().filter(|command| !command.is_hide_set()) {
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
