//! `--output` writes through whatever leads to its file, and leaves nothing behind.

use std::fs;
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::path::Path;
use std::process::Command;

use crate::command;

/// Runs a shell script in `folder`, with the command as `$A`.
fn shell(folder: &Path, script: &str) -> Option<i32> {
    Command::new("sh")
        .args(["-c", script])
        .env("A", env!("CARGO_BIN_EXE_apery"))
        .current_dir(folder)
        .status()
        .unwrap()
        .code()
}

fn text(folder: &Path, name: &str) -> String {
    fs::read_to_string(folder.join(name)).unwrap()
}

#[test]
fn a_link_to_a_descriptor_is_written_through() {
    let temporary = tempfile::tempdir().unwrap();
    let folder = temporary.path();
    symlink("/proc/self/fd/1", folder.join("out")).unwrap();
    symlink("/proc/self/fd/7", folder.join("closed")).unwrap();
    assert_eq!(shell(folder, "{ echo a; $A frobenius 3 5 -o out; $A frobenius 3 7 -o out; echo b; } > log"), Some(0));
    assert_eq!(text(folder, "log"), "a\n7\n11\nb\n");
    assert_eq!(shell(folder, "{ rm gone; $A frobenius 3 5 -o out; } > gone"), Some(0));
    assert_eq!(shell(folder, "$A frobenius 3 5 -o closed 2> /dev/null"), Some(2));
    assert!(folder.join("out").is_symlink() && folder.join("closed").is_symlink());
    assert_eq!(fs::read_dir(folder).unwrap().count(), 3);
}

#[test]
fn links_and_the_owner_are_kept() {
    let temporary = tempfile::tempdir().unwrap();
    let folder = temporary.path();
    symlink("new", folder.join("dangling")).unwrap();
    assert_eq!(shell(folder, "$A frobenius 3 5 -o dangling"), Some(0));
    assert!(folder.join("dangling").is_symlink() && text(folder, "new") == "7\n");

    // Only root can give a file away.
    let _ = chown(folder.join("new"), Some(4321), Some(4321));
    let owner = || fs::metadata(folder.join("new")).map(|found| (found.uid(), found.gid(), found.mode())).unwrap();
    let before = owner();
    assert_eq!((shell(folder, "$A frobenius 30 31 -o new"), owner()), (Some(0), before));

    fs::hard_link(folder.join("new"), folder.join("twin")).unwrap();
    for (generators, status, expected) in [("3 5", 0, "7\n"), ("4 6", 2, "7\n"), ("300 301", 0, "89699\n")] {
        assert_eq!(shell(folder, &format!("$A frobenius {generators} -o new 2> /dev/null")), Some(status));
        assert_eq!(text(folder, "twin"), expected);
    }
}

#[test]
fn a_file_in_a_closed_folder_is_written_in_place() {
    let temporary = tempfile::tempdir().unwrap();
    let (folder, mode) =
        (temporary.path(), |path: &Path, mode| fs::set_permissions(path, PermissionsExt::from_mode(mode)).unwrap());
    fs::write(folder.join("answer"), "a longer old text").unwrap();
    // Another user may not reach the build folder.
    assert_eq!(shell(folder, "cp $A apery"), Some(0));
    mode(&folder.join("answer"), 0o666);
    mode(folder, 0o555);
    let mut apery = Command::new(folder.join("apery"));
    if fs::metadata(folder).unwrap().uid() == 0 {
        apery.uid(65534).gid(65534);
    }
    let status = apery.args(["frobenius", "3", "5", "-o", "answer"]).current_dir(folder).status().unwrap();
    mode(folder, 0o755);
    assert_eq!((status.code(), text(folder, "answer")), (Some(0), "7\n".into()));
}

#[test]
fn no_signal_leaves_a_file() {
    // What this process ignores, the command does too.
    let status = fs::read_to_string("/proc/self/status").unwrap();
    let ignored =
        u64::from_str_radix(status.split("SigIgn:").nth(1).unwrap().split_whitespace().next().unwrap(), 16).unwrap();
    for signal in [1, 3, 10, 14, 15, 24, 40].into_iter().filter(|signal| ignored >> (signal - 1) & 1 == 0) {
        let folder = tempfile::tempdir().unwrap();
        let mut apery = command(&["census", "--genus", "60", "--where", "type = 9", "-o"]);
        let mut child = apery.arg(folder.path().join("answer")).current_dir(std::env::temp_dir()).spawn().unwrap();
        while fs::read_dir(&folder).unwrap().count() == 0 {
            std::thread::yield_now();
        }
        shell(folder.path(), &format!("kill -{signal} {}", child.id()));
        assert_eq!(child.wait().unwrap().signal(), Some(signal));
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 0);
    }
    let folder = tempfile::tempdir().unwrap();
    assert_eq!(shell(folder.path(), "ulimit -f 1; $A gaps 300 301 -o gaps 2> /dev/null"), Some(3));
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 0);
}

#[test]
fn tsv_is_a_table() {
    let folder = tempfile::tempdir().unwrap();
    shell(folder.path(), "$A betti 3 5 -o betti.tsv; echo 3 5 | $A batch - --fields genus -o batch.tsv");
    assert_eq!(text(folder.path(), "betti.tsv"), "index\tdegree\trank\n0\t0\t1\n1\t15\t1\n");
    assert_eq!(text(folder.path(), "batch.tsv"), "line\tgenerators\tgenus\terror\n1\t[3, 5]\t4\t\n");
}

#[test]
fn a_list_that_threads_sort_and_write_is_whole_and_in_order() {
    let temporary = tempfile::tempdir().unwrap();
    let folder = temporary.path();
    let set = "$A set 2200000 2200001 2201500 --method table";
    assert_eq!(shell(folder, &format!("{set} -o set.json && {set} -o set.txt")), Some(0));
    // The residue 1500q + r takes q of the last generator and r of the second.
    let mut set: Vec<i64> = (0..2_200_000).map(|x| x + 2_200_000 * (x / 1500 + x % 1500)).collect();
    set.sort_unstable();
    let list = set.iter().map(i64::to_string).collect::<Vec<_>>().join(",");
    assert!(text(folder, "set.json").contains(&format!("[{list}]")));
    assert!(text(folder, "set.txt").ends_with(&format!("{{{}}}\n", list.replace(',', ", "))));
}
