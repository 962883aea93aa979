//! The man page, made from what the program prints for `--help`, so that the program links no library for it.

use std::fmt::Write;

use anyhow::{Result, ensure};

/// `ask` runs the program with some arguments, and gives what it prints.
pub(crate) fn from_help(ask: &dyn Fn(&[&str]) -> Result<String>) -> Result<String> {
    let (version, help) = (ask(&["--version"])?, ask(&["--help"])?);
    let commands = commands_in(&help);
    ensure!(!commands.is_empty(), "the program's help lists no commands. Is it Cookweight's command line?");
    let (purpose, rest) = help.split_once('\n').unwrap_or_default();

    let mut page = format!(".TH COOKWEIGHT 1 \"\" \"{}\"\n", version.trim());
    writeln!(page, ".SH NAME\ncookweight \\- {}", escaped(purpose))?;
    writeln!(page, ".SH DESCRIPTION\n.nf\n{}\n.fi\n.SH COMMANDS", escaped(rest.trim()))?;
    for command in commands {
        let help = ask(&[command, "--help"])?;
        writeln!(page, ".SS cookweight {command}\n.nf\n{}\n.fi", escaped(&without_shared_options(&help)))?;
    }
    Ok(page)
}

fn commands_in(help: &str) -> Vec<&str> {
    let list = help.lines().skip_while(|line| *line != "Commands:").skip(1).take_while(|line| !line.is_empty());
    // A description that runs on to a second line is indented further.
    let names = list.filter_map(|line| line.strip_prefix("  ")?.split(' ').next());
    names.filter(|name| !name.is_empty() && *name != "help").collect()
}

/// The description at the top of the page has them once.
fn without_shared_options(help: &str) -> String {
    let (mut kept, mut is_shared) = (Vec::new(), false);
    for line in help.lines() {
        if !line.is_empty() && !line.starts_with(' ') {
            is_shared = line == "Options of every command:";
        }
        if !is_shared {
            kept.push(line);
        }
    }
    kept.join("\n").trim_end().to_owned()
}

/// A flag must keep the hyphens and quotes that can be typed, and no line may look like a request.
fn escaped(text: &str) -> String {
    let text = text.replace('\\', "\\e").replace('-', "\\-").replace('`', "\\(ga").replace('\'', "\\(aq");
    text.lines().map(|line| format!("\\&{}", line.trim_end())).collect::<Vec<_>>().join("\n")
}

#[test]
fn each_command_gets_a_section_with_its_own_options_only() {
    let shared = "Options of every command:\n      --json  As JSON\n";
    let ask = |arguments: &[&str]| {
        Ok(match arguments {
            ["--version"] => "cookweight 1.2.3\n".to_owned(),
            ["--help"] => format!("Weighs.\n\nCommands:\n  maps  Long\n        text\n  why   Y\n  help  H\n\n{shared}"),
            _ => format!(".uproject in C:\\Game\n\n{shared}\nExamples:\n  {}\n", arguments[0]),
        })
    };
    let page = from_help(&ask).unwrap();
    let sections: Vec<_> = page.lines().filter_map(|line| line.strip_prefix(".SS cookweight ")).collect();
    assert_eq!((sections, page.matches("\\-\\-json").count()), (vec!["maps", "why"], 1));
    assert!(page.contains("\n\\&.uproject in C:\\eGame\n") && page.contains("Examples:\n\\&  why\n"));
    assert!(from_help(&|_| Ok("Another program".into())).is_err());
}
