//! The caller's callbacks, and each one as a safe method for the calling thread.

use std::ffi::{c_char, c_void};
use std::{mem, ptr};

use cookweight_core::apply::{Answer, EditorMesh, MeshChange};
use cookweight_core::meshes::{MeshDetails, MeshPart};
use cookweight_core::pixels::Image;

use crate::mesh::{cw_mesh, cw_mesh_change};
use crate::mesh_details::{cw_mesh_additions, cw_mesh_description, cw_mesh_part};
use crate::status::Fault;
use crate::text::{Texts, array, cw_pairs, from_c, to_c};

/// The top mip of a texture's source, in the source's own format, with no padding between rows.
#[repr(C)]
pub struct cw_image {
    /// In pixels.
    pub width: u32,
    /// In pixels.
    pub height: u32,
    /// The rows, from the top.
    pub bytes: *const u8,
    /// The length of `bytes`.
    pub byte_count: usize,
}

/// What the library may ask of its caller. Zero it, then set `size` and the callbacks that you have.
///
/// Every callback is called on the thread that called cw_run, one at a time, and must not throw. Its arguments last
/// until it returns. What it gives back must last until the next callback, or until cw_run returns. One that returns
/// text returns null for success, or else the cause as a clause in lower case.
///
/// With `read_texture`, `read_mesh` or `describe_mesh`, the host is an editor: textures and meshes come from it, and
/// not from files.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct cw_host {
    /// sizeof(cw_host), so that later releases can add to it.
    pub size: usize,
    /// Passed to every callback. The library never looks behind it.
    pub user: *mut c_void,
    /// Called about 20 times a second, and after each other callback.
    pub progress: Option<unsafe extern "C" fn(user: *mut c_void, stage: *const c_char, done: u64, total: u64)>,
    /// Called as often, until it first gives true.
    pub is_cancelled: Option<unsafe extern "C" fn(user: *mut c_void) -> bool>,
    /// The package and the class of each asset in a package, or in a folder and those below it.
    pub find_assets:
        Option<unsafe extern "C" fn(user: *mut c_void, path: *const c_char, is_folder: bool, out: *mut cw_pairs)>,
    /// The packages that one uses in game, as names with empty values.
    pub find_references: Option<unsafe extern "C" fn(user: *mut c_void, package: *const c_char, out: *mut cw_pairs)>,
    /// Whether a package differs in memory from its file. Without this callback, none is taken to.
    pub has_unsaved_edits: Option<unsafe extern "C" fn(user: *mut c_void, package: *const c_char) -> bool>,
    /// Those of the named properties that the texture has, as Unreal exports them, and its source's SizeX, SizeY,
    /// Format (such as TSF_BGRA8), NumMips, NumSlices, NumLayers and NumBlocks.
    pub read_texture: Option<
        unsafe extern "C" fn(
            user: *mut c_void,
            package: *const c_char,
            names: *const *const c_char,
            name_count: usize,
            out: *mut cw_pairs,
        ) -> *const c_char,
    >,
    /// The top mip of a texture's source, in the format that `read_texture` gave.
    pub read_pixels:
        Option<unsafe extern "C" fn(user: *mut c_void, package: *const c_char, out: *mut cw_image) -> *const c_char>,
    /// Sets properties, and replaces the source unless `source` is null.
    pub write_texture: Option<
        unsafe extern "C" fn(
            user: *mut c_void,
            package: *const c_char,
            properties: *const cw_pairs,
            source: *const cw_image,
        ) -> *const c_char,
    >,
    /// A static mesh's source geometry, options and LODs. `out` starts zeroed.
    pub read_mesh:
        Option<unsafe extern "C" fn(user: *mut c_void, package: *const c_char, out: *mut cw_mesh) -> *const c_char>,
    /// Changes a static mesh in memory.
    pub write_mesh: Option<
        unsafe extern "C" fn(user: *mut c_void, package: *const c_char, change: *const cw_mesh_change) -> *const c_char,
    >,
    /// Comes before any change: closes the asset's own editor, and checks its file out if there is source control.
    pub check_out:
        Option<unsafe extern "C" fn(user: *mut c_void, package: *const c_char, file: *const c_char) -> *const c_char>,
    /// Writes a changed package to its file.
    pub save: Option<unsafe extern "C" fn(user: *mut c_void, package: *const c_char) -> *const c_char>,
    /// Lets go of a package's file, which the library is about to replace with its backup.
    pub close_file: Option<unsafe extern "C" fn(user: *mut c_void, package: *const c_char)>,
    /// Drops what is in memory for what is in the file.
    pub reload:
        Option<unsafe extern "C" fn(user: *mut c_void, package: *const c_char, file: *const c_char) -> *const c_char>,
    /// Ends a batch: unloads whatever the other callbacks loaded.
    pub unload: Option<unsafe extern "C" fn(user: *mut c_void)>,
    /// Those of the named properties that a package's asset has, whatever its class, as Unreal exports them. Every
    /// change that only sets properties uses this and `write_properties`. Without the pair, the calls for textures do.
    pub read_properties: Option<
        unsafe extern "C" fn(
            user: *mut c_void,
            package: *const c_char,
            names: *const *const c_char,
            name_count: usize,
            out: *mut cw_pairs,
        ) -> *const c_char,
    >,
    /// Sets properties of a package's asset, each from its text.
    pub write_properties: Option<
        unsafe extern "C" fn(user: *mut c_void, package: *const c_char, properties: *const cw_pairs) -> *const c_char,
    >,
    /// Does what `check_out` does for a whole batch of packages and their files, with one call to source control. It
    /// gives each package that was refused, with the cause. Without it, `check_out` is called for each.
    pub check_out_all:
        Option<unsafe extern "C" fn(user: *mut c_void, files: *const cw_pairs, out_refusals: *mut cw_pairs)>,
    /// Waits for the builds of a batch that has been edited, before any of it is saved. The values are empty.
    pub finish_builds: Option<unsafe extern "C" fn(user: *mut c_void, packages: *const cw_pairs)>,
    /// The size of the largest mip that the engine has built. False unless the asset is a texture that it has built.
    /// A change whose size is not as planned is undone.
    pub read_built_size: Option<
        unsafe extern "C" fn(
            user: *mut c_void,
            package: *const c_char,
            out_width: *mut u32,
            out_height: *mut u32,
        ) -> bool,
    >,
    /// One part of a static mesh, in place of `read_mesh`. `out` starts zeroed but for its size. It is used only if
    /// the host also has `write_mesh_fully` and `read_properties`.
    pub describe_mesh: Option<
        unsafe extern "C" fn(
            user: *mut c_void,
            package: *const c_char,
            part: cw_mesh_part,
            out: *mut cw_mesh_description,
        ) -> *const c_char,
    >,
    /// Changes a static mesh in memory, in place of `write_mesh`. Without it, LODs get no mark, the engine packs their
    /// lightmap UVs afresh, and a change that needs `additions` is refused.
    pub write_mesh_fully: Option<
        unsafe extern "C" fn(
            user: *mut c_void,
            package: *const c_char,
            change: *const cw_mesh_change,
            additions: *const cw_mesh_additions,
        ) -> *const c_char,
    >,
}

/// The size of the first release's cw_host.
const LEAST_HOST_BYTES: usize = mem::offset_of!(cw_host, read_properties);

/// Callbacks that the caller has vouched for. Its pointer keeps it on the calling thread.
pub(crate) struct Host(cw_host);

/// Calls a callback with `user` and these arguments, if the host has it.
macro_rules! call {
    ($host:ident.$callback:ident($($argument:expr),*)) => {
        // SAFETY: `Host::read`'s caller vouched for the callback, and the arguments outlive the call.
        $host.0.$callback.map(|callback| unsafe { callback($host.0.user, $($argument),*) })
    };
}

/// The same for a callback that gives an error, and that the action cannot do without.
macro_rules! ask {
    ($host:ident.$callback:ident($($argument:expr),*)) => {
        call!($host.$callback($($argument),*))
            .map_or(Err(concat!("the host has no ", stringify!($callback), " callback").into()), answer)
    };
}

fn answer(error: *const c_char) -> Answer<()> {
    // SAFETY: the host vouched for its text until its next callback.
    if error.is_null() { Ok(()) } else { Err(unsafe { from_c(error, "the host's error") }?) }
}

fn copy(pairs: &cw_pairs) -> Answer<Vec<(String, String)>> {
    // SAFETY: the host vouched for what it gave back until its next callback.
    unsafe { pairs.read() }
}

impl Host {
    /// # Safety
    /// `host` is null, or has as many bytes as its `size` says and keeps to the contract of [`cw_host`].
    pub(crate) unsafe fn read(host: *const cw_host) -> Result<Self, Fault> {
        // SAFETY: all zeros is a host with no callbacks.
        let mut known: cw_host = unsafe { mem::zeroed() };
        if host.is_null() {
            return Ok(Self(known));
        }
        // SAFETY: every host starts with its size.
        let size = unsafe { host.cast::<usize>().read() };
        if size < LEAST_HOST_BYTES || !size.is_multiple_of(size_of::<usize>()) {
            return Err(Fault::argument("the host's size is not sizeof(cw_host)"));
        }
        // SAFETY: both have this many bytes, which end between two fields. An older host's missing calls stay null.
        unsafe { ptr::copy_nonoverlapping(host.cast::<u8>(), (&raw mut known).cast(), size.min(size_of::<cw_host>())) };
        Ok(Self(known))
    }

    pub(crate) fn is_editor(&self) -> bool {
        self.0.read_texture.is_some() || self.0.read_mesh.is_some() || self.describes_meshes()
    }

    pub(crate) fn progress(&self, stage: &str, done: u64, total: u64) {
        let stage = to_c(stage);
        call!(self.progress(stage.as_ptr(), done, total));
    }

    pub(crate) fn is_cancelled(&self) -> bool {
        call!(self.is_cancelled()).unwrap_or(false)
    }

    pub(crate) fn find_assets(&self, path: &str, is_folder: bool) -> Answer<Vec<(String, String)>> {
        let (path, mut assets) = (to_c(path), cw_pairs::EMPTY);
        call!(self.find_assets(path.as_ptr(), is_folder, &raw mut assets))
            .ok_or("the host has no find_assets callback")?;
        copy(&assets)
    }

    pub(crate) fn find_references(&self, package: &str) -> Answer<Vec<String>> {
        let (package, mut references) = (to_c(package), cw_pairs::EMPTY);
        call!(self.find_references(package.as_ptr(), &raw mut references))
            .ok_or("the host has no find_references callback")?;
        Ok(copy(&references)?.into_iter().map(|(name, _)| name).collect())
    }

    pub(crate) fn has_unsaved_edits(&self, package: &str) -> bool {
        let package = to_c(package);
        call!(self.has_unsaved_edits(package.as_ptr())).unwrap_or(false)
    }

    pub(crate) fn read_texture(&self, package: &str, names: &[&str]) -> Answer<Vec<(String, String)>> {
        let (package, mut texts, mut values) = (to_c(package), Texts::default(), cw_pairs::EMPTY);
        let names: Vec<_> = names.iter().map(|name| texts.keep(name)).collect();
        ask!(self.read_texture(package.as_ptr(), names.as_ptr(), names.len(), &raw mut values))?;
        copy(&values)
    }

    pub(crate) fn read_properties(&self, package: &str, names: &[&str]) -> Answer<Vec<(String, String)>> {
        if self.0.read_properties.is_none() {
            return self.read_texture(package, names);
        }
        let (package, mut texts, mut values) = (to_c(package), Texts::default(), cw_pairs::EMPTY);
        let names: Vec<_> = names.iter().map(|name| texts.keep(name)).collect();
        ask!(self.read_properties(package.as_ptr(), names.as_ptr(), names.len(), &raw mut values))?;
        copy(&values)
    }

    pub(crate) fn write_properties(&self, package: &str, values: &[(&str, String)]) -> Answer<()> {
        if self.0.write_properties.is_none() {
            return self.write_texture(package, values, None);
        }
        let package = to_c(package);
        cw_pairs::lend(values, |properties| ask!(self.write_properties(package.as_ptr(), properties)))
    }

    pub(crate) fn read_pixels(&self, package: &str) -> Answer<Vec<u8>> {
        let (package, mut image) = (to_c(package), cw_image { width: 0, height: 0, bytes: ptr::null(), byte_count: 0 });
        ask!(self.read_pixels(package.as_ptr(), &raw mut image))?;
        // SAFETY: the host vouched for what it gave back until its next callback.
        Ok(unsafe { array(image.bytes, image.byte_count, 1, "the pixel buffer") }?.to_vec())
    }

    pub(crate) fn write_texture(&self, package: &str, values: &[(&str, String)], source: Option<&Image>) -> Answer<()> {
        let package = to_c(package);
        let image = source.map(|image| {
            let (bytes, (width, height)) = (image.bytes(), image.size());
            cw_image { width, height, bytes: bytes.as_ptr(), byte_count: bytes.len() }
        });
        let image = image.as_ref().map_or(ptr::null(), ptr::from_ref);
        cw_pairs::lend(values, |properties| ask!(self.write_texture(package.as_ptr(), properties, image)))
    }

    pub(crate) fn read_mesh(&self, package: &str) -> Answer<EditorMesh> {
        // SAFETY: it holds only numbers, bools and pointers, for which zero is valid.
        let (package, mut mesh) = (to_c(package), unsafe { mem::zeroed::<cw_mesh>() });
        ask!(self.read_mesh(package.as_ptr(), &raw mut mesh))?;
        // SAFETY: the host vouched for what it gave back until its next callback.
        unsafe { mesh.read() }
    }

    fn describes_meshes(&self) -> bool {
        self.0.describe_mesh.is_some() && self.0.write_mesh_fully.is_some() && self.0.read_properties.is_some()
    }

    pub(crate) fn describe_mesh(&self, package: &str, part: MeshPart) -> Answer<Option<(EditorMesh, MeshDetails)>> {
        if !self.describes_meshes() {
            return Ok(None);
        }
        let (package, mut description) = (to_c(package), cw_mesh_description::blank());
        ask!(self.describe_mesh(package.as_ptr(), part.into(), &raw mut description))?;
        // SAFETY: the host vouched for what it gave back until its next callback.
        unsafe { description.read() }.map(Some)
    }

    pub(crate) fn write_mesh(&self, package: &str, change: &MeshChange) -> Answer<()> {
        let package = to_c(package);
        if self.describes_meshes() {
            return cw_mesh_additions::lend(change, |additions| {
                cw_mesh_change::lend(change, |change| ask!(self.write_mesh_fully(package.as_ptr(), change, additions)))
            });
        }
        cw_mesh_change::lend(change, |change| ask!(self.write_mesh(package.as_ptr(), change)))
    }

    pub(crate) fn check_out(&self, package: &str, file: &str) -> Answer<()> {
        let (package, file) = (to_c(package), to_c(file));
        call!(self.check_out(package.as_ptr(), file.as_ptr())).map_or(Ok(()), answer)
    }

    /// Gives the packages that were refused, each with the cause.
    pub(crate) fn check_out_all(&self, files: &[(&str, String)]) -> Vec<(String, String)> {
        let mut refusals = cw_pairs::EMPTY;
        if cw_pairs::lend(files, |files| call!(self.check_out_all(files, &raw mut refusals))).is_none() {
            let refusal =
                |(package, file): &(&str, String)| Some(((*package).into(), self.check_out(package, file).err()?));
            return files.iter().filter_map(refusal).collect();
        }
        copy(&refusals)
            .unwrap_or_else(|fault| files.iter().map(|&(package, _)| (package.into(), fault.clone())).collect())
    }

    /// By asking for no properties. A host without that callback expects to be asked only about textures.
    pub(crate) fn load(&self, package: &str) {
        if self.0.read_properties.is_some() {
            self.read_properties(package, &[]).ok();
        }
    }

    pub(crate) fn finish_builds(&self, packages: &[String]) {
        let pairs: Vec<_> = packages.iter().map(|package| (&**package, String::new())).collect();
        cw_pairs::lend(&pairs, |packages| call!(self.finish_builds(packages)));
    }

    pub(crate) fn built_size(&self, package: &str) -> Option<(u32, u32)> {
        let (package, mut width, mut height) = (to_c(package), 0, 0);
        call!(self.read_built_size(package.as_ptr(), &raw mut width, &raw mut height))?.then_some((width, height))
    }

    pub(crate) fn save(&self, package: &str) -> Answer<()> {
        let package = to_c(package);
        ask!(self.save(package.as_ptr()))
    }

    pub(crate) fn close_file(&self, package: &str) {
        let package = to_c(package);
        call!(self.close_file(package.as_ptr()));
    }

    pub(crate) fn reload(&self, package: &str, file: &str) -> Answer<()> {
        let (package, file) = (to_c(package), to_c(file));
        call!(self.reload(package.as_ptr(), file.as_ptr())).map_or(Ok(()), answer)
    }

    pub(crate) fn unload(&self) {
        call!(self.unload());
    }
}
