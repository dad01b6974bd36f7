#pragma once

#include <array>
#include <vector>

#include "base/short_list.h"
#include "render/estimator.h"
#include "render/renderer.h"
#include "shaders/crystal_face.h"

namespace conoid {

class PathLog;

/// Takes paths through a scene, many side by side. Each stage has a list of the paths that wait for it, so
/// that hits and faces are computed with another path in each SIMD lane. One for each thread.
class Walker {
  public:
    explicit Walker(const PreparedScene& scene);

    /// Follows all of the estimator's paths to their end. A log is for an estimator of one path.
    void run(Estimator& estimator, Statistics& statistics, PathLog* log = nullptr);

  private:
    /// Enough to fill the lanes of each stage, and few enough to stay in the cache.
    static constexpr std::size_t kPaths = 128;

    template <class Part>
    using Waiting = ShortList<Part*, kPaths>;

    enum class Step { kGoOn, kWait, kEnd };

    bool start_paths();
    void find_hits(Waiting<Cast>& flying);
    void meet_faces();
    void meet_surfaces();
    void cross_faces();
    void end_paths();

    void send_on(Path& path);
    bool arrive(Path& path, Vec3 face_normal);
    void wait_at_face(Path& path);
    void pass_face(Path& path);
    void meet_surface(Path& path, const Sample4& u);
    Step meet(Path& path, const DiffuseShader& shader, const Sample4& u);
    Step meet(Path& path, const ConductorShader& shader, const Sample4& u);
    template <class Sheet>
    Step meet(Path& path, const Sheet& shader);

    /// How many of a list's paths go through their stage now. The odd ones wait for others to join them.
    std::size_t ready(std::size_t waiting) const;

    const PreparedScene& scene_;
    Estimator* estimator_ = nullptr;
    Statistics* statistics_ = nullptr;
    PathLog* log_ = nullptr;
    bool more_to_start_ = false;

    Sampler::Many numbers_;
    std::vector<Path> paths_;
    Waiting<Path> idle_, ended_;

    /// Those in the open, and those in a crystal. Each kind meets other bodies, so they share no lanes.
    std::array<Waiting<Cast>, 2> flying_;

    /// By what they have met.
    enum Met : std::uint8_t { kNothing, kFace, kSurface };
    std::array<Waiting<Path>, 3> arrived_;
    Waiting<Path> split_;
    std::vector<Met> met_at_;  ///< For no body, and then for each.

    /// At faces of glass, and at those that are birefringent on the near side, the far side, and both.
    std::array<Waiting<AtFace>, 4> at_faces_;
    std::array<CrystalFaces, 3> crystal_faces_;
};

}  // namespace conoid
