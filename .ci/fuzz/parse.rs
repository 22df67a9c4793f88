//! No input makes a parser panic, or run on past its budget.
#![no_main]

use std::time::Duration;

use apery::{Budget, Filter, InputFormat, Reader, Semigroup, Tie};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let budget = || Budget::new().with_timeout(Duration::from_millis(20)).with_max_memory(64 << 20);
    for format in [
        None,
        Some(InputFormat::Csv),
        Some(InputFormat::Json),
        Some(InputFormat::FourTiTwo),
        Some(InputFormat::FourTiTwoRows),
        Some(InputFormat::Normaliz),
    ] {
        let _ = Reader::new().transpose(bytes.len() % 4 == 3).file(bytes, format, &budget());
        let _ = Reader::new().system_file(bytes, format, &[("sign", bytes)], &budget());
        let _ = Reader::new().lattice_file(bytes, format, &budget());
    }
    if let Ok(text) = str::from_utf8(bytes) {
        let _ = (Semigroup::parse(text, &budget()), text.parse::<Filter>(), text.parse::<Tie>());
    }
});
