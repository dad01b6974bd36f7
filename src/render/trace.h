#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "optics/events.h"
#include "optics/medium.h"
#include "solver/solver.h"

namespace conoid {

/// One side of a face between two media.
struct TracedSide {
    struct Root {
        double s;
        int multiplicity;
        std::string_view kind;  ///< As `conoid solve` names them.
    };

    std::string material;  ///< Empty for the air around the scene.
    Medium medium;

    /// The distinct real roots on the line k_par + s normal, ascending.
    std::vector<Root> roots;
    std::optional<Stage> stage;  ///< None for an isotropic medium, which has a closed form.
};

struct TracedFace {
    Vec3 k_par;  ///< With k0 = 1.
    TracedSide from, to;
    bool transmitted;
    double s;      ///< The root of the wave taken.
    double share;  ///< Of the power, that went to its side.
    bool paired;   ///< Whether that side's other wave is carried along with it.
};

struct TracedVertex {
    /// "camera", "light", "face", "diffuse", "conductor", "sheet", "black", or "escaped", which has the last
    /// vertex's position.
    std::string_view kind;
    std::string shape;
    Vec3 position;
    Vec3 normal;  ///< Points the way that the path was going: at a face, from `from` into `to`.
    double wavelength;
    Events events;
    std::optional<TracedFace> face;
    std::optional<Vec3> ray;  ///< Where the path goes next, if it does.
};

}  // namespace conoid
