#include "optics/coherence.h"

#include "optics/overlap-inl.h"

namespace conoid {
namespace {

using Number = std::complex<double>;

Phasor phase_factors(double phase, Wavelengths& wavelengths, double resolution) {
    const bool unresolved =
        !wavelengths.hero_is_line && std::abs(phase) * resolution > 2 * kPi * wavelengths.hero;
    if (wavelengths.comb == 0 && unresolved) wavelengths.comb = 2 * kPi / kWavelengths / std::abs(phase);
    if (wavelengths.comb == 0) return Phasor::of(std::polar(1.0, phase));

    const double step = phase * wavelengths.comb;
    const Number turn = std::polar(1.0, step);
    Number factor = std::polar(1.0, phase - step * (kWavelengths - 1) / 2);
    Phasor factors;
    for (int tooth = 0; tooth < kWavelengths; ++tooth, factor *= turn) {
        factors.re[tooth] = static_cast<float>(factor.real());
        factors.im[tooth] = static_cast<float>(factor.imag());
    }
    return factors;
}

/// The exponential of the symmetric matrix with the diagonal (a, b) and c beside it, by Sylvester's formula.
Jones exponential(Number a, Number b, double c) {
    const Number centre = (a + b) / 2.0, half = (a - b) / 2.0, root = std::sqrt(half * half + c * c);
    const Number up = std::exp(centre + root), down = std::exp(centre - root);
    const Number even = (up + down) / 2.0, odd = std::abs(root) < 1e-6 ? even : (up - down) / (2.0 * root);
    const Phasor beside = Phasor::of(odd * c);
    return {{{{Phasor::of(even + odd * half), beside}, {beside, Phasor::of(even - odd * half)}}}};
}

}  // namespace

double visibility(const WavePair& light, double distance, Vec3 normal, double wave_number, double radius) {
    using namespace HWY_NAMESPACE;
    const auto v = [](Vec3 vector) { return spread<double>(vector); };
    const auto& [first, second] = light.waves;
    const double exponent = separation(v(light.direction), v(first.k), v(second.k), v(second.e), distance,
                                       v(normal), wave_number, radius);
    return exponent > kParted ? 0 : std::exp(-exponent / 2);
}

void advance(Jones& jones, double phase, const OpticalDepth& depth, Wavelengths& wavelengths,
             double resolution) {
    // The coupling moves a share of about coupling / phase of the amplitude from one wave to the other.
    if (std::abs(depth.coupling) > 1e-4 * std::abs(phase)) {
        jones = exponential(-depth.first / 2, Number(-depth.second / 2, phase), -depth.coupling / 2) * jones;
        return;
    }
    if (phase != 0) jones.scale(1, phase_factors(phase, wavelengths, resolution));
    if (depth.first != 0) jones.scale(0, broadcast(std::exp(-depth.first / 2)));
    if (depth.second != 0) jones.scale(1, broadcast(std::exp(-depth.second / 2)));
}

}  // namespace conoid
