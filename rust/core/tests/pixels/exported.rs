//! Files that other programs wrote: `tests/images/make.py` says which, and how.

use std::fs;
use std::io::Cursor;

use cookweight_core::pixels::{Format, Image, ImageFile, Layout, Role, Sample, Usage};
use cookweight_formats::Error;
use cookweight_testkit::repository;
use tiff::decoder::{Decoder, DecodingResult};
use tiff::tags::Tag;

use crate::files::open;
use crate::made::{paint, resized, rgba};

/// Each file, its depth once read, and how many steps of 255 its own form loses.
const FILES: [(&str, Sample, u8); 28] = [
    ("rgba-unspecified-predictor.tif", Sample::U8, 0),
    ("rgba-premultiplied.tif", Sample::U8, 2),
    ("rgba-wrongly-premultiplied.tif", Sample::U8, 0),
    ("rgba-planar-tiled.tif", Sample::U16, 0),
    ("rgba-big-endian-big.tif", Sample::U16, 0),
    ("rgba-five-channels.tif", Sample::U8, 0),
    ("rgba-opencv.tif", Sample::U8, 0),
    ("rgb-lzw-tiled.tif", Sample::U8, 0),
    ("rgb-half.tif", Sample::F16, 0),
    ("rgb-jpeg.tif", Sample::U8, 8),
    ("rgb-palette.tif", Sample::U8, 9),
    ("rgb-cmyk.tif", Sample::U8, 0),
    ("grey-float.tif", Sample::F32, 0),
    ("grey-double.tif", Sample::F32, 0),
    ("grey-inverted.tif", Sample::U8, 0),
    ("grey-four-bits.tif", Sample::U8, 17),
    ("greya.tif", Sample::U8, 0),
    ("rgba.bmp", Sample::U8, 0),
    ("grey.dds", Sample::U8, 0),
    ("greya.dds", Sample::U8, 0),
    ("rgb.dds", Sample::U8, 0),
    ("rgba.dds", Sample::U8, 0),
    ("rgba-dxt5.dds", Sample::U8, 24),
    ("rgba-bc3-dx10.dds", Sample::U8, 24),
    ("rgb-raw.psd", Sample::U8, 0),
    ("rgb-packed-deep.psd", Sample::U16, 0),
    ("rgb-layered.psb", Sample::U8, 0),
    ("rgba-transparent.psd", Sample::U8, 3),
];

fn bytes_of(name: &str) -> Vec<u8> {
    fs::read(repository().join("tests/images").join(name)).unwrap()
}

fn picture() -> Image<'static> {
    paint((21, 19), |x, y| [40 + 8 * x, 30 + 9 * y, 200 - 3 * x - 2 * y, 60 + 5 * x + 4 * y].map(|value| value as u8))
}

fn largest_difference(first: &Image, second: &Image) -> u8 {
    assert_eq!(first.size(), second.size());
    rgba(first).concat().into_iter().zip(rgba(second).concat()).map(|(a, b)| a.abs_diff(b)).max().unwrap()
}

#[test]
fn each_is_read_as_it_was_painted_and_written_again_with_its_channels() {
    for (name, sample, loss) in FILES {
        let layout = match name.split(['-', '.']).next().unwrap() {
            "grey" => Layout::Grey,
            "greya" => Layout::GreyAlpha,
            "rgb" => Layout::Rgb,
            _ => Layout::Rgba,
        };
        let (format, file) = (Format { layout, sample }, open(name, &bytes_of(name)).unwrap());
        assert_eq!(file.image.format(), format, "{name}");
        let difference = largest_difference(&file.image, &picture().converted(format));
        assert!(difference <= loss, "{name} is off by {difference}");

        let small = resized(&file.image, (9, 7), Usage::new(Role::Mask));
        let again = open(name, &file.encode(&small).unwrap()).unwrap();
        assert_eq!((again.image.format(), again.extension()), (format, file.extension()), "{name}");
        let is_matted = ["rgba-premultiplied.tif", "rgba-transparent.psd"].contains(&name);
        assert!(largest_difference(&again.image, &small) <= if is_matted { loss } else { 0 }, "{name}");
    }
}

#[test]
fn a_tiff_keeps_the_kind_of_its_fourth_channel() {
    for (name, kind) in [("rgba-unspecified-predictor.tif", 0), ("rgba-premultiplied.tif", 1), ("greya.tif", 2)] {
        let file = ImageFile::decode(&bytes_of(name)).unwrap();
        let mut written = Decoder::new(Cursor::new(file.encode(&file.image).unwrap())).unwrap();
        assert_eq!(written.get_tag_u16_vec(Tag::ExtraSamples).unwrap(), [kind], "{name}");
    }
    let stored = |file: Vec<u8>| match Decoder::new(Cursor::new(file)).unwrap().read_image().unwrap() {
        DecodingResult::U8(samples) => samples,
        _ => panic!("it has 8 bits"),
    };
    for name in ["rgba-premultiplied.tif", "rgba-wrongly-premultiplied.tif"] {
        let file = ImageFile::decode(&bytes_of(name)).unwrap();
        assert!(stored(file.encode(&file.image).unwrap()) == stored(bytes_of(name)), "{name}");
    }
}

#[test]
fn a_tga_is_written_without_runs_and_a_bmp_in_its_own_form() {
    let tga = [&[0, 0, 11, 0, 0, 0, 0, 0, 0, 0, 0, 0, 2, 0, 2, 0, 8, 32][..], &[0x81, 7, 0x81, 7]].concat();
    let file = open("a.tga", &tga).unwrap();
    let written = file.encode(&file.image).unwrap();
    assert_eq!((written[2], &written[18..22]), (3, &[7; 4][..]));

    let original = bytes_of("rgba.bmp");
    let file = ImageFile::decode(&original).unwrap();
    let written = file.encode(&file.image).unwrap();
    // All but the resolution.
    assert!(written[..38] == original[..38] && written[46..] == original[46..]);
}

#[test]
fn a_bc6h_dds_gives_each_pixel_its_own_colour() {
    let meant = paint((8, 4), |x, y| [100 + 10 * x as u8, 60 + 6 * x as u8, 200 - y as u8, 255]);
    let halves: Vec<half::f16> =
        meant.bytes().iter().map(|&byte| half::f16::from_f32(f32::from(byte) / 255.0)).collect();
    let mut blocks = [0; 32];
    let variant = block_compression::CompressionVariant::BC6H(block_compression::BC6HSettings::basic());
    block_compression::encode::compress_rgba16(variant, &halves, &mut blocks, 8, 4, 32);
    let mut file = [&bytes_of("rgba-bc3-dx10.dds")[..148], &blocks].concat();
    // Its height, its width and its format.
    (file[12], file[16], file[128]) = (4, 8, 95);
    let image = ImageFile::decode(&file).unwrap().image;
    assert!(image.format() == Format::RGBA16F && largest_difference(&image, &meant) <= 8);
}

#[test]
fn what_is_not_read_is_refused_by_its_name() {
    let cause = |bytes: &[u8]| ImageFile::decode(bytes).unwrap_err().to_string();
    assert!(cause(&bytes_of("refused-signed.tif")).contains("a TIFF of signed integers"));
    assert!(cause(&bytes_of("refused-cmyk.psd")).contains("in CMYK mode"));
    let mut dds = bytes_of("rgba-dxt5.dds");
    dds[84..88].copy_from_slice(b"BC5S");
    assert!(cause(&dds).contains("a DDS in the format BC5S"));

    // Without Maximize Compatibility, Photoshop stores a white picture and says so in this resource.
    let with_picture = |has_picture: u8| {
        let resource = [b"8BIM\x04\x21\0\0\0\0\0\x06\0\0\0\x01", &[has_picture, 0][..]].concat();
        let head = b"8BPS\0\x01\0\0\0\0\0\0\0\x01\0\0\0\x01\0\0\0\x01\0\x08\0\x01\0\0\0\0\0\0\0\x12";
        [head, &resource[..], b"\0\0\0\0\0\0\xFF"].concat()
    };
    assert_eq!(ImageFile::decode(&with_picture(1)).unwrap().image.bytes(), [255]);
    assert!(cause(&with_picture(0)).contains("without the flattened picture"));
}

#[test]
fn a_cut_or_changed_copy_is_read_or_refused_without_a_panic() {
    let mut random = fastrand::Rng::with_seed(5);
    for (name, ..) in FILES {
        let whole = bytes_of(name);
        let cut = ImageFile::decode(&whole[..whole.len() / 2]);
        assert!(matches!(cut, Err(Error::CutOff(_))), "{name}: {cut:?}");
        for _ in 0..100 {
            let mut bytes = whole.clone();
            for reach in [40, 300, bytes.len()] {
                let at = random.usize(..reach.min(bytes.len()));
                bytes[at] = random.u8(..);
            }
            match ImageFile::decode(&bytes) {
                Ok(file) => assert!(file.encode(&file.image).is_ok() || file.image.format().is_float(), "{name}"),
                Err(error) => assert!(!error.to_string().contains("gave up"), "{name}"),
            }
        }
    }
}
