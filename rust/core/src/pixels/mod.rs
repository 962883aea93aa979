//! Measures and resizes images. It knows nothing of Unreal or of settings.
