#include "render/film.h"

#include <fmt/format.h>

#include <limits>

#include "spectrum/colour.h"

namespace conoid {
namespace {

Vec3 colour_response(const SpectralGrid& grid, std::size_t cell) {
    const Vec3 rgb = linear_srgb_from_xyz(cie_xyz(grid.wavelength(cell)));
    if (!grid.monochrome()) return grid.measure(cell) / cie_y_integral() * rgb;
    // One wavelength has no luminance to speak of. It is shown in its hue, or grey if it is invisible.
    const double peak = std::max({rgb.x, rgb.y, rgb.z});
    return peak > 0 ? rgb / peak : Vec3{1, 1, 1};
}

std::vector<double> importance(const SpectralGrid& grid, const std::vector<const SpectralTable*>& sources,
                               bool colour_only) {
    std::vector<double> weights(grid.size());
    for (const SpectralTable* source : sources) {
        const double total = grid.integral(*source);
        if (total <= 0) continue;
        for (std::size_t cell = 0; cell < grid.size(); ++cell)
            weights[cell] += source->values()[cell] / total;
    }
    for (std::size_t cell = 0; cell < grid.size(); ++cell) {
        // Each band deserves its samples however faint it is, so there the sources count for less.
        if (!colour_only && !grid.is_line(cell))
            weights[cell] =
                std::sqrt(weights[cell] / (grid.measure(cell) * static_cast<double>(grid.size())));
        weights[cell] *= grid.measure(cell);
        if (colour_only) weights[cell] *= length(linear_srgb_from_xyz(cie_xyz(grid.wavelength(cell)))) + 1e-3;
    }
    return weights;
}

/// Fringes leave no trace once several fit into a band, the eye's curves, or a source's own spectrum.
double resolvable_fringe(const scene::Film& film, const SpectralGrid& grid,
                         const std::vector<const SpectralTable*>& sources) {
    constexpr double kForTheEye = 10, kFringesToAverage = 8;
    double resolution =
        std::min(kForTheEye, (film.longest - film.shortest) / std::max(film.bands, 1) / kFringesToAverage);
    for (const SpectralTable* source : sources) {
        double sum = 0, peak = 0;
        for (std::size_t cell = 0; cell < grid.size() && !grid.is_line(cell); ++cell) {
            sum += grid.measure(cell) * source->values()[cell];
            peak = std::max<double>(peak, source->values()[cell]);
        }
        if (peak > 0) resolution = std::min(resolution, sum / peak / kFringesToAverage);
    }
    return resolution;
}

}  // namespace

Film::Film(const scene::Film& film, const SpectralGrid& grid,
           const std::vector<const SpectralTable*>& sources, bool counts_paths)
    : film_(film),
      grid_(&grid),
      counts_paths_(counts_paths),
      bands_(static_cast<std::size_t>(grid.monochrome() ? 1 : std::max(film.bands, film.stokes ? 1 : 0))),
      resolution_(resolvable_fringe(film, grid, sources)),
      choice_(importance(grid, sources, bands_ == 0)),
      cells_(grid.size()) {
    name_channels();
    const double band_width =
        (film.longest - film.shortest) / static_cast<double>(std::max<std::size_t>(bands_, 1));
    for (std::size_t cell = 0; cell < grid.size(); ++cell) {
        if (choice_.probability(cell) == 0) continue;
        const double scale = 1 / (kWavelengths * choice_.probability(cell));
        const Vec3 rgb = scale * colour_response(grid, cell);
        cells_[cell].colour =
            Packet{static_cast<float>(rgb.x), static_cast<float>(rgb.y), static_cast<float>(rgb.z), 0};
        cells_[cell].to_band =
            static_cast<float>(grid.monochrome() ? scale : scale * grid.measure(cell) / band_width);
        if (bands_ <= 1) continue;
        const auto band = static_cast<std::size_t>((grid.wavelength(cell) - film.shortest) / band_width);
        cells_[cell].band = static_cast<std::uint32_t>(std::min(band, bands_ - 1));
    }
}

void Film::name_channels() {
    names_ = {"R", "G", "B"};
    for (int component = 0; component < (film_.stokes ? 4 : 1); ++component) {
        for (std::size_t band = 0; band < bands_; ++band) {
            const double place = (static_cast<double>(band) + 0.5) / static_cast<double>(bands_);
            names_.push_back(
                band_channel(component, film_.shortest + place * (film_.longest - film_.shortest)));
        }
    }
    first_event_ = names_.size();
    for (const std::string_view event : kEventNames) names_.push_back(fmt::format("events.{}", event));
    if (counts_paths_) names_.emplace_back("events.paths");
}

void Film::add_to_bands(double* layers, const Wavelengths& wavelengths, const Stokes& light) const {
    for (std::size_t component = 0; component < (film_.stokes ? 4 : 1); ++component) {
        for (int i = 0; i < kWavelengths; ++i) {
            const Cell& cell = cells_[wavelengths.cells[i]];
            layers[component * bands_ + cell.band] += static_cast<double>(cell.to_band) * light[component][i];
        }
    }
}

void Film::develop(std::span<const double> sums, std::uint64_t samples, Image& image) const {
    constexpr double kLargest = std::numeric_limits<float>::max();
    const auto count = static_cast<double>(std::max<std::uint64_t>(samples, 1));
    for (std::size_t start = 0; start < sums.size(); start += channels()) {
        const double paths = counts_paths_ ? std::max(sums[start + channels() - 1], 1.0) : count;
        for (std::size_t c = 0; c < channels(); ++c) {
            const bool share = c >= first_event_ && c < first_event_ + kEventNames.size();
            image.values.push_back(static_cast<float>(
                std::clamp(sums[start + c] / (share ? paths : count), -kLargest, kLargest)));
        }
    }
}

Image Film::blank(bool irradiance) const {
    Image image{film_.width, film_.height, names_};
    image.values.reserve(pixels() * channels());
    image.attributes["spectralLayoutVersion"] = "1.0";
    image.attributes["emissiveUnits"] = irradiance ? "W.m^-2" : "W.m^-2.sr^-1";
    if (film_.stokes) image.attributes["polarisationHandedness"] = "right";
    image.attributes[kExposureAttribute] = film_.exposure ? fmt::format("{}", *film_.exposure) : "auto";
    return image;
}

}  // namespace conoid
