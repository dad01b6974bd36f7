// Lanes: one SIMD register of doubles that reads like a double. A formula written as a template over its
// number type, in namespace conoid::HWY_NAMESPACE, then compiles for Lanes, double and BigFloat.
//
// Like every -inl.h, this file is compiled once for each instruction set: include it after
// <hwy/foreach_target.h>.

#if defined(CONOID_ALGEBRA_LANES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CONOID_ALGEBRA_LANES_INL_H
#undef CONOID_ALGEBRA_LANES_INL_H
#else
#define CONOID_ALGEBRA_LANES_INL_H
#endif

#include <hwy/highway.h>

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>

HWY_BEFORE_NAMESPACE();
namespace conoid::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using LanesTag = hn::ScalableTag<double>;

/// One truth value for each lane.
struct Mask {
    hn::Mask<LanesTag> raw;
};

struct Lanes {
    static constexpr std::size_t kCount = hn::MaxLanes(LanesTag());

    hn::Vec<LanesTag> raw;

    Lanes() = default;
    HWY_INLINE Lanes(double value) : raw(hn::Set(LanesTag(), value)) {}
    HWY_INLINE explicit Lanes(hn::Vec<LanesTag> vector) : raw(vector) {}

    /// Neither needs an aligned address.
    HWY_INLINE static Lanes load(const double* from) { return Lanes(hn::LoadU(LanesTag(), from)); }
    HWY_INLINE void store(double* to) const { hn::StoreU(raw, LanesTag(), to); }
};

/// What comparing two numbers of a type gives: Mask or bool.
template <class Number>
using MaskOf = decltype(std::declval<Number>() < std::declval<Number>());

HWY_INLINE Lanes operator+(Lanes a, Lanes b) { return Lanes(hn::Add(a.raw, b.raw)); }
HWY_INLINE Lanes operator-(Lanes a, Lanes b) { return Lanes(hn::Sub(a.raw, b.raw)); }
HWY_INLINE Lanes operator*(Lanes a, Lanes b) { return Lanes(hn::Mul(a.raw, b.raw)); }
HWY_INLINE Lanes operator/(Lanes a, Lanes b) { return Lanes(hn::Div(a.raw, b.raw)); }
HWY_INLINE Lanes operator-(Lanes a) { return Lanes(hn::Neg(a.raw)); }
HWY_INLINE Lanes& operator+=(Lanes& a, Lanes b) { return a = a + b; }
HWY_INLINE Lanes& operator-=(Lanes& a, Lanes b) { return a = a - b; }
HWY_INLINE Lanes& operator*=(Lanes& a, Lanes b) { return a = a * b; }
HWY_INLINE Lanes& operator/=(Lanes& a, Lanes b) { return a = a / b; }

HWY_INLINE Mask operator&(Mask a, Mask b) { return {hn::And(a.raw, b.raw)}; }
HWY_INLINE Mask operator|(Mask a, Mask b) { return {hn::Or(a.raw, b.raw)}; }
HWY_INLINE Mask operator^(Mask a, Mask b) { return {hn::Xor(a.raw, b.raw)}; }
HWY_INLINE Mask operator!(Mask a) { return {hn::Not(a.raw)}; }

// As for doubles, every comparison with a NaN is false, except !=.
HWY_INLINE Mask operator<(Lanes a, Lanes b) { return {hn::Lt(a.raw, b.raw)}; }
HWY_INLINE Mask operator>(Lanes a, Lanes b) { return {hn::Gt(a.raw, b.raw)}; }
HWY_INLINE Mask operator<=(Lanes a, Lanes b) { return {hn::Le(a.raw, b.raw)}; }
HWY_INLINE Mask operator>=(Lanes a, Lanes b) { return {hn::Ge(a.raw, b.raw)}; }
HWY_INLINE Mask operator==(Lanes a, Lanes b) { return {hn::Eq(a.raw, b.raw)}; }
HWY_INLINE Mask operator!=(Lanes a, Lanes b) { return !(a == b); }

HWY_INLINE bool any(Mask mask) { return !hn::AllFalse(LanesTag(), mask.raw); }
HWY_INLINE bool all(Mask mask) { return hn::AllTrue(LanesTag(), mask.raw); }

/// Bit i is lane i.
HWY_INLINE unsigned bits(Mask mask) {
    std::uint8_t bytes[8] = {};
    hn::StoreMaskBits(LanesTag(), mask.raw, bytes);
    return bytes[0];
}

HWY_INLINE Mask mask_of(unsigned bits) {
    const std::uint8_t bytes[8] = {static_cast<std::uint8_t>(bits)};
    return {hn::LoadMaskBits(LanesTag(), bytes)};
}

HWY_INLINE Lanes select(Mask mask, Lanes yes, Lanes no) {
    return Lanes(hn::IfThenElse(mask.raw, yes.raw, no.raw));
}
HWY_INLINE Lanes sqrt(Lanes a) { return Lanes(hn::Sqrt(a.raw)); }
HWY_INLINE Lanes abs(Lanes a) { return Lanes(hn::Abs(a.raw)); }
HWY_INLINE Lanes copysign(Lanes size, Lanes sign) { return Lanes(hn::CopySign(size.raw, sign.raw)); }

/// With a NaN, these give either operand.
HWY_INLINE Lanes min(Lanes a, Lanes b) { return Lanes(hn::Min(a.raw, b.raw)); }
HWY_INLINE Lanes max(Lanes a, Lanes b) { return Lanes(hn::Max(a.raw, b.raw)); }

/// a b + c, rounded once where the instruction set can, and otherwise twice.
HWY_INLINE Lanes mul_add(Lanes a, Lanes b, Lanes c) { return Lanes(hn::MulAdd(a.raw, b.raw, c.raw)); }

// The next two are good to about 2 ulp for normal, non-zero arguments. AVX-512 divides and takes roots at a
// thirtieth of the rate at which it multiplies, so there they refine its 14-bit estimates instead.

/// 1 / a.
HWY_INLINE Lanes reciprocal(Lanes a) {
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX3
    const Lanes estimate(hn::Vec<LanesTag>{_mm512_maskz_rcp14_pd(0xff, a.raw.raw)});
    const Lanes error(hn::NegMulAdd(a.raw, estimate.raw, Lanes(1).raw));
    const Lanes better = mul_add(estimate, error, estimate);
    return mul_add(better, error * error, better);
#else
    return 1 / a;
#endif
}

/// 1 / sqrt(a).
HWY_INLINE Lanes inverse_sqrt(Lanes a) {
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX3
    const Lanes estimate(hn::Vec<LanesTag>{_mm512_maskz_rsqrt14_pd(0xff, a.raw.raw)});
    const Lanes error(hn::NegMulAdd((a * estimate).raw, estimate.raw, Lanes(1).raw));
    return mul_add(estimate * error, mul_add(error, mul_add(error, 5.0 / 16, 3.0 / 8), 0.5), estimate);
#else
    return 1 / sqrt(a);
#endif
}

// The same for one double.
using std::abs;
using std::copysign;
using std::sqrt;
HWY_INLINE bool any(bool mask) { return mask; }
HWY_INLINE bool all(bool mask) { return mask; }
HWY_INLINE double select(bool mask, double yes, double no) { return mask ? yes : no; }
HWY_INLINE double min(double a, double b) { return a < b ? a : b; }
HWY_INLINE double max(double a, double b) { return a > b ? a : b; }
HWY_INLINE double reciprocal(double a) { return 1 / a; }
HWY_INLINE double inverse_sqrt(double a) { return 1 / std::sqrt(a); }
HWY_INLINE double mul_add(double a, double b, double c) {
    return HWY_NATIVE_FMA ? std::fma(a, b, c) : a * b + c;
}

}  // namespace conoid::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
