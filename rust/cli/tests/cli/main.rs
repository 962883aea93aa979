//! Runs the real binary as a user would. One test program, since each takes seconds to link.

mod apply;
mod audit;
mod both_front_ends;
mod builds;
mod check;
mod download;
mod estimates;
#[cfg(unix)]
mod interruption;
mod levers;
mod lod_ranking;
mod lod_safety;
mod lods;
mod maps;
mod outputs;
mod paths;
mod protection;
mod readme;
mod run;
mod textures;
