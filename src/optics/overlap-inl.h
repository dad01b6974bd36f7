// How far two waves still overlap, over any real type.
#if defined(CONOID_OPTICS_OVERLAP_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CONOID_OPTICS_OVERLAP_INL_H
#undef CONOID_OPTICS_OVERLAP_INL_H
#else
#define CONOID_OPTICS_OVERLAP_INL_H
#endif

#include "optics/half_space-inl.h"

HWY_BEFORE_NAMESPACE();
namespace conoid::HWY_NAMESPACE {

/// Beyond this, `separation` leaves a visibility of less than 2e-11, which is taken as none.
inline constexpr double kParted = 50;

/// Minus twice the logarithm of `visibility` in coherence.h. `k` and `e` are the second wave's.
template <class Real>
HWY_INLINE Real separation(const Vector3<Real>& direction, const Vector3<Real>& first_k,
                           const Vector3<Real>& k, const Vector3<Real>& e, const Real& distance,
                           const Vector3<Real>& normal, const Real& wave_number, const Real& radius) {
    const Vector3<Real> tilt = (wave_number * radius) * cross(normal, k - first_k);
    const Vector3<Real> other = poynting(k, e), drift = distance * cross(direction, other);
    const Real sum = dot(tilt, tilt) + dot(drift, drift) / (radius * radius * dot(other, other));
    return select(dot(other, normal) * dot(direction, normal) < Real(0), Real(2 * kParted), sum);
}

}  // namespace conoid::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
