#include "render/parted_waves.h"

#include <bit>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "render/parted_waves.cpp"
#include <hwy/foreach_target.h>

#include "optics/overlap-inl.h"
#include "shaders/face-inl.h"

HWY_BEFORE_NAMESPACE();
namespace conoid::HWY_NAMESPACE {

[[gnu::flatten]] void drop_parted(std::span<Path* const> list, double nanometres_per_unit) {
    for (std::size_t i = 0; i < list.size(); i += Lanes::kCount) {
        const Group<Path> paths(list, i);
        const auto [direction, first_k] = paths.load_two(paths->light.direction);
        const auto [k, e] = paths.load_two(paths->light.waves[1].k);
        const Lanes wave_number =
            2 * kPi * nanometres_per_unit * reciprocal(paths.load(paths->wavelengths.hero));
        const Mask parted = separation(direction, first_k, k, e, paths.load(paths->hit.distance),
                                       paths.load(paths->hit.normal), wave_number,
                                       paths.load(paths->coherence_radius)) > kParted;
        if (!any(parted)) continue;

        const auto [first, second] = mean_powers(paths);
        const auto gains = values_of(sqrt((first + second) / first));
        for (unsigned left = bits(parted) & ((1U << paths.size()) - 1); left != 0; left &= left - 1)
            paths[std::countr_zero(left)].light.drop_second(gains[std::countr_zero(left)]);
    }
}

}  // namespace conoid::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace conoid {

HWY_EXPORT(drop_parted);

void drop_parted_waves(std::span<Path* const> paths, double nanometres_per_unit) {
    HWY_DYNAMIC_DISPATCH(drop_parted)(paths, nanometres_per_unit);
}

}  // namespace conoid
#endif
