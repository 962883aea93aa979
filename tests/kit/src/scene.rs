//! Synthetic levels and Blueprints that place meshes.

use crate::package::{IS_TRUE, Links, PackageBuilder, Put};

const ENGINE: &str = "/Script/Engine";

/// A component or a template, with only the settings in which it differs from its own template.
#[derive(Clone, Default)]
pub struct Component {
    class: String,
    name: String,
    /// An empty name clears the mesh.
    mesh: Option<String>,
    instances: Option<usize>,
    is_hidden: bool,
    is_constructed: bool,
}

impl Component {
    pub fn named(name: &str) -> Self {
        Self { class: "StaticMeshComponent".into(), name: name.into(), ..Self::default() }
    }

    /// `class` is the name of one of the engine's, or a Blueprint's package.
    pub fn of_class(self, class: &str) -> Self {
        Self { class: class.into(), ..self }
    }

    pub fn mesh(self, package: &str) -> Self {
        Self { mesh: Some(package.into()), ..self }
    }

    pub fn without_mesh(self) -> Self {
        self.mesh("")
    }

    pub fn instances(self, count: usize) -> Self {
        Self { instances: Some(count), ..self.of_class("FoliageInstancedStaticMeshComponent") }
    }

    pub fn hidden(self) -> Self {
        Self { is_hidden: true, ..self }
    }

    /// As if a construction script had added it.
    pub fn constructed(self) -> Self {
        Self { is_constructed: true, ..self }
    }

    fn add_to(&self, package: &mut PackageBuilder, outer: i32) -> i32 {
        let class = class_index(package, &self.class);
        let data = self.data(package);
        package.object(&self.name, Links { class, parent: 0, outer }, data)
    }

    fn data(&self, package: &mut PackageBuilder) -> Vec<u8> {
        let mut tags = Vec::new();
        if let Some(mesh) = &self.mesh {
            let index = if mesh.is_empty() { 0 } else { package.import(mesh, short_name(mesh)) };
            tags.push(package.property("StaticMesh", "ObjectProperty", 0, &index.to_le_bytes()));
        }
        if self.is_hidden {
            tags.push(package.property("bHiddenInGame", "BoolProperty", IS_TRUE, &[]));
        }
        if self.is_constructed {
            let method = package.name("EComponentCreationMethod::UserConstructionScript");
            tags.push(package.property("CreationMethod", "EnumProperty", 0, &method));
        }
        let mut data = object_data(package, &tags);
        if let Some(count) = self.instances {
            let identity = (0..16).flat_map(|cell| f64::from(u8::from(cell % 5 == 0)).to_le_bytes());
            data.zeros(4).count(128).count(count).bytes(&identity.collect::<Vec<_>>().repeat(count)).count(4).count(0);
        }
        data
    }
}

/// A map, or the package of an external actor.
pub struct Level {
    package: PackageBuilder,
    level: i32,
}

impl Level {
    pub fn map() -> Self {
        let mut package = PackageBuilder::map();
        let data = object_data(&mut package, &[]);
        let level = package.subobject("Level", "PersistentLevel", data);
        Self { package, level }
    }

    pub fn external_actor_of(map: &str) -> Self {
        let mut package = PackageBuilder::new("MetaData");
        let level = package.import(map, "PersistentLevel");
        Self { package, level }
    }

    /// `class` is the name of one of the engine's, or a Blueprint's package.
    pub fn actor(mut self, class: &str, components: &[Component]) -> Self {
        let actor = self.add_actor(class, &[]);
        for component in components {
            component.add_to(&mut self.package, actor);
        }
        self
    }

    /// A static mesh actor.
    pub fn mesh(self, mesh: &str) -> Self {
        self.actor("StaticMeshActor", &[Component::named("StaticMeshComponent0").mesh(mesh)])
    }

    /// An actor of a class such as `LevelInstance` that names another map.
    pub fn level(mut self, class: &str, map: &str) -> Self {
        let mut path = Vec::new();
        path.bytes(&self.package.name(map)).bytes(&self.package.name(short_name(map))).count(0);
        let tag = self.package.property("WorldAsset", "SoftObjectProperty", 0, &path);
        self.add_actor(class, &[tag]);
        Self { package: self.package.editor_only_soft(map), ..self }
    }

    /// A mesh component whose properties make no sense.
    pub fn damaged_component(mut self) -> Self {
        let (outer, class) = (self.add_actor("Actor", &[]), class_index(&mut self.package, "StaticMeshComponent"));
        self.package.object("Damaged", Links { class, parent: 0, outer }, vec![0xFD; 40]);
        self
    }

    pub fn package(self) -> PackageBuilder {
        self.package
    }

    fn add_actor(&mut self, class: &str, tags: &[Vec<u8>]) -> i32 {
        let (class, data) = (class_index(&mut self.package, class), object_data(&mut self.package, tags));
        self.package.object("Actor", Links { class, parent: 0, outer: self.level }, data)
    }
}

/// A Blueprint class.
pub struct Blueprint {
    package: PackageBuilder,
    class: i32,
    defaults: i32,
}

impl Blueprint {
    /// `parent` is the name of one of the engine's classes, or a Blueprint's package.
    pub fn new(name: &str, parent: &str) -> Self {
        Self::with_defaults(name, parent, &Component::default())
    }

    /// One that is itself a class of component.
    pub fn with_defaults(name: &str, parent: &str, defaults: &Component) -> Self {
        let (mut package, name) = (PackageBuilder::new("Blueprint"), format!("{}_C", short_name(name)));
        let (class, parent) = (package.import(ENGINE, "BlueprintGeneratedClass"), class_index(&mut package, parent));
        let class = package.object(&name, Links { class, parent, outer: 0 }, Vec::new());
        let data = defaults.data(&mut package);
        let defaults = package.object(&format!("Default__{name}"), Links { class, parent: 0, outer: 0 }, data);
        Self { package, class, defaults }
    }

    /// A component that its Components panel adds.
    pub fn component(mut self, component: &Component) -> Self {
        let script = self.add("SimpleConstructionScript", self.class, &[]);
        let name = self.name_tag("InternalVariableName", &component.name);
        let template = self.template_tag(component);
        self.add("SCS_Node", script, &[name, template]);
        self
    }

    /// Its changes to a component that a parent Blueprint adds.
    pub fn overriding(mut self, component: &Component) -> Self {
        let end = self.package.name("None");
        let key = [&self.name_tag("SCSVariableName", &component.name)[..], &end].concat();
        let key = self.package.property("ComponentKey", "StructProperty", 0, &key);
        let mut records = Vec::new();
        records.count(1).bytes(&key).bytes(&self.template_tag(component)).bytes(&end);
        let records = self.package.property("Records", "ArrayProperty", 0, &records);
        self.add("InheritableComponentHandler", self.class, &[records]);
        self
    }

    /// Its settings for a component that code makes.
    pub fn native(mut self, component: &Component) -> Self {
        component.add_to(&mut self.package, self.defaults);
        self
    }

    /// The template of an Add Component node.
    pub fn constructing(mut self, component: &Component) -> Self {
        component.add_to(&mut self.package, self.class);
        self
    }

    pub fn package(self) -> PackageBuilder {
        self.package
    }

    fn name_tag(&mut self, property: &str, name: &str) -> Vec<u8> {
        let name = self.package.name(name);
        self.package.property(property, "NameProperty", 0, &name)
    }

    /// A template's own name need not be its component's.
    fn template_tag(&mut self, component: &Component) -> Vec<u8> {
        let template = Component { name: "Template".into(), ..component.clone() }.add_to(&mut self.package, self.class);
        self.package.property("ComponentTemplate", "ObjectProperty", 0, &template.to_le_bytes())
    }

    fn add(&mut self, class: &str, outer: i32, tags: &[Vec<u8>]) -> i32 {
        let (index, data) = (self.package.import(ENGINE, class), object_data(&mut self.package, tags));
        self.package.object(class, Links { class: index, parent: 0, outer }, data)
    }
}

fn class_index(package: &mut PackageBuilder, class: &str) -> i32 {
    if class.starts_with('/') {
        package.import(class, &format!("{}_C", short_name(class)))
    } else {
        package.import(ENGINE, class)
    }
}

fn object_data(package: &mut PackageBuilder, tags: &[Vec<u8>]) -> Vec<u8> {
    let mut data = vec![0];
    data.bytes(&tags.concat()).bytes(&package.name("None")).zeros(4);
    data
}

fn short_name(package: &str) -> &str {
    package.rsplit('/').next().unwrap_or(package)
}
