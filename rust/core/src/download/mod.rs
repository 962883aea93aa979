//! What players download, predicted before any build exists.
//!
//! Each package has a [`Weight`], which no setting changes: a texture's comes from its pixels, and any other's from its
//! class. A [`Setup`] holds the project's settings, and turns weights into shipped bytes. A [`Forecast`] is both, with
//! the engine's own share. `docs/download.md` gives the method and its error.

mod blocks;
mod calibration;
mod compression;
mod engine;
mod figures;
mod forecast;
mod sample;
mod setup;
mod strips;
mod weight;

pub(crate) use blocks::{Blocks, round_trip_hdr};
pub(crate) use calibration::{Calibration, Measured};
pub(crate) use compression::Codec;
pub(crate) use engine::{Line, MaterialCount};
pub(crate) use forecast::{Forecast, Item};
pub(crate) use sample::{Encoding, Sampler};
pub(crate) use setup::{Feature, Setup, ShaderFormat};
pub(crate) use weight::{Evidence, MAP_CLASS, Stuff, Weight};
