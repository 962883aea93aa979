//! The part of a material's graph that decides whether it moves vertices.

use std::collections::BTreeMap;

use crate::asset::properties::Properties;
use crate::package::{ObjectIndex, Package};
use crate::reader::Reader;
use crate::{Result, Source};

const WHAT: &str = "material graph";
/// How a node that sets or gets attributes names World Position Offset.
const OFFSET_ATTRIBUTE: Guid = *b"\x95\xf8\x05\xf9\x14\x43\x81\xd5\x34\x24\x6d\x91\x9e\xce\x40\x8c";
/// That pin of `BreakMaterialAttributes`, before and after anisotropy and the tangent were added above it.
const OFFSET_PINS: [usize; 2] = [8, 10];
/// An object, an output, a name and five mask fields.
const LINK_BYTES: usize = 36;
/// From this version on, every link serialises itself.
const NATIVE_LINKS: i32 = 510;

/// Names an input or an output of a material function.
pub type Guid = [u8; 16];

/// A wire from an output of a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Link {
    /// Its key in [`Graph::nodes`].
    pub node: usize,
    /// Counted from 0.
    pub output: usize,
}

/// What a node does to a position offset. `None` is a pin with no wire.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Node {
    /// A constant that is 0 in every channel.
    Zero,
    /// A static bool.
    Flag {
        /// The name by which an instance may set it.
        parameter: Option<String>,
        /// Its own.
        value: bool,
    },
    /// A static switch.
    Switch {
        /// The name by which an instance may set it.
        parameter: Option<String>,
        /// A static bool that sets it.
        condition: Option<Link>,
        /// Its state if nothing sets it.
        default: bool,
        /// What it gives when it is off, and when it is on.
        branches: [Option<Link>; 2],
    },
    /// A sum, a blend or a reroute of these.
    Mix(Vec<Link>),
    /// A product of these, and perhaps of a constant.
    Product(Vec<Link>),
    /// Material attributes that have this offset.
    Pack(Option<Link>),
    /// Takes material attributes apart.
    Unpack {
        /// What it takes apart.
        attributes: Option<Link>,
        /// The outputs that may be their offset.
        offset_outputs: Vec<usize>,
    },
    /// A call of a material function.
    Call {
        /// The function's package.
        function: Option<String>,
        /// The inputs that have a wire.
        inputs: Vec<(Guid, Link)>,
        /// In the order of its pins.
        outputs: Vec<Guid>,
    },
    /// An input of the function that the graph is.
    Input {
        /// How a call names it.
        id: Guid,
        /// What it gives if the call has no wire to it.
        preview: Option<Link>,
        /// Whether it gives 0 without either.
        is_zero: bool,
    },
    /// A stack of material layers, which each instance may fill differently.
    Layers,
    /// Anything else.
    Other,
}

/// The nodes that a material's position offset, or a function's outputs, may depend on.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Graph {
    /// Every link names one of these.
    pub nodes: BTreeMap<usize, Node>,
    /// A function's outputs that have a wire.
    pub outputs: Vec<(Guid, Link)>,
}

impl Node {
    fn links(&self) -> Vec<Link> {
        match self {
            Self::Zero | Self::Flag { .. } | Self::Layers | Self::Other => Vec::new(),
            Self::Switch { condition, branches, .. } => branches.iter().chain([condition]).flatten().copied().collect(),
            Self::Mix(links) | Self::Product(links) => links.clone(),
            Self::Pack(link) | Self::Unpack { attributes: link, .. } | Self::Input { preview: link, .. } => {
                Vec::from_iter(*link)
            }
            Self::Call { inputs, .. } => inputs.iter().map(|&(_, link)| link).collect(),
        }
    }
}

impl<S: Source> Package<S> {
    pub(super) fn function_graph(&self) -> Result<Graph> {
        let mut outputs = Vec::new();
        for export in self.exports() {
            let export = export?;
            if self.class_of(&export)? == "MaterialExpressionFunctionOutput" {
                let data = self.export_data(&export)?;
                let properties = self.properties(&mut Reader::new(&data, WHAT))?;
                let id = guid(&properties, "Id")?;
                outputs.extend(self.link(&properties, "A")?.map(|link| (id, link)));
            }
        }
        let roots = outputs.iter().map(|&(_, link)| link).collect();
        Ok(Graph { outputs, ..self.graph_from(roots)? })
    }

    pub(super) fn graph_from(&self, mut pending: Vec<Link>) -> Result<Graph> {
        let mut graph = Graph::default();
        while let Some(link) = pending.pop() {
            if graph.nodes.contains_key(&link.node) {
                continue;
            }
            let node = self.node(link.node)?;
            pending.extend(node.links());
            graph.nodes.insert(link.node, node);
        }
        Ok(graph)
    }

    pub(super) fn link(&self, properties: &Properties<S>, name: &str) -> Result<Option<Link>> {
        if !self.versions().has(NATIVE_LINKS)
            && let Ok(Some(fields)) = properties.fields(name)
        {
            let output = fields.int("OutputIndex")?.unwrap_or(0) as usize;
            return Ok(fields.object("Expression")?.and_then(|object| link_to(object, output)));
        }
        properties.raw(name).map_or(Ok(None), |mut reader| native_link(&mut reader))
    }

    fn node(&self, index: usize) -> Result<Node> {
        let export = self.export(index)?;
        let (class, data) = (self.class_of(&export)?, self.export_data(&export)?);
        let properties = self.properties(&mut Reader::new(&data, WHAT))?;
        let link = |name| self.link(&properties, name);
        let links = |names: &[&str]| -> Result<Vec<Link>> {
            names.iter().filter_map(|name| self.link(&properties, name).transpose()).collect()
        };
        let parameter = || -> Result<Option<String>> { Ok(properties.text("ParameterName")?.map(String::from)) };
        let is_set = |name| properties.bool(name).unwrap_or(false);
        Ok(match class.strip_prefix("MaterialExpression").unwrap_or_default() {
            "Constant" | "Constant2Vector" | "Constant3Vector" | "Constant4Vector"
                if ["R", "G", "Constant"].iter().all(|name| is_zero(&properties, name)) =>
            {
                Node::Zero
            }
            "StaticBool" => Node::Flag { parameter: None, value: is_set("Value") },
            "StaticBoolParameter" => Node::Flag { parameter: parameter()?, value: is_set("DefaultValue") },
            "StaticSwitch" | "StaticSwitchParameter" => Node::Switch {
                parameter: parameter()?,
                condition: link("Value")?,
                default: is_set("DefaultValue"),
                branches: [link("B")?, link("A")?],
            },
            "Reroute" | "NamedRerouteDeclaration" => Node::Mix(links(&["Input"])?),
            "NamedRerouteUsage" => {
                Node::Mix(Vec::from_iter(properties.object("Declaration")?.and_then(|object| link_to(object, 0))))
            }
            "Add" | "Subtract" | "LinearInterpolate" if links(&["A", "B"])?.len() == 2 => {
                Node::Mix(links(&["A", "B"])?)
            }
            "BlendMaterialAttributes" => Node::Mix(links(&["A", "B"])?),
            "MaterialAttributeLayers" => Node::Layers,
            "Multiply" => Node::Product(links(&["A", "B"])?),
            "MakeMaterialAttributes" => Node::Pack(link("WorldPositionOffset")?),
            "SetMaterialAttributes" => set_attributes(&properties)?,
            "BreakMaterialAttributes" => {
                Node::Unpack { attributes: link("MaterialAttributes")?, offset_outputs: OFFSET_PINS.into() }
            }
            "GetMaterialAttributes" => Node::Unpack {
                attributes: link("MaterialAttributes")?,
                offset_outputs: Vec::from_iter(offset_pin(&properties, "AttributeGetTypes")?),
            },
            "MaterialFunctionCall" => self.call(&properties)?,
            "FunctionInput" => Node::Input {
                id: guid(&properties, "Id")?,
                preview: link("Preview")?,
                is_zero: is_zero(&properties, "PreviewValue"),
            },
            // The switches on quality, feature level, shading path and ray tracing.
            other if other.ends_with("Switch") || other.ends_with("SwitchReplace") => {
                let branches = links(&["Default", "Normal"])?;
                if branches.is_empty() { Node::Other } else { Node::Mix(branches) }
            }
            _ => Node::Other,
        })
    }

    fn call(&self, properties: &Properties<S>) -> Result<Node> {
        let mut inputs = Vec::new();
        for input in properties.structs("FunctionInputs")? {
            let id = guid(&input, "ExpressionInputId")?;
            inputs.extend(self.link(&input, "Input")?.map(|link| (id, link)));
        }
        let outputs = properties.structs("FunctionOutputs")?;
        Ok(Node::Call {
            function: self.package_named_by(properties, "MaterialFunction")?,
            inputs,
            outputs: outputs.iter().map(|output| guid(output, "ExpressionOutputId")).collect::<Result<_>>()?,
        })
    }
}

/// Its first input is the attributes that it starts from.
fn set_attributes<S: Source>(properties: &Properties<S>) -> Result<Node> {
    let inputs = items(properties, "Inputs", LINK_BYTES)?;
    let input = |pin: usize| match inputs.chunks_exact(LINK_BYTES).nth(pin) {
        Some(bytes) => native_link(&mut Reader::new(bytes, WHAT)),
        None => Ok(None),
    };
    let offset = offset_pin(properties, "AttributeSetTypes")?.map(input).transpose()?.flatten();
    Ok(if offset.is_some() { Node::Pack(offset) } else { Node::Mix(Vec::from_iter(input(0)?)) })
}

/// Pin 0 is the attributes as a whole.
fn offset_pin<S: Source>(properties: &Properties<S>, name: &str) -> Result<Option<usize>> {
    let attributes: &[Guid] = items(properties, name, size_of::<Guid>())?.as_chunks().0;
    Ok(attributes.iter().position(|attribute| *attribute == OFFSET_ATTRIBUTE).map(|position| position + 1))
}

/// The items of an array of structs that serialise themselves. They end the value, whatever header it has.
fn items<'a, S: Source>(properties: &Properties<'a, S>, name: &str, item_bytes: usize) -> Result<&'a [u8]> {
    let Some(mut reader) = properties.raw(name) else { return Ok(&[]) };
    let length = reader.count(item_bytes)? * item_bytes;
    reader.skip(reader.remaining() - length)?;
    reader.bytes(length)
}

fn native_link(reader: &mut Reader) -> Result<Option<Link>> {
    let object = ObjectIndex::read(reader)?;
    Ok(link_to(object, reader.u32()? as usize))
}

fn link_to(object: ObjectIndex, output: usize) -> Option<Link> {
    if let ObjectIndex::Export(node) = object { Some(Link { node, output }) } else { None }
}

fn guid<S: Source>(properties: &Properties<S>, name: &str) -> Result<Guid> {
    properties.raw(name).map_or(Ok(Guid::default()), |mut reader| reader.array())
}

/// Of the first three channels, since a colour's alpha is 1 unless someone changes it.
fn is_zero<S: Source>(properties: &Properties<S>, name: &str) -> bool {
    let Some(mut reader) = properties.raw(name) else { return true };
    let length = if reader.remaining() >= 16 { reader.remaining() / 4 * 3 } else { reader.remaining() };
    reader.bytes(length).is_ok_and(|bytes| bytes.iter().all(|&byte| byte == 0))
}
