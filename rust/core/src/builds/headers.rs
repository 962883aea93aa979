//! References and classes from the packages' own headers.

use std::sync::Arc;

use cookweight_formats as formats;
use cookweight_formats::cooked::header::{Form, Header, Mention, ScriptObjects};
use cookweight_formats::cooked::{Role, Streaming, package_id};
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::PackageKind;
use super::edges::{Edge, References, edge};
use super::ledger::Ledger;
use super::place::State;
use super::sources::Sources;
use super::store::{Backing, Data, Store, read_each};
use super::sublevels::Levels;
use crate::project::short_name;
use crate::{Job, Result};

/// Holds most headers whole.
const FIRST_READ_BYTES: u64 = 16 << 10;
/// How much of a package is searched for the numbers of the names that it mentions.
const SEARCHED_BYTES: u64 = 64 << 20;

pub(super) struct HeaderReader<'a> {
    ledger: &'a Ledger,
    /// The ids of `/Game/Level` and the like, where `/Game/Level_2` is a package.
    numbered_stems: &'a FxHashSet<u64>,
    data: Data<'a>,
    form: Form<'a>,
    /// Each package's `.uexp`.
    exports: FxHashMap<u32, usize>,
}

struct Findings {
    package: u32,
    class: Option<String>,
    streaming: Option<Streaming>,
    edges: Vec<Edge>,
}

impl HeaderReader<'_> {
    pub(super) fn read_all(
        sources: &Sources,
        ledger: &mut Ledger,
        references: &mut References,
        job: &Job,
    ) -> Result<()> {
        let scripts = read_script_objects(&sources.counted, job);
        let numbered_stems =
            ledger.packages.iter().filter_map(|package| stem_of(&package.name)).map(package_id).collect();
        let mut is_read = vec![false; ledger.packages.len()];
        let mut classes = FxHashMap::<String, Arc<str>>::default();
        for store in sources.counted.iter().chain(&sources.informing) {
            let Some(form) = form_in(store, &scripts) else { continue };
            let has_imports = matches!(form, Form::Legacy);
            // A registry lacks what the cook moves into a World Partition map from its actors.
            let is_needed = |&(package, _): &(u32, usize)| {
                let (number, kind) = (package as usize, ledger.packages[package as usize].kind);
                !is_read[number] && (has_imports || !references.has_soft[number] || kind != PackageKind::Asset)
            };
            let wanted: Vec<_> = live_parts(store, Role::Header).filter(is_needed).collect();
            let Some(data) = (!wanted.is_empty()).then(|| store.data(job)).flatten() else { continue };
            let exports = live_parts(store, Role::Exports).collect();
            let reader = HeaderReader { ledger, numbered_stems: &numbered_stems, data, form, exports };
            for found in reader.read_many(&wanted, job)? {
                let number = found.package as usize;
                is_read[number] = true;
                references.has_hard[number] |= has_imports;
                references.edges.extend(found.edges);
                if let Some(streaming) = found.streaming {
                    ledger.packages[number].levels = Some(Levels { streaming, are_counted: true });
                }
                if let Some(name) = found.class.filter(|_| ledger.packages[number].class.is_none()) {
                    let class = classes.entry(name).or_insert_with_key(|name| name.as_str().into());
                    ledger.packages[number].class = Some(Arc::clone(class));
                }
            }
        }
        Ok(())
    }

    /// Reads only the classes of some packages. A header that cannot be read changes no size, and is passed over.
    pub(super) fn read_classes(numbers: &[u32], sources: &Sources, ledger: &mut Ledger, job: &Job) -> Result<()> {
        if numbers.is_empty() {
            return Ok(());
        }
        let numbers: FxHashSet<_> = numbers.iter().collect();
        let scripts = read_script_objects(&sources.counted, job);
        for store in sources.counted.iter().chain(&sources.informing) {
            job.check_cancelled()?;
            let wanted: Vec<_> = live_parts(store, Role::Header).filter(|(it, _)| numbers.contains(it)).collect();
            let Some((form, data)) = form_in(store, &scripts).zip(store.data(job)) else { continue };
            let read = |&(number, entry): &(u32, usize)| {
                let bytes = header_bytes(&data, entry, form).ok()?;
                let header = Header::read(&bytes, form, short_name(&ledger.packages[number as usize].name)).ok()?;
                Some((number, header.class?))
            };
            for (number, class) in wanted.par_iter().filter_map(read).collect::<Vec<_>>() {
                ledger.packages[number as usize].class = Some(class.into());
            }
        }
        Ok(())
    }

    fn read_many(&self, wanted: &[(u32, usize)], job: &Job) -> Result<Vec<Findings>> {
        let stage = job.stage("Reading cooked packages", wanted.len());
        let read = |&(package, entry): &(u32, usize)| {
            stage.advance(1)?;
            Ok(self.read(package, entry).map_err(|error| self.data.report(entry, error)).ok())
        };
        wanted.par_iter().map(read).filter_map(Result::transpose).collect()
    }

    fn read(&self, number: u32, entry: usize) -> formats::Result<Findings> {
        let package = &self.ledger.packages[number as usize];
        let bytes = header_bytes(&self.data, entry, self.form)?;
        let header = Header::read(&bytes, self.form, short_name(&package.name))?;

        let (numbered, plain): (Vec<&Mention>, Vec<_>) =
            header.mentions.iter().partition(|mention| self.numbered_stems.contains(&package_id(&mention.stem)));
        let mut searched = Vec::new();
        // Every `Rock_2` mentions `Rock`, but only maps are likely to refer to their siblings.
        if numbered.iter().any(|mention| !mention.is_explained || package.kind != PackageKind::Asset) {
            for &entry in [Some(&entry), self.exports.get(&number)].into_iter().flatten() {
                searched.extend(header.packages_named_in(&self.data.contents(entry, SEARCHED_BYTES)?));
            }
        }
        let soft = plain.iter().map(|mention| &mention.stem).chain(&searched).map(|name| (name, false));
        let names = header.imports.iter().map(|name| (name, true)).chain(soft);
        let edges = names.filter_map(|(name, is_hard)| Some(edge(number, self.ledger.find(name)?, is_hard))).collect();
        Ok(Findings { package: number, class: header.class, streaming: header.streaming, edges })
    }
}

/// `None` for UE4's IoStore, whose headers are not read.
fn form_in<'a>(store: &Store, scripts: &'a ScriptObjects) -> Option<Form<'a>> {
    match &store.backing {
        Backing::IoStore { toc, .. } => (!toc.is_ue4()).then_some(Form::Zen(scripts)),
        _ => Some(Form::Legacy),
    }
}

pub(super) fn header_bytes(data: &Data, entry: usize, form: Form) -> formats::Result<Vec<u8>> {
    let start = data.contents(entry, FIRST_READ_BYTES)?;
    let length = Header::length(&start, form)?;
    if length > start.len() as u64 { data.contents(entry, length) } else { Ok(start) }
}

/// Each package that has a live entry of this role in the store, with that entry.
fn live_parts(store: &Store, role: Role) -> impl Iterator<Item = (u32, usize)> {
    let live = store.places.iter().enumerate().filter(|(_, place)| place.state == State::Live);
    live.filter(move |&(entry, _)| store.index.entries[entry].role == role)
        .filter_map(|(entry, place)| Some((place.package?, entry)))
}

/// Unreal stores a name's number apart, unless that starts with a zero.
fn stem_of(name: &str) -> Option<&str> {
    let (stem, number) = name.rsplit_once('_')?;
    let is_number = number.bytes().all(|byte| byte.is_ascii_digit()) && number.parse::<i32>().is_ok();
    (is_number && (number == "0" || !number.starts_with('0'))).then_some(stem)
}

fn read_script_objects(stores: &[Store], job: &Job) -> ScriptObjects {
    let mut scripts = ScriptObjects::default();
    for store in stores.iter().filter(|store| matches!(&store.backing, Backing::IoStore { toc, .. } if !toc.is_ue4())) {
        read_each(store, Role::ScriptObjects, job, |data, entry, bytes| match ScriptObjects::read(&bytes) {
            Ok(read) => scripts = read,
            Err(error) => data.report(entry, error),
        });
    }
    scripts
}
