//! Handing a call to the real 4ti2.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, io};

use crate::failure::{Failure, Outcome};
use crate::process::install::stamp;

/// The programs that a call has been handed to so far. One of them may be a user's script that calls us again.
const TRIED: &str = "APERY_4TI2_TRIED";

/// Runs the program of that name in our place. `feature` is what we cannot do.
pub fn run(name: &str, words: &[OsString], feature: &str) -> Outcome<u8> {
    let mut tried: Vec<PathBuf> = env::var_os(TRIED).iter().flat_map(env::split_paths).collect();
    let Some(program) = find(name, &tried) else {
        return Err(Failure::input(format!("apery does not support {feature}, and no 4ti2 that might is on the path")));
    };
    let mut command = Command::new(&program);
    tried.push(program.clone());
    command.args(words).env(TRIED, env::join_paths(tried).map_err(|error| Failure::input(error.to_string()))?);
    become_(command).map_err(|error| Failure::input(format!("cannot run {} for {feature}: {error}", program.display())))
}

fn find(name: &str, tried: &[PathBuf]) -> Option<PathBuf> {
    let own = env::current_exe().and_then(fs::canonicalize).ok();
    let is_another = |path: &Path| is_a_program(path) && !stamp::is_on(path) && fs::canonicalize(path).ok() != own;
    let file = |folder: &Path, name: &str| folder.join(format!("{name}{}", env::consts::EXE_SUFFIX));
    for folder in env::split_paths(&env::var_os("PATH")?) {
        let mut candidates = vec![file(&folder, &format!("4ti2-{name}"))];
        // A word such as `output` may name any program, but not beside these.
        if ["zsolve", "groebner"].iter().all(|other| is_a_program(&file(&folder, other))) {
            candidates.push(file(&folder, name));
        }
        if let Some(found) = candidates.into_iter().find(|path| is_another(path) && !tried.contains(path)) {
            return Some(found);
        }
    }
    None
}

#[cfg(unix)]
fn is_a_program(path: &Path) -> bool {
    use std::os::unix::fs::PermissionsExt;
    path.metadata().is_ok_and(|file| file.is_file() && file.permissions().mode() & 0o111 != 0)
}

#[cfg(not(unix))]
fn is_a_program(path: &Path) -> bool {
    path.is_file()
}

#[cfg(unix)]
fn become_(mut command: Command) -> io::Result<u8> {
    Err(std::os::unix::process::CommandExt::exec(&mut command))
}

#[cfg(not(unix))]
fn become_(mut command: Command) -> io::Result<u8> {
    Ok(u8::from(!command.status()?.success()))
}
