#include "render/sampler.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "render/sampler.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "render/sobol.h"

HWY_BEFORE_NAMESPACE();
namespace conoid::HWY_NAMESPACE {

/// Plain loops of a fixed length, which the compiler turns into SIMD for each instruction set.
[[gnu::flatten]] void draw_many(Sampler::Many& many) {
    constexpr std::size_t kMany = Sampler::kMany;
    std::array<std::uint32_t, kMany> shuffled;
    std::array<std::array<std::uint32_t, kMany>, 4> seeds, points;
    for (std::size_t i = 0; i < kMany; ++i) {
        const sobol::Seeds hashed(many.keys[i]);
        shuffled[i] = sobol::scrambled(many.reversed_samples[i], hashed.order);
#pragma GCC unroll 4
        for (int axis = 0; axis < 4; ++axis) seeds[axis][i] = hashed.axes[axis];
    }
    for (std::size_t i = 0; i < kMany; ++i) {
        const sobol::Point point = sobol::point(shuffled[i]);
#pragma GCC unroll 4
        for (int axis = 0; axis < 4; ++axis) points[axis][i] = point[axis];
    }
    for (int axis = 0; axis < 4; ++axis) {
        for (std::size_t i = 0; i < kMany; ++i)
            many.numbers[axis][i] = sobol::uniform(points[axis][i], seeds[axis][i]);
    }
}

}  // namespace conoid::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace conoid {

HWY_EXPORT(draw_many);

void Sampler::Many::draw() { HWY_DYNAMIC_DISPATCH(draw_many)(*this); }

Sample4 Sampler::operator()(std::uint32_t dimension) const {
    const sobol::Seeds seeds(key_at(dimension));
    const sobol::Point point = sobol::point(sobol::scrambled(reversed_sample_, seeds.order));
    const auto number = [&](int axis) { return sobol::uniform(point[axis], seeds.axes[axis]); };
    return {{number(0), number(1)}, {number(2), number(3)}};
}

}  // namespace conoid
#endif
