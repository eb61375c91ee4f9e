//! A number for each fold's lexicon, with arithmetic, so that all are trained in one sweep.

use std::ops::{Add, AddAssign, Div, Mul, Sub};

pub(super) const FOLDS: usize = 8;

#[derive(Clone, Copy, Default)]
pub(crate) struct Folded(pub(super) [f32; FOLDS]);

impl Folded {
    #[inline]
    pub(super) const fn all(value: f32) -> Self {
        Self([value; FOLDS])
    }

    #[inline]
    pub(crate) fn of(&self, fold: u8) -> f32 {
        self.0[usize::from(fold) % FOLDS]
    }

    /// A plain loop, which becomes vector instructions in any build.
    #[inline(always)]
    fn with(mut self, other: Self, combine: impl Fn(f32, f32) -> f32) -> Self {
        for k in 0..FOLDS {
            self.0[k] = combine(self.0[k], other.0[k]);
        }
        self
    }

    #[inline]
    pub(super) fn min(self, other: Self) -> Self {
        self.with(other, |a, b| if a < b { a } else { b })
    }

    #[inline]
    pub(super) fn max(self, other: Self) -> Self {
        self.with(other, |a, b| if a > b { a } else { b })
    }

    pub(super) fn least(self) -> f32 {
        self.0.into_iter().fold(f32::INFINITY, f32::min)
    }

    pub(super) fn most(self) -> f32 {
        self.0.into_iter().fold(f32::NEG_INFINITY, f32::max)
    }
}

macro_rules! operator {
    ($trait:ident, $method:ident) => {
        impl $trait for Folded {
            type Output = Self;

            #[inline]
            fn $method(self, other: Self) -> Self {
                self.with(other, f32::$method)
            }
        }

        impl $trait<f32> for Folded {
            type Output = Self;

            #[inline]
            fn $method(self, other: f32) -> Self {
                self.with(Self::all(other), f32::$method)
            }
        }
    };
}

operator!(Add, add);
operator!(Sub, sub);
operator!(Mul, mul);
operator!(Div, div);

impl AddAssign for Folded {
    #[inline]
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}
