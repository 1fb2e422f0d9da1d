//! The `gramstep` program.

fn main() -> std::process::ExitCode {
    gramstep::main()
}
