//! Fuzzes the parser that the variable `PARSER` names. See docs/maintainer/fuzzing.md.

#![no_main]

use std::sync::LazyLock;

static PARSER: LazyLock<fn(&[u8]) -> bool> = LazyLock::new(|| {
    let name = std::env::var("PARSER").unwrap_or_default();
    let found = vedomost::fuzzing::PARSERS.into_iter().find(|(known, _)| *known == name);
    found.expect("PARSER must be a name from docs/maintainer/fuzzing.md").1
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    PARSER(bytes);
});

/// Values that are well-formed and absurd.
const EXTREMES: [&str; 10] =
    ["0.", "-1.", "1.E-300", "1.E308", "-1.E15", "0", "4294967296", "$", "()", "''"];

// Random bytes seldom get past a model's syntax, so most changes swap whole values.
libfuzzer_sys::fuzz_mutator!(|data: &mut [u8], size: usize, most: usize, seed: u32| {
    let mut random = fastrand::Rng::with_seed(seed.into());
    let is_part = |byte: &u8| byte.is_ascii_digit() || b"#.-".contains(byte);
    let mut tokens: Vec<&[u8]> = data[..size].chunk_by(|a, b| is_part(a) == is_part(b)).collect();
    let values: Vec<usize> = (0..tokens.len()).filter(|at| is_part(&tokens[*at][0])).collect();
    if values.is_empty() || random.u8(..3) == 0 {
        return libfuzzer_sys::fuzzer_mutate(data, size, most);
    }
    for _ in 0..random.u8(1..4) {
        let [target, other] = [(); 2].map(|()| values[random.usize(..values.len())]);
        let is_alike = tokens[target].starts_with(b"#") == tokens[other].starts_with(b"#");
        let extreme = EXTREMES[random.usize(..EXTREMES.len())].as_bytes();
        tokens[target] = if is_alike && random.bool() { tokens[other] } else { extreme };
    }
    let changed = tokens.concat();
    let size = changed.len().min(most);
    data[..size].copy_from_slice(&changed[..size]);
    size
});
