//! The inner loops of Cookweight's image mathematics, which work on rows of samples.
//!
//! Each loop is compiled for several instruction sets and chosen at run time. None fuses a multiply with an add or
//! reorders a sum, so every machine gives the same bits. It is a crate of its own so that debug builds can optimise it.

#![warn(missing_docs)]

#[macro_use]
mod dispatch;

mod approximate;
#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
pub mod bytes;
pub mod cells;
mod fitted;
pub mod flip;
pub mod gradient;
pub mod halve;
pub mod normals;
mod prefetch;
pub mod rows;
pub mod srgb;
pub mod unpack;
pub mod window;

#[cfg(test)]
mod tests;

pub use prefetch::prefetch;
