//! Image files, resizing and loss, through the public API.

mod art;
mod content;
mod detail;
mod exported;
mod files;
mod filters;
mod loss;
mod made;
mod resizing;
