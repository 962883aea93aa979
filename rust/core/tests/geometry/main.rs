//! The simplifier and the renderer, on small meshes built for one trap each and on real art.

mod appearance;
mod contract;
mod oracle;
mod real;
mod shapes;
mod traps;
