// What faces of glass and of crystals share: taking paths' light into SIMD lanes, and giving it back.
#if defined(CONOID_SHADERS_FACE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CONOID_SHADERS_FACE_INL_H
#undef CONOID_SHADERS_FACE_INL_H
#else
#define CONOID_SHADERS_FACE_INL_H
#endif

#include <cstring>

#include "algebra/group-inl.h"
#include "optics/complex-inl.h"
#include "shaders/face.h"

HWY_BEFORE_NAMESPACE();
namespace conoid::HWY_NAMESPACE {

/// What each of the two incident waves gives to one that leaves.
using Row = std::array<Complex<Lanes>, 2>;

/// The power that leaves in one wave, and what that would be if the incident waves did not interfere.
struct Leaving {
    Lanes power, bound;
};

/// Averages two packets of each path's Jones matrix over the wavelengths.
template <class Item, class Packets>
HWY_INLINE std::array<Lanes, 2> means_of(const Group<Item>& paths, const Packets& packets) {
    // Four paths are summed together, which leaves their means side by side.
    constexpr std::size_t kPaths = std::max<std::size_t>(Lanes::kCount, 4);
    std::array<std::array<float, kPaths>, 2> sums;
#pragma GCC unroll 2
    for (std::size_t i = 0; i < kPaths; i += 4) {
        const auto of = [&](std::size_t j)
                            HWY_ATTR { return packets(paths[(i + j) % Lanes::kCount].light.jones); };
        const Phasor a = of(0), b = of(1), c = of(2), d = of(3);
        const Packet first = means(a.re, b.re, c.re, d.re), second = means(a.im, b.im, c.im, d.im);
        std::memcpy(&sums[0][i], &first, sizeof first);
        std::memcpy(&sums[1][i], &second, sizeof second);
    }
    const hn::Rebind<float, LanesTag> floats;
    return {Lanes(hn::PromoteTo(LanesTag(), hn::LoadU(floats, sums[0].data()))),
            Lanes(hn::PromoteTo(LanesTag(), hn::LoadU(floats, sums[1].data())))};
}

/// Of each path's two waves.
template <class Item>
HWY_INLINE std::array<Lanes, 2> mean_powers(const Group<Item>& paths) {
    return means_of(paths, [](const Jones& jones) { return Phasor{jones.power(0), jones.power(1)}; });
}

/// The light that comes to the faces, averaged over its wavelengths.
struct Arrival {
    std::array<Lanes, 2> power;  ///< Of each wave.
    Complex<Lanes> mixed;        ///< The first amplitude times the second's conjugate.
    Lanes choice;

    HWY_INLINE explicit Arrival(const Group<AtFace>& paths)
        : power(mean_powers(paths)), mixed{0, 0}, choice(paths.load(paths->choice.value())) {
        if (!any(power[1] > 0)) return;
        const auto [re, im] = means_of(paths, [](const Jones& jones) { return jones.mixed(); });
        mixed = {re, im};
    }

    HWY_INLINE Lanes total() const { return power[0] + power[1]; }

    HWY_INLINE Leaving leaving(const Row& row) const {
        const Lanes bound = norm(row[0]) * power[0] + norm(row[1]) * power[1];
        const Complex<Lanes> product = row[0] * mixed;
        const Lanes sum = bound + (product.re * row[1].re + product.im * row[1].im);
        // The light is in single precision, so any less than this is what rounding left of a cancellation.
        return {select(sum > 0x1p-21 * bound, sum, 0), bound};
    }
};

/// Where the faces send it. The first wave is the one that each path follows.
struct Departure {
    Vector direction;
    std::array<Vector, 2> k, e;
    std::array<Row, 2> amplitudes;  ///< Scaled to keep the power whole.
    Mask transmitted, split, grazing;
    Lanes share;
    Lanes low, chance;  ///< The part of [0, 1) that the choice fell in.

    HWY_INLINE void apply(const Group<AtFace>& paths) const {
        paths.store(paths->light.direction, direction);
        paths.store_two(paths->light.waves[0].k, k[0], e[0]);
        paths.store_two(paths->light.waves[1].k, k[1], e[1]);

        std::array<std::array<std::array<Floats, 2>, 2>, 2> parts;
#pragma GCC unroll 4
        for (int entry = 0; entry < 4; ++entry) {
            const Complex<Lanes>& z = amplitudes[entry / 2][entry % 2];
            parts[entry / 2][entry % 2] = {floats_of(z.re), floats_of(z.im)};
        }
        const auto shares = values_of(share), lows = values_of(low), stretches = values_of(1 / chance);
        const unsigned through = bits(transmitted), splits = bits(split), grazes = bits(grazing);
        for (std::size_t lane = 0; lane < paths.size(); ++lane) {
            AtFace& path = paths[lane];
            const auto at = [&](int row, int column) HWY_ATTR {
                return Phasor{parts[row][column][0][lane] - Packet{}, parts[row][column][1][lane] - Packet{}};
            };
            path.light.jones = Jones{{{{at(0, 0), at(0, 1)}, {at(1, 0), at(1, 1)}}}} * path.light.jones;
            path.light.split = (splits >> lane & 1) != 0;
            path.choice.stretch(lows[lane], stretches[lane]);
            path.outcome = {(through >> lane & 1) != 0, shares[lane]};
            path.outcome.events.add(Event::kGrazing, (grazes >> lane & 1) != 0);
        }
    }

  private:
    using Floats = std::array<float, Lanes::kCount>;

    static HWY_INLINE Floats floats_of(Lanes lanes) {
        const hn::Rebind<float, LanesTag> tag;
        Floats floats;
        hn::StoreU(hn::DemoteTo(tag, lanes.raw), tag, floats.data());
        return floats;
    }
};

HWY_INLINE Row operator*(Lanes scale, const Row& row) { return {scale * row[0], scale * row[1]}; }
HWY_INLINE Row select(Mask mask, const Row& yes, const Row& no) {
    return {select(mask, yes[0], no[0]), select(mask, yes[1], no[1])};
}

}  // namespace conoid::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
