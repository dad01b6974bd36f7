// The roots' values, without a branch. No certificate rests on anything here.
#if defined(CONOID_SOLVER_ESTIMATE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CONOID_SOLVER_ESTIMATE_INL_H
#undef CONOID_SOLVER_ESTIMATE_INL_H
#else
#define CONOID_SOLVER_ESTIMATE_INL_H
#endif

#include <bit>

#include "solver/classify-inl.h"

HWY_BEFORE_NAMESPACE();
namespace conoid::HWY_NAMESPACE::filter {

// x^(-1/6) to 3.4%: the bits of a binary64 number are nearly its logarithm.
inline constexpr std::uint64_t kSixthRootBias = 0x4a97'0000'0000'0000;

HWY_INLINE double rough_inverse_sixth_root(double x) {
    // Written as a division, this becomes a slow instruction wherever the compiler guesses that it is rare.
    constexpr std::uint64_t kSixth = (std::uint64_t{1} << 32) / 6;
    return std::bit_cast<double>(kSixthRootBias - (std::bit_cast<std::uint64_t>(x) >> 32) * kSixth);
}

HWY_INLINE Lanes rough_inverse_sixth_root(Lanes x) {
    const hn::RebindToUnsigned<LanesTag> integers;
    auto sixth = hn::ShiftRight<3>(hn::BitCast(integers, x.raw));  // 1/6 = 1/8 + 1/32 + 1/128 + ...
    sixth = hn::Add(sixth, hn::ShiftRight<2>(sixth));
    sixth = hn::Add(sixth, hn::ShiftRight<4>(sixth));
    sixth = hn::Add(sixth, hn::ShiftRight<8>(sixth));
    return Lanes(hn::BitCast(LanesTag(), hn::Sub(hn::Set(integers, kSixthRootBias), sixth)));
}

/// The real root of t^3 = 3 q t + 2 `signed_r` that lies furthest from the other two.
template <class Real>
HWY_INLINE Real isolated_cubic_root(const Real& q, const Real& signed_r) {
    const Real r = abs(signed_r);  // Then it is the largest.

    // Scaled to |q|^3 + r^2 = 1, a minimax fit is within 0.021, and two steps of Halley's method within
    // 2^-52.
    const Real scale = rough_inverse_sixth_root(abs(q) * (q * q) + r * r), scale_squared = scale * scale;
    const Real q1 = q * scale_squared, r1 = (r * scale) * scale_squared;
    Real t =
        ((0.784 + 1.065 * q1) + r1 * (0.464 - 0.223 * q1) + (q1 * q1) * (0.084 - 0.194 * q1)) * (1.0 / scale);
#pragma GCC unroll 2
    for (int step = 0; step < 2; ++step) {
        const Real value = t * (t * t - 3.0 * q) - 2.0 * r, third_of_slope = t * t - q;
        t = t - value * third_of_slope / (3.0 * third_of_slope * third_of_slope - t * value);
    }
    return copysign(t, signed_r);
}

/// That root of the resolvent is well conditioned unless three of the quartic's roots meet, and it puts any
/// two close roots into the same quadratic factor.
template <class Real>
HWY_INLINE Real isolated_root(const Resolvent<Real>& cubic) {
    const Real third = (1.0 / 3) * cubic.b, third_squared = third * third;
    return isolated_cubic_root(third_squared - (4.0 / 3) * cubic.h,
                               third * (2.0 * cubic.h - third_squared) - 2.0 * cubic.x * cubic.x) -
           third;
}

/// The quartic as ((x - mean)^2 - upper) ((x + mean)^2 - lower).
template <class Real>
struct Split {
    Real mean, upper, lower;
};

/// Where l1 = l0 = 0.
template <class Real>
HWY_INLINE Split<Real> split_factored(const NormalForm<Real>& f) {
    const Real mean = 0.5 * f.w1, shared = mean * mean + f.tau;
    return {mean, shared + f.w0, shared - f.w0};
}

/// By Ferrari's method: p = (T + y)^2 - (sigma x + mu)^2, for the resolvent's root `twice_y`.
template <class Real>
HWY_INLINE Split<Real> split(const NormalForm<Real>& f, const Resolvent<Real>& r, const Real& twice_y) {
    // Either square may be lost to cancellation, but not both, and sigma mu = v1.v0.
    const Real y = 0.5 * twice_y, sigma_squared = twice_y + r.v1_squared;
    const Real mu_squared = y * (y - 2.0 * f.tau) + r.v0_squared;
    const MaskOf<Real> by_sigma = sigma_squared * sigma_squared > mu_squared;
    const Real larger = sqrt(select(by_sigma, sigma_squared, mu_squared));
    const Real smaller = (f.w1 * f.w0 + f.l1 * f.l0) * reciprocal(larger);
    const Real sigma = select(by_sigma, larger, smaller), mu = select(by_sigma, smaller, larger);
    const Real shared = 0.25 * r.v1_squared + f.tau - 0.5 * y;
    return {0.5 * sigma, shared + mu, shared - mu};
}

/// A close pair's squared half gap comes out of `split` as a difference, which leaves half the digits in the
/// gap. It is also -p over the other factor, at the pair's centre, and there the normal form gives p in full.
template <class Real>
HWY_INLINE Real sharpened_gap(const NormalForm<Real>& f, const Real& centre, const Real& own,
                              const Real& other) {
    const Real t = centre * centre - f.tau, w = f.w1 * centre + f.w0, l = f.l1 * centre + f.l0;
    const Real other_factor = 4.0 * centre * centre - other;
    return select(abs(other_factor) > abs(own), (w * w + l * l - t * t) * reciprocal(other_factor), own);
}

template <class Real>
HWY_INLINE Split<Real> sharpened(const NormalForm<Real>& f, const Split<Real>& s) {
    return {s.mean, sharpened_gap(f, s.mean, s.upper, s.lower), sharpened_gap(f, -s.mean, s.lower, s.upper)};
}

/// In x, ascending. Unless there are `four`, the first two are those of the factor that has any.
template <class Real>
HWY_INLINE std::array<Real, 4> ascending_roots(const Split<Real>& s, const MaskOf<Real>& four) {
    const MaskOf<Real> upper_is_wider = s.upper > s.lower;
    const Real centre = select(upper_is_wider, s.mean, -s.mean);
    const Real wide = sqrt(max(max(s.upper, s.lower), Real(0.0))),
               narrow = sqrt(max(min(s.upper, s.lower), Real(0.0)));
    const Real wide_lo = centre - wide, wide_hi = centre + wide;
    const Real narrow_lo = select(four, -centre - narrow, wide_hi),
               narrow_hi = select(four, narrow - centre, wide_hi);
    const Real later_lo = max(wide_lo, narrow_lo), earlier_hi = min(wide_hi, narrow_hi);
    return {min(wide_lo, narrow_lo), min(later_lo, earlier_hi), max(later_lo, earlier_hi),
            max(wide_hi, narrow_hi)};
}

}  // namespace conoid::HWY_NAMESPACE::filter
HWY_AFTER_NAMESPACE();

#endif
