//! The `necklaces` program: a terminal interface when run bare, and a command with a subcommand.

mod cli;
mod common;
mod tui;

use std::process::ExitCode;

use cli::Cli;
use common::text::Output;

fn main() -> ExitCode {
    let cli = match Cli::from_command_line() {
        Ok(cli) => cli,
        Err(code) => return code,
    };
    common::work::files::survive_size_limit();
    let mut output = Output::new(std::io::stdout(), cli.flags.charset());
    let outcome = match &cli.command {
        Some(command) => command.run(&cli.flags, &mut output),
        None => cli.flags.opening().and_then(|opening| tui::run(opening, &mut output)),
    };
    // What was printed before a failure is still wanted.
    let flushed = output.finish();
    match outcome.and(flushed) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => cli::report(&failure, cli.flags.charset()),
    }
}
