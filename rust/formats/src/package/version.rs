//! File versions, named for what each added. UE4's are under 1000, and UE5's start there.

/// The versions that a package was saved with. The engine's own number can be 0.0.0, so readers branch on these only.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Versions {
    /// Of the summary's layout. It is negative, and falls with each change.
    pub legacy: i32,
    /// UE5 packages have one too.
    pub ue4: i32,
    /// 0 before UE5.
    pub ue5: i32,
}

impl Versions {
    /// Whether the package is at least this UE4 or UE5 version.
    #[inline]
    pub fn has(self, version: i32) -> bool {
        if version < 1000 { self.ue4 >= version } else { self.ue5 >= version }
    }
}

pub(super) const OLDEST_UE4: i32 = 214;
pub(super) const NEWEST_UE4: i32 = 522;
pub(super) const NEWEST_UE5: i32 = 1018;
pub(super) const NEWEST_LEGACY: i32 = -9;

pub(super) const WORLD_TILE_INFO: i32 = 224;
pub(super) const SINGLE_CHUNK_ID: i32 = 278;
pub(super) const CHUNK_ID_LIST: i32 = 326;
pub(super) const ENGINE_VERSION: i32 = 336;
pub(super) const EXPORT_LOAD_FOR_EDITOR_GAME: i32 = 365;
pub(super) const SOFT_REFERENCES: i32 = 384;
pub(super) const COMPATIBLE_ENGINE_VERSION: i32 = 444;
pub(super) const GATHERABLE_TEXT: i32 = 459;
pub(super) const EXPORT_IS_ASSET: i32 = 485;
pub(super) const NAME_HASHES: i32 = 504;
pub(super) const PRELOAD_DEPENDENCIES: i32 = 507;
pub(super) const EXPORT_TEMPLATE: i32 = 508;
pub(super) const SEARCHABLE_NAMES: i32 = 510;
pub(super) const WIDE_EXPORT_OFFSETS: i32 = 511;
pub(super) const SOFT_REFERENCES_ARE_NAMES: i32 = 514;
pub(super) const LOCALISATION_ID: i32 = 516;
pub(super) const PERSISTENT_GUID: i32 = 518;
pub(super) const IMPORT_PACKAGE_NAME: i32 = 520;
pub(super) const DEPENDENCY_FLAGS: i32 = 521;

pub(super) const EXPORT_DATA_NAME_COUNT: i32 = 1001;
pub(super) const PAYLOAD_TRAILER: i32 = 1002;
pub(super) const OPTIONAL_RESOURCES: i32 = 1003;
pub(super) const NO_EXPORT_GUID: i32 = 1005;
pub(super) const EXPORT_IS_INHERITED: i32 = 1006;
pub(super) const SOFT_OBJECT_PATHS: i32 = 1008;
pub(super) const DATA_RESOURCES: i32 = 1009;
pub(super) const EXPORT_SCRIPT_OFFSETS: i32 = 1010;
pub(super) const METADATA_OFFSET: i32 = 1014;
pub(super) const VERSE_CELLS: i32 = 1015;
pub(super) const SAVED_HASH: i32 = 1016;
pub(super) const IMPORT_TYPE_HIERARCHIES: i32 = 1018;
