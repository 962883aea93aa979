//! Writes synthetic packages in the layout of Unreal 5.4. Cookweight can read them; Unreal is not meant to.

use std::fs;
use std::path::Path;

const PACKAGE_TAG: u32 = 0x9E2A_83C1;
const TRAILER_TAG: u64 = 0xD1C4_3B2E_80A5_F697;
const TRAILER_END_TAG: u64 = 0x29BF_CA04_5138_DE76;

/// The flag of a payload that is in its own package.
pub(crate) const IN_TRAILER: u32 = 0x200;
/// The flag of a property that is a struct which serialises itself.
pub(crate) const NATIVE_STRUCT: u8 = 8;
/// The flag that holds a bool property's value.
pub(crate) const IS_TRUE: u8 = 16;

/// Appends values as Unreal serialises them.
pub trait Put {
    fn bytes(&mut self, bytes: &[u8]) -> &mut Self;

    fn i32(&mut self, value: i32) -> &mut Self {
        self.bytes(&value.to_le_bytes())
    }

    fn u32(&mut self, value: u32) -> &mut Self {
        self.bytes(&value.to_le_bytes())
    }

    fn u64(&mut self, value: u64) -> &mut Self {
        self.bytes(&value.to_le_bytes())
    }

    /// A count, size or offset that is stored in four bytes.
    fn count(&mut self, value: usize) -> &mut Self {
        self.u32(value as u32)
    }

    fn counts(&mut self, values: impl IntoIterator<Item = usize>) -> &mut Self {
        values.into_iter().fold(self, Self::count)
    }

    /// Sizes or offsets that are stored in eight bytes.
    fn long_counts(&mut self, values: impl IntoIterator<Item = usize>) -> &mut Self {
        values.into_iter().fold(self, |bytes, value| bytes.u64(value as u64))
    }

    fn zeros(&mut self, length: usize) -> &mut Self {
        self.bytes(&vec![0; length])
    }

    fn string(&mut self, text: &str) -> &mut Self {
        if text.is_ascii() {
            return self.count(text.len() + 1).bytes(text.as_bytes()).zeros(1);
        }
        let wide: Vec<u8> = text.encode_utf16().chain([0]).flat_map(u16::to_le_bytes).collect();
        self.i32(-(wide.len() as i32) / 2).bytes(&wide)
    }
}

impl Put for Vec<u8> {
    fn bytes(&mut self, bytes: &[u8]) -> &mut Self {
        self.extend_from_slice(bytes);
        self
    }
}

#[derive(Clone)]
struct Reference {
    package: String,
    is_used_in_game: bool,
}

/// A package with one asset.
#[derive(Clone)]
pub struct PackageBuilder {
    class: String,
    names: Vec<String>,
    hard: Vec<Reference>,
    soft: Vec<Reference>,
    tags: Vec<(String, String)>,
    data: Vec<u8>,
    payloads: Vec<Vec<u8>>,
    subobjects: Vec<Subobject>,
    /// The package and name of each imported object.
    objects: Vec<(String, String)>,
}

#[derive(Clone)]
struct Subobject {
    class: String,
    name: String,
    data: Vec<u8>,
    /// `None` for an object of `class` directly inside the asset.
    links: Option<Links>,
}

/// The indices of an object's class, of the class that it derives from, and of the object that it lies in.
#[derive(Clone, Copy)]
pub(crate) struct Links {
    pub(crate) class: i32,
    pub(crate) parent: i32,
    pub(crate) outer: i32,
}

/// Where each part is. All zero at first, to measure the summary.
#[derive(Default)]
struct Offsets {
    names: usize,
    imports: usize,
    exports: usize,
    soft: usize,
    registry: usize,
    header_end: usize,
    exports_end: usize,
}

impl PackageBuilder {
    pub fn new(class: &str) -> Self {
        Self {
            class: class.into(),
            names: vec!["None".into()],
            hard: Vec::new(),
            soft: Vec::new(),
            tags: Vec::new(),
            data: Vec::new(),
            payloads: Vec::new(),
            subobjects: Vec::new(),
            objects: Vec::new(),
        }
    }

    pub fn map() -> Self {
        Self::new("World")
    }

    pub fn hard(mut self, package: &str) -> Self {
        self.hard.push(Reference { package: package.into(), is_used_in_game: true });
        self
    }

    pub fn soft(mut self, package: &str) -> Self {
        self.soft.push(Reference { package: package.into(), is_used_in_game: true });
        self
    }

    pub fn editor_only_hard(mut self, package: &str) -> Self {
        self.hard.push(Reference { package: package.into(), is_used_in_game: false });
        self
    }

    pub fn editor_only_soft(mut self, package: &str) -> Self {
        self.soft.push(Reference { package: package.into(), is_used_in_game: false });
        self
    }

    pub fn tag(mut self, name: &str, value: impl ToString) -> Self {
        self.tags.push((name.into(), value.to_string()));
        self
    }

    /// The asset's serialised bytes, which start with its properties.
    pub(crate) fn data(self, data: Vec<u8>) -> Self {
        Self { data, ..self }
    }

    /// An asset of no properties that takes up `bytes`.
    pub fn filler(self, bytes: usize) -> Self {
        self.data(vec![0; bytes])
    }

    /// The eight bytes that stand for a name in the asset's data.
    pub fn name(&mut self, name: &str) -> [u8; 8] {
        let index = self.names.iter().position(|known| known == name).unwrap_or_else(|| {
            self.names.push(name.into());
            self.names.len() - 1
        });
        (index as u64).to_le_bytes()
    }

    /// A tagged property.
    pub(crate) fn property(&mut self, name: &str, kind: &str, flags: u8, value: &[u8]) -> Vec<u8> {
        let mut tag = Vec::new();
        tag.bytes(&self.name(name)).bytes(&self.name(kind)).count(0).count(value.len()).bytes(&[flags]).bytes(value);
        tag
    }

    /// Adds an object inside the asset, and returns the index by which a property refers to it.
    pub fn subobject(&mut self, class: &str, name: &str, data: Vec<u8>) -> i32 {
        self.subobjects.push(Subobject { class: class.into(), name: name.into(), data, links: None });
        self.subobjects.len() as i32 + 1
    }

    /// Like [`Self::subobject`], for one of any class and anywhere in the package.
    pub(crate) fn object(&mut self, name: &str, links: Links, data: Vec<u8>) -> i32 {
        self.subobjects.push(Subobject { class: "Object".into(), name: name.into(), data, links: Some(links) });
        self.subobjects.len() as i32 + 1
    }

    /// Imports an object of another package, and returns the index by which a property refers to it.
    pub(crate) fn import(&mut self, package: &str, name: &str) -> i32 {
        self.objects.push((package.into(), name.into()));
        -(self.first_imports() as i32)
    }

    /// How many imports come before the hard references.
    fn first_imports(&self) -> usize {
        2 + 2 * self.objects.len()
    }

    /// Stores bytes in the trailer, uncompressed, and returns the id that finds them.
    pub(crate) fn payload(&mut self, raw: Vec<u8>) -> [u8; 20] {
        let id = io_hash(&raw);
        self.payloads.push(raw);
        id
    }

    /// Writes `package`, such as `/Game/Maps/Harbour` or `/MyPlugin/Thing`, into a project's folder.
    pub fn write(&self, project: &Path, package: &str) {
        let (mount, rest) = package[1..].split_once('/').expect("a package name has a mount");
        let root = if mount == "Game" { project.to_owned() } else { project.join("Plugins").join(mount) };
        let file = root.join(format!("Content/{rest}.{}", if self.class == "World" { "umap" } else { "uasset" }));
        fs::create_dir_all(file.parent().expect("it is in Content")).expect("the folder can be made");
        if mount != "Game" {
            fs::write(root.join(format!("{mount}.uplugin")), "{ \"FileVersion\": 3 }\n").expect("it can be written");
        }
        fs::write(file, self.to_bytes(package)).expect("the package can be written");
    }

    pub fn to_bytes(&self, package: &str) -> Vec<u8> {
        let asset = package.rsplit('/').next().unwrap_or(package);
        let mut this = self.clone();
        let imports = this.imports();
        let soft: Vec<u8> = self.soft.iter().flat_map(|reference| this.name(&reference.package)).collect();
        let mut exports = vec![(Links { class: -2, parent: 0, outer: 0 }, this.name(asset), &self.data)];
        for (class, object) in ((self.first_imports() + self.hard.len()) as i32 + 1..).zip(&self.subobjects) {
            let links = object.links.unwrap_or(Links { class: -class, parent: 0, outer: 1 });
            exports.push((links, this.name(&object.name), &object.data));
        }

        let mut file = this.summary(package, &Offsets::default());
        let mut offsets = Offsets { names: file.len(), ..Offsets::default() };
        for name in &this.names {
            file.string(name).zeros(4);
        }
        offsets.imports = file.len();
        offsets.exports = file.bytes(&imports).len();
        let mut offset_fields = Vec::new();
        for (Links { class, parent, outer }, name, data) in &exports {
            // Class, super, template and outer; name and flags; size, and an offset that is filled in below.
            file.i32(*class).i32(*parent).zeros(4).i32(*outer);
            offset_fields.push(file.bytes(name).zeros(4).u64(data.len() as u64).len());
            file.zeros(8 + 24).u32((*outer == 0).into()).zeros(4 + 20 + 16);
        }
        offsets.soft = file.len();
        offsets.registry = file.bytes(&soft).len();
        self.put_registry(&mut file, asset);
        offsets.header_end = file.len();

        for (field, (.., data)) in offset_fields.into_iter().zip(exports) {
            let offset = file.len() as u64;
            file[field..][..8].copy_from_slice(&offset.to_le_bytes());
            file.bytes(data);
        }
        offsets.exports_end = file.len();
        file[..offsets.names].copy_from_slice(&this.summary(package, &offsets));
        file.u32(PACKAGE_TAG);
        self.put_trailer(&mut file);
        file
    }

    /// The engine's package, the asset's class, each imported object, each hard reference, then the class of each subobject.
    fn imports(&mut self) -> Vec<u8> {
        let mut rows = vec![("Package", 0, "/Script/Engine".to_owned()), ("Class", -1, self.class.clone())];
        for (package, name) in &self.objects {
            rows.push(("Package", 0, package.clone()));
            rows.push(("Object", -(rows.len() as i32), name.clone()));
        }
        rows.extend(self.hard.iter().map(|reference| ("Package", 0, reference.package.clone())));
        rows.extend(self.subobjects.iter().map(|object| ("Class", -1, object.class.clone())));
        let mut table = Vec::new();
        for (class, outer, name) in rows {
            table.bytes(&self.name("/Script/CoreUObject")).bytes(&self.name(class)).i32(outer);
            table.bytes(&self.name(&name)).bytes(&self.name("None")).zeros(4);
        }
        table
    }

    fn summary(&self, package: &str, at: &Offsets) -> Vec<u8> {
        let bulk_start = at.exports_end as u64;
        let (exports, imports) =
            (1 + self.subobjects.len(), self.first_imports() + self.hard.len() + self.subobjects.len());
        let mut summary = Vec::new();
        summary.u32(PACKAGE_TAG).i32(-8).i32(864).i32(522).i32(1012).i32(0).count(0);
        summary.count(at.header_end).string(package).u32(0).count(self.names.len()).count(at.names);
        summary.zeros(8 + 4 + 8).count(exports).count(at.exports).count(imports).count(at.imports).zeros(4);
        summary.count(self.soft.len()).count(at.soft).zeros(4 + 4 + 16 + 16 + 4);
        for _ in ["saved by", "compatible with"] {
            summary.zeros(10).string("Synthetic");
        }
        summary.zeros(16).count(at.registry).u64(bulk_start).zeros(4 + 4 + 8 + 4).u64(bulk_start + 4).i32(-1);
        summary
    }

    fn put_registry(&self, file: &mut Vec<u8>, asset: &str) {
        let mut assets = Vec::new();
        assets.count(1).string(asset).string(&format!("/Script/Engine.{}", self.class)).count(self.tags.len());
        for (name, value) in &self.tags {
            assets.string(name).string(value);
        }
        let flags_offset = file.len() + 8 + assets.len();
        file.u64(flags_offset as u64).bytes(&assets);
        let is_used = |reference: &Reference| reference.is_used_in_game;
        let mut imports = vec![true; self.first_imports()];
        imports.extend(self.hard.iter().map(is_used));
        imports.resize(imports.len() + self.subobjects.len(), false);
        for flags in [imports, self.soft.iter().map(is_used).collect()] {
            file.count(flags.len());
            for word in flags.chunks(32) {
                file.u32(word.iter().rev().fold(0, |bits, &flag| bits << 1 | u32::from(flag)));
            }
        }
    }

    fn put_trailer(&self, file: &mut Vec<u8>) {
        let (mut entries, mut buffers) = (Vec::new(), Vec::new());
        for raw in &self.payloads {
            let buffer = uncompressed_buffer(raw);
            entries.bytes(&io_hash(raw)).u64(buffers.len() as u64).u64(buffer.len() as u64);
            entries.u64(raw.len() as u64).zeros(5);
            buffers.extend(buffer);
        }
        let start = file.len();
        file.u64(TRAILER_TAG).u32(2).count(28 + entries.len()).u64(buffers.len() as u64).count(self.payloads.len());
        let length = file.bytes(&entries).bytes(&buffers).len() - start + 20;
        file.u64(TRAILER_END_TAG).u64(length as u64).u32(PACKAGE_TAG);
    }
}

pub(crate) fn io_hash(raw: &[u8]) -> [u8; 20] {
    *blake3::hash(raw).as_bytes().first_chunk().expect("a hash has 32 bytes")
}

fn uncompressed_buffer(raw: &[u8]) -> Vec<u8> {
    let size = raw.len() as u64;
    let mut fields = vec![0; 4];
    fields.bytes(&1_u32.to_be_bytes()).bytes(&size.to_be_bytes()).bytes(&(size + 64).to_be_bytes());
    fields.bytes(blake3::hash(raw).as_bytes());
    [b"\xB7ucb", &crc32fast::hash(&fields).to_be_bytes()[..], &fields, raw].concat()
}

/// An empty project in a folder that is removed when this is dropped.
pub fn temporary_project() -> tempfile::TempDir {
    let folder = tempfile::tempdir().expect("a temporary folder can be made");
    fs::write(folder.path().join("Test.uproject"), "{ \"FileVersion\": 3 }\n").expect("it can be written");
    fs::create_dir(folder.path().join("Config")).expect("the folder can be made");
    folder
}
