#pragma once

#include <variant>
#include <vector>

#include "geometry/analytic.h"
#include "geometry/form.h"
#include "geometry/polyhedron.h"
#include "geometry/triangles.h"

namespace conoid {

/// What a surface does to the paths that meet it, as far as geometry cares.
enum class Role {
    kCrystal,  ///< It bounds a medium.
    kSheet,    ///< Light goes straight through it.
    kOpaque,
};

/// A form, placed in the world.
class Body {
  public:
    Body(form::Form form, const Transform& to_world, Role role);

    bool cross(const Ray& ray, const Search& search, double limit, Crossing& found) const {
        return std::visit([&](const auto& surface) { return surface.cross(ray, search, limit, found); },
                          surface_);
    }

    /// The shape that rays meet, if it is of this kind.
    template <class Kind>
    const Kind* surface() const {
        return std::get_if<Kind>(&surface_);
    }

    Vec2 texture_coordinates(Vec3 point, const Crossing& crossing) const;

    /// A mesh with normals at its corners is shaded with a blend of them.
    bool is_smooth_mesh() const {
        return std::holds_alternative<Triangles>(surface_) && !mesh()->normals.empty();
    }
    Vec3 shading_normal(Vec3 point, const Crossing& crossing) const;

    const form::Form& form() const { return form_; }

    /// The map from the form's unit version, as analytic.h describes them; for the others from the form.
    const Transform& placement() const { return placement_; }

    /// The triangles of a mesh or of a convex solid's boundary; none for other forms.
    const form::Mesh* mesh() const;

    Role role() const { return role_; }
    const Bounds& bounds() const { return bounds_; }
    double volume() const;

    /// Whether a ray that leaves its front can never meet it again.
    bool convex() const { return !std::holds_alternative<Triangles>(surface_); }

  private:
    using Surface = std::variant<Flat, Parallelepiped, Quadric, Polyhedron, Triangles>;

    Bounds find_bounds() const;
    Surface make_surface() const;

    form::Form form_;
    Transform placement_;
    Mat3 to_unit_;
    Role role_;
    Bounds bounds_;
    Surface surface_;
};

}  // namespace conoid
