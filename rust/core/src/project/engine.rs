//! An installed engine's content folders.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use parking_lot::Mutex;

use super::files::find_plugins;
use super::{Descriptor, Mount, child, real_path};
use crate::{Problem, Result};

/// The last that [`Engine::remembered`] opened, with the path that it was given.
static REMEMBERED: Mutex<Option<(PathBuf, Arc<Engine>)>> = Mutex::new(None);

pub(crate) struct Engine {
    /// The one called `Engine`.
    pub(super) folder: PathBuf,
    /// Its own content, then each plugin's.
    pub(super) mounts: Vec<Mount>,
}

impl Engine {
    /// `folder` is the engine's root, or the `Engine` folder in that.
    pub(crate) fn open(folder: &Path) -> Result<Self> {
        let given = real_path(folder).map_err(|error| Problem::unreadable(folder, error))?;
        let has_content = |engine: &PathBuf| child(engine, "Content").is_dir();
        let Some(folder) = [child(&given, "Engine"), given.clone()].into_iter().find(has_content) else {
            let next_step = "Give the folder where Unreal is installed, such as UE_5.6.";
            return Err(Problem::failure(&given, "there is no Engine/Content here", next_step).into());
        };
        let mount = |name: String, root: &Path| Mount {
            name,
            content: child(root, "Content"),
            is_engine: true,
            is_enabled: true,
            descriptor: Descriptor::default(),
        };
        let mut mounts = vec![mount("Engine".into(), &folder)];
        for descriptor in find_plugins(&child(&folder, "Plugins")) {
            if let (Some(name), Some(root)) = (descriptor.file_stem(), descriptor.parent()) {
                mounts.push(mount(name.to_string_lossy().into(), root));
            }
        }
        Ok(Self { folder, mounts })
    }

    /// For an editor, which asks many small questions. Finding an engine's plugins walks thousands of folders, and a
    /// new one needs a restart anyway.
    pub(crate) fn remembered(folder: &Path) -> Result<Arc<Self>> {
        if let Some((_, engine)) = REMEMBERED.lock().as_ref().filter(|(known, _)| known == folder) {
            return Ok(Arc::clone(engine));
        }
        let engine = Arc::new(Self::open(folder)?);
        *REMEMBERED.lock() = Some((folder.to_owned(), Arc::clone(&engine)));
        Ok(engine)
    }
}
