#pragma once

#include <span>
#include <string>
#include <vector>

#include "base/distribution.h"
#include "base/warp.h"
#include "optics/events.h"
#include "optics/jones.h"
#include "optics/spectral_grid.h"
#include "scene/scene.h"

namespace conoid {

/// Which wavelengths to trace, and what light of each adds to a pixel's channels.
class Film {
  public:
    /// Wavelengths are drawn where the film is sensitive and `sources` emit. With `counts_paths`, paths from
    /// the lights land on it too, so a channel has to count how many each pixel gets.
    Film(const scene::Film& film, const SpectralGrid& grid, const std::vector<const SpectralTable*>& sources,
         bool counts_paths);

    int width() const { return film_.width; }
    int height() const { return film_.height; }
    std::size_t pixels() const { return static_cast<std::size_t>(film_.width) * film_.height; }
    std::size_t channels() const { return names_.size(); }
    scene::Filter filter() const { return film_.filter; }
    bool stokes() const { return film_.stokes; }

    /// The narrowest fringes that it could show in the sources' light, in nanometres.
    double resolution() const { return resolution_; }

    Wavelengths sample_wavelengths(double u) const;

    /// A place about a pixel's centre, distributed as the filter.
    Vec2 sample_filter(Vec2 u) const;

    /// Adds one path's light to a pixel's sums. Only a film with Stokes layers reads more than S0.
    void add(double* pixel, const Wavelengths& wavelengths, const Stokes& light) const {
        Packet colour{};
#pragma GCC unroll 4
        for (int i = 0; i < kWavelengths; ++i) colour += light[0][i] * cells_[wavelengths.cells[i]].colour;
#pragma GCC unroll 3
        for (int c = 0; c < 3; ++c) pixel[c] += colour[c];
        if (bands_ > 0) add_to_bands(pixel + 3, wavelengths, light);
    }

    /// Counts one of a pixel's paths, which stands for `share` of a sample.
    void count(double* pixel, Events events, double share = 1) const {
        if (counts_paths_) pixel[names_.size() - 1] += share;
        if (!events.any()) return;
        for (std::size_t i = 0; i < kEventNames.size(); ++i)
            pixel[first_event_ + i] += events.has(static_cast<Event>(i)) ? share : 0;
    }

    /// An image that has room for its values, but none yet.
    Image blank(bool irradiance) const;

    /// Appends the means of some whole pixels.
    void develop(std::span<const double> sums, std::uint64_t samples, Image& image) const;

  private:
    /// What a unit of light in a cell adds, over the probability of drawing the cell.
    struct Cell {
        Packet colour;
        float to_band;
        std::uint32_t band;
    };

    void add_to_bands(double* layers, const Wavelengths& wavelengths, const Stokes& light) const;
    void name_channels();

    scene::Film film_;
    const SpectralGrid* grid_;
    bool counts_paths_;
    std::size_t bands_, first_event_ = 0;
    double resolution_;
    std::vector<std::string> names_;
    Distribution choice_;
    std::vector<Cell> cells_;
};

inline Wavelengths Film::sample_wavelengths(double u) const {
    if (grid_->monochrome()) return {{}, grid_->wavelength(0), true, true};
    Wavelengths wavelengths;
#pragma GCC unroll 4
    for (int i = 1; i < kWavelengths; ++i) {
        const double place = u + static_cast<double>(i) / kWavelengths;
        wavelengths.cells[i] = static_cast<std::uint32_t>(choice_.item_at(place - static_cast<int>(place)));
    }
    wavelengths.cells[0] = static_cast<std::uint32_t>(choice_.choose(u));
    wavelengths.hero = grid_->wavelength(wavelengths.cells[0], u);
    wavelengths.hero_is_line = grid_->is_line(wavelengths.cells[0]);
    return wavelengths;
}

inline Vec2 Film::sample_filter(Vec2 u) const {
    if (film_.filter == scene::Filter::kBox) return {u.x - 0.5, u.y - 0.5};
    if (film_.filter == scene::Filter::kTent) {
        const auto tent = [](double t) { return t < 0.5 ? std::sqrt(2 * t) - 1 : 1 - std::sqrt(2 - 2 * t); };
        return {tent(u.x), tent(u.y)};
    }
    constexpr double kDeviation = 0.5;
    const Vec2 normal = normal_pair(u);
    return {kDeviation * normal.x, kDeviation * normal.y};
}

}  // namespace conoid
