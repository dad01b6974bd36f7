#pragma once

#include <array>
#include <cstddef>

#include "optics/medium.h"
#include "solver/solver.h"

namespace conoid {

/// Within this many radians of an optic axis a vertex is conical, and of its face grazing. Rounding puts an
/// aligned ray about 1e-16 off, where the exact answer would be two arbitrary spots instead of the cone.
inline constexpr double kEventAngle = 1e-9;

struct VectorColumns {
    Column x, y, z;

    Vec3 operator[](std::size_t i) const { return {x[i], y[i], z[i]}; }
    void set(std::size_t i, Vec3 v) {
        x[i] = v.x;
        y[i] = v.y;
        z[i] = v.z;
    }
};

struct WaveColumns {
    VectorColumns k, e;

    Wave operator[](std::size_t i) const { return {k[i], e[i]}; }
    void set(std::size_t i, const Wave& wave) {
        k.set(i, wave.k);
        e.set(i, wave.e);
    }
};

/// By outgoing wave, incident wave, and real or imaginary part.
using AmplitudeColumns = std::array<std::array<std::array<Column, 2>, 2>, 2>;

/// One side of each face in a batch: its medium, and the waves that leave into it.
struct SideColumns {
    bool birefringent = false;  ///< Of the whole batch.
    std::array<Column, 3> eps;
    VectorColumns axis1, axis3;

    /// Of a birefringent side: its certified roots, for a normal that points into it.
    RootBatch roots;

    /// In the world's frame, as in HalfSpace. A wave that does not propagate, or grazes, has no amplitude.
    /// The fields in an isotropic medium are unit vectors.
    std::array<WaveColumns, 2> waves;

    AmplitudeColumns amplitude;  ///< For waves of unit flux.

    Column off_axis;  ///< The smallest squared sine of the angle from a wave to an optic axis.
    Column grazing;   ///< 1 where a ray lies within kEventAngle of the face, else 0.

    void set_medium(std::size_t i, const Medium& medium) {
        eps[0][i] = medium.eps[0];
        if (!birefringent) return;
        eps[1][i] = medium.eps[1];
        eps[2][i] = medium.eps[2];
        axis1.set(i, medium.axis1);
        axis3.set(i, medium.axis3);
    }
};

/// Light at up to kBatchSize faces, laid out so that each SIMD lane works on another path.
struct FaceBatch {
    VectorColumns normal;  ///< Unit vectors into the far side.

    /// The first fixes the wave vector along the face. The second is the same or nearly so.
    std::array<WaveColumns, 2> incident;

    Column cone_choice;  ///< In [0, 1): picks a ray of the cone, at a conical vertex.
    SideColumns near, far;
};

/// Solves the first `size` faces. Each answer depends on its own face alone.
void scatter_batch(FaceBatch& batch, std::size_t size);

}  // namespace conoid
