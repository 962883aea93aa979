//! An editor package: its header, references, tags, levels, properties, pixels and meshes.

#![no_main]

use cookweight_formats::package::Package;
use cookweight_fuzz::accepted;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some(package) = accepted(Package::read(input)) else { return };
    accepted(package.references());
    accepted(package.tags("Asset"));
    accepted(package.levels());
    if let Some(Some(texture)) = accepted(package.texture("Asset")) {
        accepted(package.texture_pixels(&texture, None));
    }
    if let Some(Some(export)) = accepted(package.main_export("Asset"))
        && let Some(mesh) = accepted(package.static_mesh(&export))
    {
        for model in &mesh.source_models {
            accepted(package.mesh_description(model, None));
        }
    }
});
