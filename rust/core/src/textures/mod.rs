//! How small each texture can be.
//!
//! | Stage | What is known |
//! |---|---|
//! | [`SourceTexture`] | Its name, its file and its `TextureProperties` |
//! | `ClassifiedTexture` | What it is for, from those and a `PixelSummary` |
//! | `MeasuredTexture` | Which smaller builds of it are possible, and what each loses |
//! | [`TextureRow`] | The verdict |
//!
//! An [`Assessor`] takes a texture through the stages, and rows together make a [`TextureReport`]. [`shrink`] does all
//! of that for files on disk; the editor plugin takes the steps itself, with pixels from the engine.

mod alpha;
mod assess;
mod batch;
mod choices;
mod classified;
mod cost;
mod datasmith;
mod edit;
mod export;
mod findings;
mod judge;
mod measure;
mod measured;
mod names;
mod panorama;
mod properties;
mod reformat;
mod report;
mod row;
mod scope;
mod shipped;
mod showing;
mod source;
mod special;
mod summary;
mod target;
mod users;
mod view;
mod wins;

pub(crate) use crate::settings::TextureSettings;
pub use crate::settings::{Method, Quality};
pub use assess::Assessor;
pub(crate) use batch::shrink_packages;
pub use batch::{Request, shrink};
pub use cookweight_formats::asset::texture::property_names;
pub(crate) use cost::{Cost, CostModel};
pub(crate) use edit::Filtering;
pub use edit::{TextureEdit, TextureValues};
pub use findings::{Finding, FindingKind};
pub use report::TextureReport;
pub(crate) use row::FormatChange;
pub use row::{Status, TextureRow};
pub use scope::Scope;
pub(crate) use scope::{leads_to_textures, reached_by, reached_in};
pub(crate) use shipped::weigh_textures;
pub use source::SourceTexture;
pub use wins::{FreeWin, WinKind, WinStanding};

/// The first name of [`SourceTexture`].
pub type Subject = SourceTexture;
/// The first name of [`TextureRow`].
pub type Texture = TextureRow;
