//! A signal that ends the process first removes the half-written file. The process then dies by that signal, so
//! that a shell's loop ends too.
#![allow(unsafe_code)]

use std::ffi::CString;
use std::path::Path;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicI32, Ordering::SeqCst};

static UNFINISHED: OnceLock<CString> = OnceLock::new();
/// 0 as a rule; −1 while signals must wait; or else the signal that waits.
static WAITING: AtomicI32 = AtomicI32::new(0);

/// Ends the process at once, from any thread, and leaves no half-written file.
pub fn abandon(status: u8) -> ! {
    // A file that is being replaced gets two seconds. This thread may be the one that replaces it.
    for _ in (0..200).take_while(|_| WAITING.load(SeqCst) != 0) {
        std::thread::sleep(std::time::Duration::from_millis(10));
    }
    #[cfg(unix)]
    unix::exit(status);
    #[cfg(not(unix))]
    {
        let _ = UNFINISHED.get().and_then(|path| std::fs::remove_file(path.to_str().ok()?).ok());
        std::process::exit(status.into())
    }
}

/// Has `path` removed if the process is ended from now on.
pub fn remove_at_exit(path: &Path) {
    let _ = CString::new(path.as_os_str().as_encoded_bytes()).map(|path| UNFINISHED.set(path));
    #[cfg(unix)]
    unix::catch();
}

/// Runs `job` to its end, whatever signal comes meanwhile.
pub fn uninterrupted<R>(job: impl FnOnce() -> R) -> R {
    #[cfg(unix)]
    unix::catch();
    WAITING.store(-1, SeqCst);
    let result = job();
    match WAITING.swap(0, SeqCst) {
        #[cfg(unix)]
        signal @ 1.. => unix::die(signal),
        _ => {}
    }
    result
}

/// Ctrl-C and `kill` end the process even as a background job, and a file that passes `ulimit -f` gets a message.
pub fn prepare() {
    // SAFETY: neither setting runs any code.
    #[cfg(unix)]
    unsafe {
        libc::signal(libc::SIGINT, libc::SIG_DFL);
        libc::signal(libc::SIGTERM, libc::SIG_DFL);
        libc::signal(libc::SIGXFSZ, libc::SIG_IGN);
    }
}

#[cfg(unix)]
mod unix {
    use libc::*;

    use super::{SeqCst, UNFINISHED, WAITING};

    fn remove() {
        if let Some(path) = UNFINISHED.get() {
            // SAFETY: the path is a C string that is never freed, and a handler may call `unlink`.
            unsafe { unlink(path.as_ptr()) };
        }
    }

    pub(super) fn exit(status: u8) -> ! {
        remove();
        // SAFETY: it takes a number, and does not return.
        unsafe { _exit(status.into()) }
    }

    pub(super) extern "C" fn die(number: c_int) {
        if WAITING.fetch_update(SeqCst, SeqCst, |waiting| (waiting != 0).then_some(number)).is_err() {
            remove();
            // SAFETY: both take numbers only, and a handler may call them.
            unsafe {
                signal(number, SIG_DFL);
                raise(number);
            }
        }
    }

    /// Catches each signal that would end the process. One that is ignored, as under `nohup`, stays so.
    pub(super) fn catch() {
        let standard = [
            SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2, SIGALRM, SIGVTALRM, SIGPROF, SIGXCPU, SIGABRT, SIGTRAP,
            SIGSYS, SIGILL, SIGFPE,
        ];
        #[cfg(target_os = "linux")]
        let standard = standard.into_iter().chain([SIGIO, SIGPWR, SIGSTKFLT]).chain(SIGRTMIN()..=SIGRTMAX());
        for number in standard {
            // SAFETY: the handler only uses atomics and calls that are safe in a handler.
            unsafe {
                if signal(number, die as extern "C" fn(c_int) as sighandler_t) == SIG_IGN {
                    signal(number, SIG_IGN);
                }
            }
        }
    }
}
