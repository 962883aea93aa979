//! All the compared maps, as text.

use std::cmp::Reverse;
use std::fmt::{self, Write};

use cookweight_core::Size;
use cookweight_core::maps::{MapsReport, Prediction, Room};

use crate::commands::breakdown::write_install;
use crate::table::{Table, count, counted};

pub(super) fn write(out: &mut String, report: &MapsReport) -> fmt::Result {
    let (maps, packages) = (counted(report.maps.len(), "map"), counted(report.packages, "package"));
    writeln!(out, "{maps} in {packages}: {}\n", report.basis_label())?;
    if !report.maps.is_empty() {
        let mut heaviest_first: Vec<_> = report.maps.iter().collect();
        heaviest_first.sort_by_key(|map| Reverse(map.total_bytes));
        let mut table = Table::new(&["Map", ">Packages", ">Total", ">Own", ">Shared", ">Fair", ""]);
        for map in heaviest_first {
            let [total, own, shared, fair] =
                [map.total_bytes, map.own_bytes, map.shared_bytes, map.fair_bytes].map(Size);
            table.row(&[&map.name, &count(map.packages), &total, &own, &shared, &fair, &incomplete(map.complete)]);
        }
        writeln!(out, "{table}")?;
    }

    let in_maps = report.total_bytes.saturating_sub(report.unreached_bytes).saturating_sub(report.overhead_bytes);
    let mut table = Table::new(&["Whole game", ">Bytes", ""]);
    table.row(&[&"Reached by the maps", &Size(in_maps), &""]);
    table.row(&[&"Reached by none", &Size(report.unreached_bytes), &""]);
    for group in &report.unreached {
        table.row(&[
            &format_args!("  {}", group.reason),
            &Size(group.bytes),
            &in_brief(group.packages, &group.heaviest),
        ]);
    }
    if report.overhead_bytes > 0 {
        table.row(&[&"Overhead", &Size(report.overhead_bytes), &""]);
        for line in &report.overhead {
            let range = line.low_bytes.zip(line.high_bytes).filter(|(low, high)| low != high);
            let range = range.map(|(low, high)| format!("{} to {}", Size(low), Size(high))).unwrap_or_default();
            table.row(&[&format_args!("  {}", line.name), &Size(line.bytes), &range]);
        }
    }
    table.row(&[&"Total", &Size(report.total_bytes), &incomplete(report.complete)]);
    write!(out, "{table}")?;
    if let Some(install) = &report.install {
        write_install(out, install)?;
    }
    writeln!(out)?;
    writeln!(out, "{}", report.what_ships)?;
    write_not_cooked(out, report)?;
    if let Some(prediction) = &report.prediction {
        write_prediction(out, prediction)?;
    }
    Ok(())
}

fn write_not_cooked(out: &mut String, report: &MapsReport) -> fmt::Result {
    let Some(sentence) = report.not_cooked_sentence() else { return Ok(()) };
    let mut table = Table::new(&["Not cooked", ">Bytes", ""]);
    for group in &report.not_cooked {
        table.row(&[
            &format_args!("  {}", group.reason),
            &Size(group.bytes),
            &in_brief(group.packages, &group.heaviest),
        ]);
    }
    write!(out, "{sentence}\n\n{table}")
}

fn in_brief(packages: u64, heaviest: &[String]) -> String {
    let example = heaviest.first().map(|name| format!(", heaviest {name}")).unwrap_or_default();
    counted(packages, "package") + &example
}

fn incomplete(is_complete: bool) -> &'static str {
    if is_complete { "" } else { "incomplete" }
}

fn write_prediction(out: &mut String, prediction: &Prediction) -> fmt::Result {
    writeln!(out, "\nThe project against the build")?;
    if prediction.measured_bytes > 0 {
        let [estimated, measured] = [prediction.estimated_bytes, prediction.measured_bytes].map(Size);
        writeln!(out, "  Packages in both were estimated at {estimated} cooked, and measure {measured}.")?;
    }
    for found in prediction.disagreements.iter().take(3) {
        writeln!(
            out,
            "    {}: estimated {}, measured {}",
            found.name,
            Size(found.estimated_bytes),
            Size(found.measured_bytes)
        )?;
    }
    let lists = [
        ("Used by the maps but not in the build", &prediction.missing_from_build),
        ("In the build for no reason that we can see", &prediction.unexpected_in_build),
        ("No longer in the project", &prediction.missing_from_project),
        ("Saved since the build was made", &prediction.newer_than_build),
    ];
    for (title, list) in lists {
        match list.heaviest.first() {
            Some(example) => writeln!(out, "  {title}: {}, such as {example}", counted(list.packages, "package"))?,
            None => writeln!(out, "  {title}: nothing")?,
        }
    }
    Ok(())
}

pub(super) fn write_room(out: &mut String, room: &Room) -> fmt::Result {
    writeln!(out, "\n{room}")?;
    if room.is_over_budget() { Ok(()) } else { writeln!(out, "{}", room.assumption) }
}

pub(super) fn write_notes(out: &mut String, report: &MapsReport) -> fmt::Result {
    writeln!(
        out,
        "\nOwn is what only this map uses. Fair adds an even part of each asset that it shares with other maps."
    )?;
    for note in &report.notes {
        writeln!(out, "{note}")?;
    }
    Ok(())
}
