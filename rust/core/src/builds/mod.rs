//! What a packaged build holds.
