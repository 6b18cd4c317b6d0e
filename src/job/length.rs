//! Exact lengths and the units they are written in.

use serde::{Deserialize, Serialize};
use std::ops::{Add, AddAssign, Mul, Sub};

/// A length in ticks of 1/400,000 mm, which holds 0.001 mm, 0.0001 in and 1/128 in exactly.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Length(pub i64);

/// The unit that a job's lengths are written in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Unit {
    #[default]
    Mm,
    Cm,
    In,
}

impl Unit {
    pub const ALL: [Unit; 3] = [Unit::Mm, Unit::Cm, Unit::In];

    /// The length of one of this unit.
    pub const fn one(self) -> Length {
        Length(match self {
            Unit::Mm => 400_000,
            Unit::Cm => 4_000_000,
            Unit::In => 10_160_000,
        })
    }

    pub const fn name(self) -> &'static str {
        match self {
            Unit::Mm => "mm",
            Unit::Cm => "cm",
            Unit::In => "in",
        }
    }
}

/// Every length ends within this many decimals in mm and cm, and in inches if it ends at all.
const EXACT_DECIMALS: u32 = 8;

impl Length {
    pub const ZERO: Length = Length(0);

    pub const fn mm(millimetres: i64) -> Length {
        Length(millimetres * Unit::Mm.one().0)
    }

    /// For drawing and statistics. No decision about fit may rest on it.
    pub fn as_f64(self, unit: Unit) -> f64 {
        self.0 as f64 / unit.one().0 as f64
    }

    /// The exact decimal, unless it never ends, as 600 mm does not in inches.
    pub fn decimal(self, unit: Unit) -> Option<String> {
        let (text, exact) = self.rounded(unit, EXACT_DECIMALS);
        exact.then_some(text)
    }

    /// The exact decimal in `unit`, or else in millimetres with that unit spelled out.
    pub fn lossless(self, unit: Unit) -> String {
        self.decimal(unit).unwrap_or_else(|| format!("{} mm", self.rounded(Unit::Mm, EXACT_DECIMALS).0))
    }

    /// The decimal to at most `decimals` places, and whether it is exact.
    pub fn rounded(self, unit: Unit, decimals: u32) -> (String, bool) {
        let scale = 10_u128.pow(decimals);
        let (scaled, exact) = self.in_steps(unit, scale);
        let sign = if self.0 < 0 { "-" } else { "" };
        let text = format!("{sign}{}.{:0width$}", scaled / scale, scaled % scale, width = decimals as usize);
        (text.trim_end_matches('0').trim_end_matches('.').to_owned(), exact)
    }

    /// Inches as a whole number and a fraction in 128ths, or else the nearest 64th; and whether it is exact.
    pub fn fraction(self) -> (String, bool) {
        let exact = self.in_steps(Unit::In, 128).1;
        let steps = if exact { 128 } else { 64 };
        let count = self.in_steps(Unit::In, steps).0;
        let (whole, rest) = (count / steps, count % steps);
        let halvings = rest.trailing_zeros();
        let text = match (whole, rest) {
            (_, 0) => whole.to_string(),
            (0, _) => format!("{}/{}", rest >> halvings, steps >> halvings),
            _ => format!("{whole} {}/{}", rest >> halvings, steps >> halvings),
        };
        (text, exact)
    }

    fn in_steps(self, unit: Unit, steps_per_unit: u128) -> (u128, bool) {
        let (scaled, one) = (u128::from(self.0.unsigned_abs()) * steps_per_unit, unit.one().0 as u128);
        ((scaled + one / 2) / one, scaled % one == 0)
    }
}

impl Add for Length {
    type Output = Length;
    fn add(self, other: Length) -> Length {
        Length(self.0.saturating_add(other.0))
    }
}

impl AddAssign for Length {
    fn add_assign(&mut self, other: Length) {
        *self = *self + other;
    }
}

impl Sub for Length {
    type Output = Length;
    fn sub(self, other: Length) -> Length {
        Length(self.0.saturating_sub(other.0))
    }
}

/// Saturates, so that a forged plan with huge repeats fails its check rather than wraps round.
impl Mul<u64> for Length {
    type Output = Length;
    fn mul(self, times: u64) -> Length {
        Length(self.0.saturating_mul(i64::try_from(times).unwrap_or(i64::MAX)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn prints_exact_decimals() {
        assert_eq!(Length(69_520_000).decimal(Unit::Mm).as_deref(), Some("173.8"));
        assert_eq!(Length::mm(600).decimal(Unit::Cm).as_deref(), Some("60"));
        assert_eq!(Length::ZERO.decimal(Unit::In).as_deref(), Some("0"));
        assert_eq!(Length(1).decimal(Unit::Cm).as_deref(), Some("0.00000025"));
        assert_eq!(Length::mm(600).decimal(Unit::In), None);
        assert_eq!(Length::mm(600).lossless(Unit::In), "600 mm");
    }

    #[test]
    fn prints_fractions_and_says_when_they_are_rounded() {
        assert_eq!(Length(Unit::In.one().0 * 47 / 2).fraction(), ("23 1/2".into(), true));
        assert_eq!(Length(Unit::In.one().0 / 128).fraction(), ("1/128".into(), true));
        assert_eq!(Length::mm(600).fraction(), ("23 5/8".into(), false));
    }
}
