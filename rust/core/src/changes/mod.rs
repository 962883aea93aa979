//! The kinds of change that a plan can hold.
//!
//! Each kind is one implementation of [`Kind`], in a file or folder of its own. Nothing outside this module asks which
//! kind a change is.

mod exclusion;
mod mesh;
mod pictures;
mod properties;
mod proposal;
mod scope;
mod selection;
mod sounds;
mod text;
mod texture;
mod workbench;

pub(crate) use exclusion::exclude;
pub(crate) use mesh::{measure as measure_meshes, stale_lods};
pub use pictures::Picture;
use pictures::Pictures;
pub use properties::PropertyEdit;
pub(crate) use proposal::{Gathered, Proposal};
pub(crate) use scope::Scope;
pub(crate) use selection::{Selection, Shard};
use serde::{Deserialize, Serialize};
pub use text::FileEdit;
pub(crate) use text::{TextFile, diff};
pub(crate) use text::{TextProposal, text_changes};
pub(crate) use texture::{Pixels, measure as measure_textures};
pub(crate) use workbench::{Workbench, editor_fault, stale};

use crate::editor::{Answer, Editor};
use crate::levers::{Claim, Evidence};
use crate::meshes::MeshEdit;
use crate::textures::{Filtering, TextureEdit};
use crate::{Fingerprint, Result};

/// One change of a plan.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Change {
    /// The package to change, such as `/Game/Props/T_Crate_D`, or a text file's path in the project.
    pub package: String,
    /// Of its file when the plan was made. A text file that is missing counts as empty.
    pub fingerprint: Fingerprint,
    /// What is to be done.
    #[serde(flatten)]
    pub edit: Edit,
    /// For a texture whose source is resized. Without it, the settings of whoever applies the plan decide.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) filtering: Option<Filtering>,
    /// Estimated cooked bytes. Negative when the change adds to the build, as LODs do.
    pub bytes_saved: i64,
    /// Why it is proposed, as a clause.
    pub reason: String,
}

impl Change {
    pub(crate) fn new(package: &str, fingerprint: Fingerprint, edit: Edit, bytes_saved: i64, reason: String) -> Self {
        Self { package: package.into(), fingerprint, edit, filtering: None, bytes_saved, reason }
    }

    pub(crate) fn kind(&self) -> &dyn Kind {
        self.edit.kind()
    }

    pub(crate) fn prerequisites(&self) -> &[String] {
        match self.kind().way() {
            Way::Editor(kind) => kind.prerequisites(),
            Way::Text(_) => &[],
        }
    }

    pub(crate) fn is_text(&self) -> bool {
        matches!(self.kind().way(), Way::Text(_))
    }
}

/// Declares [`Edit`] and everything that goes through all kinds, so that none of those can leave a kind out.
macro_rules! kinds {
    ($($(#[$doc:meta])* $variant:ident($kind:ty),)+) => {
        /// What a change does.
        #[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
        #[serde(tag = "kind", rename_all = "snake_case")]
        #[non_exhaustive]
        #[expect(clippy::large_enum_variant, reason = "boxing a released variant would break the programs that match on it")]
        pub enum Edit {
            $($(#[$doc])* $variant($kind),)+
        }

        impl Edit {
            pub(crate) fn kind(&self) -> &dyn Kind {
                match self {
                    $(Self::$variant(edit) => edit,)+
                }
            }
        }

        /// Every kind's proposals. Those that edit text files come first, since they decide what stays in the game.
        pub(crate) fn propose(evidence: &Evidence) -> Result<Vec<Proposal>> {
            let mut proposals = Vec::new();
            $(proposals.extend(<$kind as Kind>::propose(evidence)?);)+
            proposals.sort_by_key(|proposal| proposal.offer.edits.is_empty());
            Ok(proposals)
        }
    };
}

kinds! {
    /// Caps a texture's size, or resizes its source.
    Texture(TextureEdit),
    /// Sets a static mesh's LODs and options.
    Mesh(MeshEdit),
    /// Sets properties of any asset, and nothing else.
    Properties(PropertyEdit),
    /// Edits an ini file or the `.uproject`.
    Text(FileEdit),
}

/// The editor's part of a change, with all the heavy work done. It is given the package's name.
pub(crate) type Write = Box<dyn FnOnce(&dyn Editor, &str) -> Answer<()> + Send>;

/// How a change is taken back.
pub(crate) enum Undo {
    /// By setting these properties back.
    Properties(PropertyEdit),
    /// By a copy of the file, which is made before the change.
    Backup,
}

/// A kind of change. No method has a default, so a new kind must answer each one.
pub(crate) trait Kind: Sync {
    /// The savings of this kind that a game offers, each with its changes.
    fn propose(evidence: &Evidence) -> Result<Vec<Proposal>>
    where
        Self: Sized;

    /// The bytes that one change takes out of its asset. `None` if that does not ship.
    fn claim(&self, change: &Change, evidence: &Evidence) -> Option<Claim>;

    /// The first format of plans and journals that can hold it.
    fn format(&self) -> u32;

    /// What it changes, before and after, in words.
    fn describe(&self) -> (String, String);

    fn way(&self) -> Way<'_>;
}

/// Who makes a change.
pub(crate) enum Way<'a> {
    /// Only Unreal writes packages.
    Editor(&'a dyn AssetKind),
    /// We write text files ourselves.
    Text(&'a FileEdit),
}

/// A kind of change to a package.
pub(crate) trait AssetKind: Sync {
    /// Whether the asset already is as the edit would leave it, as when another machine applied the plan.
    fn is_made(&self, package: &str, bench: &Workbench) -> Result<bool>;

    /// The memory that [`AssetKind::apply`] takes, where the size of the asset's file gives no idea of it. Else 0.
    fn working_bytes(&self) -> u64;

    /// Checks that the asset is as the plan found it, and works out what to write. It touches nothing itself.
    fn apply(&self, change: &Change, bench: &Workbench) -> Result<Write>;

    /// The last check before the edited asset is saved. It has been built, and the changes before it have been saved.
    fn confirm(&self, package: &str, bench: &Workbench) -> Result<()>;

    /// The packages whose own changes this one depends on. They come before it in a plan, and stay while it does.
    fn prerequisites(&self) -> &[String];

    fn undo(&self) -> Undo;

    /// Whether the change can be seen, so that [`AssetKind::pictures`] has something to show.
    fn has_pictures(&self) -> bool;

    /// Checks that the asset is as the plan found it, and draws the change.
    fn pictures(&self, change: &Change, bench: &Workbench) -> Result<Pictures>;
}

/// The first format of plans and journals that can hold all of `changes`.
pub(crate) fn format_for(changes: &[Change]) -> u32 {
    changes.iter().map(|change| change.kind().format()).max().unwrap_or(1)
}

/// The newest format of plans and journals.
pub(crate) const NEWEST_FORMAT: u32 = 3;
