//! `apery install`: the files by which other programs find us.

pub mod stamp;

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::{env, fs};

use apery_questions::replacement::{Guard, Unguarded};

use crate::definition::PROGRAMS;
use crate::failure::{Failure, Outcome};

/// The GAP package, but for the file that names the command.
const GAP_FILES: [(&str, &str); 8] = [
    ("PackageInfo.g", include_str!("../../../gap/PackageInfo.g")),
    ("init.g", include_str!("../../../gap/init.g")),
    ("read.g", include_str!("../../../gap/read.g")),
    ("ask.g", include_str!("../../../gap/ask.g")),
    ("route.g", include_str!("../../../gap/route.g")),
    ("numerical.g", include_str!("../../../gap/numerical.g")),
    ("factorizations.g", include_str!("../../../gap/factorizations.g")),
    ("affine.g", include_str!("../../../gap/affine.g")),
];

/// `launcher` has the words that start this command; if it has none, this program is the command.
pub fn run(target: &str, folder: Option<&Path>, launcher: &[String], out: &mut impl Write) -> Outcome<()> {
    if !cfg!(unix) {
        return Err(Failure::input("`install` writes files that need a POSIX shell"));
    }
    let launcher = if launcher.is_empty() { vec![own_path()?] } else { launcher.to_vec() };
    let folder = folder.map(std::path::absolute).transpose();
    let folder = folder.map_err(|error| Failure::input(format!("DIR: {error}")))?;
    match (target, folder) {
        ("gap", folder) => gap(folder, &launcher, out),
        (_, Some(folder)) => four_ti_two(&folder, &launcher, out),
        (_, None) => Err(Failure::input("name a folder for 4ti2's programs, as in `apery install 4ti2 ~/.local/4ti2`")),
    }
}

fn own_path() -> Outcome<String> {
    let path = env::current_exe().map_err(|error| Failure::input(format!("cannot tell where apery is: {error}")))?;
    let text = path.to_str().map(str::to_owned);
    text.ok_or_else(|| Failure::input(format!("the path of apery, {}, is not UTF-8; move it", path.display())))
}

fn for_shell(word: &str) -> String {
    format!("'{}'", word.replace('\'', r"'\''"))
}

fn for_gap(word: &str) -> String {
    format!("\"{}\"", word.replace('\\', r"\\").replace('"', "\\\"").replace('\n', r"\n"))
}

fn four_ti_two(folder: &Path, launcher: &[String], out: &mut impl Write) -> Outcome<()> {
    let command = Vec::from_iter(launcher.iter().map(|word| for_shell(word))).join(" ");
    let mut files = Vec::new();
    for (name, _) in PROGRAMS {
        let script = format!("#!/bin/sh\nexec {command} 4ti2 {name} \"$@\"\n");
        files.push((name.to_owned(), script.clone()));
        files.push((format!("4ti2-{name}"), script));
    }
    write_files(folder, &files, true)?;
    let shown = folder.display().to_string();
    writeln!(out, "Wrote the names of 4ti2's programs into {shown}. Put that folder first on the path:")?;
    writeln!(out, "  export PATH={}:\"$PATH\"", for_shell(&shown))?;
    writeln!(
        out,
        "Macaulay2 may prefer its own 4ti2. Before it loads FourTiTwo, or in ~/.Macaulay2/init.m2, give it:"
    )?;
    Ok(writeln!(out, "  programPaths#\"4ti2\" = {}", for_gap(&format!("{}/", shown.trim_end_matches('/'))))?)
}

fn gap(folder: Option<PathBuf>, launcher: &[String], out: &mut impl Write) -> Outcome<()> {
    let of_the_user = if cfg!(target_os = "macos") { "Library/Preferences/GAP/pkg" } else { ".gap/pkg" };
    let default = env::home_dir().map(|home| home.join(of_the_user));
    let Some(folder) = folder.or(default.clone()) else {
        return Err(Failure::input("cannot tell the home folder; name GAP's `pkg` folder"));
    };
    let versioned = |text: &str| text.replace("@VERSION@", env!("CARGO_PKG_VERSION"));
    let mut files = Vec::from_iter(GAP_FILES.map(|(name, text)| (name.to_owned(), versioned(text))));
    let command = Vec::from_iter(launcher.iter().map(|word| for_gap(word))).join(", ");
    let names = Vec::from_iter(apery_questions::commands::ALL.iter().map(|command| command.name));
    files.push(("command.g".into(), format!("AperyOptions.command := [{command}];\nAPERY.commands := {names:?};\n")));
    let package = folder.join("apery");
    write_files(&package, &files, false)?;
    let shown = package.display().to_string();
    writeln!(out, "Wrote the GAP package into {shown}. It needs NumericalSgps. In GAP:")?;
    if Some(&folder) != default.as_ref() {
        writeln!(out, "  SetPackagePath(\"apery\", {});", for_gap(&shown))?;
    }
    Ok(writeln!(out, "  LoadPackage(\"apery\");")?)
}

/// Writes none of the files if some other is in the way of one.
fn write_files(folder: &Path, files: &[(String, String)], are_programs: bool) -> Outcome<()> {
    for path in files.iter().map(|(name, _)| folder.join(name)) {
        if path.symlink_metadata().is_ok_and(|file| file.is_symlink() || !stamp::is_unchanged(&path)) {
            let is_changed = stamp::is_on(&path) && !path.is_symlink();
            let why = if is_changed { "was changed after it was installed" } else { "is not a file of apery's" };
            let path = path.display();
            return Err(Failure::input(format!("{path} {why}; move it, or name another folder. Nothing was written")));
        }
    }
    let write = || {
        fs::create_dir_all(folder)?;
        files.iter().try_for_each(|(name, text)| write_file(folder, name, &stamp::stamped(text), are_programs))
    };
    crate::process::runtime::uninterrupted(write)
        .map_err(|error| Failure::input(format!("cannot write into {}: {error}", folder.display())))
}

/// A file that was cut short would no longer be known as ours, so each is renamed into its place.
fn write_file(folder: &Path, name: &str, text: &str, is_a_program: bool) -> io::Result<()> {
    let mut draft = tempfile::Builder::new().prefix(".apery-").make_in(folder, |name| Unguarded.create(name))?;
    draft.write_all(text.as_bytes())?;
    if is_a_program {
        make_executable(draft.as_file())?;
    }
    Ok(draft.into_temp_path().persist(folder.join(name))?)
}

/// Whoever may read it may run it.
#[cfg(unix)]
fn make_executable(file: &fs::File) -> io::Result<()> {
    use std::os::unix::fs::PermissionsExt;
    let mode = file.metadata()?.permissions().mode();
    file.set_permissions(fs::Permissions::from_mode(mode | (mode & 0o444) >> 2))
}

#[cfg(not(unix))]
fn make_executable(_: &fs::File) -> io::Result<()> {
    Ok(())
}
