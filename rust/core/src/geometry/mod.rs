//! Measures and simplifies triangle meshes. It knows nothing of Unreal or of settings.

mod channel;
mod mesh;
mod order;
mod render;
mod renumber;
mod simplify;
mod tree;
mod triangle;
mod waves;
mod weld;

pub use mesh::{Bounds, MAX_UV_CHANNELS, Mesh, MeshError};
pub use render::{render_png, render_png_z_up};
pub use simplify::{Deviation, Distance, Level, Simplifier};
