//! The `completions` and `man` subcommands, which generate a shell completion script and the manual
//! page from clap's definition of the command line.

use std::io::Write;

use clap_complete::Shell;

use crate::common::text::{Fallible, Output};

const COMPLETIONS_EXAMPLES: &str = "\
Examples:
  necklaces completions bash > ~/.local/share/bash-completion/completions/necklaces
  necklaces completions fish > ~/.config/fish/completions/necklaces.fish";

const MAN_EXAMPLES: &str = "\
Examples:
  necklaces man | man -l -
  necklaces man > ~/.local/share/man/man1/necklaces.1";

/// Print a completion script for a shell
#[derive(clap::Args)]
#[command(after_help = COMPLETIONS_EXAMPLES)]
pub struct Completions {
    /// The shell to write the completion script for
    #[arg(value_enum, ignore_case = true)]
    shell: Shell,
}

/// Print the manual page, in the roff format that man reads
#[derive(clap::Args)]
#[command(after_help = MAN_EXAMPLES)]
pub struct Man {}

impl Completions {
    pub fn run(&self, mut program: clap::Command, output: &mut Output) -> Fallible {
        // The generator panics if a write fails, so the script is built in memory first.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut program, "necklaces", &mut script);
        Ok(output.write_all(&script)?)
    }
}

impl Man {
    /// Writes a single manual page with a section for each subcommand. By default, `clap_mangen`
    /// would instead refer the reader to a separate page for each subcommand.
    pub fn run(&self, program: clap::Command, output: &mut Output) -> Fallible {
        let program = program.disable_help_subcommand(true);
        let page = clap_mangen::Man::new(program.clone());
        page.render_title(output)?;
        page.render_name_section(output)?;
        page.render_synopsis_section(output)?;
        page.render_description_section(output)?;
        page.render_options_section(output)?;
        examples(output, &program)?;

        for command in program.get_subcommands() {
            let name = command.get_name();
            let mut parts = Vec::new();
            let page = clap_mangen::Man::new(command.clone().bin_name(format!("necklaces {name}")));
            page.render_description_section(&mut parts)?;
            page.render_synopsis_section(&mut parts)?;
            page.render_options_section(&mut parts)?;
            writeln!(output, ".SH \"NECKLACES {}\"", name.to_uppercase())?;
            for line in String::from_utf8_lossy(&parts).lines() {
                writeln!(output, "{}", if line.starts_with(".SH") { ".PP" } else { line })?;
            }
            examples(output, command)?;
        }
        Ok(page.render_version_section(output)?)
    }
}

/// Writes the notes and examples that end a command's help as roff, keeping their line breaks.
fn examples(output: &mut Output, command: &clap::Command) -> Fallible {
    let text = command.get_after_help().map(ToString::to_string).unwrap_or_default();
    let escaped =
        text.replace('-', r"\-").replace('\'', r"\(aq").replace('^', r"\(ha").replace('~', r"\(ti");
    Ok(writeln!(output, ".PP\n.nf\n{escaped}\n.fi")?)
}
