//! Measures and simplifies triangle meshes. It knows nothing of Unreal or of settings.
