//! What players download, predicted before any build exists.

mod blocks;

#[allow(unused_imports, reason = "for the loss of a change of format")]
pub(crate) use blocks::Blocks;
