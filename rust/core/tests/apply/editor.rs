//! An editor of square textures, flat unless told otherwise, whose files hold their side, their cap and a count of saves.
//! Every mesh is one triangle with a hand-made LOD.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};

use cookweight_core::Job;
use cookweight_core::apply::{self, Answer, Editor, EditorMesh, MeshChange, Outcome};
use cookweight_core::geometry::Mesh;
use cookweight_core::meshes::{ExistingLod, MeshOptions};
use cookweight_core::pixels::Image;
use parking_lot::Mutex;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Crash {
    Writing,
    BeforeSaving,
    AfterSaving,
}

pub(crate) struct FakeEditor {
    project: tempfile::TempDir,
    textures: Vec<String>,
    /// Each package's name, class and references.
    pub(crate) others: Vec<(&'static str, &'static str, Vec<&'static str>)>,
    /// The engine raises a cap to this.
    pub(crate) least_cap: u32,
    /// The engine turns `NeverStream` on for a side that is not a power of two, as 5.6 does.
    pub(crate) ends_streaming: bool,
    /// The two BGRA pixels that every row repeats.
    pub(crate) stripes: [[u8; 4]; 2],
    /// The first pixel of the last source that was written.
    pub(crate) written_pixel: Mutex<Vec<u8>>,
    /// The engine builds this texture at half the size that its settings say.
    pub(crate) builds_too_small: &'static str,
    /// A sync replaces this texture's file while the batch is being built.
    pub(crate) synced_meanwhile: &'static str,
    /// The batches' steps, such as `check out 2` and `save /Game/T_A_D`.
    pub(crate) steps: Mutex<Vec<String>>,
    edited: Mutex<HashMap<String, [u32; 3]>>,
    crash: Mutex<Option<(Crash, &'static str)>>,
}

impl FakeEditor {
    pub(crate) fn with_textures(names: &[&str]) -> Self {
        let textures = names.iter().map(|name| format!("/Game/{name}")).collect();
        let project = tempfile::tempdir().unwrap();
        let editor = Self {
            project,
            textures,
            others: Vec::new(),
            least_cap: 0,
            ends_streaming: false,
            stripes: [[40, 110, 180, 255]; 2],
            written_pixel: Mutex::default(),
            builds_too_small: "",
            synced_meanwhile: "",
            steps: Mutex::default(),
            edited: Mutex::default(),
            crash: Mutex::default(),
        };
        fs::create_dir(editor.path("Content")).unwrap();
        editor.textures.iter().for_each(|package| editor.store(package, [64, 0, 0]));
        editor
    }

    pub(crate) fn run(&self, line: &str) -> Outcome {
        self.run_after(None, line)
    }

    pub(crate) fn follow(&self, previous: &Outcome, line: &str) -> Outcome {
        self.run_after(Some(previous), line)
    }

    fn run_after(&self, previous: Option<&Outcome>, line: &str) -> Outcome {
        let project = self.project.path().display().to_string();
        let options = [("Project".into(), project), ("CommandLine".into(), format!("-NoCache {line}"))];
        apply::run(&options, previous, Some(self), Job::default())
    }

    pub(crate) fn path(&self, relative: &str) -> PathBuf {
        self.project.path().join(relative)
    }

    pub(crate) fn result(&self) -> String {
        fs::read_to_string(self.path("Saved/Cookweight/Result.json")).unwrap()
    }

    /// The side that each texture is built at.
    pub(crate) fn sizes(&self) -> Vec<u32> {
        let built = |[side, cap, _]: [u32; 3]| if cap > 0 { side.min(cap) } else { side };
        self.textures.iter().map(|package| built(self.load(package))).collect()
    }

    pub(crate) fn crash_at(&self, when: Crash, package: &'static str) {
        *self.crash.lock() = Some((when, package));
    }

    pub(crate) fn restart(&self) {
        *self.crash.lock() = None;
        self.edited.lock().clear();
    }

    fn pass(&self, point: Crash, package: &str) {
        assert!(*self.crash.lock() != Some((point, package)), "the editor crashes, as the test asked");
    }

    fn file(&self, package: &str) -> PathBuf {
        self.path(&format!("{}.uasset", package.replace("/Game", "Content")))
    }

    fn load(&self, package: &str) -> [u32; 3] {
        let saved = || {
            let text = fs::read_to_string(self.file(package)).unwrap();
            let mut numbers = text.split(' ').map(|word| word.parse().unwrap());
            [(); 3].map(|()| numbers.next().unwrap())
        };
        self.edited.lock().get(package).copied().unwrap_or_else(saved)
    }

    fn store(&self, package: &str, [side, cap, saves]: [u32; 3]) {
        fs::write(self.file(package), format!("{side} {cap} {} {package}", saves + 1)).unwrap();
    }
}

impl Editor for FakeEditor {
    fn find_assets(&self, path: &str, is_folder: bool) -> Answer<Vec<(String, String)>> {
        let textures = self.textures.iter().map(|package| (&**package, "Texture2D"));
        let assets = textures.chain(self.others.iter().map(|&(package, class, _)| (package, class)));
        let is_wanted =
            |package: &str| if is_folder { package.starts_with(&format!("{path}/")) } else { package == path };
        Ok(assets
            .filter(|(package, _)| is_wanted(package))
            .map(|(package, class)| (package.into(), class.into()))
            .collect())
    }

    fn find_references(&self, package: &str) -> Answer<Vec<String>> {
        Ok(self
            .others
            .iter()
            .filter(|other| other.0 == package)
            .flat_map(|other| &other.2)
            .map(|&to| to.into())
            .collect())
    }

    fn has_unsaved_edits(&self, package: &str) -> bool {
        self.edited.lock().contains_key(package)
    }

    fn read_texture(&self, package: &str, _: Vec<&'static str>) -> Answer<Vec<(String, String)>> {
        let [side, cap, _] = self.load(package).map(|number| number.to_string());
        let values = [("SizeX", &*side), ("SizeY", &side), ("MaxTextureSize", &cap), ("Format", "TSF_BGRA8")];
        let never_streams = self.ends_streaming && !self.load(package)[0].is_power_of_two();
        let values = values.into_iter().chain([("NeverStream", if never_streams { "True" } else { "False" })]);
        Ok(values.map(|(name, value)| (name.into(), value.into())).collect())
    }

    fn read_pixels(&self, package: &str) -> Answer<Vec<u8>> {
        Ok(self.stripes.as_flattened().repeat(self.load(package)[0].pow(2) as usize / 2))
    }

    fn write_texture(
        &self,
        package: &str,
        properties: Vec<(&'static str, String)>,
        source: Option<Image<'static>>,
    ) -> Answer<()> {
        self.pass(Crash::Writing, package);
        self.steps.lock().push(format!("edit {package}"));
        let [side, cap, saves] = self.load(package);
        let cap = properties
            .iter()
            .find(|(name, _)| *name == "MaxTextureSize")
            .map_or(cap, |(_, text)| text.parse().unwrap());
        if let Some(source) = &source {
            *self.written_pixel.lock() = source.bytes()[..4].to_vec();
        }
        self.edited
            .lock()
            .insert(package.into(), [source.map_or(side, |image| image.width()), cap.max(self.least_cap), saves]);
        Ok(())
    }

    fn read_mesh(&self, _: &str) -> Answer<EditorMesh> {
        let positions = vec![[0.0; 3], [1.0, 0.0, 0.0], [0.0, 1.0, 0.0]];
        let geometry = Mesh { positions, triangles: vec![[0, 1, 2]], materials: vec![0], ..Mesh::default() };
        let lods = vec![ExistingLod { triangles: 1, screen_size: 0.5, has_source: true }];
        Ok(EditorMesh { geometry, options: MeshOptions::default(), build_scale: [1.0; 3], lods })
    }

    fn write_mesh(&self, _: &str, _: MeshChange) -> Answer<()> {
        Err("this editor writes no meshes".into())
    }

    fn check_out(&self, _: &str, _: &Path) -> Answer<()> {
        Ok(())
    }

    fn check_out_all(&self, files: Vec<(String, PathBuf)>) -> Vec<(String, String)> {
        self.steps.lock().push(format!("check out {}", files.len()));
        let locked = files.into_iter().filter(|(package, _)| package.contains("Locked"));
        locked.map(|(package, _)| (package, "someone else has it".into())).collect()
    }

    fn finish_builds(&self, packages: Vec<String>) {
        self.steps.lock().push(format!("wait for {}", packages.len()));
        if !self.synced_meanwhile.is_empty() {
            self.store(self.synced_meanwhile, [128, 0, 9]);
        }
    }

    fn built_size(&self, package: &str) -> Option<(u32, u32)> {
        let side = self.sizes()[self.textures.iter().position(|texture| texture == package)?];
        let side = if package == self.builds_too_small { side / 2 } else { side };
        Some((side, side))
    }

    fn save(&self, package: &str) -> Answer<()> {
        self.steps.lock().push(format!("save {package}"));
        self.pass(Crash::BeforeSaving, package);
        self.store(package, self.edited.lock().remove(package).unwrap());
        self.pass(Crash::AfterSaving, package);
        Ok(())
    }

    fn close_file(&self, _: &str) {}

    fn reload(&self, package: &str, _: &Path) -> Answer<()> {
        self.edited.lock().remove(package);
        Ok(())
    }

    fn unload(&self) {}
}
