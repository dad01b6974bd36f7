// Vectors over any real type, SIMD lanes included.
#if defined(CONOID_ALGEBRA_VECTOR_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CONOID_ALGEBRA_VECTOR_INL_H
#undef CONOID_ALGEBRA_VECTOR_INL_H
#else
#define CONOID_ALGEBRA_VECTOR_INL_H
#endif

#include "algebra/lanes-inl.h"
#include "base/vector.h"

HWY_BEFORE_NAMESPACE();
namespace conoid::HWY_NAMESPACE {

template <class Real>
struct Vector3 {
    Real x, y, z;
};

template <class Real>
HWY_INLINE Vector3<Real> operator+(const Vector3<Real>& a, const Vector3<Real>& b) {
    return {a.x + b.x, a.y + b.y, a.z + b.z};
}
template <class Real>
HWY_INLINE Vector3<Real> operator-(const Vector3<Real>& a, const Vector3<Real>& b) {
    return {a.x - b.x, a.y - b.y, a.z - b.z};
}
template <class Real>
HWY_INLINE Vector3<Real> operator*(const Real& s, const Vector3<Real>& a) {
    return {s * a.x, s * a.y, s * a.z};
}
template <class Real>
HWY_INLINE Real dot(const Vector3<Real>& a, const Vector3<Real>& b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}
template <class Real>
HWY_INLINE Vector3<Real> cross(const Vector3<Real>& a, const Vector3<Real>& b) {
    return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}
template <class Mask, class Real>
HWY_INLINE Vector3<Real> select(const Mask& mask, const Vector3<Real>& yes, const Vector3<Real>& no) {
    return {select(mask, yes.x, no.x), select(mask, yes.y, no.y), select(mask, yes.z, no.z)};
}

using Vector = Vector3<Lanes>;

/// The same vector in every lane.
template <class Real>
HWY_INLINE Vector3<Real> spread(const Vec3& v) {
    return {Real(v.x), Real(v.y), Real(v.z)};
}

template <class Real>
HWY_INLINE Vector3<Real> normalized(const Vector3<Real>& v) {
    return inverse_sqrt(dot(v, v)) * v;
}

}  // namespace conoid::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
