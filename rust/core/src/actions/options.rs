//! An action's options, by name. Any other name is a setting.

use std::path::{Path, PathBuf};

use cookweight_formats::ini;
use rustc_hash::FxHashSet;

use super::{Outcome, command_line};
use crate::apply::receipt::Mode;
use crate::changes::{Selection, Shard};
use crate::maps::Basis;
use crate::problem::suggestion;
use crate::project::{Project, has_extension};
use crate::request::{Override, Request};
use crate::settings::Value;
use crate::{Error, Outputs, Result, Settings, Size};

const NAMES: [&str; 26] = [
    "Action",
    "Apply",
    "Project",
    "Engine",
    "Settings",
    "Path",
    "Map",
    "Asset",
    "Skip",
    "Shard",
    "BatchSize",
    "RunId",
    "Plan",
    "Result",
    "Export",
    "Out",
    "Datasmith",
    "Build",
    "Key",
    "Basis",
    "Budget",
    "Baseline",
    "NoCache",
    "Take",
    "Detail",
    "MapsOnly",
];
/// A switch that is this like one of ours is taken as a typing mistake, and not as one of the engine's.
const MISTAKE_LIKENESS: f64 = 0.74;

choice! {
    pub(super) enum Action {
        Maps, Check, Textures, MeshTextures, Lods, ApplyPlan, Resume, Revert, MapAssets, Why, Audit,
        MapCost, MapStatus, Placements, Validate, Review, Pictures, Settings, NeverChange,
    }
}

impl Action {
    fn weighs(self) -> bool {
        self.looks_into_maps() || matches!(self, Self::Check | Self::MapCost | Self::Audit)
    }

    /// Whether an earlier weighing is all that it needs.
    fn looks_into_maps(self) -> bool {
        matches!(self, Self::Maps | Self::MapAssets | Self::Why | Self::MapStatus | Self::Placements)
    }
}

#[derive(Default)]
pub(super) struct Options {
    pub(super) action: Option<Action>,
    pub(super) apply: bool,
    pub(super) no_cache: bool,
    pub(super) detail: bool,
    pub(super) maps_only: bool,
    pub(super) project: Option<PathBuf>,
    pub(super) engine: Option<PathBuf>,
    pub(super) settings_file: Option<PathBuf>,
    pub(super) paths: Vec<String>,
    pub(super) maps: Vec<String>,
    pub(super) asset: Option<String>,
    pub(super) skipped: Vec<String>,
    pub(super) shard: Option<Shard>,
    pub(super) run_id: Option<u32>,
    pub(super) plan: Option<PathBuf>,
    pub(super) exports: Vec<PathBuf>,
    pub(super) out: Option<PathBuf>,
    pub(super) datasmith: Vec<PathBuf>,
    pub(super) builds: Vec<PathBuf>,
    pub(super) keys: Vec<String>,
    pub(super) basis: Option<Basis>,
    pub(super) baseline: Option<PathBuf>,
    pub(super) settings: Vec<(String, String)>,
    take: Vec<String>,
    budget: Option<Size>,
    batch_size: Option<u32>,
    result: Option<PathBuf>,
    is_commandlet: bool,
}

impl Options {
    /// Reads on after the first fault, so that the result file can still be found and told of it.
    pub(super) fn parse(pairs: &[(String, String)]) -> (Self, Option<Error>) {
        let (mut options, mut faults) = (Self::default(), Vec::new());
        for (name, value) in pairs {
            if name.eq_ignore_ascii_case("CommandLine") {
                options.is_commandlet = true;
                let switches = command_line::switches(value);
                faults.extend(switches.iter().filter_map(|(name, value)| options.switch(name, value.as_deref()).err()));
            } else {
                faults.extend(options.set(name, value).err());
            }
        }
        (options, faults.into_iter().next().map(Error::Argument))
    }

    pub(super) fn action(&self) -> Result<Action> {
        let choices = "Audit, Maps, Check, Textures, MeshTextures, Lods, ApplyPlan, Resume or Revert";
        self.action.ok_or_else(|| Error::Argument(format!("there is no Action. Give {choices}.")))
    }

    /// Refuses an option that the action would ignore, since its user expects a narrower run or a file.
    pub(super) fn refuse_idle(&self, has_editor: bool, previous: Option<&Outcome>) -> Result<()> {
        let follows_a_preview = previous.is_some_and(|previous| previous.changes.is_some());
        let action = self.action()?;
        let measures = matches!(action, Action::Textures | Action::MeshTextures | Action::Lods);
        let follows_a_plan = matches!(action, Action::ApplyPlan | Action::Resume | Action::Revert);
        let reads_files = measures && !has_editor && !follows_a_preview;
        let idle = [
            ("Asset", self.asset.is_some() && (measures || follows_a_plan)),
            ("Skip", !self.skipped.is_empty() && reads_files),
            ("Map", !self.maps.is_empty() && reads_files && action == Action::MeshTextures),
            ("Path", !self.paths.is_empty() && !measures && !matches!(action, Action::Settings | Action::NeverChange)),
            ("Map", !self.maps.is_empty() && follows_a_plan),
            ("Plan", self.plan.is_some() && !measures && !matches!(action, Action::ApplyPlan | Action::Audit)),
            ("Export", !self.exports.is_empty() && !measures && !matches!(action, Action::Maps | Action::Audit)),
            ("Take", !self.take.is_empty() && action != Action::Audit),
            ("MapsOnly", self.maps_only && action != Action::Audit),
            ("Detail", self.detail && action != Action::MapCost),
            ("Settings", self.settings_file.is_some() && action == Action::NeverChange),
            ("Out", self.out.is_some() && (has_editor || !measures)),
        ];
        let name = idle.into_iter().find_map(|(name, is_idle)| is_idle.then_some(name));
        if let Some(name) = name {
            return Err(Error::Argument(format!("{action:?} takes no {name} here.")));
        }
        if action.weighs() && self.shard.is_some() {
            return Err(Error::Argument("maps are weighed all together, so this action takes no Shard.".into()));
        }
        let kinds: &[&str] = match action {
            Action::Maps => &["csv", "json", "html", "htm"],
            Action::Audit if !previous.is_some_and(Outcome::is_review) => &["json", "html", "htm"],
            _ => &["csv", "json"],
        };
        match self.exports.iter().find(|file| !has_extension(file, kinds)) {
            Some(file) => Err(Error::Argument(format!("{} does not end in .{}.", file.display(), kinds.join(" or .")))),
            None => Ok(()),
        }
    }

    /// Before the result file is written, which is before anything is read. The first is about that file alone.
    pub(super) fn check_outputs(&self) -> [Result<()>; 2] {
        let reads_plan = self.action == Some(Action::ApplyPlan);
        let named = [&self.settings_file, &self.baseline].into_iter().flatten().chain(&self.builds);
        let inputs = named.chain(self.plan.iter().filter(|_| reads_plan)).map(|file| self.resolve(file));
        let mut outputs = Outputs::apart_from(inputs.chain(self.keys.iter().map(PathBuf::from)));
        let result = self.result_file().map_or(Ok(()), |file| outputs.claim("Result", &file));
        [result, self.claim_outputs(&mut outputs)]
    }

    /// Claims the plan and the exports.
    pub(super) fn claim_outputs(&self, outputs: &mut Outputs) -> Result<()> {
        if let Some(file) = self.plan.as_ref().filter(|_| self.action != Some(Action::ApplyPlan)) {
            outputs.claim("Plan", &self.resolve(file))?;
        }
        for file in self.exports() {
            outputs.claim("Export", &file)?;
        }
        Ok(())
    }

    /// `has_weighing` says that an earlier result holds the weighed maps.
    pub(super) fn request(&self, has_weighing: bool) -> Result<Request> {
        let action = self.action()?;
        let compares = matches!(action, Action::Maps | Action::MapCost | Action::Check | Action::Audit);
        let reuses_weighing = has_weighing && action.looks_into_maps();
        let reads_build = action.weighs() && !reuses_weighing;
        let resolved = |file: &PathBuf| self.resolve(file);
        Ok(Request {
            project: self.project.clone(),
            engine: self.engine.clone(),
            remembers_engine: true,
            settings_file: self.settings_file.as_ref().map(resolved),
            overrides: self.overrides(),
            maps: if compares { self.maps.clone() } else { Vec::new() },
            builds: if reads_build { self.builds.iter().map(resolved).collect() } else { Vec::new() },
            keys: self.keys.iter().map(Into::into).collect(),
            // Without the art, all that is left to find are savings on the download.
            basis: self.basis.or((self.maps_only && self.baseline.is_none()).then_some(Basis::Shipped)),
            budget: self.budget,
            baseline: self.baseline.as_ref().map(resolved),
            take: self.take.clone(),
            ..Request::default()
        })
    }

    /// A name that repeats adds to a list, and a list may be written without its brackets.
    fn overrides(&self) -> Vec<Override> {
        let (mut given, mut trial) = (FxHashSet::default(), Settings::default());
        let as_override = |(name, value): &(String, String)| {
            let is_repeated = !given.insert(name.to_lowercase());
            let list = format!("({value})");
            let is_bare_list = !value.starts_with('(') && ini::items(&list).is_some_and(|items| items.len() > 1);
            if is_repeated && trial.add(name, value).is_ok() {
                Override::Add(name.clone(), value.clone())
            } else if is_bare_list && trial.set(name, &list).is_ok() {
                Override::Set(name.clone(), list)
            } else if value.starts_with('(') {
                // An array from the editor may hold a new row that was never filled in.
                let tidied = trial.tidied(name, ini::Operation::Set, value);
                let is_sound = tidied.doubts.is_empty();
                Override::Set(name.clone(), tidied.text.filter(|_| is_sound).unwrap_or_else(|| value.clone()))
            } else {
                Override::Set(name.clone(), value.clone())
            }
        };
        self.settings.iter().map(as_override).collect()
    }

    /// The Content Browser puts `/All` in front of every path.
    pub(super) fn resolve_browser_paths(&mut self, project: &Project) {
        for paths in [&mut self.paths, &mut self.maps, &mut self.skipped] {
            // A path that stands for nothing stays, to be refused. An empty list would mean the whole project.
            let meant = |path: &String| Some(project.meant_by(path)).filter(|names| !names.is_empty());
            *paths = paths.iter().flat_map(|path| meant(path).unwrap_or_else(|| vec![path.clone()])).collect();
        }
        self.asset = self.asset.take().map(|asset| project.meant_by(&asset).pop().unwrap_or(asset));
    }

    pub(super) fn selection(&self, project: Option<&Project>) -> Selection {
        Selection::new(self.shard, self.batch_size, &self.skipped, project)
    }

    pub(super) fn mode(&self) -> Mode {
        if self.apply { Mode::Apply } else { Mode::Preview }
    }

    pub(super) fn exports(&self) -> impl Iterator<Item = PathBuf> {
        self.exports.iter().map(|file| self.resolve(file))
    }

    /// A relative path starts at the project, since the editor's own folder is its binaries'.
    pub(super) fn resolve(&self, path: &Path) -> PathBuf {
        let root =
            self.project.as_deref().and_then(|project| if project.is_dir() { Some(project) } else { project.parent() });
        root.map_or_else(|| path.to_owned(), |root| root.join(path))
    }

    pub(super) fn result_file(&self) -> Option<PathBuf> {
        let part = self.shard.map(|shard| format!("-{}-of-{}", shard.index, shard.count)).unwrap_or_default();
        let has_default = self.is_commandlet && self.project.as_deref().is_some_and(Path::exists);
        let default = has_default.then(|| format!("Saved/Cookweight/Result{part}.json").into());
        self.result.clone().or(default).map(|file| self.resolve(&file))
    }

    fn switch(&mut self, name: &str, value: Option<&str>) -> std::result::Result<(), String> {
        let defaults = Settings::default();
        let keys = defaults.sections().into_iter().flat_map(|section| section.keys()).map(|key| key.name);
        let known: Vec<_> = keys.flat_map(|key| [key, key.trim_start_matches('b')]).chain(NAMES).collect();
        let likeness =
            |known: &&str| strsim::normalized_damerau_levenshtein(&known.to_lowercase(), &name.to_lowercase());
        let is_flag =
            |known: &&str| ["Apply", "NoCache", "Detail", "MapsOnly"].contains(known) || known.starts_with('b');
        let flag = known.iter().filter(|known| is_flag(known)).flat_map(|known| [known, known.trim_start_matches('b')]);
        let is_flag = flag.into_iter().any(|flag| flag.eq_ignore_ascii_case(name));
        match (known.iter().map(likeness).fold(0.0, f64::max), value) {
            // The engine has opened the project by now, and its own spelling of the path is the one to use.
            _ if name.eq_ignore_ascii_case("Project") => Ok(()),
            (1.0, Some(value)) => self.set(name, value),
            (1.0, None) if is_flag => self.set(name, "True"),
            (1.0, None) => Err(format!("-{name} needs a value. Write -{name}=Value, with no spaces.")),
            (MISTAKE_LIKENESS.., _) => Err(format!("there is no option -{name}.{}", suggestion(name, known))),
            _ => Ok(()),
        }
    }

    fn set(&mut self, name: &str, value: &str) -> std::result::Result<(), String> {
        let Some(name) = NAMES.into_iter().find(|known| known.eq_ignore_ascii_case(name)) else {
            self.settings.push((name.into(), value.into()));
            return Ok(());
        };
        // An empty Path, from a script's unset variable, must not come to mean the whole project.
        let set = if value.trim().is_empty() { Err("it is empty".into()) } else { self.set_known(name, value) };
        set.map_err(|fault| format!("{name}: {fault}"))
    }

    fn set_known(&mut self, name: &str, value: &str) -> std::result::Result<(), String> {
        match name {
            "Action" => self.action = Some(value.parse()?),
            "Apply" => self.apply = Value::parse(value)?,
            "NoCache" => self.no_cache = Value::parse(value)?,
            "Detail" => self.detail = Value::parse(value)?,
            "MapsOnly" => self.maps_only = Value::parse(value)?,
            "Project" => self.project = Some(value.into()),
            "Engine" => self.engine = Some(value.into()),
            "Settings" => self.settings_file = Some(value.into()),
            "Path" => self.paths.push(value.into()),
            "Map" => self.maps.push(value.into()),
            "Asset" => self.asset = Some(value.into()),
            "Skip" => self.skipped.push(value.into()),
            "Shard" => self.shard = Some(Shard::try_from(value.to_owned())?),
            "BatchSize" => self.batch_size = Some(Value::parse(value)?),
            "RunId" => self.run_id = Some(Value::parse(value)?),
            "Plan" => self.plan = Some(value.into()),
            "Result" => self.result = Some(value.into()),
            "Export" => self.exports.push(value.into()),
            "Out" => self.out = Some(value.into()),
            "Datasmith" => self.datasmith.push(value.into()),
            "Build" => self.builds.push(value.into()),
            "Key" => self.keys.push(value.into()),
            "Basis" => self.basis = Some(value.parse()?),
            "Budget" => self.budget = Some(Value::parse(value)?),
            "Take" => self.take.push(value.into()),
            "Baseline" => self.baseline = Some(value.into()),
            _ => return Err("it is not an option".into()),
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parse(line: &str) -> (Options, Option<String>) {
        let (options, fault) = Options::parse(&[("CommandLine".into(), line.into())]);
        (options, fault.map(|fault| fault.to_string()))
    }

    #[test]
    fn the_engines_switches_pass_and_mistakes_do_not() {
        let engine = "-run=Cookweight -unattended -nullrhi -nosplash -stdout -nop4 -NoShaderCompile -BuildMachine -log \
            -abslog=x.log -SCCProvider=Perforce -P4Port=p -P4User=u -ddc=noshared -UTF8Output -nopause -Multiprocess \
            -project=a.uproject -TargetPlatform=Windows -NoSound -AllowCommandletRendering -FullStdOutLogOutput";
        let (options, fault) = parse(&format!("{engine} -action=lods -Apply -ReplaceLods -Nanite=On"));
        assert_eq!((fault, options.action, options.apply), (None, Some(Action::Lods), true));
        assert_eq!(options.settings, [("ReplaceLods".into(), "True".into()), ("Nanite".into(), "On".into())]);
        for line in
            ["-Paths=/Game/A", "-Paht=/Game/A", "-Path /Game/A", "-Path=", "-Qualty=Safe", "-Aply", "-Shard=0/2"]
        {
            assert!(parse(line).1.is_some(), "{line}");
        }
    }
}
