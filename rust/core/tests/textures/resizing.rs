//! The pixels that ship: their loss, their coverage and whether they stream.

use std::fs;
use std::path::Path;

use cookweight_core::pixels::{self, Comparison, Filter, ImageFile, Usage};
use cookweight_core::textures::{Request, Status, TextureRow, shrink};
use cookweight_core::{Job, Settings};
use cookweight_testkit::package::temporary_project;
use cookweight_testkit::texture::{Role, TextureBuilder, Value, paint, png, waves};

use crate::{assess, run, smooth};

pub(crate) fn shrink_files(folder: &Path, changes: &str, out: Option<&Path>) -> Vec<TextureRow> {
    let mut settings = Settings::default();
    for (name, value) in changes.split_whitespace().filter_map(|change| change.split_once('=')) {
        settings.set(name, value).unwrap();
    }
    let mut request = Request::new(vec![folder.into()]);
    request.out = out.map(Into::into);
    shrink(&request, None, &settings, &Job::default()).unwrap().textures
}

/// The row of a square image, and the image that is written for it.
fn written(side: u32, rgba: &[u8], changes: &str) -> (TextureRow, ImageFile) {
    let [art, out] = [(); 2].map(|()| tempfile::tempdir().unwrap());
    fs::write(art.path().join("Art_D.png"), png(side, side, rgba)).unwrap();
    let row = shrink_files(art.path(), changes, Some(out.path())).remove(0);
    (row, ImageFile::open(&out.path().join("Art_D.png")).unwrap())
}

/// Blades about two pixels wide, which are nearly all anti-aliased edge.
fn grass() -> Vec<u8> {
    paint(256, 256, |x, y| {
        let across = x as f32 + y as f32 * 0.23 + 9.0 * (x as f32 * 0.05).sin() + 5.0 * (y as f32 * 0.04).sin();
        [40, 160, 40, (255.0 * (1.3 - (across.rem_euclid(17.0) - 8.0).abs()).clamp(0.0, 1.0)) as u8]
    })
}

fn coverage(rgba: &[u8]) -> f64 {
    rgba.chunks(4).filter(|pixel| pixel[3] >= 85).count() as f64 / (rgba.len() / 4) as f64
}

#[test]
fn an_anti_aliased_cutout_that_we_resize_keeps_its_coverage() {
    for changes in
        ["Method=Percent MinimumSize=4 ReducePercent=87", "Method=Sharpness FloorSize=32", "SavingTarget=80000"]
    {
        let (row, file) = written(256, &grass(), changes);
        let (before, after) = (coverage(&grass()), coverage(file.image.bytes()));
        assert!(row.is_reduced() && (after / before - 1.0).abs() < 0.1, "{changes}: {before} became {after}");
    }
}

#[test]
fn the_engine_is_not_asked_for_a_mip_in_which_a_cutout_dissolves() {
    let texture = TextureBuilder::new(256, 256, &grass(), Role::Color);
    let image = pixels::Image::new(256, 256, pixels::Format::RGBA8, grass()).unwrap();
    for changes in ["Method=Percent MinimumSize=4 ReducePercent=94", "Method=Sharpness", "SavingTarget=87000"] {
        let side = assess(&texture, changes).new_width;
        let mip = pixels::resize(&image, (side, side), &Usage::new(pixels::Role::Mask), &Job::default()).unwrap();
        assert!(side > 16 && (coverage(mip.bytes()) / coverage(&grass()) - 1.0).abs() <= 0.1, "{changes}: {side}");
    }
}

#[test]
fn the_loss_reported_is_that_of_the_image_written() {
    let art = waves(128, 128, 16.0);
    for changes in ["Method=Percent MinimumSize=4", "Method=Percent MinimumSize=4 ReducePercent=35"] {
        let (row, file) = written(128, &art, changes);
        let (original, job) = (pixels::Image::new(128, 128, pixels::Format::RGBA8, &art).unwrap(), Job::default());
        let comparison = Comparison::new(&original, &Usage::new(pixels::Role::Color), &job);
        assert_eq!(row.loss.unwrap(), comparison.loss_of(&file.image).unwrap().score);
        assert_eq!(row.filter, Some(Filter::default()));
        assert!(row.loss.unwrap() < comparison.loss(file.image.size()).unwrap().score);
    }
    let package = TextureBuilder::new(128, 128, &art, Role::Color);
    let [capped, resized] =
        ["False", "True"].map(|on| assess(&package, &format!("Method=Percent MinimumSize=4 bResizeSource={on}")));
    assert!(capped.filter.is_none() && resized.loss < capped.loss);
}

#[test]
fn a_resize_that_ends_streaming_says_so() {
    let project = temporary_project();
    smooth(256, 256).package().write(project.path(), "/Game/A");
    smooth(256, 256).set("NeverStream", Value::Bool(true)).package().write(project.path(), "/Game/B");
    smooth(320, 192).package().write(project.path(), "/Game/C");
    let by = |percent| {
        run(project.path(), &format!("Method=Percent MinimumSize=4 bResizeSource=True ReducePercent={percent}"))
    };
    let report = by(25);
    assert!(report.textures.iter().all(|row| row.status == Status::Reduced));
    assert_eq!(report.textures.iter().map(|row| row.stops_streaming).collect::<Vec<_>>(), [true, false, false]);
    assert!(report.changes()[0].reason.contains("stop streaming"));
    assert_eq!((report.stop_streaming, by(50).stop_streaming), (1, 0));
}
