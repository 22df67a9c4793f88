//! The calls between this module and the worker's script.
#![allow(unsafe_code)]

use std::time::Duration;

use apery_cli::Guarded;
use serde_json::Value;

#[link(wasm_import_module = "worker")]
unsafe extern "C" {
    safe fn milliseconds() -> f64;
    /// Input 0 is the request, and the others are its files.
    safe fn input_length(input: usize) -> usize;
    /// Writes `input_length(input)` bytes.
    fn copy_input(input: usize, start: *mut u8);
    /// These two only read the bytes, and keep no reference to them.
    fn post_message(start: *const u8, length: usize);
    fn post_output(start: *const u8, length: usize);
    /// Throws, and the script never calls this instance again.
    safe fn out_of_memory();
}

#[global_allocator]
static ALLOCATOR: Guarded = Guarded(|| out_of_memory());

pub fn now() -> Duration {
    Duration::from_micros((milliseconds() * 1000.0) as u64)
}

pub fn input(input: usize) -> Vec<u8> {
    let mut bytes = vec![0; input_length(input)];
    // SAFETY: the buffer has the length that the script writes.
    unsafe { copy_input(input, bytes.as_mut_ptr()) };
    bytes
}

pub fn post(message: &Value) {
    let text = message.to_string();
    // SAFETY: the bytes live for the whole call.
    unsafe { post_message(text.as_ptr(), text.len()) };
}

pub fn output(bytes: &[u8]) {
    // SAFETY: as above.
    unsafe { post_output(bytes.as_ptr(), bytes.len()) };
}
