//! The figures that real builds gave, from `figures.tsv`. `scripts/download-figures.py` writes that file.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

/// Major and minor.
pub(crate) type EngineVersion = (u32, u32);

/// Bytes or a ratio, under Oodle Kraken at level 4.
#[derive(Clone, Copy, Debug)]
pub(super) struct Figure {
    /// It holds from this version until the next that has a figure of its own.
    pub(super) engine: EngineVersion,
    pub(super) value: f64,
    pub(super) low: f64,
    pub(super) high: f64,
    /// Bytes before compression.
    pub(super) cooked: f64,
}

/// By kind and name, oldest version first.
type Figures = FxHashMap<&'static str, FxHashMap<&'static str, Vec<Figure>>>;

static FIGURES: LazyLock<Figures> = LazyLock::new(|| {
    let mut figures = Figures::default();
    for line in include_str!("figures.tsv").lines().skip(1) {
        let (kind, name, figure) = parse(line).expect("the table is part of the source, and a test reads it");
        figures.entry(kind).or_default().entry(name).or_default().push(figure);
    }
    figures
});

fn parse(line: &str) -> Option<(&str, &str, Figure)> {
    let mut cells = line.split('\t');
    let (kind, name, engine) = (cells.next()?, cells.next()?, parse_version(cells.next()?)?);
    let mut number = || cells.next()?.parse().ok();
    Some((kind, name, Figure { engine, value: number()?, low: number()?, high: number()?, cooked: number()? }))
}

/// Reads `5.4`, and the start of `5.4.2`.
pub(super) fn parse_version(text: &str) -> Option<EngineVersion> {
    let mut parts = text.split('.');
    Some((parts.next()?.parse().ok()?, parts.next()?.parse().ok()?))
}

/// The figure of the newest version up to `engine`, else that of the oldest.
pub(super) fn find(kind: &str, name: &str, engine: EngineVersion) -> Option<Figure> {
    let versions = FIGURES.get(kind)?.get(name)?;
    versions.iter().rfind(|figure| figure.engine <= engine).or(versions.first()).copied()
}

/// A ratio that is the same in every version. A name without one takes that of `*`.
pub(super) fn ratio(kind: &str, name: &str) -> f64 {
    let figure = find(kind, name, (0, 0)).or_else(|| find(kind, "*", (0, 0)));
    figure.expect("every kind of ratio has a default").value
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_figure_is_within_its_range_and_versions_are_in_order() {
        for (name, versions) in FIGURES.values().flatten() {
            assert!(versions.is_sorted_by(|older, newer| older.engine < newer.engine), "{name}");
            assert!(versions.iter().all(|figure| (figure.low..=figure.high).contains(&figure.value)), "{name}");
        }
        for kind in ["class", "format", "exponent", "padding"] {
            assert!(ratio(kind, "no such name") > 0.0);
        }
    }
}
