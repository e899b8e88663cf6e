//! The `tourneys` program.

fn main() -> std::process::ExitCode {
    tourneys_cli::run(std::env::args_os()).into()
}
