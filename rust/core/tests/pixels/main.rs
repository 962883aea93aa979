//! Image files, resizing and loss, through the public API.

mod art;
mod content;
mod files;
mod loss;
mod made;
mod resizing;
