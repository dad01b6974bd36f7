#pragma once

#include "geometry/triangles.h"

namespace conoid {

/// Finds the crossings of up to Triangles::kMostRays rays, each on its own line.
void search_triangles(const Triangles::Layout& layout, const Hierarchy& hierarchy,
                      std::span<Triangles::Inquiry> inquiries);

}  // namespace conoid
