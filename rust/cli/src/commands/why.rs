//! `cookweight why`.

use std::fmt::{self, Write};
use std::path::PathBuf;

use cookweight_core::maps::Chain;
use cookweight_core::request::Verdict;
use cookweight_core::{Result, write_file};

use super::sources::WeighingArgs;
use crate::session::Session;

const OTHER_MAPS_SHOWN: usize = 10;

/// Show the shortest chain of references that pulls an asset into a map
#[derive(clap::Args)]
#[command(after_help = "Examples:
  cookweight why MyGame Harbour T_Rock_D
  cookweight why MyGame /Game/Maps/Harbour /Game/Props/SM_Crate
  cookweight why MyGame Harbour T_Rock_D --dot why.dot")]
pub(crate) struct Args {
    /// A .uproject or .uplugin, or its folder
    project: PathBuf,
    /// The map's full or short name
    #[arg(value_name = "MAP")]
    from: String,
    /// The asset's full or short name, or a reference copied from the editor
    asset: String,
    /// Draw a chain through each package that refers to the asset, for Graphviz: in FILE, else in place of the text
    #[arg(long, value_name = "FILE")]
    dot: Option<Option<PathBuf>>,
    #[command(flatten)]
    weighing: WeighingArgs,
}

#[derive(serde::Serialize)]
struct Answer<'a> {
    #[serde(flatten)]
    chain: &'a Chain,
    #[serde(skip_serializing_if = "Option::is_none")]
    dot: Option<&'a str>,
}

pub(crate) fn run(args: Args, session: &Session) -> Result<Verdict> {
    let game = session.open(args.weighing.request(Some(args.project), session)?)?;
    if let Some(Some(file)) = &args.dot {
        game.outputs([]).claim("--dot", file)?;
    }
    let weighing = game.weigh()?;
    let chain = weighing.chain(&args.from, &args.asset)?;
    let mut dot = args.dot.is_some().then(|| weighing.chains_as_dot(&args.from, &args.asset)).transpose()?;
    if let Some(Some(file)) = &args.dot {
        write_file(file, dot.take().unwrap_or_default().as_bytes())?;
    }
    session.print(&Answer { chain: &chain, dot: dot.as_deref() }, |out| match &dot {
        Some(dot) => out.write_str(dot),
        None => write(out, &chain),
    })?;
    Ok(Verdict::Done)
}

fn write(out: &mut String, found: &Chain) -> fmt::Result {
    match found.chain.split_first() {
        Some((map, rest)) => {
            writeln!(out, "{map}")?;
            for (package, link) in rest.iter().zip(&found.links) {
                writeln!(out, "  -> {package}  ({link})")?;
            }
        }
        None => writeln!(out, "{} does not reach {}.", found.map, found.asset)?,
    }
    let others: Vec<_> = found.reached_by.iter().filter(|map| **map != found.map).collect();
    if !others.is_empty() {
        writeln!(out, "\nOther maps that reach it:")?;
        for map in others.iter().take(OTHER_MAPS_SHOWN) {
            writeln!(out, "  {map}")?;
        }
    }
    if others.len() > OTHER_MAPS_SHOWN {
        writeln!(out, "  and {} more", others.len() - OTHER_MAPS_SHOWN)?;
    }
    if let Some(reason) = &found.cook_reason {
        writeln!(out, "No compared map reaches it ({reason}).")?;
    }
    Ok(())
}
