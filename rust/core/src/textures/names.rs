//! What a texture's name and folders say about it.

use crate::pixels::Role;
use crate::project::short_name;

const COLOR_WORDS: [&str; 12] = [
    "albedo",
    "basecolor",
    "basecolour",
    "color",
    "colour",
    "col",
    "diffuse",
    "diff",
    "emission",
    "emissive",
    "bc",
    "d",
];
const NORMAL_WORDS: [&str; 9] = ["normal", "normals", "normalmap", "normalgl", "normaldx", "nor", "nrm", "norm", "n"];
const MASK_WORDS: [&str; 25] = [
    "orm",
    "arm",
    "rma",
    "mra",
    "mrao",
    "rmao",
    "mask",
    "masks",
    "roughness",
    "rough",
    "metallic",
    "metalness",
    "ao",
    "occlusion",
    "height",
    "displacement",
    "disp",
    "bump",
    "gloss",
    "glossiness",
    "smoothness",
    "specular",
    "spec",
    "opacity",
    "m",
];
const SIZE_ENDINGS: [&str; 7] = ["_1024", "_1080", "_1200", "_1280", "_1440", "_1536", "_1920"];
const UI_WORDS: [&str; 5] = ["ui", "hud", "icon", "icons", "userinterface"];

/// The last telling word decides, so `T_Mask_Albedo` is a picture of a mask.
pub(super) fn role(name: &str) -> Option<Role> {
    let words = words(short_name(name));
    // A prefix of one or two letters is the asset's type, and a single letter counts only as a suffix.
    let counts = |&(position, word): &(usize, &String)| match word.len() {
        1 => position > 0 && position + 1 == words.len(),
        2 => position > 0 || words.len() == 1,
        _ => true,
    };
    let tables = [(&COLOR_WORDS[..], Role::Color), (&NORMAL_WORDS, Role::Normal), (&MASK_WORDS, Role::Mask)];
    let role_of = |word: &str| tables.iter().find(|(table, _)| table.contains(&word)).map(|&(_, role)| role);
    words.iter().enumerate().rev().filter(counts).find_map(|(_, word)| role_of(word))
}

pub(super) fn is_ui(name: &str) -> bool {
    let is_ui_folder = |folder: &str| UI_WORDS.contains(&&*words(folder).concat());
    name.rsplit('/').skip(1).any(is_ui_folder) || has_word(name, &UI_WORDS)
}

pub(super) fn is_lookup_table(name: &str) -> bool {
    has_word(name, &["lut", "lookup"])
}

pub(super) fn is_light_map(name: &str) -> bool {
    let stem = short_name(name).to_ascii_lowercase();
    stem.contains("lightmap") || stem.contains("shadowmap")
}

/// As in `Hero.1001.png` and `Hero_1001.png`. The importer takes `Rock_1024` for a tile too, but nearly always that
/// is its size.
pub(super) fn is_udim_tile(name: &str) -> bool {
    let stem = short_name(name);
    let tile = stem.rsplit_once(['.', '_']).and_then(|(_, number)| number.parse::<u32>().ok());
    tile.is_some_and(|tile| (1001..2000).contains(&tile)) && !SIZE_ENDINGS.iter().any(|size| stem.ends_with(size))
}

fn has_word(name: &str, known: &[&str]) -> bool {
    words(short_name(name)).iter().any(|word| known.contains(&&**word))
}

/// Runs of letters in lower case, split also where a capital follows a small letter.
fn words(text: &str) -> Vec<String> {
    let mut spaced = String::with_capacity(text.len());
    let mut follows_small = false;
    for letter in text.chars() {
        if follows_small && letter.is_uppercase() {
            spaced.push(' ');
        }
        spaced.push(if letter.is_alphabetic() { letter.to_ascii_lowercase() } else { ' ' });
        follows_small = letter.is_lowercase();
    }
    spaced.split_whitespace().map(String::from).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_last_telling_word_gives_the_role() {
        for (name, expected) in [
            ("T_Rock_N", Some(Role::Normal)),
            ("hull_nor_gl_1k", Some(Role::Normal)),
            ("tile_panels_color_orm", Some(Role::Mask)),
            ("T_Mask_BaseColor", Some(Role::Color)),
            ("WallRoughness2K", Some(Role::Mask)),
            ("M_Armour", None),
            ("rock_n_roll", None),
            ("normal/brick", None),
        ] {
            assert_eq!(role(name), expected, "{name}");
        }
    }

    #[test]
    fn only_whole_words_mark_a_special_texture() {
        assert!(is_ui("/Game/User-Interface/Save") && is_ui("T_UI_Panel") && is_ui("SaveIcon"));
        assert!(!is_ui("/Game/Ruins/Silicon") && !is_lookup_table("T_Flute") && is_lookup_table("LUT_Night"));
        assert!(is_udim_tile("Hero.1024") && is_udim_tile("Hero_D_1002") && !is_udim_tile("Rock_1024"));
    }
}
