#include "shaders/glass_face.h"

#include "optics/face_batch.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "shaders/glass_face.cpp"
#include <hwy/foreach_target.h>

#include "shaders/face-inl.h"

HWY_BEFORE_NAMESPACE();
namespace conoid::HWY_NAMESPACE {
namespace {

/// Fresnel's coefficient (a - b) / (a + b). Under total reflection b is imaginary, and given by its size.
HWY_INLINE Complex<Lanes> reflection(Lanes a, Lanes b, Mask total) {
    const Lanes scale = reciprocal(select(total, a * a + b * b, a + b));
    return {select(total, a + b, 1) * (a - b) * scale, select(total, -2 * a * b * scale, 0)};
}

HWY_INLINE Row row(const Complex<Lanes>& factor, Lanes first, Lanes second) {
    return {first * factor, second * factor};
}

HWY_INLINE Vector polished(const Vector& nearly_unit) {
    return (1.5 - 0.5 * dot(nearly_unit, nearly_unit)) * nearly_unit;
}

[[gnu::flatten]] void cross_group(const Group<AtFace>& paths) {
    const Arrival in(paths);
    const Vector normal = paths.load(paths->normal), first = paths.load(paths->light.waves[0].e),
                 second = paths.load(paths->light.waves[1].e);
    const auto [direction, k] = paths.load_two(paths->light.direction);
    const Lanes eps_near = paths.load(paths->medium.eps[0]), eps_far = paths.load(paths->beyond.eps[0]);

    // TM and TE in terms of the light's two fields. Along the normal, any two will do.
    const Lanes a = dot(normal, first), b = dot(normal, second), size = a * a + b * b;
    const Mask oblique = size > 1e-200;
    const Lanes tm_first = select(oblique, a * inverse_sqrt(size), 1),
                tm_second = select(oblique, b * inverse_sqrt(size), 0);
    const Vector te = cross(direction, tm_first * first + tm_second * second);
    const Lanes te_first = dot(te, first), te_second = dot(te, second);

    const Lanes s = dot(k, normal), far_squared = (eps_far - eps_near) + s * s,
                s_far = sqrt(abs(far_squared));
    const Mask total = far_squared <= 0;
    const Complex<Lanes> r_tm = reflection(eps_far * (s + 1e-100), eps_near * s_far, total),
                         r_te = reflection(s + 1e-100, s_far, total);
    const Row back_tm = row(r_tm, tm_first, tm_second), back_te = row(r_te, te_first, te_second);
    const Lanes reflected =
        select(total, 1, min((in.leaving(back_tm).power + in.leaving(back_te).power) / in.total(), 1));

    Departure out;
    const Mask through = out.transmitted = in.choice >= reflected;
    out.low = select(through, reflected, 0);
    out.chance = out.share = select(through, 1 - reflected, reflected);
    const Lanes scale = inverse_sqrt(out.share);
    const auto passed = [](const Complex<Lanes>& r) HWY_ATTR {
        return Complex<Lanes>{sqrt(max(1 - r.re * r.re, 0)), 0};
    };
    out.amplitudes = {row(scale * select(through, passed(r_tm), r_tm), tm_first, tm_second),
                      row(scale * select(through, passed(r_te), r_te), te_first, te_second)};

    // TE is kept, and the frame is rebuilt around the new wave vector so that rounding cannot pile up.
    const Lanes eps = select(through, eps_far, eps_near), per_index = inverse_sqrt(eps);
    out.direction = polished(per_index * (k + (select(through, s_far, -s) - s) * normal));
    const Vector onward = (eps * per_index) * out.direction, tm = polished(cross(te, out.direction));
    out.k = {onward, onward};
    out.e = {tm, cross(out.direction, tm)};
    out.split = Lanes(0) > 0;
    out.grazing =
        (s * s <= square(kEventAngle) * eps_near) | (abs(far_squared) <= square(kEventAngle) * eps_far);
    out.apply(paths);
}

}  // namespace

void cross_glass(std::span<AtFace* const> paths) {
    for (std::size_t i = 0; i < paths.size(); i += Lanes::kCount) cross_group({paths, i});
}

}  // namespace conoid::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace conoid {

HWY_EXPORT(cross_glass);

void cross_glass_faces(std::span<AtFace* const> paths) { HWY_DYNAMIC_DISPATCH(cross_glass)(paths); }

}  // namespace conoid
#endif
