//! The command, for the worker of the web page. `web/worker.js` is the other side.
#![cfg(all(target_family = "wasm", target_os = "unknown"))]

mod messages;
mod request;
mod run;
mod words;
mod worker;
