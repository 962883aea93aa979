//! Real packages and art against their sources, their tags and an independent judge.

use cookweight_testkit::{read_tsv, shared_data};

use super::{column, rows};
use crate::run::json;

#[cfg(feature = "oodle")]
#[test]
fn every_pair_decodes_to_its_sources_pixels() {
    let Some(pairs) = shared_data("pairs") else { return };
    let out = tempfile::tempdir().unwrap();
    let report = json(&[&"textures", &pairs, &"--floor=16384", &"--out", &out.path()]);
    let row = |asset: &str| {
        rows(&report).iter().find(|row| row["file"].as_str().is_some_and(|file| pairs.join(asset) == *file)).unwrap()
    };
    let textures: Vec<_> =
        read_tsv(&pairs.join("PAIRS.tsv")).into_iter().filter(|pair| pair["class"].starts_with("Texture")).collect();
    assert!(textures.len() >= 39);
    for pair in textures {
        let (asset, source) = (&pair["asset"], &pair["source"]);
        if source.is_empty() {
            let oldest_save = format!("ALSLadder/v1008/{}", asset.rsplit('/').next().unwrap());
            assert!(row(asset)["pixel_hash"].is_string());
            assert_eq!(row(asset)["pixel_hash"], row(&oldest_save)["pixel_hash"], "{asset}");
            continue;
        }
        let decoded = image::open(row(asset)["output"].as_str().unwrap()).unwrap().into_rgba8();
        let original = image::open(pairs.join(source)).unwrap().into_rgba8();
        assert_eq!(decoded.dimensions(), original.dimensions(), "{asset}");
        // Import rewrites the colour of pixels that are wholly transparent.
        let compared = decoded.pixels().zip(original.pixels()).filter(|(ours, theirs)| ours[3] != 0 || theirs[3] != 0);
        let errors =
            compared.flat_map(|(ours, theirs)| (0..4).map(move |channel| ours[channel].abs_diff(theirs[channel])));
        let (sum, count) = errors.fold((0.0, 0.0), |(sum, count), error| (sum + f64::from(error), count + 1.0));
        assert!(sum / count <= if source.ends_with(".jpg") { 0.5 } else { 0.0 }, "{asset}: {}", sum / count);
    }
}

#[cfg(feature = "oodle")]
#[test]
fn the_projects_textures_are_scored_and_their_formats_predicted() {
    let Some(projects) = shared_data("projects") else { return };
    // Counted without our reader: a texture asset has a source format among its names, and a size among its tags.
    let is_texture = |entry: &walkdir::DirEntry| {
        let file = std::fs::read(entry.path()).unwrap_or_default();
        let header = String::from_utf8_lossy(&file[..file.len().min(256 << 10)]);
        header.contains("\0TSF_") && header.contains("\0Dimensions\0")
    };
    let (mut expected, mut scored) = (0, 0);
    for project in std::fs::read_dir(projects).unwrap().map(|entry| entry.unwrap().path()).filter(|path| path.is_dir())
    {
        expected += walkdir::WalkDir::new(&project).into_iter().flatten().filter(is_texture).count();
        for row in rows(&json(&[&"textures", &project])) {
            scored += usize::from(row["sharpness"].is_f64() && row["loss"].is_f64());
            assert!(row["format_note"].as_str().is_none_or(|note| note.contains("tag says unknown")), "{row}");
            assert_eq!(row["new_bytes"].as_u64() < row["bytes"].as_u64(), row["status"] == "reduced", "{row}");
        }
    }
    println!("{scored} of {expected} scored");
    assert!(expected > 100 && scored * 100 >= expected * 97, "{scored} of {expected}");
}

#[test]
fn each_quality_keeps_to_the_judges_limit_and_takes_what_it_allows() {
    let Some(art) = shared_data("textures") else { return };
    let judged = read_tsv(&art.join("scores.tsv"));
    let sharpness = read_tsv(&art.join("expected-sharpness.tsv"));
    for (quality, limit) in [("safe", 1.0), ("balanced", 2.0), ("aggressive", 4.0)] {
        let (mut count, mut over, mut saved, mut allowed) = (0, 0, 0.0, 0.0);
        for role in ["color", "normal", "mask"] {
            let report = json(&[&"textures", &art.join(role), &"--role", &role, &"--quality", &quality]);
            for (row, name) in rows(&report).iter().zip(column(&report, "name")) {
                let is_its = |file: &str| file.starts_with(&format!("{role}/{name}."));
                let levels = judged.iter().filter(|level| is_its(&level["file"]));
                let levels: Vec<_> =
                    levels.map(|it| ["width", "score"].map(|field| it[field].parse::<f64>().unwrap())).collect();
                let [width, new_width] = ["width", "new_width"].map(|field| row[field].as_f64().unwrap());
                let score = if new_width == width {
                    0.0
                } else {
                    levels.iter().find(|level| level[0] == new_width).unwrap()[1]
                };
                let smallest =
                    levels.iter().filter(|level| level[1] <= limit).fold(width, |least, level| least.min(level[0]));
                assert!(score <= limit * 1.1, "{quality} {name}: {score}");
                (count, over) = (count + 1, over + u32::from(score > limit));
                saved += 1.0 - (new_width / width).powi(2);
                allowed += 1.0 - (smallest / width).powi(2);
                for expected in sharpness.iter().filter(|expected| is_its(&expected["file"])) {
                    let (ours, theirs) =
                        (row["sharpness"].as_f64().unwrap(), expected["sharpness"].parse::<f64>().unwrap());
                    let tolerance = if expected["file"].ends_with(".jpg") { 0.02 + theirs * 0.01 } else { 1e-4 };
                    assert!((ours - theirs).abs() <= tolerance, "{name}: {ours} against {theirs}");
                }
            }
        }
        println!("{quality}: {over} of {count} over the limit, {:.1} % of the saving", 100.0 * saved / allowed);
        assert!(count == 36 && over <= 2 && saved >= 0.9 * allowed, "{quality}: {over} over, {saved} of {allowed}");
    }
}

#[cfg(feature = "oodle")]
#[test]
fn damaged_oodle_blocks_are_errors_that_name_their_files() {
    const COPIES: usize = 400;
    let Some(file) = shared_data("pairs/GameIcons54/jug.uasset") else { return };
    let (package, folder) = (std::fs::read(file).unwrap(), tempfile::tempdir().unwrap());
    // The first block follows a header of 64 bytes and the one block's size.
    let block = package.windows(4).position(|tag| tag == b"\xB7ucb").unwrap() + 68;
    for number in 0..COPIES {
        let (mut copy, place) = (package.clone(), folder.path().join(number.to_string()));
        copy[block + number / 8] ^= 1 << (number % 8);
        std::fs::create_dir(&place).unwrap();
        std::fs::write(place.join("jug.uasset"), copy).unwrap();
    }
    let run = crate::run::cookweight(&[&"textures", &folder.path(), &"--json"]).exits(4);
    assert!(run.stderr.contains("jug.uasset: ") && run.stderr.contains("an Oodle block does not decode"));
    assert!(run.stderr.lines().all(|line| line.starts_with("error: ")), "{}", run.stderr);
    assert_eq!(rows(&run.json()).len(), COPIES);
}
