//! `man`.

use std::io::Write;

use clap::{Args, CommandFactory};

use super::Cli;
use crate::failure::Outcome;

/// Write the manual page
#[derive(Args)]
#[command(after_help = "Examples:\n  tourneys man > tourneys.1")]
pub struct Man {}

/// One page, with a section for each command.
pub fn run(_: &Man) -> Outcome {
    let mut program = Cli::command().disable_help_subcommand(true);
    program.build();
    let mut page = Vec::new();
    let man = clap_mangen::Man::new(program.clone());
    man.render_title(&mut page)?;
    man.render_name_section(&mut page)?;
    man.render_synopsis_section(&mut page)?;
    man.render_options_section(&mut page)?;
    write_verbatim(&mut page, program.get_after_help())?;
    for command in program.get_subcommands() {
        writeln!(
            page,
            ".SH \"TOURNEYS {}\"\n{}.",
            command.get_name().to_uppercase(),
            command.get_about().unwrap_or_default()
        )?;
        let (man, mut sections) = (clap_mangen::Man::new(command.clone()), Vec::new());
        man.render_synopsis_section(&mut sections)?;
        man.render_options_section(&mut sections)?;
        page.extend(String::from_utf8_lossy(&sections).replace("\n.SH ", "\n.SS ").into_bytes());
        write_verbatim(&mut page, command.get_after_help())?;
    }
    crate::output::print(&page)
}

/// Examples, whose lines and hyphens must stay as they are.
fn write_verbatim(page: &mut Vec<u8>, text: Option<&clap::builder::StyledStr>) -> std::io::Result<()> {
    writeln!(page, ".PP\n.nf\n{}\n.fi", text.unwrap_or_default().to_string().replace('-', "\\-"))
}
