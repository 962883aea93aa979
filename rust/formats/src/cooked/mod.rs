//! What a cook and a packaging run leave: containers, asset registries, cooked headers, shader libraries and listings.

mod compression;
pub mod header;
mod index;
pub mod iostore;
mod keys;
pub mod listing;
mod names;
pub mod pak;
pub mod registry;
pub mod shaders;
mod streaming;

pub use index::{ChunkId, ContentHash, Entry, Index, Role};
pub use keys::Keys;
pub use names::package_id;
pub use streaming::Streaming;
