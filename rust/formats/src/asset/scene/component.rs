//! What one component, or one template of a component, says about its mesh.

use super::instances;
use crate::package::{Export, ObjectIndex, ObjectPath, Package};
use crate::reader::Reader;
use crate::{Result, Source};

const MESH_CLASS_ENDINGS: [&str; 3] = ["StaticMeshComponent", "SkeletalMeshComponent", "SplineMeshComponent"];
/// Unreal 5.1 renamed the last to the second.
const MESH_PROPERTIES: [&str; 3] = ["StaticMesh", "SkinnedAsset", "SkeletalMesh"];
/// They hold megabytes, and no mesh.
const LANDSCAPE_CLASSES: [&str; 2] = ["LandscapeComponent", "LandscapeHeightfieldCollisionComponent"];

/// What a component stores as its mesh.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum MeshSetting {
    /// Nothing, so it has its template's.
    #[default]
    Inherited,
    /// No mesh, whatever its template has.
    Cleared,
    /// This static or skeletal mesh.
    Set(ObjectPath),
}

/// A component's own settings. Each `None` stands for its template's value.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Component {
    /// Whether it shows itself to be a mesh component. One of a studio's own class may leave that to its template.
    pub draws_mesh: bool,
    /// Likewise, whether it draws its mesh once for each of its instances.
    pub is_instanced: bool,
    /// Its mesh.
    pub mesh: MeshSetting,
    /// How many instances it holds.
    pub instances: Option<u64>,
    /// `bVisible`.
    pub is_visible: Option<bool>,
    /// `bHiddenInGame`.
    pub is_hidden_in_game: Option<bool>,
    /// `bIsEditorOnly`.
    pub is_editor_only: Option<bool>,
    /// Whether its `Mobility` is `Static`, so that it can have baked light.
    pub is_static: Option<bool>,
    /// Whether a construction script added it.
    pub is_constructed: bool,
}

impl Component {
    /// What the name of a class in code says about its components.
    pub fn of_class(class: &str) -> Self {
        Self {
            draws_mesh: MESH_CLASS_ENDINGS.iter().any(|ending| class.ends_with(ending)),
            is_instanced: class.contains("InstancedStaticMesh"),
            ..Self::default()
        }
    }

    /// Takes from `template` whatever this does not set itself.
    pub fn inherit(&mut self, template: &Self) {
        self.draws_mesh |= template.draws_mesh;
        self.is_instanced |= template.is_instanced;
        if self.mesh == MeshSetting::Inherited {
            self.mesh = template.mesh.clone();
        }
        self.instances = self.instances.or(template.instances);
        self.is_visible = self.is_visible.or(template.is_visible);
        self.is_hidden_in_game = self.is_hidden_in_game.or(template.is_hidden_in_game);
        self.is_editor_only = self.is_editor_only.or(template.is_editor_only);
        self.is_static = self.is_static.or(template.is_static);
    }

    /// Whether the game starts without showing it.
    pub fn is_hidden(&self) -> bool {
        self.is_visible == Some(false) || self.is_hidden_in_game == Some(true) || self.is_editor_only == Some(true)
    }
}

/// False for a class whose objects need not be read, since they are certainly no mesh components.
pub(super) fn may_draw_mesh(class: &ObjectPath) -> bool {
    if class.package == "/Script/Engine" {
        return Component::of_class(&class.name).draws_mesh;
    }
    !LANDSCAPE_CLASSES.contains(&class.name.as_str())
}

impl<S: Source> Package<S> {
    pub(super) fn component(&self, export: &Export, class: &ObjectPath, own_name: &str) -> Result<Component> {
        let data = self.export_data(export)?;
        let reader = &mut Reader::new(&data, "component");
        let properties = self.properties_alone(reader)?;

        let mut component = Component::of_class(&class.name);
        component.draws_mesh |= properties.raw("StaticMeshImportVersion").is_some();
        component.is_instanced |= properties.raw("InstancingRandomSeed").is_some();
        // Another kind of object may use these names for a value that is no reference.
        let mut values = MESH_PROPERTIES.iter().filter_map(|name| properties.raw(name));
        if let Some(mut value) = values.find(|value| value.remaining() == 4) {
            component.mesh = match self.object_path(ObjectIndex::read(&mut value)?, own_name) {
                Ok(mesh) => mesh.map_or(MeshSetting::Cleared, MeshSetting::Set),
                Err(error) if component.draws_mesh => return Err(error),
                Err(_) => MeshSetting::Inherited,
            };
        }
        if component.is_instanced || !component.draws_mesh {
            component.instances = instances::count(&data[reader.position()..], self.versions());
        }
        component.is_visible = properties.bool("bVisible");
        component.is_hidden_in_game = properties.bool("bHiddenInGame");
        component.is_editor_only = properties.bool("bIsEditorOnly");
        component.is_static = properties.text("Mobility").ok().flatten().map(|mobility| mobility == "Static");
        let method = properties.text("CreationMethod").ok().flatten();
        component.is_constructed = method.is_some_and(|method| method == "UserConstructionScript");
        Ok(component)
    }
}
