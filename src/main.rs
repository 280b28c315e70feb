//! The `vedomost` command.

// Flattening a model makes millions of small allocations on every core.
#[global_allocator]
static ALLOCATOR: vedomost::Watchful<mimalloc::MiMalloc> = vedomost::Watchful(mimalloc::MiMalloc);

fn main() -> std::process::ExitCode {
    vedomost::command_line()
}
