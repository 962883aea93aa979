//! How small each texture can be.
//!
//! A [`Subject`] is a texture and its settings. An [`Assessor`] works out which smaller builds of it are possible,
//! measures them, and gives a [`Texture`] row. Rows together make a [`TextureReport`]. [`shrink`] does all of that for
//! files on disk; the editor plugin takes the steps itself, with pixels from the engine.

mod appraisal;
mod assess;
mod batch;
mod choices;
mod cost;
mod datasmith;
mod description;
mod edit;
mod export;
mod measure;
mod names;
mod report;
mod row;
mod scope;
mod settings;
mod special;
mod subject;
mod target;
mod wins;

pub use assess::Assessor;
pub(crate) use batch::shrink_packages;
pub use batch::{Request, shrink};
pub use cookweight_formats::asset::texture::property_names;
pub(crate) use cost::{Cost, CostModel};
pub(crate) use edit::Filtering;
pub use edit::{TextureEdit, TextureValues};
pub use report::TextureReport;
pub use row::{Status, Texture};
pub use scope::Scope;
pub(crate) use scope::{leads_to_textures, reached_by};
pub(crate) use settings::TextureSettings;
pub use settings::{Method, Quality};
pub use subject::Subject;
pub use wins::{FreeWin, WinKind};
