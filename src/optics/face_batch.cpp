#include "optics/face_batch.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "optics/face_batch.cpp"
#include <hwy/foreach_target.h>

#include "optics/face_lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace conoid::HWY_NAMESPACE {
namespace {

HWY_INLINE Lanes load(const Column& column, std::size_t i) { return Lanes::load(&column[i]); }
HWY_INLINE Vector load(const VectorColumns& v, std::size_t i) {
    return {load(v.x, i), load(v.y, i), load(v.z, i)};
}

HWY_INLINE void store(const Complex<Lanes>& z, std::array<Column, 2>& to, std::size_t i) {
    z.re.store(&to[0][i]);
    z.im.store(&to[1][i]);
}
HWY_INLINE void store(const Vector& v, VectorColumns& to, std::size_t i) {
    v.x.store(&to.x[i]);
    v.y.store(&to.y[i]);
    v.z.store(&to.z[i]);
}

HWY_INLINE FaceFrame frame_at(const FaceBatch& batch, std::size_t i) {
    return face_frame(load(batch.normal, i), load(batch.incident[0].k, i));
}

HWY_INLINE Principal<Lanes> medium_at(const SideColumns& side, const FaceFrame& frame, std::size_t i) {
    return seen_from(frame, {load(side.eps[0], i), load(side.eps[1], i), load(side.eps[2], i),
                             load(side.axis1, i), load(side.axis3, i)});
}

void solve_side(const FaceBatch& batch, std::size_t size, bool mirrored, SideColumns& side) {
    LineBatch lines;
    for (std::size_t i = 0; i < size; i += Lanes::kCount) {
        const FaceFrame frame = frame_at(batch, i);
        store_lines(medium_at(side, mirrored ? frame.mirrored() : frame, i), frame.kx, lines, i);
    }
    solve_batch(lines, size, side.roots);
}

/// Fills in the waves that leave into one side, in that side's own frame and in the batch.
void find_waves(const FaceFrame& frame, const ConeChoice<Lanes>& cone, std::size_t i, SideColumns& columns,
                Side& side) {
    if (columns.birefringent) {
        side.find(medium_at(columns, frame, i), frame.kx, real_roots(columns.roots, i), cone);
    } else {
        side.find(load(columns.eps[0], i), frame.kx);
    }
    for (int w = 0; w < 2; ++w) {
        const auto [k, e] = in_world(frame, side.space.waves[w].s, side.space.waves[w].e);
        store(k, columns.waves[w].k, i);
        store(e, columns.waves[w].e, i);
    }
    side.off_axis.store(&columns.off_axis[i]);
    select(side.grazing, 1, 0).store(&columns.grazing[i]);
}

}  // namespace

void scatter_lanes(FaceBatch& batch, std::size_t size) {
    if (batch.near.birefringent) solve_side(batch, size, true, batch.near);
    if (batch.far.birefringent) solve_side(batch, size, false, batch.far);
    for (std::size_t i = 0; i < size; i += Lanes::kCount) {
        const FaceFrame frame = frame_at(batch, i);
        Mask close = Lanes(0) > 0;
        for (const SideColumns* side : {&batch.near, &batch.far}) {
            if (side->birefringent) close = close | passes_node(side->roots, i);
        }
        const ConeChoice<Lanes> cone =
            cone_choice(close, [&](std::size_t lane) { return batch.cone_choice[i + lane]; });
        Side near, far;
        find_waves(frame.mirrored(), cone, i, batch.near, near);
        find_waves(frame, cone, i, batch.far, far);
        const Face<Lanes> face(near.space, far.space, frame.kx);
        for (int incident = 0; incident < 2; ++incident) {
            const WaveColumns& wave = batch.incident[incident];
            const Amplitudes<Lanes> amplitudes =
                face.scatter(incident_fields(frame, load(wave.k, i), load(wave.e, i)));
            for (int w = 0; w < 2; ++w) {
                store(amplitudes.reflected[w], batch.near.amplitude[w][incident], i);
                store(amplitudes.transmitted[w], batch.far.amplitude[w][incident], i);
            }
        }
    }
}

}  // namespace conoid::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace conoid {

HWY_EXPORT(scatter_lanes);

void scatter_batch(FaceBatch& batch, std::size_t size) { HWY_DYNAMIC_DISPATCH(scatter_lanes)(batch, size); }

}  // namespace conoid
#endif
