// The steps from light at a face to the waves that leave it, with another face in each SIMD lane.
#if defined(CONOID_OPTICS_FACE_LANES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CONOID_OPTICS_FACE_LANES_INL_H
#undef CONOID_OPTICS_FACE_LANES_INL_H
#else
#define CONOID_OPTICS_FACE_LANES_INL_H
#endif

#include "base/warp.h"
#include "optics/face-inl.h"
#include "optics/face_batch.h"

HWY_BEFORE_NAMESPACE();
namespace conoid::HWY_NAMESPACE {

/// The face's frame: z is the normal, and the wave vector along the face is kx x.
struct FaceFrame {
    Vector x, y, z;
    Lanes kx;

    HWY_INLINE Vector from_world(const Vector& v) const { return {dot(x, v), dot(y, v), dot(z, v)}; }
    HWY_INLINE Vector to_world(const Vector& v) const { return v.x * x + v.y * y + v.z * z; }
    HWY_INLINE FaceFrame mirrored() const { return {x, y, Lanes(-1) * z, kx}; }
};

HWY_INLINE FaceFrame face_frame(const Vector& n, const Vector& k) {
    // Turning a frame that is already across the normal keeps x across it at normal incidence too.
    const Lanes sign = copysign(Lanes(1), n.z), a = -reciprocal(sign + n.z), b = n.x * n.y * a;
    const Vector u{1 + sign * n.x * n.x * a, sign * b, -sign * n.x}, v{b, sign + n.y * n.y * a, -n.y};
    const Lanes ku = dot(k, u), kv = dot(k, v), kk = ku * ku + kv * kv;
    const Mask oblique = kk > 1e-200;
    const Lanes scale = select(oblique, inverse_sqrt(kk), 0), c = select(oblique, ku * scale, 1),
                s = kv * scale;
    return {c * u + s * v, c * v - s * u, n, kk * scale};
}

/// Turns a medium's axes from the world's frame into that of its own side of the face.
HWY_INLINE Principal<Lanes> seen_from(const FaceFrame& side, const Principal<Lanes>& medium) {
    return {medium.eps1, medium.eps2, medium.eps3, side.from_world(medium.axis1),
            side.from_world(medium.axis3)};
}

/// The solver works in the principal frame: a rotated tensor, once rounded, is no longer uniaxial.
HWY_INLINE void store_lines(const Principal<Lanes>& medium, Lanes kx, LineBatch& lines, std::size_t i) {
    const std::array<Vector, 3> axes{medium.axis1, cross(medium.axis3, medium.axis1), medium.axis3};
    const std::array<Lanes, 3> eps{medium.eps1, medium.eps2, medium.eps3};
#pragma GCC unroll 3
    for (int axis = 0; axis < 3; ++axis) {
        eps[axis].store(&lines.eps[axis][i]);
        axes[axis].z.store(&lines.n[axis][i]);
        (kx * axes[axis].x).store(&lines.k_par[axis][i]);
    }
}

HWY_INLINE RealRoots<Lanes> real_roots(const RootBatch& roots, std::size_t i) {
    const hn::Rebind<std::uint8_t, LanesTag> bytes;
    const hn::Rebind<std::int32_t, LanesTag> words;
    const Lanes forward(hn::PromoteTo(LanesTag(), hn::PromoteTo(words, hn::LoadU(bytes, &roots.forward[i]))));
    const Mask two = forward >= 0b10, four = forward > 0b10;
    const auto s = [&](int root) HWY_ATTR { return Lanes::load(&roots.s[root][i]); };
    return {{select(two, s(0), -1), select(two, s(1), 1), select(four, s(2), 1), select(four, s(3), 1)},
            two,
            four,
            forward == 0b1010};
}

/// Whether the two leaving waves are so alike that the line may pass through a node.
HWY_INLINE Mask passes_node(const RootBatch& roots, std::size_t i) {
    const RealRoots<Lanes> real = real_roots(roots, i);
    return real.four & (real.s[3] - real.s[2] < 1e-4);
}

/// `turns(lane)` in [0, 1) picks a ray of the cone. Sines and cosines are slow, so it is asked only for the
/// lanes that are `close` to a node.
template <class Turns>
HWY_INLINE ConeChoice<Lanes> cone_choice(Mask close, const Turns& turns) {
    if (!any(close)) return {square(kEventAngle), 1, 0};
    std::array<double, Lanes::kCount> cos2{}, sin2{};
    for (std::size_t lane = 0; lane < Lanes::kCount; ++lane) {
        const Vec2 point = (bits(close) >> lane & 1) != 0 ? on_circle(turns(lane)) : Vec2{1, 0};
        cos2[lane] = point.x;
        sin2[lane] = point.y;
    }
    return {square(kEventAngle), Lanes::load(cos2.data()), Lanes::load(sin2.data())};
}

/// The waves that leave into one side, in its own frame. One that grazes the face has no field.
struct Side {
    HalfSpace<Lanes> space;
    Lanes off_axis;  ///< The smallest squared sine of the angle from a wave to an optic axis.
    Mask grazing;    ///< Whether a ray lies within kEventAngle of the face.

    /// Of a birefringent medium, with its certified roots.
    HWY_INLINE void find(const Principal<Lanes>& medium, Lanes kx, const RealRoots<Lanes>& roots,
                         const ConeChoice<Lanes>& cone) {
        space = birefringent_half_space(medium, kx, roots, cone);
        off_axis = 1;
        grazing = Lanes(0) > 0;
#pragma GCC unroll 2
        for (int w = 0; w < 2; ++w) {
            FaceWave<Lanes>& wave = space.waves[w];
            const Vector flux = poynting({kx, 0, wave.s}, wave.e);
            const Mask carries = (flux.z > 0) & (dot(flux, flux) < 1 / square(kEventAngle));
            wave.e = select(carries, wave.e, Vector{0, 0, 0});
            grazing = grazing | (space.propagates[w] & !carries);
            off_axis = select(space.propagates[w], min(off_axis, wave.off_axis), off_axis);
        }
    }

    /// Of glass.
    HWY_INLINE void find(Lanes eps, Lanes kx) {
        space = isotropic_half_space(eps, kx);
        off_axis = 1;
        const Lanes s = space.waves[0].s;
        grazing = space.propagates[0] & (s * s <= square(kEventAngle) * eps);
        for (FaceWave<Lanes>& wave : space.waves) wave.e = select(grazing, Vector{0, 0, 0}, wave.e);
    }
};

/// The tangential fields of a wave in the world's frame, once it has unit flux through the face.
HWY_INLINE Tangential<Lanes> incident_fields(const FaceFrame& frame, const Vector& world_k,
                                             const Vector& world_e) {
    const Vector k = frame.from_world(world_k), e = frame.from_world(world_e);
    const Lanes flux = poynting(k, e).z;
    return tangential(k, select(flux > 1e-200, inverse_sqrt(flux), 0) * e);
}

/// A leaving wave's k and its unit field, in the world's frame.
HWY_INLINE std::array<Vector, 2> in_world(const FaceFrame& side, Lanes s, const Vector& e) {
    return {side.kx * side.x + s * side.z, side.to_world(inverse_sqrt(dot(e, e) + 1e-200) * e)};
}

}  // namespace conoid::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
