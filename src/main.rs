//! The `vedomost` command.

// Flattening a model makes millions of small allocations on every core.
#[global_allocator]
static ALLOCATOR: vedomost::Watchful<mimalloc::MiMalloc> = vedomost::Watchful(mimalloc::MiMalloc);

/// mimalloc's `mi_option_purge_delay`, which its crate does not name.
const PURGE_DELAY: libmimalloc_sys::mi_option_t = 15;
/// In milliseconds. Freed memory that waits the usual second adds a seventh to a large run's peak.
const SHORT_DELAY: std::ffi::c_long = 100;

fn main() -> std::process::ExitCode {
    // SAFETY: no other thread has started, and any delay is valid.
    unsafe { libmimalloc_sys::mi_option_set_default(PURGE_DELAY, SHORT_DELAY) };
    vedomost::command_line()
}

#[test]
fn the_option_that_we_shorten_is_the_delay_of_one_second() {
    // SAFETY: it only reads.
    assert_eq!(unsafe { libmimalloc_sys::mi_option_get(PURGE_DELAY) }, 1000);
}
