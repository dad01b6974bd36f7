#include "render/renderer.h"

#include <fmt/format.h>
#include <oneapi/tbb/enumerable_thread_specific.h>
#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/parallel_pipeline.h>
#include <oneapi/tbb/task_arena.h>

#include <atomic>
#include <cfenv>
#include <mutex>

#include "base/error.h"
#include "base/pages.h"
#include "render/camera_paths.h"
#include "render/light_paths.h"
#include "render/path_log.h"
#include "render/walker.h"

namespace conoid {
namespace {

/// Enough to keep the batches full, and few enough to share out evenly and to abandon quickly.
constexpr std::uint64_t kPathsPerTask = 4096;

/// Embree leaves threads flushing subnormal numbers to zero, which would void the solver's error bounds.
class DefaultFloatingPoint {
  public:
    DefaultFloatingPoint() {
        std::fegetenv(&saved_);
        std::fesetenv(FE_DFL_ENV);
    }
    ~DefaultFloatingPoint() { std::fesetenv(&saved_); }
    DefaultFloatingPoint(const DefaultFloatingPoint&) = delete;
    DefaultFloatingPoint& operator=(const DefaultFloatingPoint&) = delete;

  private:
    std::fenv_t saved_{};
};

/// One call of `add_samples`. Its tasks and the order of its sums depend on the range alone.
class Job {
  public:
    Job(const PreparedScene& scene, const Emitters& emitters, SampleRange range, Accumulation& accumulation,
        const Renderer::Progress& progress)
        : scene_(scene),
          emitters_(emitters),
          range_(range),
          accumulation_(accumulation),
          progress_(progress),
          walkers_([&scene] { return Walker(scene); }) {
        const std::uint64_t per_sample = (traces_camera() ? camera_paths_per_sample() : 0) +
                                         (emitters.empty() ? 0 : emitters.paths_per_sample());
        total_ = static_cast<double>(per_sample) * (range.last - range.first);
    }

    bool run() {
        if (scene_.integrator != scene::Integrator::kPhoton) {
            trace_from_lights(range_);
            if (traces_camera()) trace_from_camera(range_, nullptr);
            return !abandoned_;
        }
        for (std::uint32_t sample = range_.first; sample < range_.last && !abandoned_; ++sample) {
            photons_.clear();
            trace_from_lights({sample, sample + 1});
            const PhotonMap map(photons_, emitters_.photon_radius(sample));
            trace_from_camera({sample, sample + 1}, &map);
        }
        return !abandoned_;
    }

  private:
    bool traces_camera() const {
        return !scene_.camera.is_sensor() || scene_.integrator == scene::Integrator::kPath;
    }

    std::uint64_t camera_paths_per_sample() const {
        const auto split = static_cast<std::uint64_t>(
            std::count(scene_.split_pixels.begin(), scene_.split_pixels.end(), true));
        return scene_.film.pixels() + split * (scene_.settings.split - 1);
    }

    /// Each task has pixels of its own.
    void trace_from_camera(SampleRange range, const PhotonMap* photons) {
        const std::size_t pixels = scene_.film.pixels(), channels = scene_.film.channels();
        const std::size_t share = std::max<std::size_t>(1, kPathsPerTask / (range.last - range.first));
        tbb::parallel_for(std::size_t{0}, (pixels + share - 1) / share, [&](std::size_t task) {
            const DefaultFloatingPoint mode;
            const std::size_t first = task * share, last = std::min(pixels, first + share);
            const auto sums =
                std::span(accumulation_.sums).subspan(first * channels, (last - first) * channels);
            for (SampleRange part{range.first, range.first}; part.last < range.last && !abandoned_;
                 part.first = part.last) {
                part.last += static_cast<std::uint32_t>(std::min<std::uint64_t>(
                    range.last - part.first,
                    std::max<std::uint64_t>(1, 4 * kPathsPerTask / scene_.settings.split)));
                Statistics statistics;
                CameraPaths paths(scene_, {first, last, part}, sums, statistics, photons);
                walkers_.local().run(paths, statistics);
                report(statistics);
            }
        });
    }

    /// Any path may land in any pixel, so the tasks' results are added in their order.
    void trace_from_lights(SampleRange range) {
        if (emitters_.empty()) return;
        std::uint64_t next = range.first * emitters_.paths_per_sample();
        const std::uint64_t end = range.last * emitters_.paths_per_sample();
        const auto share_out = [&](tbb::flow_control& control) {
            if (next == end || abandoned_) control.stop();
            const std::uint64_t first = next;
            next = std::min(end, next + kPathsPerTask);
            return LightPaths::Work{first, next};
        };
        const auto trace = [&](LightPaths::Work work) {
            const DefaultFloatingPoint mode;
            LightPaths::Result result;
            LightPaths paths(scene_, emitters_, work, result);
            walkers_.local().run(paths, result.statistics);
            return result;
        };
        const auto add = [&](const LightPaths::Result& result) {
            const DefaultFloatingPoint mode;
            for (const Splat& splat : result.splats) {
                double* pixel = &accumulation_.sums[splat.pixel * scene_.film.channels()];
                scene_.film.add(pixel, splat.wavelengths, splat.stokes);
                scene_.film.count(pixel, splat.events);
            }
            photons_.insert(photons_.end(), result.photons.begin(), result.photons.end());
            report(result.statistics);
        };
        tbb::parallel_pipeline(
            4 * static_cast<std::size_t>(tbb::this_task_arena::max_concurrency()),
            tbb::make_filter<void, LightPaths::Work>(tbb::filter_mode::serial_in_order, share_out) &
                tbb::make_filter<LightPaths::Work, LightPaths::Result>(tbb::filter_mode::parallel, trace) &
                tbb::make_filter<LightPaths::Result, void>(tbb::filter_mode::serial_in_order, add));
    }

    void report(const Statistics& statistics) {
        const std::lock_guard lock(mutex_);
        accumulation_.statistics += statistics;
        done_ += static_cast<double>(statistics.paths);
        if (progress_ && !abandoned_ && !progress_(done_ / total_)) abandoned_ = true;
    }

    const PreparedScene& scene_;
    const Emitters& emitters_;
    SampleRange range_;
    Accumulation& accumulation_;
    const Renderer::Progress& progress_;
    tbb::enumerable_thread_specific<Walker> walkers_;
    std::vector<Photon> photons_;
    std::mutex mutex_;
    double done_ = 0, total_;
    std::atomic<bool> abandoned_ = false;
};

}  // namespace

struct Renderer::State {
    State(const scene::Scene& description, int thread_count)
        : scene(description), emitters(scene), threads(thread_count) {}

    PreparedScene scene;
    Emitters emitters;
    int threads;
};

Statistics& Statistics::operator+=(const Statistics& other) {
    for (const auto count : {&Statistics::paths, &Statistics::rays, &Statistics::crystal_vertices,
                             &Statistics::conical, &Statistics::grazing, &Statistics::branch,
                             &Statistics::near_axis, &Statistics::cut_off, &Statistics::leaked}) {
        this->*count += other.*count;
    }
    for (std::size_t stage = 0; stage < solves.size(); ++stage) solves[stage] += other.solves[stage];
    return *this;
}

Renderer::Renderer(const scene::Scene& scene, int threads) {
    const int cores = tbb::info::default_concurrency();
    threads = threads > 0 ? std::min(threads, cores) : cores;
    tbb::task_arena(threads).execute([&] { state_ = std::make_unique<const State>(scene, threads); });
}

Renderer::~Renderer() = default;

scene::Integrator Renderer::integrator() const { return state_->scene.integrator; }

const std::vector<std::string>& Renderer::warnings() const { return state_->scene.warnings; }

bool Renderer::add_samples(SampleRange range, Accumulation& accumulation, const Progress& progress) const {
    const PreparedScene& scene = state_->scene;
    const std::size_t size = scene.film.pixels() * scene.film.channels();
    if (accumulation.sums.empty()) accumulation.sums.resize(size);
    if (accumulation.sums.size() != size) throw InputError("these sums belong to another film");
    if (range.last <= range.first) return true;
    accumulation.samples += range.last - range.first;
    Job job(scene, state_->emitters, range, accumulation, progress);
    return tbb::task_arena(state_->threads).execute([&] { return job.run(); });
}

Image Renderer::develop(const Accumulation& accumulation) const {
    const Film& film = state_->scene.film;
    Image image = film.blank(state_->scene.camera.is_sensor());
    film.develop(accumulation.sums, accumulation.samples, image);
    image.values.resize(film.pixels() * film.channels());  // Black, before any sample.
    return image;
}

Image Renderer::develop(Accumulation&& accumulation) const {
    if (accumulation.sums.empty()) return develop(accumulation);
    const Film& film = state_->scene.film;
    std::vector<double> sums = std::move(accumulation.sums);
    Image image = film.blank(state_->scene.camera.is_sensor());
    const std::size_t step = 4096 * film.channels();
    for (std::size_t start = 0; start < sums.size(); start += step) {
        const auto part = std::span(sums).subspan(start, std::min(step, sums.size() - start));
        film.develop(part, accumulation.samples, image);
        release_pages(std::as_writable_bytes(part));
    }
    return image;
}

std::vector<TracedVertex> Renderer::trace(int x, int y, std::uint32_t sample) const {
    const PreparedScene& scene = state_->scene;
    const Film& film = scene.film;
    if (x < 0 || y < 0 || x >= film.width() || y >= film.height()) {
        throw InputError(
            fmt::format("pixel {},{} is outside the film, which runs from 0,0 at the top left to {},{}", x, y,
                        film.width() - 1, film.height() - 1));
    }
    const DefaultFloatingPoint mode;
    const std::size_t pixel = static_cast<std::size_t>(y) * film.width() + x;
    PathLog log(scene);
    LightPaths::Result unused;
    if (scene.camera.is_sensor() && scene.integrator != scene::Integrator::kPath) {
        if (state_->emitters.empty()) return {};
        const std::uint64_t path = sample * film.pixels() + pixel;
        LightPaths paths(scene, state_->emitters, {path, path + 1}, unused);
        Walker(scene).run(paths, unused.statistics, &log);
    } else {
        std::vector<double> sums(film.channels());
        const PhotonMap no_photons({}, 1);
        const std::uint32_t split = scene.split(pixel);
        CameraPaths paths(scene, {pixel, pixel + 1, {sample / split, sample / split + 1}, sample % split},
                          sums, unused.statistics,
                          scene.integrator == scene::Integrator::kPhoton ? &no_photons : nullptr);
        Walker(scene).run(paths, unused.statistics, &log);
    }
    return log.vertices();
}

Image render(const scene::Scene& scene, int threads) {
    const Renderer renderer(scene, threads);
    Accumulation accumulation;
    renderer.add_samples({0, scene.render.samples}, accumulation);
    return renderer.develop(std::move(accumulation));
}

}  // namespace conoid
