//! An editor package: its header, references, tags, levels, strings, properties, pixels, meshes and other contents.

#![no_main]

use cookweight_formats::package::Package;
use cookweight_fuzz::{ENTRIES, accepted};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some(package) = accepted(Package::read(input)) else { return };
    accepted(package.references());
    accepted(package.tags("Asset"));
    accepted(package.levels());
    accepted(package.material("Asset"));
    accepted(package.modules_used_in_game());
    accepted(package.for_each_name(|_| {}));
    accepted(package.for_each_string(|_| {}));
    if let Some(Some(texture)) = accepted(package.texture("Asset")) {
        accepted(package.texture_pixels(&texture, None));
    }
    accepted(package.material_asset("Asset"));
    package.has_name("Asset");
    for export in package.exports().take(ENTRIES).filter_map(accepted) {
        accepted(package.texture_in(&export));
        accepted(package.is_terrain_texture(&export));
        accepted(package.landscape_textures(&export));
        accepted(package.landscape_collision_heights(&export));
        accepted(package.pose_counts(&export));
        accepted(package.sound_wave(&export));
    }
    if let Some(Some(export)) = accepted(package.main_export("Asset"))
        && let Some(mesh) = accepted(package.static_mesh(&export))
    {
        for model in &mesh.source_models {
            accepted(package.mesh_description(model, None));
        }
    }
});
