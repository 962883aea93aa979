//! Parses each kind of config once, however many parts of a run ask for it.

use std::path::PathBuf;
use std::sync::Arc;

use cookweight_formats::ini::Config;
use cookweight_formats::text;
use parking_lot::Mutex;
use rustc_hash::FxHashMap;

use super::Project;
use crate::{Fingerprint, Job, Platform, Problem};

/// The last parse of each kind. A project's clones share it.
#[derive(Clone, Debug, Default)]
pub(super) struct ParsedConfigs(Arc<Mutex<FxHashMap<String, Parsed>>>);

#[derive(Clone, Debug)]
struct Parsed {
    source: Source,
    config: Arc<Config>,
    /// Kept, since the first to ask may be a side task whose problems go unreported.
    problems: Vec<Problem>,
}

/// All that a parse depends on. A plan edits these files while their project is open.
#[derive(Clone, Debug, PartialEq)]
struct Source {
    engine: Option<PathBuf>,
    files: Vec<(PathBuf, Option<Fingerprint>)>,
}

impl Project {
    /// One kind of config, such as `Game` or `DeviceProfiles`, layered as the cook for `platform` sees it.
    pub(crate) fn config(&self, kind: &str, platform: Platform, job: &Job) -> Arc<Config> {
        let mut source = Source { engine: self.engine.clone(), files: Vec::new() };
        for file in self.config_files(kind, platform) {
            let fingerprint = text::read(&file).ok().map(|text| Fingerprint::of_bytes(text.as_bytes()));
            source.files.push((file, fingerprint));
        }
        let known = self.configs.0.lock().get(kind).filter(|parsed| parsed.source == source).cloned();
        let parsed = known.unwrap_or_else(|| {
            let parsing = job.aside().with_wording(job.wording());
            let config = Arc::new(self.parse_config(kind, platform, &parsing));
            let parsed = Parsed { source, config, problems: parsing.problems() };
            self.configs.0.lock().insert(kind.into(), parsed.clone());
            parsed
        });
        for problem in parsed.problems {
            job.log(problem);
        }
        parsed.config
    }

    /// [`Project::config`], or one that sets nothing where there is no project.
    pub(crate) fn config_or_empty(project: Option<&Self>, kind: &str, platform: Platform, job: &Job) -> Arc<Config> {
        project.map(|project| project.config(kind, platform, job)).unwrap_or_default()
    }
}

#[cfg(test)]
mod tests {
    use std::fs;

    use cookweight_testkit::package::temporary_project;

    use super::*;

    #[test]
    fn a_config_is_parsed_again_only_when_its_files_change() {
        let folder = temporary_project();
        let file = folder.path().join("Config/DefaultGame.ini");
        fs::write(&file, "[A]\nB=1").unwrap();
        let project = Project::open(folder.path()).unwrap();
        let config = || project.config("Game", Platform::Windows, &Job::default());
        assert!(Arc::ptr_eq(&config(), &config()));
        fs::write(&file, "[A]\nB=2").unwrap();
        assert_eq!(config().value("A", "B").as_deref(), Some("2"));
    }

    #[test]
    fn every_job_hears_of_a_file_that_cannot_be_read() {
        let folder = temporary_project();
        fs::create_dir(folder.path().join("Config/DefaultGame.ini")).unwrap();
        let project = Project::open(folder.path()).unwrap();
        for job in [Job::default(), Job::default()] {
            project.config("Game", Platform::Windows, &job);
            assert!(job.is_incomplete());
        }
    }
}
