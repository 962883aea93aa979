//! All that is known of a game, and the claims on its bytes that several levers make alike.

use std::sync::Arc;

use cookweight_formats::ini::{self, Config};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Claim, Item};
use crate::builds::{self, Build, Compression, CompressionLevel, OverheadKind, PackageKind, Waste};
use crate::catalog::PackageId;
use crate::download::{Codec, Forecast, MaterialCount, Setup, ShaderFormat};
use crate::maps::{Basis, Sources, Weighing};
use crate::meshes::LodReport;
use crate::project::Project;
use crate::size::sum;
use crate::textures::{TextureReport, TextureRow};
use crate::{Job, Settings};

/// The ids of a build's lines. A prediction's lines have their own.
pub(super) const SHADERS: &str = "shaders";
pub(super) const COPIES: &str = "copies";
pub(super) const PATCHED: &str = "patched";
/// Builds with SM5 alone held at most 8 MB of shaders, and those with SM6 at least 50 MB.
const LEAST_BYTES_WITH_SM6: u64 = 30_000_000;

pub(crate) struct Evidence<'a> {
    /// In the basis that savings are given in.
    pub(crate) weighing: &'a Weighing,
    pub(crate) sources: Sources<'a>,
    pub(crate) textures: Option<&'a TextureReport>,
    pub(crate) meshes: Option<&'a LodReport>,
    pub(crate) waste: Option<&'a Waste>,
    pub(crate) settings: &'a Settings,
    pub(crate) job: &'a Job,
    /// How the game is packaged. Where a build disagrees with the config, the build is believed.
    pub(crate) setup: Setup,
    pub(crate) engine_config: Arc<Config>,
    /// What has bytes and is no package: the overhead by its ids, and the files beside the containers by their paths.
    lines: Vec<(String, u64)>,
    rows: FxHashMap<&'a str, &'a TextureRow>,
}

impl<'a> Evidence<'a> {
    pub(crate) fn new(
        weighing: &'a Weighing,
        sources: Sources<'a>,
        (textures, meshes): (Option<&'a TextureReport>, Option<&'a LodReport>),
        waste: Option<&'a Waste>,
        settings: &'a Settings,
        job: &'a Job,
    ) -> Self {
        let platform = settings.general.platform;
        let mut setup = Setup::read(sources.project, platform, job);
        let mut lines = Vec::new();
        if let Some(forecast) = weighing.predicted() {
            lines.extend(forecast.overhead().into_iter().map(|line| (line.id, line.bytes)));
        } else if let Some(build) = sources.build {
            believe_build(&mut setup, build);
            if weighing.report().basis == Basis::Shipped {
                lines = lines_of_build(build);
            }
        } else if let Some(waste) = waste {
            let copies = sum(waste.copies.iter().map(|copies| copies.wasted_bytes));
            lines = vec![(COPIES.into(), copies), (PATCHED.into(), waste.dead_bytes)];
        }
        let engine_config = Project::config_or_empty(sources.project, "Engine", platform, job);
        let rows = textures.into_iter().flat_map(|report| &report.textures).map(|row| (&*row.name, row)).collect();
        Self { weighing, sources, textures, meshes, waste, settings, job, setup, engine_config, lines, rows }
    }

    pub(crate) fn basis(&self) -> Basis {
        self.weighing.report().basis
    }

    /// A lone plugin is not packaged, and has no say in how the game is.
    pub(super) fn is_a_game(&self) -> bool {
        match self.sources.project {
            Some(project) => project.mount_of("/Game").is_some(),
            None => self.sources.build.is_some(),
        }
    }

    pub(crate) fn bytes(&self, item: Item) -> u64 {
        match item {
            Item::Package(id) => self.weighing.bytes(id).unwrap_or(0),
            Item::Line(position) => self.lines[position].1,
        }
    }

    /// The package of that name, if it ships and is the game's own to change.
    pub(crate) fn own_package(&self, name: &str) -> Option<PackageId> {
        self.weighing.catalog().find(name).filter(|&id| self.is_own(id))
    }

    pub(crate) fn is_own(&self, id: PackageId) -> bool {
        self.weighing.ships(id) && self.weighing.bytes(id).is_some() && !self.weighing.catalog().is_engine(id)
    }

    pub(crate) fn texture(&self, package: &str) -> Option<&'a TextureRow> {
        self.rows.get(package).copied()
    }

    /// What the build has of a package.
    pub(crate) fn built(&self, id: PackageId) -> Option<&'a builds::Package> {
        Some(&self.sources.build?.packages()[self.weighing.catalog().entry(id).in_build? as usize])
    }

    /// Its class, or for a package that is only in a build, a guess at it.
    pub(crate) fn likely_class(&self, id: PackageId) -> &str {
        let catalog = self.weighing.catalog();
        let in_build = self.built(id).filter(|_| catalog.entry(id).file.is_none());
        in_build.and_then(builds::Package::likely_class).unwrap_or(catalog.class(id))
    }

    /// The claim of a change that takes `saved` off the `cooked` bytes estimated for a package. In other bytes that is
    /// taken to be the same share, except that a setting saves nothing in the source file.
    pub(crate) fn claim_cooked(&self, package: &str, saved: i64, cooked: u64) -> Option<Claim> {
        let share = if self.basis() == Basis::Source || cooked == 0 { 0.0 } else { saved as f64 / cooked as f64 };
        Some(Claim::new(Item::Package(self.own_package(package)?), share))
    }

    /// [`Evidence::claim_cooked`], against the package's whole estimate. `reason` is a clause.
    pub(crate) fn claim_change(&self, package: &str, saved: i64, reason: &str) -> Option<Claim> {
        let mut detail = format!("{reason}.");
        if let Some(first) = detail.get_mut(..1) {
            first.make_ascii_uppercase();
        }
        Some(self.claim_cooked(package, saved, self.estimate(package))?.detailed(detail))
    }

    /// The cooked bytes estimated for a package.
    pub(crate) fn estimate(&self, package: &str) -> u64 {
        let catalog = self.weighing.catalog();
        catalog.find(package).and_then(|id| catalog.entry(id).estimate).map_or(0, |estimate| estimate.cooked)
    }

    pub(crate) fn line(&self, id: &str) -> Option<Item> {
        self.lines.iter().position(|(known, _)| known == id).map(Item::Line)
    }

    pub(crate) fn build_lines(&self) -> [Option<Item>; 2] {
        [COPIES, PATCHED].map(|id| self.line(id))
    }

    pub(super) fn lines(&self) -> impl Iterator<Item = (Item, &str)> {
        self.lines.iter().enumerate().map(|(position, (id, _))| (Item::Line(position), &**id))
    }

    /// The claims of packages that leave the game. Their extra copies go with them, and so do their shaders.
    pub(super) fn claim_leaving(&self, ids: &[PackageId]) -> Vec<Claim> {
        let mut claims: Vec<_> = ids.iter().map(|&id| Claim::new(Item::Package(id), 1.0)).collect();
        if let Some((line, waste)) = self.line(COPIES).zip(self.waste) {
            let (leaving, catalog) = (FxHashSet::from_iter(ids), self.weighing.catalog());
            let mut copied = 0_u64;
            for group in &waste.copies {
                let ids = group.packages.iter().filter_map(|name| catalog.find(name)).filter(|id| leaving.contains(id));
                let once = sum(ids.filter_map(|id| self.weighing.bytes(id)));
                let extra = once.saturating_mul(group.chunks.len().saturating_sub(1) as u64);
                copied = copied.saturating_add(extra.min(group.wasted_bytes));
            }
            claims.push(Claim::between(line, self.bytes(line), self.bytes(line).saturating_sub(copied)));
        }
        if self.weighing.predicted().is_some() {
            let all = self.materials_among(self.weighing.packages().map(|(id, _)| id));
            let share = self.materials_among(ids.iter().copied()).share_of(all);
            let lines = self.lines().filter(|(_, id)| id.starts_with("materials:"));
            claims.extend(lines.map(|(line, _)| Claim::new(line, share)));
        }
        claims
    }

    pub(super) fn materials_among(&self, ids: impl Iterator<Item = PackageId>) -> MaterialCount {
        let (mut count, catalog) = (MaterialCount::default(), self.weighing.catalog());
        for id in ids.filter(|&id| !catalog.is_engine(id)) {
            count.add(catalog.class(id));
        }
        count
    }

    /// The claims on a prediction's lines of going from one setup to another. A line that would be new is set against
    /// them.
    pub(super) fn claim_lines(&self, forecast: &Forecast, from: &Setup, to: &Setup) -> Vec<Claim> {
        let (before, after) = (forecast.overhead_under(from), forecast.overhead_under(to));
        let added = sum(after.iter().filter(|new| before.iter().all(|old| old.id != new.id)).map(|new| new.bytes));
        let mut changed = Vec::new();
        for old in &before {
            let new_bytes =
                after.iter().find(|new| (&new.id, &new.name) == (&old.id, &old.name)).map_or(0, |new| new.bytes);
            if let Some(line) = self.line(&old.id).filter(|_| new_bytes != old.bytes) {
                changed.push((line, old.bytes, new_bytes));
            }
        }
        let saved = sum(changed.iter().map(|&(_, old, new)| old.saturating_sub(new)));
        let net = saved.saturating_sub(added) as f64 / saved.max(1) as f64;
        let claim = |(line, old, new)| Claim::new(line, Claim::between(line, old, new).share * net);
        changed.into_iter().map(claim).collect()
    }

    /// The same share of all of a build's shaders, those traced to materials included.
    pub(super) fn claim_built_shaders(&self, share: f64) -> Vec<Claim> {
        let groups = self.weighing.packages().filter(|&(id, _)| self.is_shaders(id)).map(|(id, _)| Item::Package(id));
        self.line(SHADERS).into_iter().chain(groups).map(|item| Claim::new(item, share)).collect()
    }

    pub(super) fn is_shaders(&self, id: PackageId) -> bool {
        self.built(id).is_some_and(|package| package.kind == PackageKind::Shaders)
    }

    /// A console variable of the renderer, which is as often a word as a number.
    pub(crate) fn renderer_value(&self, key: &str) -> Option<i32> {
        let value = self.engine_config.value(super::shaders::RENDERER, key)?;
        value.parse().ok().or_else(|| ini::parse_bool(&value).map(i32::from))
    }
}

fn lines_of_build(build: &Build) -> Vec<(String, u64)> {
    let mut lines = Vec::new();
    for line in build.shipped().into_iter().flat_map(|totals| &totals.overhead) {
        let id = match line.kind {
            OverheadKind::Shaders => SHADERS,
            OverheadKind::Copies => COPIES,
            OverheadKind::Dead => PATCHED,
            _ => continue,
        };
        lines.push((id.to_owned(), line.bytes));
    }
    let files = build.install().into_iter().flat_map(|install| &install.files);
    lines.extend(files.map(|file| (format!("{FILE}{}", file.path), file.bytes)));
    lines
}

/// What the id of a file beside the containers starts with, before its path.
pub(super) const FILE: &str = "file:";

/// The packaging command line can override the config.
fn believe_build(setup: &mut Setup, build: &Build) {
    let facts = build.facts();
    setup.engine = setup.engine.clamp(facts.engine.oldest, facts.engine.newest);
    match &facts.compression {
        Compression::Unknown => {}
        Compression::Off => setup.codec = Codec::Off,
        Compression::Method(name) if name.eq_ignore_ascii_case("Oodle") => setup.codec = Codec::Oodle,
        Compression::Method(_) => setup.codec = Codec::Zlib,
    }
    match facts.level {
        Some(CompressionLevel::Low) if setup.level > 4 => {
            (setup.level, setup.level_key) = (4, "PackageCompressionLevel_DebugDevelopment");
        }
        Some(CompressionLevel::High) => setup.level = setup.level.max(5),
        _ => {}
    }
    let formats = build.shader_formats();
    for (name, format) in [("PCD3D_SM5", ShaderFormat::Sm5), ("PCD3D_SM6", ShaderFormat::Sm6)] {
        if formats.iter().any(|built| built.name == name) {
            setup.shader_formats.insert(format);
        } else if !formats.is_empty() || (format == ShaderFormat::Sm6 && build.shader_bytes() < LEAST_BYTES_WITH_SM6) {
            setup.shader_formats.remove(&format);
        }
    }
}
