//! The `ponderal` command.

fn main() -> std::process::ExitCode {
    ponderal::cli::main()
}
