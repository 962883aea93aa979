//! Measures and resizes images. It knows nothing of Unreal or of settings.
//!
//! Work runs on the current rayon pool, in pieces that do not depend on the number of threads.

mod coverage;
mod facts;
mod files;
mod filter;
mod guess;
mod image;
mod loss;
mod reduce;
mod resize;
mod sharpness;
mod texels;
mod usage;

pub(crate) use coverage::Coverage;
pub use facts::{Alpha, Facts, facts};
pub use files::{ALL_EXTENSIONS, EXTENSIONS, Header, ImageFile, encode, read_header};
pub(crate) use files::{LeftOut, Stack, has_several_layers};
pub use filter::Filter;
pub use image::{Format, Image, Layout, Sample};
pub use loss::{Address, Comparison, Crops, Decision, LOSS_VERSION, Loss, Viewing};
pub(crate) use resize::plain_mip;
pub use resize::{mip_size, resample, resize};
pub use sharpness::sharpness;
pub use usage::{Role, Usage};
