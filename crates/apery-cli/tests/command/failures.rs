//! Bad input, limits and interruptions end with the right status, a cause, and nothing lost.

use std::fs;
use std::io::Read;

use crate::{command, outcome, run};

const ENDLESS: &str = "frobenius (10^20)^2 (10^20+1)^2 (10^20+2)^2 (10^20+3)^2 --method groebner";

#[test]
fn each_has_its_status_and_names_its_cause() {
    let (timed, small) = (format!("{ENDLESS} --timeout 0.2"), format!("{ENDLESS} --max-memory 1M"));
    for (line, status, cause) in [
        ("frobnius 3 5", 2, "frobenius"),
        ("3 5 --fields symetric", 2, "`symmetric`"),
        ("4 6", 2, "gcd 2"),
        ("frobenius [[1,0],[0,1]]", 2, "only for numerical"),
        ("gaps [[2,0],[0,1]]", 2, "infinitely many"),
        ("saturation([[1,0],[-1,0],[0,1]])", 2, "not pointed"),
        ("from_apery([0,1,5])", 2, "1 + 1"),
        ("quotient(<10^20,10^20+1>,3)", 3, "table"),
        ("ideal 3 5 --of K*M", 2, "additively"),
        ("element 3 5 --element 7", 2, "no element"),
        ("family 2^n,3 --formula genus", 2, "polynomials"),
        ("groebner [[1,-1],[1,1]]", 2, "--toric"),
        ("normal-form 3 5 --element -1", 2, "n ≥ 0"),
        ("betti 3 5 --characteristic 4", 2, "prime"),
        ("member 3 5 --element [1,2]", 2, "one integer"),
        ("staircase 7 9 11 --order lex", 2, "Apéry ordering"),
        ("frobenius 3 5 --format 4ti2", 2, "no matrix"),
        ("groebner 10^20 10^20+1 --toric --format singular", 2, "2^30"),
        ("draw gaps 3 5 --format dot", 2, "hasse"),
        ("census --genus 5 --shard 3/2", 2, "shard"),
        ("census --genus 5 --by delta_set", 2, "--by: `delta_set` is a list"),
        ("census --genus 5 --by gnus", 2, "--by: there is no field `gnus`"),
        ("census --genus 5 --by ,", 2, "one field or more"),
        ("census --largest-generator 256", 3, "limit of 255"),
        ("census --frobenius 2003 --where arf", 3, "to Frobenius number 2001"),
        ("census --genus 129", 3, "limit of genus 128"),
        ("gaps 10^6 10^6+1", 3, "--fields genus"),
        ("frobenius 10^30 10^30+1 --method table", 3, "--method groebner"),
        ("draw hasse 1000 1001", 3, "readable"),
        ("factorizations 1 2 3 --element 10^9", 3, "--count"),
        (&timed, 3, "time limit"),
        (&small, 3, "memory limit"),
    ] {
        let (found, output, message) = run(line);
        assert_eq!((found, &output[..]), (Some(status), ""), "{line}: {message}");
        assert!(message.contains(cause) && !message.contains('\u{1B}'), "{line}: {message}");
    }
}

#[test]
fn a_file_is_replaced_only_on_success() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("answer.json");
    let write =
        |generators| outcome(command(&["frobenius", generators, "-o", file.to_str().unwrap()]).output().unwrap()).0;
    assert_eq!((write("3,5"), write("4,6")), (Some(0), Some(2)));
    assert_eq!(fs::read_to_string(&file).unwrap(), "{\"generators\":[3,5],\"frobenius_number\":7}\n");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let mut child = command(&["census", "--genus", "50", "--list"]).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 100]).unwrap();
    assert_eq!(outcome(child.wait_with_output().unwrap()), (Some(0), String::new(), String::new()));
}

#[cfg(unix)]
#[test]
fn ctrl_c_ends_it_by_that_signal_and_leaves_no_file() {
    let folder = tempfile::tempdir().unwrap();
    let child =
        command(&ENDLESS.split(' ').collect::<Vec<_>>()).arg("-o").arg(folder.path().join("answer")).spawn().unwrap();
    while fs::read_dir(&folder).unwrap().count() == 0 {
        std::thread::yield_now();
    }
    assert!(
        std::process::Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap().success()
    );
    assert_eq!(std::os::unix::process::ExitStatusExt::signal(&child.wait_with_output().unwrap().status), Some(2));
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 0);
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_and_a_small_address_space_are_limits() {
    let (status, _, message) = run("gaps 7 9 11 -o /dev/full");
    assert!(status == Some(3) && message.contains("disk is full"), "{message}");
    let script = format!("ulimit -v 400000; exec '{}' set 10^8 10^8+1 3^18 5^12", env!("CARGO_BIN_EXE_apery"));
    let (status, output, message) = outcome(std::process::Command::new("sh").args(["-c", &script]).output().unwrap());
    assert!(status == Some(3) && output.is_empty() && message.contains("memory limit"), "{message}");
}
