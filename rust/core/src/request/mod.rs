//! The one layer that every front end asks, so that the same question has the same answer everywhere.
//!
//! A front end parses its input into a [`Request`], opens it as a [`Game`], asks that one question, and presents the
//! answer. The rules for the basis, the budget, the JSON [`Envelope`] and the [`Status`] are all here.
//!
//! ```
//! use cookweight_core::Job;
//! use cookweight_core::request::{Game, Request, Status};
//!
//! let mut request = Request::default();
//! request.project = Some(concat!(env!("CARGO_MANIFEST_DIR"), "/../../tests/sample").into());
//! request.budget = Some("40GB".parse()?);
//!
//! let job = Job::default();
//! let game = Game::open(request, &job)?;
//! let weighing = game.weigh()?;
//! let costs = game.costs(&weighing);
//! for map in &costs.report.maps {
//!     println!("{} takes {} bytes", map.name, map.total_bytes);
//! }
//! assert_eq!(Status::of(&Ok(costs.verdict()), &job), Status::Done);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod apply;
mod audit;
mod check;
mod envelope;
mod game;
mod guard;
mod propose;
mod ranking;
mod retire;
mod status;
mod weigh;

use std::ffi::OsString;
use std::path::PathBuf;

pub use audit::{Depth, Examination};
pub use check::Checked;
pub use envelope::Envelope;
pub use game::Game;
pub use status::{Status, Verdict};
pub use weigh::Costs;

use crate::Size;
pub use crate::apply::receipt::{ChangeReport, Fate, Mode, RunReport};
use crate::maps::Basis;

/// What to open, and what the user chose. Start from the default, which is nothing.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Request {
    /// A `.uproject`, a `.uplugin`, or the folder that holds one.
    pub project: Option<PathBuf>,
    /// Without `project`, the project is the one that the first of these lies in, if any does.
    pub project_around: Vec<PathBuf>,
    /// Where Unreal is installed.
    pub engine: Option<PathBuf>,
    /// Whether the engine's plugins may be those that an earlier request found.
    pub(crate) remembers_engine: bool,
    /// Read instead of the project's `Config/DefaultCookweight.ini`.
    pub settings_file: Option<PathBuf>,
    /// For a question that no setting bears on, which a fault in the settings file should then not stop.
    pub ignores_settings: bool,
    /// Applied over the settings file, in order.
    pub overrides: Vec<Override>,
    /// The maps to compare, as names or patterns, in place of those in the settings.
    pub maps: Vec<String>,
    /// The folders and files of one build.
    pub builds: Vec<PathBuf>,
    /// Each is an AES key or a file of keys. The variable `COOKWEIGHT_KEY` adds one more.
    pub keys: Vec<OsString>,
    /// Which bytes to count.
    pub basis: Option<Basis>,
    /// A budget for the game, in whichever bytes are counted. It takes the place of the settings' `GameBudget`.
    pub budget: Option<Size>,
    /// Sizes saved by an earlier run, to measure growth against.
    pub baseline: Option<PathBuf>,
    /// The ids of the choices that an audit is to count and plan, such as `texture-rdo`.
    pub take: Vec<String>,
}

/// A setting's name, and its text as in the settings file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Override {
    /// Replaces its value.
    Set(String, String),
    /// Adds an item to an array.
    Add(String, String),
}
