//! Every lever, as data. `docs/levers.md` gives the evidence for each.

use std::ops::RangeInclusive;

use serde::Serialize;

/// The family that a saving belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum SavingKind {
    /// A texture at a smaller size.
    Texture,
    /// A texture in a cheaper format, or none at all.
    TextureWaste,
    /// A lighter mesh.
    Mesh,
    /// One asset in place of several that are alike.
    Duplicate,
    /// One copy of what several chunks hold.
    ChunkCopies,
    /// What patches have replaced.
    Patched,
    /// Assets that nothing is seen to use.
    Unreached,
    /// Content of the engine or its plugins that need not ship.
    EngineContent,
    /// Stronger compression.
    Compression,
    /// Fewer compiled shaders.
    Shaders,
    /// Files beside the containers.
    StagedFiles,
    /// A compressed sound.
    Sound,
}

/// Major and minor.
type Version = (u32, u32);

#[derive(Debug)]
pub(crate) struct Lever {
    /// Users write it in their scripts, so it never changes.
    pub(crate) id: &'static str,
    pub(crate) kind: SavingKind,
    pub(crate) engines: RangeInclusive<Version>,
    /// A sentence. An offer may add what that means for its game.
    pub(crate) gives_up: &'static str,
}

const fn since(first: Version) -> RangeInclusive<Version> {
    first..=(u32::MAX, 0)
}

const ANY: Version = (0, 0);

/// Each row is a constant, its id, its kind, the first engine that it applies to, and what it gives up.
macro_rules! levers {
    ($($name:ident: $id:literal, $kind:ident, $first:expr, $gives_up:literal;)+) => {
        $(pub(crate) const $name: Lever =
            Lever { id: $id, kind: SavingKind::$kind, engines: since($first), gives_up: $gives_up };)+

        pub(crate) const ALL: &[&Lever] = &[$(&$name),+];
    };
}

levers! {
    UNUSED_CONTENT: "unused-content", Unreached, ANY,
        "From now on, a new map ships only if it is added to the list, or a listed map refers to it.";
    UNOPENED_MAPS: "unopened-maps", Unreached, ANY,
        "A map that is not on the list can no longer be opened by name.";
    DEAD_WEIGHT: "always-cook", Unreached, ANY,
        "Code can no longer load these assets by name.";
    NO_REFERENCE: "no-reference", Unreached, ANY,
        "Code may load these by name, so they are never safe to delete without a look.";

    PLUGIN: "plugin", EngineContent, ANY,
        "The plugin's features, in the editor as well as in the game.";
    PLUGIN_CONTENT: "plugin-content", EngineContent, ANY,
        "Whatever the plugin's own code loads from these folders, which we cannot see.";
    EDITOR_CONTENT: "editor-content", EngineContent, ANY,
        "The game can no longer use the editor's own meshes, materials and icons.";

    COMPRESSION: "compression", Compression, ANY,
        "Packaging takes longer. A store that compresses its own downloads has made part of this saving already.";
    OODLE: "oodle", Compression, (5, 0),
        "Nothing in the game. The first patch afterwards is as large as the whole game.";
    COMPRESSION_LEVEL: "compression-level", Compression, (5, 0),
        "Packaging takes longer, and loading does not. The first patch afterwards is as large as the whole game.";
    TEXTURE_RDO: "texture-rdo", Compression, (5, 0),
        "A little quality in every compressed texture. Smooth gradients can show steps, so look at skies and the UI.";

    NO_SM6: "no-sm6", Shaders, (5, 0),
        "Nanite, virtual shadow maps and hardware ray tracing, which need Shader Model 6.";
    NO_SM5: "no-sm5", Shaders, (5, 1),
        "DirectX 11, and every graphics card without Shader Model 6.";
    NO_RAY_TRACING: "no-ray-tracing", Shaders, (5, 0),
        "Hardware ray tracing and the path tracer. Lumen falls back to software.";
    NO_PATH_TRACING: "no-path-tracing", Shaders, (5, 0),
        "The path tracer, in the editor too.";
    NO_LUMEN: "no-lumen", Shaders, (5, 0),
        "Lumen, also where a post process volume or a console command turns it on.";
    NO_NANITE: "no-nanite", Shaders, (5, 0),
        "Nanite, for landscapes too, and the virtual shadow maps that are built on it.";
    NO_MEGALIGHTS: "no-megalights", Shaders, (5, 8),
        "MegaLights, also where a post process volume turns it on.";

    SYMBOLS: "symbols", StagedFiles, ANY,
        "Nothing in the game. Keep each release's symbols elsewhere, to read its crash reports.";
    INSTALLERS: "installers", StagedFiles, ANY,
        "The store, or the player, must install the Visual C++ runtime.";
    CRASH_REPORTER: "crash-reporter", StagedFiles, ANY,
        "Crash reports from players.";
    LEFTOVERS: "leftovers", StagedFiles, ANY,
        "The logs, settings and saved games of whoever ran this copy.";
    CHUNK_COPIES: "chunk-copies", ChunkCopies, ANY,
        "Each of those chunks then needs the shared one too.";
    PATCHED: "patched", Patched, ANY,
        "Players download the whole game again.";

    TEXTURES: "textures", Texture, ANY,
        "No more detail than the Quality setting allows.";
    UNMEASURED_CUBES: "unmeasured-cubes", Texture, ANY,
        "Sharpness, where the cube is seen as a sky. Lighting and reflections hardly change.";
    TEXTURE_FORMATS: "texture-formats", TextureWaste, ANY,
        "No more detail than the Quality setting allows.";
    COMPRESS_TEXTURES: "compress-textures", TextureWaste, ANY,
        "Exact values. Each looks the same by the Quality setting, but the interface, or data, can be more demanding.";
    DROP_TEXTURE_ALPHA: "drop-texture-alpha", TextureWaste, ANY,
        "A material that reads the alpha, which is the same everywhere, gets 1 in its place.";
    UNMEASURED_FORMATS: "unmeasured-texture-formats", TextureWaste, ANY,
        "Exact values. Flat art packs so well uncompressed that it may save only memory.";
    TEXTURE_WASTE: "texture-waste", TextureWaste, ANY,
        "Nothing, unless a material depends on what is cut.";
    MESHES: "meshes", Mesh, ANY,
        "What the mesh settings ask for.";
    DISTANCE_FIELDS: "distance-fields", Mesh, (5, 0),
        "Detail in the software Lumen lighting and distance-field shadows of these meshes. Thin walls may leak light.";
    COMPRESS_SOUNDS: "compress-sounds", Sound, (5, 1),
        "Exact samples, and a little CPU time for decoding. Listen to them, and to where they loop.";
    LODS: "lods", Mesh, ANY,
        "Bytes: LODs draw faster, and make the game larger.";
    DUPLICATES: "duplicates", Duplicate, ANY,
        "The copies can no longer be edited apart.";
}

/// Levers that would leave the game unable to run if both were pulled.
pub(crate) const EXCLUSIVE: [[&Lever; 2]; 1] = [[&NO_SM5, &NO_SM6]];

/// The first of each pair does all that the second does, by other edits.
pub(crate) const SUPERSEDING: [[&Lever; 2]; 1] = [[&UNOPENED_MAPS, &UNUSED_CONTENT]];

impl Lever {
    /// Whether an offer's id is of this lever. One that exists for each plugin has ids such as `plugin:NNEDenoiser`.
    pub(crate) fn has_id(&self, id: &str) -> bool {
        id.split(':').next().is_some_and(|lever| lever.eq_ignore_ascii_case(self.id))
    }

    /// Such as `5.0 and later`.
    pub(crate) fn engines_in_words(&self) -> String {
        match *self.engines.start() {
            ANY => "any".into(),
            (major, minor) => format!("{major}.{minor} and later"),
        }
    }
}
