#pragma once

#include <span>

#include "shaders/face.h"
#include "solver/solver.h"

namespace conoid {

/// Faces that are birefringent on the near side, the far side or both.
class CrystalFaces {
  public:
    struct Side {
        bool birefringent;
        RootBatch roots{};  ///< If so: those of the last paths, for a normal that points into this side.
    };

    /// Waves within `event_angle` of an optic axis are flagged as near it.
    CrystalFaces(bool near_birefringent, bool far_birefringent, double event_angle);

    /// Takes up to kBatchSize paths across their faces, with another path in each SIMD lane.
    void cross(std::span<AtFace* const> paths);

    /// The near one, then the far one.
    const std::array<Side, 2>& sides() const { return sides_; }

  private:
    std::array<Side, 2> sides_;
    double near_axis_;
};

}  // namespace conoid
