//! The files of a cooked or packaged build.
