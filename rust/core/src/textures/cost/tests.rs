use cookweight_formats::ini::Config;
use cookweight_testkit::{read_tsv, shared_data};

use super::*;

fn model(profiles: &str, platform: Platform) -> CostModel {
    let mut config = Config::default();
    config.apply(profiles);
    CostModel { groups: Groups::read(&config, platform), ..CostModel::new(None, platform, &Job::default()) }
}

/// `values` is `Name=Value` pairs over a 1024x1024 texture.
fn built(model: &CostModel, values: &str, has_alpha: bool) -> Built {
    let pairs = values.split_whitespace().chain(["SizeX=1024", "SizeY=1024"]).filter_map(|pair| pair.split_once('='));
    let texture = TextureProperties::parse(&pairs.map(|(name, value)| (name.into(), value.into())).collect()).unwrap();
    model.rules(&texture, has_alpha).today()
}

#[test]
fn formats_and_bytes_follow_the_settings() {
    let desktop = model("", Platform::Windows);
    for (values, has_alpha, format, bytes) in [
        ("", false, "DXT1", 699_064),
        ("", true, "DXT5", 1_398_128),
        ("CompressionNoAlpha=True", true, "DXT1", 699_064),
        ("BuiltFormat=DXT5", false, "DXT5", 1_398_128),
        ("CompressionSettings=TC_Normalmap", false, "BC5", 1_398_128),
        ("CompressionSettings=TC_Grayscale SRGB=False", false, "G8", 1_398_101),
        ("CompressionSettings=TC_Grayscale", false, "B8G8R8A8", 4 * 1_398_101),
        ("LODGroup=TEXTUREGROUP_UI LODBias=2", false, "DXT1", 524_288),
        ("LODGroup=TEXTUREGROUP_UI Downscale=(Default=2)", false, "DXT1", 131_072),
        ("Downscale=(Default=2)", false, "DXT1", 699_064),
        ("SizeX=250 SizeY=250 MipGenSettings=TMGS_NoMipmaps", false, "B8G8R8A8", 250_000),
        ("SizeX=1000 SizeY=1000 FileVersion=1004", false, "DXT1", 500_000),
        ("SizeX=999 SizeY=500 PowerOfTwoMode=PadToSquarePowerOfTwo", false, "DXT1", 699_064),
        ("Class=TextureCube NumSlices=6", false, "DXT1", 6 * 699_064),
        ("Class=TextureCube SizeX=2048", false, "DXT1", 6 * 699_064),
        ("VirtualTextureStreaming=True", false, "DXT1", (64 + 16 + 4 + 1) * 136 * 136 / 2),
    ] {
        let built = built(&desktop, values, has_alpha);
        assert_eq!((built.format.name, built.bytes), (format, bytes), "{values}");
    }
}

#[test]
fn mobile_uses_astc_whatever_the_editor_built() {
    let android = model("", Platform::Android);
    let plain = built(&android, "MipGenSettings=TMGS_NoMipmaps BuiltFormat=DXT1", false);
    assert_eq!((plain.format.name, plain.bytes), ("ASTC_6x6", 171 * 171 * 16));
    assert_eq!(built(&android, "CompressionQuality=TCQ_Medium", true).format.name, "ASTC_8x8");
    assert_eq!(built(&android, "CompressionSettings=TC_Normalmap", false).format.name, "ASTC_6x6");
}

#[test]
fn biases_add_up_after_the_cap_and_are_then_clamped() {
    let profiles = "[GlobalDefaults DeviceProfile]
        +TextureLODGroups=(Group=TEXTUREGROUP_World,LODBias=1,MinLODSize=128,MaxLODSize=2048)
        [Mobile DeviceProfile]
        BaseProfileName=Android
        +TextureLODGroups=(\tmaxlodsize=256, Group=\"TEXTUREGROUP_World\")";
    let desktop = model(profiles, Platform::Windows);
    for (values, side) in [
        ("", 512),
        ("LODBias=-1", 1024),
        ("LODBias=-5", 1024),
        ("LODBias=1", 256),
        ("LODBias=2147483647", 128),
        ("MaxTextureSize=512", 256),
        ("MaxTextureSize=64", 64),
        ("SizeX=8192", 2048),
        ("LODGroup=TEXTUREGROUP_Character MaxTextureSize=1000", 512),
    ] {
        assert_eq!(built(&desktop, values, false).size.0, side, "{values}");
    }
    assert_eq!(built(&model(profiles, Platform::Android), "", false).size.0, 256);
}

#[test]
fn tags_predict_real_cooks() {
    let Some(path) = shared_data("builds/cooked-sizes.tsv") else { return };
    let desktop = model("", Platform::Windows);
    // The table counts each package of its 5.1 cook twice.
    let rows = read_tsv(&path).into_iter().filter(|row| row["class"] == "Texture2D" && row["engine"] != "5.1");
    let error = |row: std::collections::HashMap<String, String>| {
        let tags: std::collections::HashMap<String, String> = serde_json::from_str(&row["tags"]).unwrap();
        let cost = desktop.of_tags("Texture2D", &tags.into_iter().collect()).unwrap();
        (cost.cooked_bytes as f64 / row["cooked_bytes"].parse::<f64>().unwrap() - 1.0).abs()
    };
    let errors: Vec<_> = rows.map(error).collect();
    // One has a cap that its tags do not show.
    assert_eq!((errors.len(), errors.iter().filter(|&&error| error < 0.001).count()), (46, 45));
}
