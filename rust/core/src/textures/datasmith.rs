//! The textures of a Datasmith scene, and what it says that each is for.

use std::path::{Component, Path, PathBuf};

use cookweight_formats::{Error, text};

use crate::pixels::Role;
use crate::project::{Input, PACKAGE_EXTENSIONS, has_extension};
use crate::{Problem, Result};

pub(super) const EXTENSION: &str = "udatasmith";

/// `None` where the scene does not say.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Hint {
    pub(super) role: Option<Role>,
    pub(super) is_srgb: Option<bool>,
    /// It holds heights, which the importer turns into a normal map.
    pub(super) is_bump: bool,
}

pub(super) fn read(scene: &Path) -> Result<Vec<(Input, Hint)>> {
    let textures =
        text::read(scene).and_then(|text| parse(&text)).map_err(|error| Problem::unreadable(scene, error))?;
    let input = |path: PathBuf| {
        // Its place under an output folder must stay there.
        let relative: PathBuf = path.components().filter(|part| matches!(part, Component::Normal(_))).collect();
        let name = relative.with_extension("").to_string_lossy().replace('\\', "/");
        Input { file: scene.with_file_name(path), relative, name, was_named: false }
    };
    let images = textures
        .into_iter()
        .filter(|(path, _)| !path.as_os_str().is_empty() && !has_extension(path, &PACKAGE_EXTENSIONS));
    Ok(images.map(|(path, hint)| (input(path), hint)).collect())
}

/// Only the texture tags are parsed, since a scene's actors nest without limit and can fill hundreds of megabytes.
fn parse(text: &str) -> cookweight_formats::Result<Vec<(PathBuf, Hint)>> {
    Error::reject_placeholder(text.as_bytes())?;
    if !text.contains("<DatasmithUnrealScene") {
        return Err(Error::WrongKind("a Datasmith scene"));
    }
    if !text.contains("</DatasmithUnrealScene") {
        return Err(Error::CutOff("XML"));
    }
    let mut textures = Vec::new();
    let uncommented = text.split("<!--").enumerate().map(|(index, part)| match index {
        0 => part,
        _ => part.split_once("-->").map_or("", |(_, after)| after),
    });
    let tags = uncommented.flat_map(|part| part.split('<')).filter_map(|tag| tag.strip_prefix("Texture"));
    for tag in tags.filter(|rest| rest.starts_with(char::is_whitespace)) {
        let attributes = tag.rsplit_once('>').map_or(tag, |(attributes, _)| attributes).trim_end_matches('/');
        let element = format!("<Texture{attributes}/>");
        let document = roxmltree::Document::parse(&element)
            .map_err(|error| Error::Damaged(format!("a texture's tag is not valid XML ({error})")))?;
        let attribute = |name| document.root_element().attribute(name).map(str::trim);
        let hint = hint(attribute("texturemode"), attribute("srgb"));
        textures.extend(attribute("file").map(|file| (file.replace('\\', "/").into(), hint)));
    }
    Ok(textures)
}

/// The numbers are those of `EDatasmithTextureMode` and `EDatasmithColorSpace`.
fn hint(mode: Option<&str>, color_space: Option<&str>) -> Hint {
    let is_srgb = match color_space {
        Some("1") => Some(true),
        Some("2") => Some(false),
        _ => None,
    };
    let role = match mode {
        Some("0") => Some(Role::Color),
        Some("2" | "3") => Some(Role::Normal),
        Some("1" | "4" | "6") => Some(Role::Mask),
        _ => is_srgb.map(|is_srgb| if is_srgb { Role::Color } else { Role::Mask }),
    };
    Hint { role, is_srgb, is_bump: mode == Some("6") }
}
