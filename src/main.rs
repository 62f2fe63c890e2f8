//! The `necklaces` program: a terminal interface when run bare, and a command with a subcommand.

mod cli;
mod tui;

use std::process::ExitCode;

use cli::{Cli, Failure, Output};

fn main() -> ExitCode {
    let cli = match Cli::from_command_line() {
        Ok(cli) => cli,
        Err(code) => return code,
    };
    let mut output = Output::new(std::io::stdout(), cli.common.charset());
    let outcome = match &cli.command {
        Some(command) => command.run(&cli.common, &mut output),
        None => tui::run(&cli.common, &mut output),
    };
    // What was printed before a failure is still wanted.
    let flushed = output.finish();
    outcome.and(flushed).map_or_else(
        |failure: Failure| failure.report(cli.common.charset()),
        |()| ExitCode::SUCCESS,
    )
}
