//! Vector instructions, chosen at run time.
//!
//! Kernels are plain loops over fixed-size arrays. They are compiled once for each instruction set below and once
//! for the baseline, which is the portable fallback, so there is one source for all of them.

/// Runs `kernel` with the vector instructions of this processor. The closure, and all that its hot loop calls, must
/// be `#[inline(always)]` to be compiled for them.
#[multiversion::multiversion(targets("x86_64+avx2+bmi1+bmi2+lzcnt+popcnt"))]
pub(crate) fn vectorized<R, F: FnOnce() -> R>(kernel: F) -> R {
    kernel()
}

/// [`vectorized`] for a kernel on lanes of type `T`. Lanes wider than a word gain nothing, and are compiled once.
#[inline(always)]
pub(crate) fn vectorized_for<T, R>(kernel: impl FnOnce() -> R) -> R {
    if const { size_of::<T>() > 8 } { kernel() } else { vectorized(kernel) }
}

/// [`vectorized`], with AVX-512 too. Each instruction set is one more copy to compile, so this is for the short
/// kernels of the tables.
#[multiversion::multiversion(targets(
    "x86_64+avx512f+avx512bw+avx512dq+avx512vl+avx2+bmi1+bmi2+lzcnt+popcnt",
    "x86_64+avx2+bmi1+bmi2+lzcnt+popcnt",
))]
pub(crate) fn widest<R, F: FnOnce() -> R>(kernel: F) -> R {
    kernel()
}

/// [`widest`] for a kernel that streams through cells of type `T`. Wide cells gain nothing by it.
#[inline(always)]
pub(crate) fn streaming<T, R>(kernel: impl FnOnce() -> R) -> R {
    if const { size_of::<T>() > 2 } { vectorized_for::<T, _>(kernel) } else { widest(kernel) }
}
