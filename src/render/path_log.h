#pragma once

#include "render/path.h"
#include "render/prepared_scene.h"
#include "render/trace.h"
#include "shaders/crystal_face.h"

namespace conoid {

/// Writes down the vertices of a single path as a Walker follows it.
class PathLog {
  public:
    explicit PathLog(const PreparedScene& scene) : scene_(scene) {}

    void start(const Path& path, bool from_camera);
    void meet(const Path& path);

    /// At a face: before it is crossed, for the roots of a birefringent one, and afterwards.
    void arrive(const Path& path);
    void solved(const CrystalFaces& faces);
    void leave(const Path& path);

    const std::vector<TracedVertex>& vertices() const { return vertices_; }

  private:
    const PreparedScene& scene_;
    std::vector<TracedVertex> vertices_;
};

}  // namespace conoid
