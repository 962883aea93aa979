//! One map taken apart, as text.

use std::fmt::{self, Write};

use cookweight_core::Size;
use cookweight_core::maps::{AssetCost, Cycle, GroupCost, MapDetail, Placement, Placements};

use crate::table::{Table, count};

pub(super) fn write(out: &mut String, detail: &MapDetail, top: usize) -> fmt::Result {
    writeln!(out, "\n{}\n", detail.name)?;
    if !detail.sublevels.is_empty() {
        write_assets(out, "Sublevel", &detail.sublevels, top)?;
    }
    write_groups(out, "Class", &detail.classes, top)?;
    write_groups(out, "Folder", &detail.folders, top)?;
    write_assets(out, "Heaviest asset", &detail.assets, top)?;
    if !detail.shared_with.is_empty() {
        let mut table = Table::new(&["Shares with", ">Bytes"]);
        for map in detail.shared_with.iter().take(top) {
            table.row(&[&map.name, &Size(map.bytes)]);
        }
        writeln!(out, "{table}")?;
    }
    writeln!(
        out,
        "\"If dropped\" is what would leave this map with the asset: itself, and whatever only it brings in."
    )?;
    write_cycles(out, &detail.cycles, top)?;
    match &detail.placed {
        Some(placed) => write_placements(out, placed, top),
        None => Ok(()),
    }
}

fn write_placements(out: &mut String, placed: &Placements, top: usize) -> fmt::Result {
    let (nanite, plain): (Vec<_>, Vec<_>) = placed.meshes.iter().partition(|mesh| mesh.nanite);
    writeln!(out)?;
    write_placed_meshes(out, "Placed mesh", &plain, top)?;
    write_placed_meshes(out, "Placed Nanite mesh", &nanite, top)?;
    writeln!(out, "{}", placed.sentence())?;
    for note in &placed.notes {
        writeln!(out, "{note}")?;
    }
    Ok(())
}

fn write_placed_meshes(out: &mut String, heading: &str, meshes: &[&Placement], top: usize) -> fmt::Result {
    if meshes.is_empty() {
        return Ok(());
    }
    let known = |triangles: Option<u64>| triangles.map_or("unknown".into(), count);
    let mut table = Table::new(&[heading, ">Instances", ">Triangles each", ">In all", ""]);
    let (shown, rest) = meshes.split_at(top.min(meshes.len()));
    for mesh in shown {
        let hidden = if mesh.hidden > 0 { format!("{} hidden", count(mesh.hidden)) } else { String::new() };
        table.row(&[
            &mesh.mesh,
            &count(mesh.instances),
            &known(mesh.triangles),
            &known(mesh.placed_triangles),
            &hidden,
        ]);
    }
    if !rest.is_empty() {
        let instances = rest.iter().map(|mesh| mesh.instances).fold(0, u64::saturating_add);
        let triangles = rest.iter().filter_map(|mesh| mesh.placed_triangles).reduce(u64::saturating_add);
        table.row(&[&format_args!("and {} more", count(rest.len())), &count(instances), &"", &known(triangles), &""]);
    }
    writeln!(out, "{table}")
}

fn write_cycles(out: &mut String, cycles: &[Cycle], top: usize) -> fmt::Result {
    if cycles.is_empty() {
        return Ok(());
    }
    let mut table = Table::new(&["Cycle of hard references", ">Packages", ">Bytes"]);
    for Cycle { packages, bytes, .. } in cycles.iter().take(top) {
        let mut names = vec![&*packages[0]];
        names.extend(packages[1..].iter().take(2).filter_map(|name| name.rsplit('/').next()));
        if packages.len() > names.len() {
            names.push("...");
        }
        table.row(&[&names.join(", "), &count(packages.len()), &Size(*bytes)]);
    }
    writeln!(out, "\n{table}")?;
    writeln!(out, "Loading any package of a cycle loads them all. --json names every member.")
}

fn write_groups(out: &mut String, heading: &str, groups: &[GroupCost], top: usize) -> fmt::Result {
    let mut table = Table::new(&[heading, ">Packages", ">Bytes", ">Own"]);
    let mut add = |name: &dyn fmt::Display, groups: &[GroupCost]| {
        let sum = |field: fn(&GroupCost) -> u64| groups.iter().map(field).fold(0, u64::saturating_add);
        table.row(&[
            name,
            &count(sum(|group| group.packages)),
            &Size(sum(|group| group.bytes)),
            &Size(sum(|group| group.own_bytes)),
        ]);
    };
    let (shown, rest) = groups.split_at(top.min(groups.len()));
    for group in shown.chunks(1) {
        add(&group[0].name, group);
    }
    if !rest.is_empty() {
        add(&format_args!("and {} more", count(rest.len())), rest);
    }
    writeln!(out, "{table}")
}

fn write_assets(out: &mut String, heading: &str, assets: &[AssetCost], top: usize) -> fmt::Result {
    let mut table = Table::new(&[heading, "Class", ">Bytes", ">If dropped", "Shared with"]);
    for asset in assets.iter().take(top) {
        let named: Vec<_> = asset.shared_with.iter().take(2).filter_map(|map| map.rsplit('/').next()).collect();
        let more = if asset.other_maps > named.len() {
            format!(" and {} more", asset.other_maps - named.len())
        } else {
            String::new()
        };
        table.row(&[
            &asset.name,
            &asset.class,
            &Size(asset.bytes),
            &Size(asset.dominated_bytes),
            &(named.join(", ") + &more),
        ]);
    }
    writeln!(out, "{table}")
}
