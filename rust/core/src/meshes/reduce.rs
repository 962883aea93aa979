//! Simplifies a scene under one budget of triangles.
//!
//! Objects that are placed equally often are simplified as one mesh in world space, so the simplifier itself decides
//! where the triangles go. Between such groups, the one whose next step strays least takes it.

use std::collections::BTreeMap;
use std::path::Path;

use glam::{DMat3, DMat4};

use super::chain::{Appearance, Aspect, Reduced};
use super::parts::{joined, split, transformed, with_attributes_of};
use super::scene::{Object, Piece, Scene, bad_mesh};
use crate::geometry::{Level, MeshError, Simplifier};
use crate::{Error, Job, Result};

/// The share of a group's triangles that one step keeps, when there are several groups.
const STEP: f64 = 0.85;

pub(super) struct Reducer<'a> {
    scene: &'a Scene,
    groups: Vec<Group>,
}

struct Group {
    /// How often each of its objects is placed.
    weight: u64,
    slots: Vec<Slot>,
    simplifier: Simplifier,
    triangles: u64,
    /// `None` until it is first reduced.
    current: Option<Level>,
    /// A step that has been tried and not taken.
    next: Option<Level>,
    is_least: bool,
}

struct Slot {
    object: usize,
    piece: usize,
    to_world: DMat4,
}

impl<'a> Reducer<'a> {
    pub(super) fn new(scene: &'a Scene, file: &Path) -> Result<Self> {
        let mut slots_by_weight = BTreeMap::<u64, Vec<Slot>>::new();
        // Far from the origin, single precision would round the detail away.
        let origin = scene.objects.first().map(|object| largest_transform(object).w_axis.truncate());
        let recentre = DMat4::from_translation(-origin.unwrap_or_default());
        for (index, object) in scene.objects.iter().enumerate() {
            let to_world = recentre * largest_transform(object);
            let slots = (0..object.pieces.len()).map(|piece| Slot { object: index, piece, to_world });
            slots_by_weight.entry(object.placements.len() as u64).or_default().extend(slots);
        }
        let mut groups = Vec::new();
        for (weight, slots) in slots_by_weight {
            let placed = |slot: &Slot| transformed(slot.original(scene).mesh.clone(), slot.to_world);
            let mesh = joined((0..).zip(slots.iter().map(placed)));
            let simplifier = match Simplifier::new(&mesh) {
                Ok(simplifier) => simplifier,
                Err(MeshError::Empty | MeshError::Degenerate) => continue,
                Err(error) => return Err(bad_mesh(file, None, &error).into()),
            };
            let triangles = mesh.triangles.len() as u64;
            groups.push(Group { weight, slots, simplifier, triangles, current: None, next: None, is_least: false });
        }
        if groups.is_empty() {
            return Err(bad_mesh(file, None, &MeshError::Degenerate).into());
        }
        Ok(Self { scene, groups })
    }

    /// `target` counts every instance, and falls from call to call.
    pub(super) fn reduce(&mut self, target: u32, job: &Job) -> Result<Reduced<Scene>> {
        loop {
            let total: u64 = self.groups.iter().map(|group| group.triangles * group.weight).sum();
            let excess = total.saturating_sub(target.into());
            if excess == 0 {
                break;
            }
            let is_alone = self.groups.iter().filter(|group| !group.is_least).count() == 1;
            for group in &mut self.groups {
                group.try_step(excess, if is_alone { 0.0 } else { STEP }, job)?;
            }
            let steps = self.groups.iter_mut().filter_map(|group| Some((group.next.as_ref()?.visible_error(), group)));
            let Some((_, group)) = steps.min_by(|a, b| a.0.total_cmp(&b.0)) else { break };
            group.current = group.next.take();
            group.triangles = group.current.as_ref().map_or(0, |level| level.mesh.triangles.len() as u64);
        }
        let scene = self.current_scene();
        let levels = self.groups.iter().filter_map(|group| group.current.as_ref());
        Ok(Reduced {
            triangles: scene.triangles(),
            vertices: scene.vertices(),
            appearance: Some(appearance(levels.clone())),
            distance: levels.map(|level| f64::from(level.distance.worst)).fold(0.0, f64::max),
            geometry: scene,
        })
    }

    fn current_scene(&self) -> Scene {
        let emptied = |object: &Object| Object { pieces: Vec::new(), placements: object.placements.clone() };
        let mut objects: Vec<Object> = self.scene.objects.iter().map(emptied).collect();
        for group in &self.groups {
            let Some(level) = &group.current else {
                group.slots.iter().for_each(|slot| objects[slot.object].pieces.push(slot.original(self.scene).clone()));
                continue;
            };
            for (slot, mesh) in split(&level.mesh) {
                let slot = &group.slots[slot as usize];
                let original = slot.original(self.scene);
                let mesh = transformed(with_attributes_of(mesh, &original.mesh), slot.to_world.inverse());
                objects[slot.object].pieces.push(Piece { material: original.material, mesh });
            }
        }
        objects.retain(|object| object.triangles() > 0);
        Scene { objects }
    }
}

impl Group {
    /// Finds the next step, which removes no more than `excess` asks for and keeps at least `least_share`.
    fn try_step(&mut self, excess: u64, least_share: f64, job: &Job) -> Result<()> {
        if self.next.is_some() || self.is_least {
            return Ok(());
        }
        let enough = self.triangles.saturating_sub(excess.div_ceil(self.weight));
        let target = enough.max((self.triangles as f64 * least_share) as u64);
        let level = self.simplifier.reduce(target as usize, &|| job.check_cancelled().is_err());
        let level = level.ok_or(Error::Cancelled)?;
        let reached = level.mesh.triangles.len() as u64;
        self.is_least = reached > target;
        self.next = (reached < self.triangles).then_some(level);
        Ok(())
    }
}

impl Slot {
    fn original<'a>(&self, scene: &'a Scene) -> &'a Piece {
        &scene.objects[self.object].pieces[self.piece]
    }
}

/// The worst of several groups.
fn appearance<'a>(levels: impl Iterator<Item = &'a Level>) -> Appearance {
    let mut worst = Appearance { aspect: Aspect::Shape, length: 0.0, mean_color_change: 0.0 };
    for level in levels {
        for (aspect, length) in [
            (Aspect::Shape, level.distance.worst),
            (Aspect::Shading, level.normals.length),
            (Aspect::Uvs, level.uvs.length),
            (Aspect::Colors, level.colors.length),
        ] {
            if f64::from(length) > worst.length {
                (worst.aspect, worst.length) = (aspect, length.into());
            }
        }
        worst.mean_color_change = worst.mean_color_change.max(level.colors.mean.into());
    }
    worst
}

/// The placement at which errors are largest, or none if each one flattens the object and so cannot be undone.
fn largest_transform(object: &Object) -> DMat4 {
    let stretch = |transform: &DMat4| {
        let axes = DMat3::from_mat4(*transform);
        axes.x_axis.length().max(axes.y_axis.length()).max(axes.z_axis.length())
    };
    let transforms = object.placements.iter().rev().map(|placement| placement.transform);
    let invertible = transforms.filter(|transform| transform.determinant().is_normal());
    invertible.max_by(|a, b| stretch(a).total_cmp(&stretch(b))).unwrap_or(DMat4::IDENTITY)
}
