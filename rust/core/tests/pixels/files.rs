use std::fs;
use std::io::Cursor;

use cookweight_core::pixels::{self, Format, ImageFile, Layout, Role, Sample, Usage, read_header};
use cookweight_formats::{Error, Result};
use image::{DynamicImage, ImageEncoder, ImageFormat};

use crate::made::{FORMATS, pattern, resized, rgba};

const SIZE: (u32, u32) = (48, 32);

pub(crate) fn open(name: &str, bytes: &[u8]) -> Result<ImageFile> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(name);
    fs::write(&path, bytes).unwrap();
    let (header, file) = (read_header(&path), ImageFile::open(&path));
    if let Ok(ImageFile { image, .. }) = &file {
        let header = header.unwrap();
        assert_eq!(((header.width, header.height), header.format), (image.size(), image.format()));
        assert!(header.memory_bytes >= image.bytes().len() as u64);
    }
    file
}

/// A file of each kind and depth, by name.
fn samples() -> Vec<(&'static str, Vec<u8>, Format)> {
    let source = DynamicImage::from(image::RgbaImage::from_raw(SIZE.0, SIZE.1, pattern(SIZE).into_bytes()).unwrap());
    let cases: [(_, DynamicImage, _); 10] = [
        ("a.png", source.to_luma16().into(), Format::G16),
        ("a.png", source.clone(), Format::RGBA8),
        ("a.jpg", source.to_rgb8().into(), Format::RGB8),
        ("a.jpg", source.to_luma8().into(), Format::G8),
        ("a.TGA", source.clone(), Format::RGBA8),
        ("a.bmp", source.to_rgb8().into(), Format::RGB8),
        ("a.tif", source.to_rgba16().into(), Format::RGBA16),
        ("a.tif", source.to_rgba32f().into(), Format::RGBA32F),
        ("a.exr", source.to_rgba32f().into(), Format::RGBA32F),
        ("a.hdr", source.to_rgb32f().into(), Format { layout: Layout::Rgb, sample: Sample::F32 }),
    ];
    let write = |(name, image, format): (_, DynamicImage, _)| {
        let mut file = Cursor::new(Vec::new());
        image.write_to(&mut file, ImageFormat::from_path(name).unwrap()).unwrap();
        (name, file.into_inner(), format)
    };
    cases.map(write).into()
}

#[test]
fn every_kind_is_written_back_with_its_depth_and_channels() {
    for (name, bytes, format) in samples() {
        let file = open(name, &bytes).unwrap();
        assert_eq!((file.image.format(), file.is_linear()), (format, format.is_float()), "{name}");
        let small = resized(&file.image, (23, 15), Usage::new(Role::Color));
        let again = open(name, &file.encode(&small).unwrap()).unwrap();
        assert_eq!((again.image.format(), again.extension()), (format, file.extension()));
        let tolerance = [("a.jpg", 12), ("a.hdr", 2)].iter().find(|lossy| lossy.0 == name).map_or(0, |lossy| lossy.1);
        let (written, read) = (rgba(&small).concat(), rgba(&again.image).concat());
        assert!(written.iter().zip(read).all(|(a, b)| a.abs_diff(b) <= tolerance), "{name}");
    }
}

#[test]
fn any_buffer_is_exported_without_loss() {
    for format in FORMATS {
        let image = pattern((7, 3)).converted(format);
        let (bytes, extension) = pixels::encode(&image).unwrap();
        let file = ImageFile::decode(&bytes).unwrap();
        assert_eq!((extension, file.image.converted(format)), (if format.is_float() { "exr" } else { "png" }, image));
        assert!(format == Format::BGRE8 || file.image.format().sample == format.sample);
    }
}

#[test]
fn a_palette_png_keeps_its_transparency_and_gamma() {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, 2, 1);
    encoder.set_color(png::ColorType::Indexed);
    encoder.set_depth(png::BitDepth::One);
    encoder.set_palette(&[1, 2, 3, 4, 5, 6]);
    encoder.set_trns(&[7]);
    encoder.set_source_gamma(png::ScaledFloat::new(1.0));
    encoder.write_header().unwrap().write_image_data(&[0b0100_0000]).unwrap();
    let file = ImageFile::decode(&bytes).unwrap();
    assert_eq!(rgba(&file.image), [[1, 2, 3, 7], [4, 5, 6, 255]]);
    assert!(file.is_linear() && ImageFile::decode(&file.encode(&file.image).unwrap()).unwrap().is_linear());
}

#[test]
fn a_colour_profile_is_carried_over() {
    const PROFILE: &[u8] = b"stands in for an ICC profile";
    fn write(mut encoder: impl ImageEncoder) {
        encoder.set_icc_profile(PROFILE.to_vec()).unwrap();
        encoder.write_image(&[90; 12], 2, 2, image::ExtendedColorType::Rgb8).unwrap();
    }
    let [mut png, mut jpeg, mut tiff] = [const { Cursor::new(Vec::new()) }; 3];
    write(image::codecs::png::PngEncoder::new(&mut png));
    write(image::codecs::jpeg::JpegEncoder::new(&mut jpeg));
    write(image::codecs::tiff::TiffEncoder::new(&mut tiff));
    for bytes in [png, jpeg, tiff] {
        let file = ImageFile::decode(bytes.get_ref()).unwrap();
        let written = file.encode(&file.image).unwrap();
        // Only PNG compresses it.
        let unpacked =
            png::Decoder::new(Cursor::new(&written)).read_info().ok().and_then(|png| png.info().icc_profile.clone());
        assert!(
            unpacked.as_deref().unwrap_or(&written).windows(PROFILE.len()).any(|bytes| bytes == PROFILE),
            "{}",
            file.extension()
        );
    }
}

#[test]
fn content_outranks_the_name_and_stand_ins_are_named() {
    let png = &samples()[1].1;
    assert_eq!(["a.jpg", "a.tga"].map(|name| open(name, png).unwrap().extension()), ["png"; 2]);
    for name in ["a.png", "a.tga"] {
        assert!(matches!(open(name, b""), Err(Error::Empty)));
        assert!(matches!(open(name, b"version https://git-lfs.github.com/spec/v1\n"), Err(Error::LfsPointer)));
        assert!(matches!(
            open(name, b"<html>Not found, but long enough for a header</html>"),
            Err(Error::WrongKind(_))
        ));
        assert!(open(name, b"GIF89a and so on").unwrap_err().to_string().contains("GIF"));
    }
}

#[test]
fn a_cut_off_file_of_any_kind_is_called_that() {
    for (name, bytes, _) in samples() {
        for length in [14, bytes.len() / 2, bytes.len() * 9 / 10] {
            let result = open(name, &bytes[..length]);
            assert!(matches!(result, Err(Error::CutOff(_))), "{name} at {length}: {result:?}");
        }
    }
}

#[test]
fn absurd_sizes_are_refused_from_the_header() {
    let tga = |side: u16| {
        [&[0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0][..], &side.to_le_bytes(), &side.to_le_bytes(), &[32, 8]].concat()
    };
    assert!(matches!(open("a.tga", &tga(u16::MAX)), Err(Error::OverLimit { .. })));
    assert!(matches!(open("a.tga", &tga(30_000)), Err(Error::CutOff(_))));
}

#[test]
fn a_mutated_file_is_read_or_refused_in_one_line() {
    let mut random = fastrand::Rng::with_seed(3);
    for (name, bytes, _) in samples() {
        for _ in 0..100 {
            let mut bytes = bytes.clone();
            for reach in [64, 400, bytes.len()] {
                let at = random.usize(..reach.min(bytes.len()));
                bytes[at] = random.u8(..);
            }
            if let Err(error) = open(name, &bytes) {
                assert!(!error.to_string().contains('\n'), "{error}");
            }
        }
    }
}
