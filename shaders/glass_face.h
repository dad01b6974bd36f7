#pragma once

#include <span>

#include "shaders/face.h"

namespace conoid {

/// Takes paths across faces between two different isotropic media, with another path in each SIMD lane.
void cross_glass_faces(std::span<AtFace* const> paths);

}  // namespace conoid
