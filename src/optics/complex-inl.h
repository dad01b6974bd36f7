// Complex numbers and 2x2 matrices over any real type, SIMD lanes included.
// Highway includes this file once for each instruction set.
#if defined(CONOID_OPTICS_COMPLEX_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CONOID_OPTICS_COMPLEX_INL_H
#undef CONOID_OPTICS_COMPLEX_INL_H
#else
#define CONOID_OPTICS_COMPLEX_INL_H
#endif

#include "algebra/vector-inl.h"

HWY_BEFORE_NAMESPACE();
namespace conoid::HWY_NAMESPACE {

template <class Real>
struct Complex {
    Real re, im;
};

template <class Real>
HWY_INLINE Complex<Real> operator+(const Complex<Real>& a, const Complex<Real>& b) {
    return {a.re + b.re, a.im + b.im};
}
template <class Real>
HWY_INLINE Complex<Real> operator-(const Complex<Real>& a, const Complex<Real>& b) {
    return {a.re - b.re, a.im - b.im};
}
template <class Real>
HWY_INLINE Complex<Real> operator*(const Complex<Real>& a, const Complex<Real>& b) {
    return {a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}
template <class Real>
HWY_INLINE Complex<Real> operator*(const Real& a, const Complex<Real>& b) {
    return {a * b.re, a * b.im};
}
template <class Real>
HWY_INLINE Complex<Real> operator-(const Real& a, const Complex<Real>& b) {
    return {a - b.re, -b.im};
}
template <class Real>
HWY_INLINE Complex<Real> operator+(const Real& a, const Complex<Real>& b) {
    return {a + b.re, b.im};
}
template <class Real>
HWY_INLINE Real norm(const Complex<Real>& a) {
    return a.re * a.re + a.im * a.im;
}
template <class Real>
HWY_INLINE Complex<Real> reciprocal(const Complex<Real>& a) {
    const Real scale = reciprocal(norm(a));
    return {a.re * scale, -a.im * scale};
}
template <class Mask, class Real>
HWY_INLINE Complex<Real> select(const Mask& mask, const Complex<Real>& yes, const Complex<Real>& no) {
    return {select(mask, yes.re, no.re), select(mask, yes.im, no.im)};
}

/// A complex 2x2 matrix, by row and column.
template <class Real>
struct Matrix2 {
    Complex<Real> xx, xy, yx, yy;
};

template <class Real>
HWY_INLINE Matrix2<Real> operator*(const Matrix2<Real>& a, const Matrix2<Real>& b) {
    return {a.xx * b.xx + a.xy * b.yx, a.xx * b.xy + a.xy * b.yy, a.yx * b.xx + a.yy * b.yx,
            a.yx * b.xy + a.yy * b.yy};
}
template <class Real>
HWY_INLINE Matrix2<Real> inverse(const Matrix2<Real>& m) {
    const Complex<Real> scale = reciprocal(m.xx * m.yy - m.xy * m.yx);
    const Complex<Real> minus{-scale.re, -scale.im};
    return {scale * m.yy, minus * m.xy, minus * m.yx, scale * m.xx};
}

}  // namespace conoid::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
