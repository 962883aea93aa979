//! Writes uncompressed paks (version 11) and IoStore containers (version 8).

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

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
        chunks.extend((!self.shader_maps.is_empty()).then(|| unnamed(8, self.shader_library())));
        let (toc, data) = io_store(&chunks, self.gap);
        fs::write(file, toc).and(fs::write(file.with_extension("ucas"), data)).expect("a writable folder");
    }

    fn pak(&self) -> Vec<u8> {
        let (mut pak, mut packed, mut folders) = (Bytes::default(), Bytes::default(), BTreeMap::<_, Vec<_>>::new());
        for file in self.files.iter().filter(|file| !file.path.is_empty()) {
            let (folder, name) = file.path.rsplit_once('/').expect("a folder");
            folders.entry(folder).or_default().push((name, packed.0.len()));
            pak.zeros(self.gap);
            packed.words([0xE000_0000, pak.0.len(), file.data.len()]);
            pak.longs([0, file.data.len(), file.data.len()]).zeros(4).raw(&hash(&file.data)).zeros(5).raw(&file.data);
        }
        let mut directory = Bytes::default();
        directory.words([folders.len()]);
        for (folder, files) in &folders {
            directory.text(&format!("{folder}/")).words([files.len()]);
            files.iter().for_each(|&(name, location)| _ = directory.text(name).words([location]));
        }
        let (start, length) = (pak.0.len(), MOUNT_POINT.len() + 69 + packed.0.len());
        pak.text(MOUNT_POINT).words([folders.values().map(Vec::len).sum(), 0, 0, 0, 1]);
        pak.longs([start + length, directory.0.len()]).zeros(20).words([packed.0.len()]).raw(&packed.0).zeros(4);
        pak.raw(&directory.0).zeros(17).words([0x5A6F_12E1, 11]).longs([start, length]).zeros(20 + 160);
        pak.0
    }

    fn container_header(&self) -> Vec<u8> {
        let (mut header, mut entries, mut lists) = (Bytes::default(), Bytes::default(), Bytes::default());
        header.words([0x496F_436E, 3, 0, 0, self.packages.len()]);
        let table_bytes = 16 * self.packages.len();
        for (id, imports, shader_maps) in &self.packages {
            header.raw(&id.to_le_bytes());
            entries.words([imports.len(), table_bytes - entries.0.len() + lists.0.len()]);
            imports.iter().for_each(|import| _ = lists.raw(&import.to_le_bytes()));
            entries.words([shader_maps.len(), table_bytes - entries.0.len() + lists.0.len()]);
            shader_maps.iter().for_each(|&map| _ = lists.raw(&[map; 20]));
        }
        header.words([table_bytes + lists.0.len()]).raw(&entries.0).raw(&lists.0).zeros(20);
        header.0
    }

    /// Shader `n` is alone in group `n`.
    fn shader_library(&self) -> Vec<u8> {
        let (mut library, mut members) = (Bytes::default(), Vec::new());
        library.words([1, self.shader_maps.len()]);
        self.shader_maps.iter().for_each(|&(map, _)| _ = library.raw(&[map; 20]));
        library.words([256]).zeros(256 * 20).words([256]);
        (0..256).for_each(|group| _ = library.raw(&chunk_id(group, 9)));
        library.words([self.shader_maps.len()]);
        for (_, groups) in &self.shader_maps {
            library.words([members.len(), groups.len()]);
            members.extend(groups.iter().map(|&group| usize::from(group)));
        }
        library.words([256]).longs((0..256).map(|group| group << 4)).words([256]).zeros(256 * 16);
        library.words([members.len()]).words(members);
        library.0
    }
}

fn io_store(chunks: &[File], gap: usize) -> (Vec<u8>, Vec<u8>) {
    let [mut spans, mut blocks, mut hashes, mut data, mut toc] = [(); 5].map(|()| Bytes::default());
    for chunk in chunks {
        let span = [blocks.0.len() / 12 * BLOCK_BYTES, chunk.data.len()];
        span.iter().for_each(|&number| _ = spans.raw(&(number as u64).to_be_bytes()[3..]));
        hashes.raw(&hash(&chunk.data)).zeros(4);
        for block in chunk.data.chunks(BLOCK_BYTES) {
            let length = &block.len().to_le_bytes()[..3];
            blocks.raw(&(data.zeros(gap).0.len() as u64).to_le_bytes()[..5]).raw(length).raw(length).zeros(1);
            data.raw(block).zeros(block.len().next_multiple_of(16) - block.len());
        }
    }
    let directory = directory(chunks);
    toc.raw(b"-==--==--==--==-").words([8, 144, chunks.len(), blocks.0.len() / 12, 12, 0, 32, BLOCK_BYTES]);
    toc.words([directory.len(), 1]).zeros(24).words([8, 0]).raw(&[0xFF; 8]).zeros(48);
    chunks.iter().for_each(|chunk| _ = toc.raw(&chunk.id));
    toc.raw(&spans.0).raw(&blocks.0).raw(&directory).raw(&hashes.0);
    (toc.0, data.0)
}

/// Every file is in the root folder, with slashes in its name.
fn directory(chunks: &[File]) -> Vec<u8> {
    let named: Vec<_> = chunks.iter().enumerate().filter(|(_, chunk)| !chunk.path.is_empty()).collect();
    let (mut directory, none) = (Bytes::default(), NONE as usize);
    let file = |number| if number < named.len() { number } else { none };
    directory.text(MOUNT_POINT).words([1, none, none, none, file(0), named.len()]);
    named.iter().enumerate().for_each(|(number, &(chunk, _))| _ = directory.words([number, file(number + 1), chunk]));
    directory.words([named.len()]);
    named.iter().for_each(|(_, chunk)| _ = directory.text(&chunk.path));
    directory.0
}

/// It has one name and no objects.
fn zen_header(name: &str) -> Vec<u8> {
    let (mut header, length) = (Bytes::default(), 78 + name.len());
    header.words([0, length, 0, 0, 0, 0]).words([length; 7]).words([1, name.len(), 0xC164_0000, 0]).zeros(8);
    header.raw(&(name.len() as u16).to_be_bytes()).raw(name.as_bytes());
    header.0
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

fn hash(data: &[u8]) -> [u8; 20] {
    *blake3::hash(data).as_bytes().first_chunk().expect("32 bytes")
}

#[derive(Default)]
struct Bytes(Vec<u8>);

impl Bytes {
    fn raw(&mut self, bytes: &[u8]) -> &mut Self {
        self.0.extend_from_slice(bytes);
        self
    }

    fn zeros(&mut self, count: usize) -> &mut Self {
        self.0.resize(self.0.len() + count, 0);
        self
    }

    fn words(&mut self, numbers: impl IntoIterator<Item = usize>) -> &mut Self {
        numbers.into_iter().fold(self, |bytes, number| bytes.raw(&(number as u32).to_le_bytes()))
    }

    fn longs(&mut self, numbers: impl IntoIterator<Item = usize>) -> &mut Self {
        numbers.into_iter().fold(self, |bytes, number| bytes.raw(&(number as u64).to_le_bytes()))
    }

    fn text(&mut self, text: &str) -> &mut Self {
        self.words([text.len() + 1]).raw(text.as_bytes()).zeros(1)
    }
}
