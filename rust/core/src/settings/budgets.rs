//! The budgets, as the settings file states them.

use cookweight_formats::ini;

use super::{Pattern, Remark, Value, struct_fields};
use crate::Size;

choice! {
    /// Which bytes a figure counts.
    #[non_exhaustive]
    pub enum Basis {
        /// The files in the project. Exact, but not what ships.
        Source,
        /// Cooked, before compression.
        Cooked,
        /// Resident, with every mip loaded.
        Memory,
        /// On disk in the packaged build.
        Shipped,
    }
}

choice! {
    pub(crate) enum BudgetBasis { Automatic, Source, Cooked, Memory, Shipped }
}

const FIXED_BASES: [(BudgetBasis, Basis); 4] = [
    (BudgetBasis::Source, Basis::Source),
    (BudgetBasis::Cooked, Basis::Cooked),
    (BudgetBasis::Memory, Basis::Memory),
    (BudgetBasis::Shipped, Basis::Shipped),
];

impl BudgetBasis {
    pub(crate) fn of(basis: Basis) -> Self {
        FIXED_BASES.into_iter().find(|pair| pair.1 == basis).map_or(Self::Automatic, |pair| pair.0)
    }

    pub(crate) fn fixed(self) -> Option<Basis> {
        FIXED_BASES.into_iter().find(|pair| pair.0 == self).map(|pair| pair.1)
    }
}

settings_section! {
    pub(crate) struct BudgetSettings in "/Script/Cookweight.CookweightBudgetSettings" {
        /// What the budgets count: Source, Cooked, Memory or Shipped. Automatic is Shipped with a build, else Cooked.
        "BudgetBasis" basis: BudgetBasis = BudgetBasis::Automatic;
        /// The size that the whole game must stay within, such as 40GB.
        "GameBudget" game: Option<Size> = None;
        /// The most that any map may hold that no other map uses.
        "MapOwnBudget" map_own: Option<Size> = None;
        /// The most that any map may reach, shared assets included.
        "MapTotalBudget" map_total: Option<Size> = None;
        /// Other budgets for the maps that match a pattern. Later lines win.
        /// +MapBudgets=(Maps="/Game/Maps/Chapter*",Own="800MB",Total="3GB")
        "MapBudgets" maps: Vec<MapBudget> = Vec::new();
        /// Budgets for the assets that match a pattern: Total for all of them together, Each for any one.
        /// +AssetBudgets=(Assets="/Game/Characters",Total="2GB",Each="50MB")
        "AssetBudgets" assets: Vec<AssetBudget> = Vec::new();
        /// How much the game may grow since the baseline: a size such as 200MB, or a share such as 5%.
        "MaxGameGrowth" game_growth: Option<Allowance> = None;
        /// How much any map's total may grow since the baseline: a size, or a share.
        "MaxMapGrowth" map_growth: Option<Allowance> = None;
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct MapBudget {
    pub(crate) maps: Pattern,
    pub(crate) own: Option<Size>,
    pub(crate) total: Option<Size>,
}

impl Value for MapBudget {
    fn parse(text: &str) -> Result<Self, String> {
        let (maps, own, total) = parse_limits(text, ["Maps", "Own", "Total"])?;
        Ok(Self { maps, own, total })
    }

    fn show(&self) -> String {
        format!("(Maps={},Own=\"{}\",Total=\"{}\")", self.maps.show(), self.own.show(), self.total.show())
    }

    fn remark(text: &str) -> Option<Remark> {
        remark_on_limits(text, ["Maps", "Own", "Total"])
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct AssetBudget {
    pub(crate) assets: Pattern,
    pub(crate) total: Option<Size>,
    pub(crate) each: Option<Size>,
}

impl Value for AssetBudget {
    fn parse(text: &str) -> Result<Self, String> {
        let (assets, total, each) = parse_limits(text, ["Assets", "Total", "Each"])?;
        Ok(Self { assets, total, each })
    }

    fn show(&self) -> String {
        format!("(Assets={},Total=\"{}\",Each=\"{}\")", self.assets.show(), self.total.show(), self.each.show())
    }

    fn remark(text: &str) -> Option<Remark> {
        remark_on_limits(text, ["Assets", "Total", "Each"])
    }
}

/// A pattern and two sizes, of which one may be left out.
fn parse_limits(text: &str, names: [&str; 3]) -> Result<(Pattern, Option<Size>, Option<Size>), String> {
    let [pattern, first, second] = struct_fields(text, names)?;
    match (Value::parse(&first)?, Value::parse(&second)?) {
        (None, None) => Err(format!("it gives neither {} nor {}", names[1], names[2])),
        (first, second) => Ok((Pattern::new(&pattern)?, first, second)),
    }
}

fn remark_on_limits(text: &str, names: [&str; 3]) -> Option<Remark> {
    let [_, sizes @ ..] = struct_fields(text, names).ok()?;
    let on_a_size = || sizes.iter().find_map(|size| Option::<Size>::remark(size));
    Remark::of_row(text, names, &[&names[..1], &names[1..]]).or_else(on_a_size)
}

/// How much growth is allowed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Allowance {
    Bytes(Size),
    Percent(f64),
}

impl Allowance {
    /// For something whose size was `bytes`.
    pub(crate) fn over(self, bytes: u64) -> Size {
        match self {
            Self::Bytes(size) => size,
            Self::Percent(percent) => Size((bytes as f64 * percent / 100.0) as u64),
        }
    }
}

impl Value for Allowance {
    fn parse(text: &str) -> Result<Self, String> {
        let bare = ini::unquote(text);
        let allowance = match bare.strip_suffix('%') {
            Some(number) => f64::parse(number.trim()).ok().filter(|&percent| percent >= 0.0).map(Self::Percent),
            None => bare.parse().ok().map(Self::Bytes),
        };
        allowance.ok_or_else(|| format!("`{text}` is not a size such as 200MB, or a share such as 5%"))
    }

    fn show(&self) -> String {
        match self {
            Self::Bytes(size) => size.show(),
            Self::Percent(percent) => format!("{percent}%"),
        }
    }

    fn remark(text: &str) -> Option<Remark> {
        Size::remark(text)
    }
}
