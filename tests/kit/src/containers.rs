//! Writes uncompressed paks (version 11) and IoStore containers (version 8).

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use crate::package::{Put, io_hash};

const MOUNT_POINT: &str = "../../../";
const CONTENT: &str = "Sample/Content";
const BLOCK_BYTES: usize = 1024;
const NONE: u32 = u32::MAX;

/// What goes into one container. Packages are named `/Game/...`.
#[derive(Clone, Debug, Default)]
pub struct ContainerBuilder {
    files: Vec<File>,
    /// Each package's id, imports and shader maps.
    packages: Vec<(u64, Vec<u64>, Vec<u8>)>,
    /// Each shader map's groups.
    shader_maps: Vec<(u8, Vec<u8>)>,
    gap: usize,
    is_nameless: bool,
}

#[derive(Clone, Debug)]
struct File {
    /// Empty for a chunk that has none.
    path: String,
    id: [u8; 12],
    data: Vec<u8>,
}

impl ContainerBuilder {
    /// Leaves this many bytes before each file's data.
    pub fn padded(self, gap: usize) -> Self {
        Self { gap, ..self }
    }

    /// For a pak that is packaged without its directory.
    pub fn nameless(self) -> Self {
        Self { is_nameless: true, ..self }
    }

    /// `file` is a package's name and `.uasset` or `.umap`. It gets a zen header, and `bulk` as its `.ubulk`.
    pub fn package(mut self, file: &str, imports: &[&str], bulk: &[u8]) -> Self {
        let (name, _) = file.split_once('.').expect("an extension");
        self.packages.push((package_id(name), imports.iter().copied().map(package_id).collect(), Vec::new()));
        self = self.file(file, &zen_header(name));
        if bulk.is_empty() { self } else { self.file(&format!("{name}.ubulk"), bulk) }
    }

    pub fn file(mut self, file: &str, data: &[u8]) -> Self {
        let (name, extension) = file.split_once('.').expect("an extension");
        let chunk_type = match extension {
            "uasset" | "umap" => 1,
            "ubulk" => 2,
            _ => 7,
        };
        let (path, id) = (file.replacen("/Game", CONTENT, 1), chunk_id(package_id(name), chunk_type));
        self.files.push(File { path, id, data: data.into() });
        self
    }

    /// Gives the last package a shader map whose code is in these groups.
    pub fn using_shaders(mut self, groups: &[u8]) -> Self {
        let map = self.shader_maps.len() as u8;
        self.packages.last_mut().expect("a package").2.push(map);
        self.shader_maps.push((map, groups.into()));
        self
    }

    pub fn shader_group(mut self, group: u8, bytes: usize) -> Self {
        self.files.push(File { path: String::new(), id: chunk_id(group.into(), 9), data: vec![group; bytes] });
        self
    }

    /// A `.pak`, or a `.utoc` with its `.ucas`, by the extension.
    pub fn write(&self, file: &Path) {
        if file.extension().is_some_and(|extension| extension == "pak") {
            return fs::write(file, self.pak()).expect("a writable folder");
        }
        let mut chunks = self.files.clone();
        let unnamed = |chunk_type, data| {
            let owner = package_id(&file.file_name().unwrap_or_default().to_string_lossy());
            File { path: String::new(), id: chunk_id(owner, chunk_type), data }
        };
        chunks.push(unnamed(6, self.container_header()));
        let path = format!("{CONTENT}/ShaderArchive-Sample-PCD3D_SM6-PCD3D_SM6.ushaderbytecode");
        chunks.extend((!self.shader_maps.is_empty()).then(|| File { path, ..unnamed(8, self.shader_library()) }));
        let (toc, data) = io_store(&chunks, self.gap);
        fs::write(file, toc).and(fs::write(file.with_extension("ucas"), data)).expect("a writable folder");
    }

    fn pak(&self) -> Vec<u8> {
        let (mut pak, mut packed, mut folders) = (Vec::new(), Vec::new(), BTreeMap::<_, Vec<_>>::new());
        for file in self.files.iter().filter(|file| !file.path.is_empty()) {
            let (folder, name) = file.path.rsplit_once('/').expect("a folder");
            folders.entry(folder).or_default().push((name, packed.len()));
            pak.zeros(self.gap);
            packed.counts([0xE000_0000, pak.len(), file.data.len()]);
            pak.long_counts([0, file.data.len(), file.data.len()])
                .zeros(4)
                .bytes(&io_hash(&file.data))
                .zeros(5)
                .bytes(&file.data);
        }
        let mut directory = Vec::new();
        directory.count(folders.len());
        for (folder, files) in &folders {
            directory.string(&format!("{folder}/")).count(files.len());
            files.iter().for_each(|&(name, location)| _ = directory.string(name).count(location));
        }
        let (start, length) = (pak.len(), MOUNT_POINT.len() + if self.is_nameless { 33 } else { 69 } + packed.len());
        pak.string(MOUNT_POINT).counts([folders.values().map(Vec::len).sum(), 0, 0, 0, usize::from(!self.is_nameless)]);
        if !self.is_nameless {
            pak.long_counts([start + length, directory.len()]).zeros(20);
        }
        pak.count(packed.len()).bytes(&packed).zeros(4);
        pak.bytes(&directory).zeros(17).counts([0x5A6F_12E1, 11]).long_counts([start, length]).zeros(20 + 160);
        pak
    }

    fn container_header(&self) -> Vec<u8> {
        let (mut header, mut entries, mut lists) = (Vec::new(), Vec::new(), Vec::new());
        header.counts([0x496F_436E, 3, 0, 0, self.packages.len()]);
        let table_bytes = 16 * self.packages.len();
        for (id, imports, shader_maps) in &self.packages {
            header.u64(*id);
            entries.counts([imports.len(), table_bytes - entries.len() + lists.len()]);
            imports.iter().for_each(|import| _ = lists.u64(*import));
            entries.counts([shader_maps.len(), table_bytes - entries.len() + lists.len()]);
            shader_maps.iter().for_each(|&map| _ = lists.bytes(&[map; 20]));
        }
        header.counts([table_bytes + lists.len()]).bytes(&entries).bytes(&lists).zeros(20);
        header
    }

    /// Shader `n` is alone in group `n`.
    fn shader_library(&self) -> Vec<u8> {
        let (mut library, mut members) = (Vec::new(), Vec::new());
        library.counts([1, self.shader_maps.len()]);
        self.shader_maps.iter().for_each(|&(map, _)| _ = library.bytes(&[map; 20]));
        library.count(256).zeros(256 * 20).count(256);
        (0..256).for_each(|group| _ = library.bytes(&chunk_id(group, 9)));
        library.count(self.shader_maps.len());
        for (_, groups) in &self.shader_maps {
            library.counts([members.len(), groups.len()]);
            members.extend(groups.iter().map(|&group| usize::from(group)));
        }
        library.count(256).long_counts((0..256).map(|group| group << 4)).count(256).zeros(256 * 16);
        library.count(members.len()).counts(members);
        library
    }
}

fn io_store(chunks: &[File], gap: usize) -> (Vec<u8>, Vec<u8>) {
    let [mut spans, mut blocks, mut hashes, mut data, mut toc] = [(); 5].map(|()| Vec::new());
    for chunk in chunks {
        let span = [blocks.len() / 12 * BLOCK_BYTES, chunk.data.len()];
        span.iter().for_each(|&number| _ = spans.bytes(&(number as u64).to_be_bytes()[3..]));
        hashes.bytes(&io_hash(&chunk.data)).zeros(4);
        for block in chunk.data.chunks(BLOCK_BYTES) {
            let length = &block.len().to_le_bytes()[..3];
            blocks.bytes(&(data.zeros(gap).len() as u64).to_le_bytes()[..5]).bytes(length).bytes(length).zeros(1);
            data.bytes(block).zeros(block.len().next_multiple_of(16) - block.len());
        }
    }
    let directory = directory(chunks);
    toc.bytes(b"-==--==--==--==-").counts([8, 144, chunks.len(), blocks.len() / 12, 12, 0, 32, BLOCK_BYTES]);
    toc.counts([directory.len(), 1]).zeros(24).counts([8, 0]).bytes(&[0xFF; 8]).zeros(48);
    chunks.iter().for_each(|chunk| _ = toc.bytes(&chunk.id));
    toc.bytes(&spans).bytes(&blocks).bytes(&directory).bytes(&hashes);
    (toc, data)
}

/// Every file is in the root folder, with slashes in its name.
fn directory(chunks: &[File]) -> Vec<u8> {
    let named: Vec<_> = chunks.iter().enumerate().filter(|(_, chunk)| !chunk.path.is_empty()).collect();
    let (mut directory, none) = (Vec::new(), NONE as usize);
    let file = |number| if number < named.len() { number } else { none };
    directory.string(MOUNT_POINT).counts([1, none, none, none, file(0), named.len()]);
    named.iter().enumerate().for_each(|(number, &(chunk, _))| _ = directory.counts([number, file(number + 1), chunk]));
    directory.count(named.len());
    named.iter().for_each(|(_, chunk)| _ = directory.string(&chunk.path));
    directory
}

/// It has one name and no objects.
fn zen_header(name: &str) -> Vec<u8> {
    let (mut header, length) = (Vec::new(), 78 + name.len());
    header.counts([0, length, 0, 0, 0, 0]).counts([length; 7]).counts([1, name.len(), 0xC164_0000, 0]).zeros(8);
    header.bytes(&(name.len() as u16).to_be_bytes()).bytes(name.as_bytes());
    header
}

fn package_id(name: &str) -> u64 {
    cityhasher::hash(name.to_ascii_lowercase().encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>())
}

fn chunk_id(owner: u64, chunk_type: u8) -> [u8; 12] {
    let mut id = [0; 12];
    id[..8].copy_from_slice(&owner.to_le_bytes());
    id[11] = chunk_type;
    id
}
