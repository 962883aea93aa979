//! Changes to ini files and to the `.uproject`, which need no editor.

mod file;

use cookweight_formats::edit::{self, TextEdit};
use cookweight_formats::text;
pub(crate) use file::TextFile;
use serde::{Deserialize, Serialize};

use super::{Change, Edit, Kind, Proposal, Way};
use crate::levers::{self, Claim, Evidence};
use crate::project::Project;
use crate::{Job, Problem, Result, Severity};

/// Edits to one text file. Its change's `package` is the file's path in the project, such as `Config/DefaultGame.ini`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct FileEdit {
    /// Made in this order.
    pub edits: Vec<TextEdit>,
}

/// Edits that some saving asks for.
pub(crate) struct TextProposal {
    /// Its path in the project, with forward slashes.
    pub(crate) file: String,
    pub(crate) edits: Vec<TextEdit>,
    pub(crate) bytes_saved: i64,
    pub(crate) reason: String,
}

/// One change for each file that the proposals would alter. A file that cannot be edited is left out, with a warning.
pub(crate) fn text_changes(project: &Project, proposals: Vec<TextProposal>, job: &Job) -> Vec<Change> {
    let mut by_file: Vec<TextProposal> = Vec::new();
    for proposal in proposals {
        match by_file.iter_mut().find(|known| known.file.eq_ignore_ascii_case(&proposal.file)) {
            Some(known) => {
                known.edits.extend(proposal.edits);
                known.bytes_saved = known.bytes_saved.saturating_add(proposal.bytes_saved);
                if !known.reason.ends_with(&proposal.reason) {
                    known.reason = format!("{}; {}", known.reason, proposal.reason);
                }
            }
            None => by_file.push(proposal),
        }
    }
    let mut changes = Vec::new();
    for proposal in by_file {
        match proposal.into_change(project) {
            Ok(change) => changes.extend(change),
            Err(problem) => job.log(Problem { severity: Severity::Warning, ..problem }),
        }
    }
    changes
}

impl TextProposal {
    fn into_change(self, project: &Project) -> std::result::Result<Option<Change>, Problem> {
        let (file, edit) = (TextFile::read(project, &self.file)?, FileEdit { edits: self.edits });
        let alters_file = edit.applied_to(&file)? != file.bytes();
        let change = Change::new(&self.file, file.fingerprint(), Edit::Text(edit), self.bytes_saved, self.reason);
        Ok(alters_file.then_some(change))
    }
}

impl FileEdit {
    /// The bytes that `file` would have.
    pub(crate) fn applied_to(&self, file: &TextFile) -> std::result::Result<Vec<u8>, Problem> {
        if let Some(edit) = self.edits.iter().find(|edit| edit.is_for_descriptor() != file.is_descriptor()) {
            let cause = format!("the edit {edit} is for another kind of file");
            return Err(Problem::failure(file.name(), cause, "Make the plan again."));
        }
        edit::apply(file.bytes(), &self.edits).map_err(|error| Problem::unreadable(file.name(), error))
    }
}

impl Kind for FileEdit {
    fn propose(evidence: &Evidence) -> Result<Vec<Proposal>> {
        Ok(levers::offers(evidence)?.into_iter().map(Proposal::from).collect())
    }

    /// One file holds the edits of several levers, and each of those claims its bytes from the whole game.
    fn claim(&self, _: &Change, _: &Evidence) -> Option<Claim> {
        None
    }

    fn format(&self) -> u32 {
        2
    }

    fn describe(&self) -> (String, String) {
        let edits: Vec<_> = self.edits.iter().map(TextEdit::to_string).collect();
        ("its earlier text".into(), edits.join(", "))
    }

    fn way(&self) -> Way<'_> {
        Way::Text(self)
    }
}

/// A unified diff, with plain line ends whatever the file has.
pub(crate) fn diff(name: &str, before: &[u8], after: &[u8]) -> Result<String> {
    let decode = |bytes| text::decode(bytes).map_err(|error| Problem::unreadable(name, error));
    let plain = |text: &str| text.lines().flat_map(|line| [line, "\n"]).collect::<String>();
    let (before, after) = (plain(&decode(before)?), plain(&decode(after)?));
    if before == after {
        return Ok(String::new());
    }
    let mut options = diffy::DiffOptions::new();
    options.set_context_len(2).set_original_filename(name.to_owned()).set_modified_filename(name.to_owned());
    Ok(options.create_patch(&before, &after).to_string())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn proposals_become_one_change_for_each_file_that_they_alter() {
        let folder = cookweight_testkit::package::temporary_project();
        std::fs::create_dir_all(folder.path().join("Config")).unwrap();
        std::fs::write(folder.path().join("Config/DefaultEngine.ini"), "[S]\nA=1\n").unwrap();
        let proposal = |file: &str, key: &str| TextProposal {
            file: format!("Config/{file}"),
            edits: vec![TextEdit::Set { section: "S".into(), key: key.into(), value: "1".into() }],
            bytes_saved: 10,
            reason: key.into(),
        };
        let proposals =
            [("DefaultGame.ini", "A"), ("DefaultEngine.ini", "A"), ("DefaultGame.ini", "B"), ("A.txt", "A")];
        let proposals = proposals.into_iter().map(|(file, key)| proposal(file, key)).collect();
        let job = Job::default();
        let changes = text_changes(&Project::open(folder.path()).unwrap(), proposals, &job);
        let [change] = &changes[..] else { panic!("{changes:?}") };
        assert_eq!((&*change.package, change.bytes_saved, &*change.reason), ("Config/DefaultGame.ini", 20, "A; B"));
        assert_eq!(change.kind().describe().1, "[S] A=1, [S] B=1");
        assert_eq!(job.problems()[0].file, "Config/A.txt");
    }
}
