//! A census that is stopped, and goes on from its file.

use std::fs;
use std::time::Duration;

use serde_json::Value;

use crate::{command, run};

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
            && !fs::read_to_string(&path).is_ok_and(|text| parts_done(&text).0 > 0)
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
        (&stored.replace("\"version\":1", "\"version\":2"), 6, "version 2"),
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
