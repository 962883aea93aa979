//! Image files, resizing and loss, through the public API.

mod art;
mod content;
mod detail;
mod files;
mod filters;
mod loss;
mod made;
mod resizing;
