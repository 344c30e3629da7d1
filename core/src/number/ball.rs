//! Complex numbers that are known to lie in a small disc. They only choose among exact roots.

use std::f64::consts::TAU;

/// A generous bound on the relative rounding error of one step.
const ROUNDING: f64 = 32.0 * f64::EPSILON;

#[derive(Clone, Copy)]
pub(super) struct Ball {
    re: f64,
    im: f64,
    radius: f64,
    /// Whether the number is known to be real.
    is_real: bool,
}

impl Ball {
    pub(super) fn real(value: f64) -> Self {
        Self { re: value, im: 0.0, radius: ROUNDING * value.abs() + f64::MIN_POSITIVE, is_real: true }
    }

    fn polar(size: f64, angle: f64, relative_error: f64) -> Self {
        let radius = size * (relative_error + ROUNDING * (1.0 + size.ln().abs()));
        Self { re: size * angle.cos(), im: size * angle.sin(), radius, is_real: false }
    }

    /// e^(2πi/order).
    pub(super) fn root_of_unity(order: usize) -> Self {
        Self::polar(1.0, TAU / order as f64, 0.0)
    }

    fn size(self) -> f64 {
        self.re.hypot(self.im)
    }

    /// After an overflow, nothing is excluded.
    pub(super) fn excludes_zero(self) -> bool {
        self.size() > self.radius
    }

    /// self·x + c.
    pub(super) fn times_plus(self, x: Self, c: Self) -> Self {
        let inherited = self.size() * x.radius + self.radius * (x.size() + x.radius) + c.radius;
        Self {
            re: self.re * x.re - self.im * x.im + c.re,
            im: self.re * x.im + self.im * x.re + c.im,
            radius: inherited + ROUNDING * (inherited + self.size() * x.size() + c.size()) + f64::MIN_POSITIVE,
            is_real: self.is_real && x.is_real && c.is_real,
        }
    }

    /// The principal root. There is none where the disc does not determine it, nor for a higher root
    /// of a negative number, on which conventions differ.
    pub(super) fn root(self, index: usize) -> Option<Self> {
        let meets_cut = self.re < 0.0 && self.im.abs() <= self.radius;
        let is_clear = self.size() > 2.0 * self.radius && (!meets_cut || (self.is_real && index == 2));
        let angle = if meets_cut { TAU / 2.0 } else { self.im.atan2(self.re) };
        let root =
            Self::polar(self.size().powf(1.0 / index as f64), angle / index as f64, 2.0 * self.radius / self.size());
        is_clear.then_some(Self { is_real: self.is_real && self.re > 0.0, ..root })
    }
}
