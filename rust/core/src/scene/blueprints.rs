//! Completes a placed component from the templates in its Blueprints.

use std::sync::Arc;

use cookweight_formats::asset::scene::{Blueprint, Component, PlacedComponent};
use cookweight_formats::package::{ObjectPath, Package};
use parking_lot::RwLock;
use rustc_hash::FxHashMap;

use super::tally::Tally;
use crate::Problem;
use crate::catalog::{Catalog, PackageId};

/// A longer line of parents is a loop.
const MAX_ANCESTORS: usize = 64;

type Read = Result<Option<Arc<Blueprint>>, Problem>;

/// Reads each Blueprint when it is first needed, and keeps only its templates.
pub(super) struct Blueprints<'a> {
    catalog: &'a Catalog,
    known: RwLock<FxHashMap<PackageId, Read>>,
}

/// A class and its ancestors.
#[derive(Default)]
struct Lineage {
    /// Nearest first.
    blueprints: Vec<Arc<Blueprint>>,
    /// The first class in code. `None` if a Blueprint on the way there is absent or unreadable.
    native: Option<String>,
    absent: Option<String>,
}

impl<'a> Blueprints<'a> {
    pub(super) fn new(catalog: &'a Catalog) -> Self {
        Self { catalog, known: RwLock::default() }
    }

    /// The settings that a component has once it is loaded. Blueprints that cannot be had are noted in `tally`.
    pub(super) fn complete(&self, placed: PlacedComponent, tally: &mut Tally) -> Component {
        let mut component = placed.settings;
        let actor = self.lineage(&placed.actor_class, tally);
        let mut name = placed.name.as_str();
        // A construction script numbers the components that it makes from one template.
        if component.is_constructed && actor.templates(name).next().is_none() {
            name = without_number(name);
        }
        for template in actor.templates(name) {
            component.inherit(template);
        }

        // The engine makes this actor's own component static, and other mesh components movable.
        if actor.native.as_deref() == Some("StaticMeshActor") && name == "StaticMeshComponent0" {
            component.is_static.get_or_insert(true);
        }

        let own = self.lineage(&placed.class, tally);
        for class in &own.blueprints {
            component.inherit(&class.defaults);
        }
        if let Some(native) = &own.native {
            component.inherit(&Component::of_class(native));
        }
        if component.draws_mesh {
            tally.absent.extend(actor.absent.into_iter().chain(own.absent));
        }
        component
    }

    fn lineage(&self, class: &ObjectPath, tally: &mut Tally) -> Lineage {
        let mut lineage = Lineage::default();
        let mut next = Some(class.clone());
        while let Some(class) = next.take().filter(|_| lineage.blueprints.len() < MAX_ANCESTORS) {
            if class.is_code() {
                lineage.native = Some(class.name);
                break;
            }
            let id = self.catalog.find_redirected(&class.package);
            match id.map(|id| (id, self.get(id))) {
                Some((_, Ok(Some(blueprint)))) => {
                    next.clone_from(&blueprint.parent);
                    lineage.blueprints.push(blueprint);
                }
                Some((id, Err(problem))) => drop(tally.unreadable.insert(id, problem)),
                Some((_, Ok(None))) | None => lineage.absent = Some(class.package),
            }
        }
        lineage
    }

    /// Two threads may read the same one at once, which costs less than making one wait.
    fn get(&self, id: PackageId) -> Read {
        if let Some(known) = self.known.read().get(&id) {
            return known.clone();
        }
        let Some(file) = &self.catalog.entry(id).file else { return Ok(None) };
        let read = Package::open(file).and_then(|package| package.blueprint(self.catalog.name(id)));
        let read = read.map(|blueprint| blueprint.map(Arc::new)).map_err(|error| Problem::unreadable(file, error));
        self.known.write().insert(id, read.clone());
        read
    }
}

impl Lineage {
    fn templates(&self, component: &str) -> impl Iterator<Item = &Component> {
        self.blueprints.iter().filter_map(move |blueprint| blueprint.template(component))
    }
}

fn without_number(name: &str) -> &str {
    match name.rsplit_once('_') {
        Some((stem, number)) if number.parse::<u32>().is_ok() => stem,
        _ => name,
    }
}
