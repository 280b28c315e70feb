fn main() -> std::process::ExitCode {
    vedomost::command_line()
}
