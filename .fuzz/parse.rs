//! Fuzzes the parser that the variable `PARSER` names. See docs/robustness.md.

#![no_main]

use std::sync::LazyLock;

static PARSER: LazyLock<fn(&[u8]) -> bool> = LazyLock::new(|| {
    let name = std::env::var("PARSER").unwrap_or_default();
    let found = vedomost::fuzzing::PARSERS.into_iter().find(|(known, _)| *known == name);
    found.expect("PARSER must be model, ids, table or text").1
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    PARSER(bytes);
});
