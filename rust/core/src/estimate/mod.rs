//! The cooked and memory size of a package, before any build exists.

mod by_class;
mod sound;

use cookweight_formats::asset::texture::is_texture_class;
use cookweight_formats::package::{Package, Tags};

use crate::catalog::{Estimate, is_editor_only};
use crate::project::{Project, short_name};
use crate::textures::{Cost, CostModel};
use crate::{Job, Settings, meshes};
use by_class::Parts;

/// Baselines record it, so that a better estimate is never taken for growth. Raise it when a package's figure changes.
pub(crate) const VERSION: u8 = 2;

impl From<Cost> for Estimate {
    fn from(cost: Cost) -> Self {
        Self { cooked: cost.cooked_bytes, memory: cost.memory_bytes }
    }
}

pub(crate) struct Estimator {
    textures: CostModel,
}

impl Estimator {
    pub(crate) fn new(project: Option<&Project>, settings: &Settings, job: &Job) -> Self {
        let platform = settings.general.platform;
        Self { textures: CostModel::new(project, platform, job) }
    }

    pub(crate) fn estimate(&self, name: &str, class: &str, package: &Package) -> cookweight_formats::Result<Estimate> {
        if is_editor_only(class, package) {
            return Ok(Estimate::default());
        }
        // A texture's properties say more than its tags, which still give an estimate if those cannot be read.
        if is_texture_class(class)
            && let Ok(Some(cost)) = self.textures.of_package(package, short_name(name))
        {
            return Ok(cost.into());
        }
        let has_model = is_texture_class(class) || class == meshes::STATIC_CLASS || class == sound::CLASS;
        let tags = if has_model { package.tags(short_name(name))? } else { Tags::default() };
        Ok(self.by_header(
            class,
            &tags,
            Parts::new(package.file_bytes(), package.header_bytes(), package.export_bytes()),
        ))
    }

    fn by_header(&self, class: &str, tags: &Tags, parts: Parts) -> Estimate {
        let mesh =
            || meshes::estimate_from_tags(tags).map(|mesh| Estimate { cooked: mesh.cooked, memory: mesh.memory });
        let modelled = self.textures.of_tags(class, tags).map(Estimate::from).or_else(mesh);
        modelled.unwrap_or_else(|| {
            Estimate::same(sound::cooked_bytes(tags).unwrap_or_else(|| by_class::cooked_bytes(class, parts)))
        })
    }
}

#[cfg(test)]
mod tests {
    use std::collections::{BTreeMap, HashMap};

    use cookweight_testkit::{read_tsv, shared_data};

    use super::*;

    /// With `--nocapture` it prints the errors that docs/estimates.md gives.
    #[test]
    fn each_real_cook_is_estimated_within_a_tenth() {
        let Some(file) = shared_data("builds/cooked-sizes.tsv") else { return };
        let estimator = Estimator::new(None, &Settings::default(), &Job::default());
        let mut groups: BTreeMap<_, Vec<(f64, f64)>> = BTreeMap::new();
        // The 5.1 rows count each package twice, and four of them have a size limit that no column shows.
        let is_doubled = |row: &HashMap<String, String>| row["engine"] == "5.1";
        for row in read_tsv(&file).into_iter().filter(|row| !(is_doubled(row) && row["tags"].contains("4096x4096"))) {
            let [file, header, export, cooked] =
                ["file", "header", "export", "cooked"].map(|part| row[&format!("{part}_bytes")].parse().unwrap());
            let tags = serde_json::from_str::<BTreeMap<String, String>>(&row["tags"]).unwrap().into_iter().collect();
            let estimate = estimator.by_header(&row["class"], &tags, Parts::new(file, header, export));
            let cooked = if is_doubled(&row) { cooked / 2 } else { cooked };
            for column in ["engine", "class"] {
                groups.entry((column, row[column].clone())).or_default().push((estimate.cooked as f64, cooked as f64));
            }
        }
        assert_eq!(groups.keys().filter(|(column, _)| *column == "engine").count(), 3);
        for ((column, name), rows) in groups {
            let measured: f64 = rows.iter().map(|row| row.1).sum();
            let total_error = rows.iter().map(|row| row.0).sum::<f64>() / measured - 1.0;
            let spread = rows.iter().map(|row| (row.0 - row.1).abs()).sum::<f64>() / measured;
            println!("| {name} | {} | {:+.1} % | {:.0} % |", rows.len(), total_error * 100.0, spread * 100.0);
            assert!(column == "class" || total_error.abs() < 0.1, "{name} is off by {total_error}");
        }
    }
}
