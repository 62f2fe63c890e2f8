//! The `necklaces` program. With a subcommand it runs the command line (`cli`), and without one it
//! opens the terminal interface (`tui`). `common` holds what these two front ends share.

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
    let result = match &cli.command {
        Some(command) => command.run(&cli.flags, &mut output),
        None => cli.flags.opening().and_then(|opening| tui::run(opening, &mut output)),
    };

    // Flush even after a failure, so that the results printed before it are not lost.
    let flushed = output.finish();
    match result.and(flushed) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => cli::report(&failure, cli.flags.charset()),
    }
}
