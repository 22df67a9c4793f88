//! `apery 4ti2` and `apery install`, with no real 4ti2. The Python tests compare the answers with it.

use std::fs;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::path::{Path, PathBuf};
use std::process::Command;

use super::{command, outcome};

/// A folder with our programs in `bin`, and a project `p`.
struct Place(tempfile::TempDir);

impl Place {
    fn new(files: &[(&str, &str)]) -> Self {
        let place = Place(tempfile::Builder::new().prefix("it's \"here\" ").tempdir().unwrap());
        assert_eq!(place.install("4ti2", "bin").0, Some(0));
        files.iter().for_each(|(extension, text)| fs::write(place.path(&format!("p.{extension}")), text).unwrap());
        place
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn read(&self, name: &str) -> Option<String> {
        fs::read_to_string(self.path(name)).ok()
    }

    fn install(&self, target: &str, folder: &str) -> (Option<i32>, String, String) {
        outcome(command(&["install", target, folder]).current_dir(self.0.path()).output().unwrap())
    }

    /// With only these folders on the path.
    fn run(&self, line: &str, folders: &[&str]) -> (Option<i32>, String, String) {
        let words: Vec<&str> = line.split(' ').collect();
        let path = std::env::join_paths(folders.iter().map(|folder| self.path(folder))).unwrap();
        let mut program = Command::new(self.path("bin").join(words[0]));
        outcome(program.args(&words[1..]).current_dir(self.0.path()).env("PATH", path).output().unwrap())
    }

    /// The shell writes it, since a file that a thread of this process has open cannot be run.
    fn script(&self, name: &str, body: &str) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        let write = ["-c", "printf '#!/bin/sh\\n%s\\n' \"$1\" > \"$0\""];
        assert!(Command::new("/bin/sh").args(write).arg(&path).arg(body).status().unwrap().success());
        fs::set_permissions(&path, fs::Permissions::from_mode(0o755)).unwrap();
    }
}

const MATRIX: (&str, &str) = ("mat", "1 3\n3 4 5\n");

#[test]
fn the_options_of_each_caller_are_taken_in_silence() {
    let place = Place::new(&[MATRIX]);
    let markov = "3 3\n1 -2 1\n2 1 -2\n3 -1 -1\n";
    for options in ["-q", "-p 32 -q", "-qp64", "-parb -q", "--quiet --precision=arb", "--prec gmp -q -a fifo -m no --"]
    {
        assert_eq!(place.run(&format!("4ti2-markov {options} p"), &[]), (Some(0), String::new(), String::new()));
        assert_eq!(place.read("p.mar").as_deref(), Some(markov), "{options}");
    }
    assert_eq!(place.run("zsolve p -G -vv --log=0 -parbitrary", &[]).1, "apery zsolve: 7 rows in p.gra\n");
    let norms = place.run("output --degrees p.mar", &[]).1;
    assert_eq!(norms, "Norm = 4,   number of elements = 1\nNorm = 5,   number of elements = 2\n");
    assert_eq!(place.run("markov -h", &[]).0, Some(0));
    assert!(super::run("4ti2 markof p").2.contains("a similar value exists: 'markov'"));
}

#[test]
fn entries_of_any_size_and_zero_columns_are_kept() {
    let place = Place::new(&[("mat", "1 3\n100000000000000000000 0 100000000000000000001\n")]);
    assert_eq!(place.run("graver -q -p32 p", &[]).0, Some(0));
    assert_eq!(place.read("p.gra").unwrap(), "2 3\n0 1 0\n100000000000000000001 0 -100000000000000000000\n");
}

#[test]
fn a_failure_names_its_cause_and_leaves_no_output() {
    for (line, file, output, cause) in [
        ("graver p", ("mat", "1 3\n3 4\n"), "gra", "its .mat file: expected 1 rows of 3 entries"),
        ("graver p", ("rhs", "1 1\n8\n"), "gra", "takes no .rhs file"),
        ("graver p", ("lat", "1 3\n4 -3 0\n"), "gra", "both a .mat and a .lat"),
        ("graver -p 16 p", MATRIX, "gra", "-p: expected one of 32, 64, gmp, arbitrary, got `16`"),
        ("graver --maxnorm p", MATRIX, "gra", "does not support the option --maxnorm"),
        ("hilbert p", ("sign", "1 3\n1 2 1\n"), "zfree", "takes no sign 2"),
        ("markov p", ("weights", "1 3\n1 1 1\n"), "mar", "truncation by a .weights file"),
        ("markov p", ("sign", "1 3\n1 0 1\n"), "mar", "a free variable"),
        ("groebner p", ("zsol", "1 3\n1 1 1\n"), "gro", "truncation by a .zsol file"),
        ("groebner p", ("mar", "1 3\n1 -2 1\n"), "gro", "a .mar file that is not known to generate"),
        ("groebner p", ("mar", "1 3\n1 1 -1\n"), "gro", "its .mar file has a vector outside the lattice"),
        ("markov p", ("mat", "0 0\n"), "mar", "a .mat file with no columns"),
        ("groebner p", ("cost", "1 2\n1 1\n"), "gro", "expected 3 columns, got 2"),
        ("minimize p", ("cost", "1 3\n1 1 1\n"), "min", "no .zsol file"),
        ("rays p", ("mat", "1 2\n1 -1\nx y\n"), "ray", "more entries than its size"),
    ] {
        let place = Place::new(&[MATRIX, file, (output, "0 3\n")]);
        let (status, _, message) = place.run(line, &["bin"]);
        assert!(status == Some(1) && message.contains(cause), "{line}: {message}");
        assert_eq!(place.read(&format!("p.{output}")), None, "{line}");
    }
}

#[test]
fn lines_of_an_earlier_run_do_not_stay() {
    let place = Place::new(&[MATRIX]);
    place.run("zsolve p", &[]);
    assert!(place.read("p.zfree").unwrap().starts_with("2 3\n"));
    fs::write(place.path("p.sign"), "1 3\n1 1 1\n").unwrap();
    place.run("zsolve p", &[]);
    assert_eq!((place.read("p.zfree"), place.read("p.zinhom").unwrap()), (None, "1 3\n0 0 0\n".into()));
}

#[test]
fn what_we_do_not_do_goes_to_4ti2_and_never_back() {
    let place = Place::new(&[MATRIX]);
    place.install("4ti2", "copy");
    place.script("real/4ti2-walk", "echo real \"$@\"; exit 7");
    place.script("unrelated/walk", "echo unrelated");
    place.script("circle/4ti2-walk", "exec bin/walk \"$@\"");
    let all = ["bin", "copy", "unrelated", "circle", "real"];
    assert_eq!(place.run("walk -q p", &all), (Some(7), "real -q p\n".into(), String::new()));
    let (status, _, message) = place.run("walk -q p", &all[..4]);
    assert!(status == Some(1) && message.contains("the program `walk`"), "{message}");
}

#[test]
fn install_replaces_only_its_own_unchanged_files() {
    let place = Place::new(&[]);
    assert!(place.install("4ti2", "bin").1.contains("export PATH="));
    for (target, name) in [("4ti2", "rays"), ("gap", "apery/read.g")] {
        let file = Path::new(target).join(name);
        let refuses = |cause: &str| {
            let before = fs::read(place.0.path().join(&file)).ok();
            let (status, _, message) = place.install(target, target);
            assert!(status == Some(2) && message.contains(cause), "{message}");
            assert_eq!(fs::read(place.0.path().join(&file)).ok(), before);
        };
        let path = place.0.path().join(&file);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(&path, "mine").unwrap();
        refuses("is not a file of apery's");
        assert_eq!(fs::read_dir(path.parent().unwrap()).unwrap().count(), 1);
        fs::remove_file(&path).unwrap();
        symlink("nowhere", &path).unwrap();
        refuses("is not a file of apery's");
        fs::remove_file(&path).unwrap();
        assert_eq!([0, 1].map(|_| place.install(target, target).0), [Some(0); 2]);
        fs::write(&path, format!("# mine\n{}", fs::read_to_string(&path).unwrap())).unwrap();
        refuses("was changed after it was installed");
    }
}
