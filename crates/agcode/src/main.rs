//! The `agcode` command.

fn main() -> std::process::ExitCode {
    agcode::cli::main()
}
