//! What a change to a texture looks like, worked out from its settings before and after.

use super::choices::Choices;
use super::cost::Built;
use super::judge::Judge;
use super::reformat::in_format;
use super::summary::PixelSummary;
use super::view::View;
use super::{Assessor, Filtering, SourceTexture};
use crate::pixels::{self, Crops, Filter, Image};
use crate::{Error, Job, Result, Size};

pub(crate) struct ShownChange {
    /// Of the worst spot.
    pub(crate) crops: Crops,
    pub(crate) loss: f64,
    /// The size, format and bytes of each crop's texture.
    pub(crate) captions: [String; 2],
}

impl Assessor {
    /// `image` is the source before the change. `filtering` is how the plan resizes it, if it does.
    pub(crate) fn show_change(
        &self,
        [before, after]: [&SourceTexture; 2],
        filtering: Option<Filtering>,
        image: &Image,
        side: u32,
        job: &Job,
    ) -> Result<ShownChange> {
        let settings = self.settings_or_defaults(before);
        let texture = self.classify(before, PixelSummary::of(image), &settings, job)?;
        let choices = Choices::new(&texture, texture.rules(&self.model), &settings);
        let rules = self.model.rules(&after.properties, texture.summary.has_alpha);
        let (today, built, view) = (choices.today, rules.today(), View::new(&texture, &choices));

        let new_size = after.values().source_size();
        let is_resized = new_size != before.values().source_size();
        let is_stretched = !is_resized && rules.padded(new_size) != choices.rules.padded(new_size);
        let mip_size = view.stacked(image, choices.in_source_pixels(built.size));
        let mut shipped = if is_resized {
            let source = self.resize_source_by(filtering, before, image, new_size, job)?;
            let size = (built.size.0.min(new_size.0), built.size.1.min(new_size.1));
            if size == new_size { source } else { pixels::plain_mip(&source, size, &texture.usage, job)? }
        } else if is_stretched {
            pixels::resample(image, built.size, &texture.usage, Filter::Bilinear, false, job)?
        } else {
            pixels::plain_mip(image, mip_size, &texture.usage, job)?
        };
        // Blocks that it already has today are in neither picture.
        let is_compressed_now = built.format.is_compressed() && !today.format.is_compressed();
        if is_compressed_now {
            shipped = in_format(&shipped, built.format, job)?;
        }

        let judge = Judge::new(image, &texture, view.levels, job)?;
        // Each is judged as it was when it was proposed, so that the figure is the same.
        let loss = if is_resized || is_stretched || is_compressed_now {
            judge.loss_of(&shipped, f64::INFINITY)?
        } else {
            judge.mip_loss(mip_size, f64::INFINITY)?
        };
        let loss = loss.ok_or_else(|| Error::Argument(format!("{} cannot be compared", before.name)))?;
        let mut captions = [today, built].map(caption);
        if today.size != choices.reference {
            captions[0] += ", shown without its present cap";
        }
        Ok(ShownChange { crops: judge.crops(&shipped, loss.worst, side)?, loss: loss.score, captions })
    }
}

fn caption(built: Built) -> String {
    format!("{}x{} {}, {}", built.size.0, built.size.1, built.format.name, Size(built.bytes))
}
