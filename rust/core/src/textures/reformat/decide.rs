//! Whether a row's texture changes its format, and if it stays uncompressed, why.

use super::trial::{Refusal, Trial, Verdict};
use super::{Reformats, Reformatted};
use crate::cache::Computation;
use crate::pixels::{self, Image};
use crate::settings::{Method, TextureSettings};
use crate::textures::choices::Choices;
use crate::textures::shipped::SAMPLES;
use crate::textures::{Assessor, Status, TextureRow};
use crate::{Cache, Job, Result};

const VERDICT: Computation =
    Computation { name: "texture-format", version: 2 + pixels::LOSS_VERSION + SAMPLES.version };

/// The other methods ask for sizes, and give no limit for a format's loss.
pub(in crate::textures) fn changes_formats(settings: &TextureSettings) -> bool {
    settings.method == Method::Loss && settings.saving_target.is_none()
}

enum Outcome {
    Passed(Reformatted),
    Refused(Refusal),
    /// Why, as a clause.
    NotTried(&'static str),
}

impl Assessor {
    /// For a row whose size is settled. `image` is called only if `cache` lacks the verdict.
    pub(in crate::textures) fn reformat<'a>(
        &self,
        row: &mut TextureRow,
        image: impl FnOnce() -> Result<&'a Image<'a>>,
        settings: &TextureSettings,
        cache: &Cache,
        job: &Job,
    ) -> Result<()> {
        let is_compressed = row.new_build().format.is_compressed();
        let over_limit =
            |what| format!("{what} loses more than the {} limit of {}", settings.quality, settings.quality.limit());
        let outcome = self.best_reformat(row, image, settings, cache, job)?;
        row.measured.is_best_uncompressed = !is_compressed
            && matches!(outcome, Outcome::Refused(Refusal::NoSmallerDownload | Refusal::EncodingLosesTooMuch));
        let why = match outcome {
            Outcome::Passed(reformatted) => {
                let doubt = row.measured.reformatted.insert(reformatted).doubt;
                doubt.map(|doubt| format!("compressing it is a choice, since {doubt}"))
            }
            Outcome::NotTried(why) => Some(why.into()),
            Outcome::Refused(Refusal::NoSmallerDownload) => {
                Some("compressing it would save only memory, and would not make the download smaller".into())
            }
            Outcome::Refused(Refusal::StretchingLosesTooMuch) => Some(over_limit("stretching it to a multiple of 4")),
            Outcome::Refused(Refusal::EncodingLosesTooMuch) => Some(over_limit("compressing it")),
        };
        row.uncompressed_because = why.filter(|_| !is_compressed);
        Ok(())
    }

    fn best_reformat<'a>(
        &self,
        row: &TextureRow,
        image: impl FnOnce() -> Result<&'a Image<'a>>,
        settings: &TextureSettings,
        cache: &Cache,
        job: &Job,
    ) -> Result<Outcome> {
        let (source, texture) = (&row.measured.source, &row.measured.classified);
        let (rules, choice) = (texture.rules(&self.model), row.reduction().map(|reduction| reduction.choice));
        let values = choice.map_or(texture.properties.values, |choice| choice.values);
        let finder = Reformats { texture, values, model: &self.model, setup: &self.setup };
        let exact = texture.exact_reason(source, &rules, settings);
        let found = match exact {
            Some(reason) => Err(reason),
            None if texture.is_loose => Err("an image file has no settings until it is imported"),
            None if !changes_formats(settings) => Err("only the Loss method, with no saving target, changes formats"),
            None if row.filtering().is_some() => {
                Err("this plan resizes its source, so its format has to wait for the next plan")
            }
            None if texture.summary.is_solid => Err("it is one colour, which a constant could replace"),
            None if !row.new_build().format.is_compressed() => finder.compressed(),
            None => match finder.without_alpha().filter(|_| row.status != Status::Skipped) {
                Some(reformat) => Ok(vec![reformat]),
                None => Err("it is in its cheapest format"),
            },
        };
        let reformats = match found {
            Ok(reformats) => reformats,
            Err(why) => return Ok(Outcome::NotTried(why)),
        };

        let size = Choices::new(texture, rules, settings).in_source_pixels(row.new_build().size);
        let (view, shipped_bytes, limit) = (row.measured.view, row.new_shipped_bytes, settings.quality.limit());
        let trial = Trial { texture, rules, view, size, shipped_bytes, limit, setup: &self.setup };
        let key = (row.measured.fingerprint, format!("{:?}", (texture, rules, &reformats, size, limit)), &self.setup);
        Ok(match cache.get_or_compute(VERDICT, &key, || trial.run(image()?, &reformats, job))? {
            Verdict::Passed { position, loss, shipped_bytes } => {
                let reformat = reformats[position].clone();
                Outcome::Passed(Reformatted { doubt: finder.doubt(&reformat), reformat, loss, shipped_bytes })
            }
            Verdict::Refused(refusal) => Outcome::Refused(refusal),
        })
    }
}
