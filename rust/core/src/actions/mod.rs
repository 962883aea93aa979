//! The front end of the C ABI, and so of the editor plugin and its commandlet. It only parses and presents.
//!
//! [`run`] turns options by name into a [`Request`](crate::request::Request), and the answer into an [`Outcome`].

mod audit;
mod command_line;
mod figures;
mod fits;
mod options;
mod outcome;
mod panel;
mod preview;
mod review;
mod runs;
mod settings;
mod table;
mod tally;
mod treemap;
mod weigh;

pub use fits::Fits;
pub use outcome::{Message, Outcome};
pub use table::{BudgetState, Cell, Column, Row, RowFacts, Table};
pub use treemap::{Area, Tile, Treemap};

use crate::editor::Editor;
use crate::plan::Plan;
use crate::project::package_in;
use crate::request::{Game, Status, Verdict};
use crate::wording::Wording;
use crate::{Cache, Error, Job, Result, write_file};
use options::{Action, Options};

/// What every action works with.
struct Call<'a> {
    options: &'a Options,
    game: &'a Game<'a>,
    previous: Option<&'a Outcome>,
    has_editor: bool,
    job: &'a Job,
}

impl Call<'_> {
    /// The package that the Asset option names, or for a text file its path in the project.
    fn asset(&self) -> Result<String> {
        let asset = self.options.asset.as_deref().ok_or_else(|| self.job.wording().missing("Asset"))?;
        Ok(if asset.starts_with('/') { package_in(asset) } else { asset.into() })
    }
}

/// Runs one action. `previous` is a preview to apply or weighed maps to look into. With no editor, textures and meshes
/// are read from files, and no package can be changed.
pub fn run(pairs: &[(String, String)], previous: Option<&Outcome>, editor: Option<&dyn Editor>, job: Job) -> Outcome {
    let (mut options, fault) = Options::parse(pairs);
    let job = job.with_wording(Wording::Options);
    let job = if options.no_cache { job } else { job.with_cache(Cache::for_user()) };
    let [result_check, other_checks] = options.check_outputs();
    let result_file = options.result_file().filter(|_| result_check.is_ok());
    let save = |outcome: &Outcome| match &result_file {
        Some(file) => write_file(file, outcome.json().as_bytes()),
        None => Ok(()),
    };

    // Written first, so that a crash cannot leave an earlier run's success behind.
    let mut outcome = Outcome::new(options.action);
    let started = save(&outcome).map_err(Error::from).and(fault.map_or(result_check.and(other_checks), Err));
    outcome.summary.clear();
    match started.and_then(|()| open(&mut options, previous, editor, &job)) {
        Ok(game) => {
            let call = Call { options: &options, game: &game, previous, has_editor: editor.is_some(), job: &job };
            let ending = act(&call, &mut outcome);
            outcome.finish(ending, game.project(), &job);
        }
        Err(error) => outcome.finish(Err(error), None, &job),
    }
    if let Err(problem) = save(&outcome) {
        outcome.fail(Status::Failed, &problem.to_string());
    }
    outcome
}

fn open<'a>(
    options: &mut Options,
    previous: Option<&Outcome>,
    editor: Option<&'a dyn Editor>,
    job: &'a Job,
) -> Result<Game<'a>> {
    options.refuse_idle(editor.is_some(), previous)?;
    let game = Game::open(options.request(previous.is_some_and(|previous| previous.weighed.is_some()))?, job)?;
    options.claim_outputs(&mut game.outputs([]))?;
    if let Some(project) = game.project() {
        options.resolve_browser_paths(project);
    }
    let selection = options.selection(game.project());
    Ok(game.in_editor(editor, selection))
}

fn act(call: &Call, outcome: &mut Outcome) -> Result<Verdict> {
    let options = call.options;
    let previewed = call.previous.and_then(|previous| Some((previous, previous.changes.clone()?)));
    match (options.action()?, previewed) {
        (Action::Maps, _) => return weigh::maps(call, outcome),
        (Action::Check, _) => return weigh::check(call, outcome),
        (Action::MapAssets, _) => weigh::map_assets(call, outcome)?,
        (Action::Why, _) => weigh::why(call, outcome)?,
        (Action::MapCost, _) => panel::map_cost(call, outcome)?,
        (Action::MapStatus, _) => panel::map_status(call, outcome)?,
        (Action::Placements, _) => panel::placements(call, outcome)?,
        (Action::Validate, _) => panel::validate(call, outcome)?,
        (Action::Review, _) => review::review(call, outcome)?,
        (Action::Pictures, _) => review::pictures(call, outcome)?,
        (Action::Settings, _) => settings::show(call, outcome),
        (Action::NeverChange, _) => settings::never_change(call, outcome)?,
        (Action::Revert, _) => runs::revert(call, outcome)?,
        (Action::Resume, _) => runs::resume(call, outcome)?,
        (_, Some((previous, changes))) if options.apply => {
            outcome.follow(previous, call.job);
            runs::execute(call, changes, outcome)?;
        }
        (Action::ApplyPlan, _) => {
            let file = options.plan.as_ref().ok_or_else(|| call.job.wording().missing("Plan"))?;
            runs::execute(call, Plan::load(&options.resolve(file))?.changes, outcome)?;
        }
        (Action::Textures | Action::MeshTextures | Action::Lods, Some((_, changes))) => {
            preview::save(call, changes, outcome)?;
        }
        (Action::Audit, Some((previous, changes))) if previous.is_review() => preview::save(call, changes, outcome)?,
        (action @ (Action::Textures | Action::MeshTextures | Action::Lods | Action::Audit), _) => {
            if options.apply && action != Action::Audit {
                call.game.workbench().editor()?;
            }
            let changes = match action {
                Action::Audit => audit::audit(call, outcome)?,
                Action::Lods => preview::lods(call, outcome)?,
                _ => preview::textures(call, action == Action::MeshTextures, outcome)?,
            };
            if options.apply {
                runs::execute(call, changes, outcome)?;
            } else {
                outcome.changes = Some(changes);
            }
        }
    }
    Ok(Verdict::Done)
}
