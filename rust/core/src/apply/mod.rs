//! Everything that the editor plugin, its commandlet and other users of the C ABI can ask for.
//!
//! [`run`] takes options by name and gives an [`Outcome`]. It reaches Unreal only through an [`Editor`]. Textures and
//! LODs are first previewed as a plan; `execute` makes a plan's changes under a `journal`, and `revert` undoes them.

mod command_line;
mod editor;
mod edits;
mod execute;
mod history;
mod journal;
mod options;
mod outcome;
mod preview;
mod revert;
mod scope;
mod session;
mod table;
mod weigh;

pub use editor::{Answer, Editor, EditorMesh, MeshChange, MeshLevel};
pub use outcome::{Message, Outcome, Status};
pub use table::{Cell, Column, Row, Table};

use crate::plan::Plan;
use crate::{Cache, Error, Job, Result, write_file};
use options::{Action, Options};
use session::Session;

/// Runs one action. `previous` is a preview to apply or weighed maps to look into. With no editor, textures and meshes
/// are read from files, and nothing can be applied.
pub fn run(pairs: &[(String, String)], previous: Option<&Outcome>, editor: Option<&dyn Editor>, job: Job) -> Outcome {
    let (options, fault) = Options::parse(pairs);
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
    let session = started.and_then(|()| Session::open(&options, editor, &job));
    let project = session.as_ref().ok().and_then(|session| session.project().ok().cloned());
    outcome.summary.clear();
    let ending = session.and_then(|session| act(&session, previous, &mut outcome));
    outcome.finish(ending, project.as_ref(), &job);
    if let Err(problem) = save(&outcome) {
        outcome.fail(Status::Failed, &problem.to_string());
    }
    outcome
}

fn act(session: &Session, previous: Option<&Outcome>, outcome: &mut Outcome) -> Result<()> {
    let (options, previewed) =
        (session.options, previous.and_then(|previous| Some((previous, previous.changes.clone()?))));
    options.refuse_idle(session.editor().is_ok(), previewed.is_some())?;
    match (options.action()?, previewed) {
        (Action::Maps, _) => weigh::maps(session, previous, outcome),
        (Action::MapAssets, _) => weigh::map_assets(session, previous, outcome),
        (Action::Why, _) => weigh::why(session, previous, outcome),
        (Action::Check, _) => weigh::check(session, outcome),
        (Action::Revert, _) => revert::revert(session, previous.and_then(|previous| previous.run), outcome),
        (Action::Resume, _) => execute::resume(session, outcome),
        (_, Some((previous, changes))) if options.apply => {
            outcome.follow(previous, session.job);
            execute::execute(session, changes, outcome)
        }
        (Action::Textures | Action::MeshTextures | Action::Lods, Some((_, changes))) => {
            preview::save(session, changes, outcome)
        }
        (Action::ApplyPlan, _) => {
            let file = options.plan.as_ref().ok_or_else(|| options::missing("Plan"))?;
            execute::execute(session, Plan::load(&options.resolve(file))?.changes, outcome)
        }
        (action @ (Action::Textures | Action::MeshTextures | Action::Lods), _) => {
            if options.apply {
                session.editor()?;
            }
            let changes = preview::preview(session, action, outcome)?;
            if options.apply { execute::execute(session, changes, outcome) } else { Ok(()) }
        }
    }
}
