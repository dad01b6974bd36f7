#pragma once

#include <span>

#include "render/path.h"

namespace conoid {

/// Of paths whose light is split and whose hit is a face: drops the second wave wherever it is certain not
/// to overlap the first there. `travel` would do the same, one path at a time.
void drop_parted_waves(std::span<Path* const> paths, double nanometres_per_unit);

}  // namespace conoid
