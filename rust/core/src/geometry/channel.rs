//! What a mesh has at each vertex beside its position, in one form.

use glam::Vec4;

use super::Mesh;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Channel {
    Normal,
    Uv(usize),
    Color,
}

impl Channel {
    /// How many numbers a value has.
    pub(super) fn parts(self) -> usize {
        match self {
            Self::Normal => 3,
            Self::Uv(_) => 2,
            Self::Color => 4,
        }
    }
}

impl Mesh {
    pub(super) fn channels(&self) -> Vec<Channel> {
        let mut channels = Vec::new();
        if self.normals.is_some() {
            channels.push(Channel::Normal);
        }
        channels.extend((0..self.uvs.len()).map(Channel::Uv));
        if self.colors.is_some() {
            channels.push(Channel::Color);
        }
        channels
    }

    /// Filled up with zeros.
    #[inline]
    pub(super) fn value(&self, channel: Channel, vertex: u32) -> Vec4 {
        let vertex = vertex as usize;
        match (channel, &self.normals, &self.colors) {
            (Channel::Normal, Some(normals), _) => glam::Vec3::from(normals[vertex]).extend(0.0),
            (Channel::Uv(index), ..) => glam::Vec2::from(self.uvs[index][vertex]).extend(0.0).extend(0.0),
            (Channel::Color, _, Some(colors)) => colors[vertex].into(),
            _ => Vec4::ZERO,
        }
    }
}
