//! Byte counts as people write and read them.

use std::fmt;
use std::str::FromStr;

use rustc_hash::FxHashMap;

/// A number of bytes. KB, MB, GB and TB are powers of 1000; KiB, MiB, GiB and TiB, of 1024.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Serialize)]
pub struct Size(pub u64);

impl Size {
    /// With a sign, for growth and savings: `+1.5 MB`.
    pub fn signed(bytes: i64) -> String {
        let sign = ["-", "", "+"][(bytes.signum() + 1) as usize];
        format!("{sign}{}", Self(bytes.unsigned_abs()))
    }
}

/// Sizes come from files that may be damaged, so a sum must not overflow.
pub(crate) fn sum(bytes: impl IntoIterator<Item = u64>) -> u64 {
    bytes.into_iter().fold(0, u64::saturating_add)
}

/// Negative if it shrank.
pub(crate) fn difference(old: u64, new: u64) -> i64 {
    (i128::from(new) - i128::from(old)).clamp(i64::MIN.into(), i64::MAX.into()) as i64
}

/// Adds up old and new sizes by name, in any case, and keeps those that differ. `None` where a side lacks the name.
pub(crate) fn changed_by_name<'a, N: AsRef<str>>(
    [old, new]: [&mut (dyn Iterator<Item = (N, u64)> + 'a); 2],
) -> impl Iterator<Item = (N, [Option<u64>; 2])> + use<N> {
    let mut sums = FxHashMap::default();
    // The new side comes first, since its spelling is the one to show.
    for (side, sizes) in [(1, new), (0, old)] {
        for (name, bytes) in sizes {
            let (_, sum) = sums.entry(name.as_ref().to_lowercase()).or_insert((name, [None; 2]));
            sum[side] = Some(bytes.saturating_add(sum[side].unwrap_or(0)));
        }
    }
    sums.into_values().filter(|(_, [old, new])| old.unwrap_or(0) != new.unwrap_or(0))
}

impl fmt::Display for Size {
    /// Three significant digits.
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (mut value, mut unit) = (self.0 as f64, "B");
        for larger in ["KB", "MB", "GB", "TB", "PB", "EB"] {
            if value >= 999.5 {
                (value, unit) = (value / 1000.0, larger);
            }
        }
        let decimals = if unit == "B" { 0 } else { usize::from(value < 99.95) + usize::from(value < 9.995) };
        formatter.pad(&format!("{value:.decimals$} {unit}"))
    }
}

impl FromStr for Size {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let invalid = || format!("`{text}` is not a size such as 500MB, 1.5GB or 4GiB");
        let lower = text.trim().to_ascii_lowercase();
        let (number, unit) = lower.split_at(lower.find(char::is_alphabetic).unwrap_or(lower.len()));
        let prefix = unit.strip_suffix('b').unwrap_or(unit);
        let (prefix, base) = prefix.strip_suffix('i').map_or((prefix, 1000_u64), |prefix| (prefix, 1024));
        let power = ["", "k", "m", "g", "t"].iter().position(|&known| known == prefix).ok_or_else(invalid)?;
        let (number, scale) = (number.trim(), base.pow(power as u32));
        if let Ok(whole) = number.parse::<u64>() {
            return whole.checked_mul(scale).map(Self).ok_or_else(invalid);
        }
        // A fraction of a byte is really a European thousands mark.
        let bytes = number.parse::<f64>().ok().filter(|_| scale > 1).ok_or_else(invalid)? * scale as f64;
        if (0.0..u64::MAX as f64).contains(&bytes) { Ok(Self(bytes.round() as u64)) } else { Err(invalid()) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_parse_in_decimal_and_binary_units() {
        for (text, bytes) in
            [("40GB", 40_000_000_000), ("1.5 mb", 1_500_000), ("2GiB", 2 << 30), ("12", 12), ("3k", 3000)]
        {
            assert_eq!(text.parse(), Ok(Size(bytes)));
        }
        for text in ["", "GB", "-1MB", "1,5GB", "1.000", "5 parsecs", "99999999999TB", "nan"] {
            assert!(text.parse::<Size>().is_err(), "{text}");
        }
    }

    #[test]
    fn sizes_show_three_digits() {
        let shown = [0, 999, 1000, 12_345, 999_499, 999_500, 40_000_000_000].map(|bytes| Size(bytes).to_string());
        assert_eq!(shown, ["0 B", "999 B", "1.00 KB", "12.3 KB", "999 KB", "1.00 MB", "40.0 GB"]);
        assert_eq!([-1500, 0, 7].map(Size::signed), ["-1.50 KB", "0 B", "+7 B"]);
    }
}
