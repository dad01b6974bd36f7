#include "geometry/analytic.h"

#include "geometry/crossings-inl.h"

namespace conoid {
namespace {

template <class Shape>
bool cross_one(const Shape& shape, const Ray& ray, const Search& search, double limit, Crossing& found) {
    using namespace HWY_NAMESPACE;
    return report(crossing(shape, probe_of(ray, search, limit)), limit, found);
}

}  // namespace

Parallelepiped::Parallelepiped(const Transform& placement) : centre(placement.translation) {
    const Mat3 gradients = transposed(inverse(placement.linear));
    for (int i = 0; i < 3; ++i) {
        half_widths[i] = 1 / length(gradients[i]);
        normals[i] = half_widths[i] * gradients[i];
    }
}

Flat::Flat(Kind form, const Transform& placement) : kind(form), centre(placement.translation) {
    const Mat3 gradients = transposed(inverse(placement.linear));
    to_x = gradients.x;
    to_y = gradients.y;
    normal = normalized(gradients.z);
}

bool Parallelepiped::cross(const Ray& ray, const Search& search, double limit, Crossing& found) const {
    return cross_one(*this, ray, search, limit, found);
}

bool Quadric::cross(const Ray& ray, const Search& search, double limit, Crossing& found) const {
    return cross_one(*this, ray, search, limit, found);
}

bool Flat::cross(const Ray& ray, const Search& search, double limit, Crossing& found) const {
    return cross_one(*this, ray, search, limit, found);
}

}  // namespace conoid
