//! A census that is stopped, and goes on from its file.

use std::fs;
use std::time::Duration;

use serde_json::Value;

use crate::{command, run, run_with};

fn parts_done(text: &str) -> (usize, usize) {
    let stored: Value = serde_json::from_str(text).unwrap();
    let done = stored["done"].as_str().unwrap();
    (done.matches('1').count(), done.len())
}

#[test]
fn a_killed_run_resumes_to_the_same_answer() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("run.json");
    // Whatever the machine's speed, some genus takes long enough to be caught half-way.
    for genus in 24.. {
        let question = format!("census --genus {genus} --where wilf_number>5");
        let line = format!("{question} --checkpoint {}", path.display());
        let mut child = command(&line.split(' ').collect::<Vec<_>>()).spawn().unwrap();
        while child.try_wait().unwrap().is_none()
            && !fs::read_to_string(&path).is_ok_and(|text| !text.is_empty() && parts_done(&text).0 > 0)
        {
            std::thread::sleep(Duration::from_millis(10));
        }
        child.kill().and_then(|()| child.wait()).unwrap();
        let (done, all) = parts_done(&fs::read_to_string(&path).unwrap());
        if done < all {
            return assert_eq!(run(&line), run(&question));
        }
        fs::remove_file(&path).unwrap();
    }
}

#[test]
fn another_file_is_refused_and_left_as_it_is() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("run.json");
    let stored = include_str!("../checkpoint-1.json");
    for (contents, genus, cause) in [
        (stored, 7, "another question"),
        ("notes", 6, "no checkpoint"),
        (&stored.replace("\"version\":1", "\"version\":3"), 6, "version 3"),
    ] {
        fs::write(&path, contents).unwrap();
        let (status, _, message) = run(&format!("census --genus {genus} --checkpoint {}", path.display()));
        assert!(status == Some(2) && message.contains(cause), "{message}");
        assert_eq!(fs::read_to_string(&path).unwrap(), contents);
    }
    // Version 1 must keep opening.
    fs::write(&path, stored).unwrap();
    assert_eq!(run(&format!("census --genus 6 --checkpoint {}", path.display())), run("census --genus 6"));
}

/// This file also holds the order of the parts of version 1, which has no hash of them.
#[test]
fn an_unfinished_file_of_version_1_resumes_to_the_right_count() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("run.json");
    fs::write(&path, include_str!("../checkpoint-1-unfinished.json")).unwrap();
    let line = format!("census --genus 56 --checkpoint {}", path.display());
    let resumed = run(&line);
    assert!(resumed.1.ends_with("1853737832107\ntotal  4826398916734\n"), "{resumed:?}");
    assert!(fs::read_to_string(&path).unwrap().contains("\"version\":2"));
    assert_eq!(run(&line), resumed);
}

#[test]
fn damaged_counts_are_not_believed() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("run.json");
    let line = format!("census --genus 6 --checkpoint {}", path.display());
    run(&line);
    let counts = r#"["1","1","2","4","7","12","23"]"#;
    let first = include_str!("../checkpoint-1.json");
    let second = fs::read_to_string(&path).unwrap();
    let mut damaged = vec![second.replace("\"23\"", "\"22\""), second.replace("\"done\":\"1", "\"done\":\"0")];
    damaged.push(second.replace("\"version\":2", "\"version\":1"));
    for stored in [first, &second] {
        damaged.extend([
            stored.replace(counts, "[]"),
            stored.replace(",\"23\"", ""),
            stored.replace("\"23\"", "\"-23\""),
        ]);
        damaged.extend([stored.replace("\"23\"", "\"230\""), stored.replace("\"done\":\"1", "\"done\":\"")]);
    }
    for contents in damaged {
        fs::write(&path, &contents).unwrap();
        let (status, _, message) = run(&line);
        assert!(status == Some(2) && message.contains("is damaged"), "{contents}: {message}");
        assert_eq!(fs::read_to_string(&path).unwrap(), contents);
    }
}

#[test]
fn a_question_may_be_typed_in_another_way_but_not_cut_in_another() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("run.json").display().to_string();
    let census = |words: &[&str]| run_with(&[&["census", "--checkpoint", &path], words].concat(), b"");
    let first = census(&["--genus", "8", "--where", "type=2", "--shard", "2/2"]);
    assert_eq!(first.0, Some(0));
    assert_eq!(census(&["--genus", "8", "--where", "(type = 2)", "--shard", "0/2"]), first);
    assert!(census(&["--genus", "8", "--where", "type = 3", "--shard", "2/2"]).2.contains("another question"));

    let unfinished = include_str!("../checkpoint-1.json").replace("11\",\"format", "10\",\"format");
    fs::write(&path, unfinished.replace("\"where\":null", "\"where\":\"arf\"")).unwrap();
    assert!(census(&["--genus", "6", "--where", "arf"]).2.contains("other parts"));
}

#[cfg(unix)]
#[test]
fn a_run_has_its_file_to_itself_and_keeps_what_leads_to_it() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = tempfile::tempdir().unwrap();
    let [path, link] = ["run.json", "link.json"].map(|name| folder.path().join(name));
    fs::write(&path, "").unwrap();
    fs::set_permissions(&path, fs::Permissions::from_mode(0o664)).unwrap();
    symlink(&path, &link).unwrap();
    let line = |name: &std::path::Path| format!("census --genus 45 --where type=2 --checkpoint {}", name.display());
    let mut child = command(&line(&link).split(' ').collect::<Vec<_>>()).spawn().unwrap();
    while !fs::read_to_string(&path).is_ok_and(|text| !text.is_empty() && parts_done(&text).0 > 0) {
        std::thread::sleep(Duration::from_millis(10));
    }
    let second = run(&format!("{} --timeout 20", line(&path)));
    std::process::Command::new("kill").args(["-INT", &child.id().to_string()]).status().unwrap();
    child.wait().unwrap();
    assert!(second.0 == Some(2) && second.2.contains("in use by another run"), "{second:?}");
    assert!(link.is_symlink() && path.metadata().unwrap().permissions().mode() & 0o777 == 0o664);

    let kept = fs::read_to_string(&path).unwrap();
    let (status, _, message) = run(&format!("{} -o {}", line(&path), link.display()));
    assert!(status == Some(2) && message.contains("would overwrite"), "{message}");
    assert_eq!((fs::read_to_string(&path).unwrap(), fs::read_dir(folder.path()).unwrap().count()), (kept, 2));
}

#[test]
fn a_table_is_kept_and_resumed() {
    let folder = tempfile::tempdir().unwrap();
    let questions = [
        "--genus 30 --by type,symmetric",
        "--largest-generator 24 --by elasticity",
        "--genus 2000 --where multiplicity=4",
    ];
    for (place, question) in questions.into_iter().enumerate() {
        let path = folder.path().join(place.to_string());
        let line = format!("census {question} --format json --checkpoint {}", path.display());
        let expected = run(&format!("census {question} --format json"));
        assert_eq!(expected.0, Some(0), "{}", expected.2);
        // However many parts these runs finish, none is lost or counted twice.
        for timeout in [0.03, 0.1] {
            run(&format!("{line} --timeout {timeout}"));
        }
        assert_eq!(run(&line), expected);
        assert_eq!(run(&line), expected);
        let other = format!("census --genus 30 --by symmetric,type --checkpoint {}", path.display());
        assert!(run(&other).2.contains("another question"));
    }
}
