//! The one inner loop of every pricing table: `max(a + b)` over pairs of rows, for many cells at once.

pub const WIDTH: usize = 32;

/// The values of [`WIDTH`] cells that are worked out together. Sums must not overflow.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(C, align(32))]
pub struct Lanes(pub [i32; WIDTH]);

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
            let vectors = |lanes: &Lanes| unsafe { *std::ptr::from_ref(lanes).cast::<Vectors>() };
            let mut best = vectors(start);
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
vector_kernel!(with_simd128, v128, i32x4_add, i32x4_max);
