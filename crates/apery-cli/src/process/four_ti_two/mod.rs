//! `apery 4ti2 PROGRAM`: the programs of 4ti2, with its options, files and exit statuses.

mod options;
mod original;
mod project;

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::io::{self, Write};

use apery::Budget;
use apery::four_ti_two::{self, Outcome as Answer, Program};

use crate::definition::PROGRAMS;
use crate::failure::{Failure, Outcome, unreadable};
use crate::process::runtime::{self, Watch};
use options::Options;
use project::Project;

/// 4ti2 has one status for every failure.
const FAILURE: u8 = 1;

/// How a run ends, unless it fails.
enum End {
    Done,
    /// With what only 4ti2 does.
    Unsupported(String),
}

/// `words` follow `4ti2`. Returns the exit status, or `None` if they name no program.
pub fn run(words: &[OsString]) -> Option<u8> {
    let (name, words) = words.split_first()?;
    let name = name.to_str()?;
    let &(name, program) = PROGRAMS.iter().find(|(own, _)| *own == name.strip_prefix("4ti2-").unwrap_or(name))?;
    runtime::prepare_signals();
    let end = match program {
        Some(program) => compute(name, program, words),
        None if name == "output" => output(words),
        None => Ok(End::Unsupported(format!("the program `{name}`"))),
    };
    let status = end.and_then(|end| match end {
        End::Done => Ok(0),
        End::Unsupported(feature) => original::run(name, words, &feature),
    });
    Some(status.unwrap_or_else(|failure| failure.report().min(FAILURE)))
}

fn print_version() -> Outcome<End> {
    writeln!(io::stdout(), "apery {}, in the place of 4ti2 version 1.6.9", env!("CARGO_PKG_VERSION"))?;
    Ok(End::Done)
}

fn compute(name: &str, program: Program, words: &[OsString]) -> Outcome<End> {
    let options = Options::parse(program, words);
    if options.wants_help {
        write!(io::stdout(), "{}", options::help(name, program))?;
        return Ok(End::Done);
    }
    if options.wants_version {
        return print_version();
    }
    let project = match &options.projects[..] {
        [only] => Some(Project::new(only, options.program)),
        _ => None,
    };
    // From here on, an output file is the whole answer of this run.
    project.iter().try_for_each(Project::remove_outputs)?;
    if let Some(feature) = options.unsupported {
        return Ok(End::Unsupported(feature));
    }
    if let Some(problem) = options.problem {
        return Err(Failure::input(problem));
    }
    let Some(project) = project else {
        let count = options.projects.len();
        return Err(Failure::input(format!("expected one project, got {count}; usage: {name} [OPTIONS] PROJECT")));
    };
    let files = project.read()?;
    let budget = Budget::new();
    let threads = apery_questions::threads::cores();
    let watch = Watch::start(&budget, Some(threads), true);
    if options.is_quiet {
        watch.end();
    }
    let pool = apery_questions::threads::pool(threads);
    let compute = || four_ti_two::answer(options.program, &files, &budget);
    let answer = apery_questions::threads::run_in(pool.as_ref(), compute);
    watch.end();
    let lists = match answer.map_err(|error| project.failure(&error))? {
        Answer::Lists(lists) => lists,
        Answer::Unsupported(feature) => return Ok(End::Unsupported(feature)),
    };
    project.write(&lists)?;
    for (extension, list) in lists.iter().filter(|_| !options.is_quiet) {
        // The answer stands, whether or not anyone reads this.
        let _ = writeln!(io::stdout(), "apery {name}: {} rows in {}", list.len(), project.file(extension).display());
    }
    Ok(End::Done)
}

/// `output --degrees FILE`: how many rows have each norm.
fn output(words: &[OsString]) -> Outcome<End> {
    let file = match words {
        [option] if option == "--version" => return print_version(),
        [option] if option == "--help" || option == "-h" => {
            writeln!(io::stdout(), "Usage: output --degrees FILE\n\nAll else goes to 4ti2, if that is on the path.")?;
            return Ok(End::Done);
        }
        [option, file] if option == "--degrees" || option == "--degree" => std::path::Path::new(file),
        _ => return Ok(End::Unsupported("any `output` but `output --degrees FILE`".into())),
    };
    let contents = std::fs::read(file).map_err(|error| unreadable(file, &error))?;
    let norms = four_ti_two::norms(&contents, &Budget::new());
    let mut counts = BTreeMap::<_, usize>::new();
    for norm in norms.map_err(|error| Failure::from(error).about(&file.display().to_string()))? {
        *counts.entry(norm).or_default() += 1;
    }
    for (norm, count) in counts {
        writeln!(io::stdout(), "Norm = {norm},   number of elements = {count}")?;
    }
    Ok(End::Done)
}
