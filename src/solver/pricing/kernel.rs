//! The one inner loop of every pricing table: `max(a + b)` over pairs of rows, for many cells at once.

/// More lanes mean fewer calls, and fewer lanes let more rows be skipped as useless in all of them.
pub const WIDTH: usize = 16;

/// The values of [`WIDTH`] cells that are worked out together. Sums must not overflow.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(C, align(32))]
pub struct Lanes(pub [i32; WIDTH]);

impl Lanes {
    #[inline]
    pub fn max(&self, other: &Lanes) -> Lanes {
        Lanes(std::array::from_fn(|lane| self.0[lane].max(other.0[lane])))
    }
}

/// An index into the left rows and one into the right rows.
pub type Pair = [u16; 2];

/// For each lane, the largest of `start` and every `left[a] + right[b]`.
#[inline]
pub fn best_sums(start: &Lanes, left: &[Lanes], right: &[Lanes], pairs: &[Pair]) -> Lanes {
    #[cfg(target_arch = "x86_64")]
    if std::arch::is_x86_feature_detected!("avx2") {
        // SAFETY: the processor has AVX2, as was just detected.
        return unsafe { with_avx2(start, left, right, pairs) };
    }
    #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
    return with_simd128(start, left, right, pairs);
    // The compiler vectorises this with what every processor of the target has, such as SSE2 or NEON.
    #[cfg(not(all(target_arch = "wasm32", target_feature = "simd128")))]
    lane_by_lane(start, left, right, pairs, |value| *value)
}

/// The same, one lane at a time: the yardstick for tests and benchmarks.
pub fn best_sums_scalar(start: &Lanes, left: &[Lanes], right: &[Lanes], pairs: &[Pair]) -> Lanes {
    // SAFETY: a reference is valid to read. The read is volatile only to keep the compiler from vectorising it.
    lane_by_lane(start, left, right, pairs, |value| unsafe { std::ptr::read_volatile(value) })
}

#[inline(always)]
fn lane_by_lane(start: &Lanes, left: &[Lanes], right: &[Lanes], pairs: &[Pair], read: impl Fn(&i32) -> i32) -> Lanes {
    let mut best = *start;
    for &[a, b] in pairs {
        let (a, b) = (&left[usize::from(a)].0, &right[usize::from(b)].0);
        for lane in 0..WIDTH {
            best.0[lane] = best.0[lane].max(read(&a[lane]) + read(&b[lane]));
        }
    }
    best
}

/// The kernel on one processor's vectors.
#[cfg(any(target_arch = "x86_64", all(target_arch = "wasm32", target_feature = "simd128")))]
macro_rules! vector_kernel {
    ($(#[$attribute:meta])* $name:ident, $vector:ty, $add:path, $max:path) => {
        $(#[$attribute])*
        fn $name(start: &Lanes, left: &[Lanes], right: &[Lanes], pairs: &[Pair]) -> Lanes {
            type Vectors = [$vector; size_of::<Lanes>() / size_of::<$vector>()];
            // SAFETY: both types are plain integers of the same size, and `Lanes` is aligned for vectors.
            let vectors = |lanes: &Lanes| unsafe { &*std::ptr::from_ref(lanes).cast::<Vectors>() };
            let mut best = *vectors(start);
            for &[a, b] in pairs {
                let (a, b) = (vectors(&left[usize::from(a)]), vectors(&right[usize::from(b)]));
                for index in 0..best.len() {
                    best[index] = $max(best[index], $add(a[index], b[index]));
                }
            }
            // SAFETY: as above.
            unsafe { std::mem::transmute::<Vectors, Lanes>(best) }
        }
    };
}

#[cfg(target_arch = "x86_64")]
use std::arch::x86_64::{__m256i, _mm256_add_epi32, _mm256_max_epi32};
#[cfg(target_arch = "x86_64")]
vector_kernel!(
    #[target_feature(enable = "avx2")]
    with_avx2,
    __m256i,
    _mm256_add_epi32,
    _mm256_max_epi32
);

#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
use std::arch::wasm32::{i32x4_add, i32x4_max, v128};
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
// Inlined into a large function, its sums no longer stay in registers.
vector_kernel!(
    #[inline(never)]
    with_simd128,
    v128,
    i32x4_add,
    i32x4_max
);

/// Fills a knapsack table `rounds` times with one of the two kernels, and returns a checksum of it.
pub fn exercise(is_scalar: bool, rounds: u32) -> i32 {
    const PARTS: u16 = 80;
    let kernel = if is_scalar { best_sums_scalar } else { best_sums };
    let mut random = fastrand::Rng::with_seed(1);
    let gains: Vec<Lanes> = (0..PARTS).map(|_| Lanes(std::array::from_fn(|_| random.i32(0..100_000)))).collect();
    let pairs: Vec<Vec<Pair>> =
        (1..1_000).map(|point| (0..PARTS).map(|part| [part, random.u16(..point)]).collect()).collect();
    let mut table = vec![Lanes::default(); pairs.len() + 1];
    for _ in 0..rounds {
        for (before, pairs) in pairs.iter().enumerate() {
            table[before + 1] = kernel(&table[before], &gains, &table, pairs);
        }
    }
    table.iter().flat_map(|lanes| lanes.0).fold(0, |sum: i32, value| sum.wrapping_mul(31).wrapping_add(value))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn vectors_agree_with_the_scalar_kernel() {
        assert_eq!(exercise(false, 1), exercise(true, 1));
    }

    #[test]
    fn takes_the_best_sum_in_each_lane() {
        let rising = Lanes(std::array::from_fn(|lane| lane as i32));
        let best = best_sums(
            &Lanes([12; WIDTH]),
            &[rising, Lanes([20; WIDTH])],
            &[Lanes([1; WIDTH]), Lanes([-5; WIDTH])],
            &[[0, 0], [1, 1]],
        );
        assert_eq!([best.0[0], best.0[14], best.0[15]], [15, 15, 16]);
    }
}
