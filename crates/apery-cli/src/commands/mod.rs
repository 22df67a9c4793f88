//! Running a parsed command line.

mod batch;
mod census;
mod draw;
mod manual;
mod question;

use apery::Budget;

use crate::arguments::{Command, CommandLine, Options};
use crate::failure::{Failure, Outcome};
use crate::format::Format;
use crate::runtime::{Sink, Watch};

/// What every command runs with.
struct Context {
    options: Options,
    budget: Budget,
    watch: Watch,
    sink: Sink,
}

impl Context {
    /// The format that was asked for, or else that of the output file, or else the first of `supported`.
    fn format(&self, supported: &[Format]) -> Outcome<Format> {
        let by_extension = self.options.output.as_deref().and_then(Format::of_path);
        match self.options.format.or(by_extension).unwrap_or(supported[0]) {
            format if supported.contains(&format) => Ok(format),
            format => {
                let names: Vec<String> = supported.iter().map(|format| format.name()).collect();
                Err(Failure::input(format!(
                    "this command has no format {}; give --format with one of {}",
                    format.name(),
                    names.join(", ")
                )))
            }
        }
    }

    /// Whether text shows long lists whole. A file always gets all.
    fn is_whole(&self) -> bool {
        self.options.all || self.options.output.is_some()
    }
}

pub fn run(CommandLine { command, options }: CommandLine) -> Outcome<u8> {
    let mut budget = options.max_memory.into_iter().fold(Budget::new(), Budget::with_max_memory);
    // A batch gives the time to each line, and a report to each section.
    if !matches!(command, Command::Batch { .. } | Command::Report(_)) {
        budget = options.timeout.into_iter().fold(budget, Budget::with_timeout);
    }
    if let Some(threads) = options.threads.filter(|_| !matches!(command, Command::Batch { .. })) {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.into()).build_global();
        pool.map_err(|error| Failure::input(format!("cannot start {threads} threads ({error}); use fewer")))?;
    }
    let extension = options.output.as_ref().and_then(|path| Some(path.extension()?.to_str()?.to_lowercase()));
    if let Some(extension) =
        extension.filter(|extension| ["pdf", "png", "jpg", "xlsx", "docx"].contains(&&extension[..]))
    {
        return Err(Failure::input(format!(
            "apery writes no {extension} files; write SVG, LaTeX, HTML or CSV, and convert that"
        )));
    }
    let watch = Watch::start(&budget, options.threads.map(usize::from));
    let mut context = Context { sink: Sink::open(options.output.as_deref())?, watch, budget, options };
    let mut status = 0;
    match &command {
        Command::Question(question) => question::run(question, &mut context)?,
        Command::Draw(options) => draw::picture(options, &mut context)?,
        Command::Report(source) => draw::report(source, &mut context)?,
        Command::Census(census) => census::run(census, &mut context)?,
        Command::Batch { file, fields, condition } => {
            status = batch::run(file, fields.fields()?, condition.filter()?, &mut context)?
        }
        Command::Fields => manual::fields(&mut context)?,
        Command::Completions { shell } => manual::completions(*shell, &mut context.sink.out)?,
        Command::Man => manual::man_page(&mut context.sink.out)?,
    }
    context.watch.end();
    context.sink.finish().map(|()| status)
}
