// Isolating intervals around estimated roots, once their count and kinds are proved.
#if defined(CONOID_SOLVER_ENCLOSE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CONOID_SOLVER_ENCLOSE_INL_H
#undef CONOID_SOLVER_ENCLOSE_INL_H
#else
#define CONOID_SOLVER_ENCLOSE_INL_H
#endif

#include "solver/classify-inl.h"
#include "solver/solver.h"

HWY_BEFORE_NAMESPACE();
namespace conoid::HWY_NAMESPACE::filter {

/// How a line's roots lie on the wave surface.
struct Crossings {
    std::array<double, 4> sheet;      ///< 1 for the inner sheet, -1 for the outer.
    std::array<double, 4> direction;  ///< 1 for forward, where the sheet's function rises; -1 for backward.
};

inline constexpr Crossings kNested{{-1, 1, 1, -1}, {-1, -1, 1, 1}},
    kOuterOnly{{-1, -1, -1, -1}, {-1, 1, -1, 1}};

/// T + sheet |v|: one of the quartic's two factors.
template <class Real>
HWY_INLINE Real sheet_function(const NormalForm<double>& f, const Real& sheet, const Real& x) {
    const Real w = f.w1 * x + f.w0, l = f.l1 * x + f.l0;
    return (x * x - f.tau) + sheet * sqrt(w * w + l * l);
}

/// Newton's method on each root's own sheet, where it is simple even beside a node.
HWY_INLINE std::array<double, 4> continued_roots(const NormalForm<double>& f, const Crossings& crossings,
                                                 const CertifiedRoots& seeds) {
    constexpr int kMostSteps = 12;
    std::array<double, 4> roots{};
    for (std::size_t i = 0; i < seeds.count; ++i) {
        double& x = roots[i] = seeds[i].value - f.centre;
        for (int step = 0; step < kMostSteps; ++step) {
            const double w = f.w1 * x + f.w0, l = f.l1 * x + f.l0, v = sqrt(w * w + l * l);
            const double slope = 2 * x + (v > 0 ? crossings.sheet[i] * (f.w1 * w + f.l1 * l) / v : 0);
            const double change = sheet_function(f, crossings.sheet[i], x) / slope;
            x -= change;
            if (abs(change) < 1e-14 * abs(x)) break;
        }
    }
    return roots;
}

/// Fills in the intervals and values of the first `out.count` roots, from their estimates `x`. A sign change
/// of a factor puts a root in each interval; they are disjoint and as many as the roots, so each holds one.
/// Returns false if that cannot be shown for intervals within 1e-12 max(|s|, unit) of the estimates.
HWY_INLINE bool enclose(const BoundedForm<double>& bounded, const Crossings& crossings,
                        const std::array<double, 4>& x, double unit, CertifiedRoots& out) {
    constexpr double kReach = 7e-13, kLargestShift = 2.5e-13;
    const NormalForm<double>& f = bounded.form;
    const Margins<double> m(bounded);

    // T passes 3 roundings on its way into the sheet's function, and v at most 6.
    const double error0 = m.tau + m.v0 + kUnitRoundoff * (abs(f.tau) + 4 * m.v0_size);
    const double error1 = m.v1 + 4 * kUnitRoundoff * m.v1_size;

    // Two roots are taken twice, so that the loop has no branch and the compiler runs it in lanes.
    const bool four = out.count == 4;
    constexpr double kFar = std::numeric_limits<double>::infinity();
    // As vectors they are put together in registers. From an array, the loop would wait for four stores.
    using Four = double __attribute__((vector_size(4 * sizeof(double))));
    const Four estimates{x[0], x[1], four ? x[2] : x[0], four ? x[3] : x[1]};
    const double first_gap = x[1] - x[0], middle_gap = four ? x[2] - x[1] : kFar,
                 last_gap = estimates[3] - estimates[2];
    const Four room{first_gap, min(first_gap, middle_gap), min(middle_gap, last_gap), last_gap};

    std::array<double, 4> lo, hi, failed;
    for (std::size_t i = 0; i < 4; ++i) {
        const double size = max(abs(f.centre + estimates[i]), unit),
                     reach = min(kReach * size, 0.4 * room[i]);
        const double below = estimates[i] - reach, above = estimates[i] + reach;
        const double furthest = abs(estimates[i]) + abs(reach);
        const double error = kSlack * (error0 + furthest * (error1 + 3 * kUnitRoundoff * furthest));
        const double before = -crossings.direction[i] * sheet_function(f, crossings.sheet[i], below);
        const double after = crossings.direction[i] * sheet_function(f, crossings.sheet[i], above);

        // Going back from x to s adds the centre's error and two roundings.
        const double shift = kSlack * bounded.error.centre + 3 * kUnitRoundoff * size;
        lo[i] = (f.centre + below) - shift;
        hi[i] = (f.centre + above) + shift;
        const bool near_enough = shift + kUnitRoundoff * furthest < kLargestShift * size;
        failed[i] = (before > error) & (after > error) & (reach > 0) & near_enough ? 0.0 : 1.0;
    }
#pragma GCC unroll 4
    for (std::size_t i = 0; i < 4; ++i) {
        out.roots[i].lo = lo[i];
        out.roots[i].hi = hi[i];
        out.roots[i].value = f.centre + estimates[i];
    }
    return ((failed[0] + failed[2]) + (failed[1] + failed[3]) == 0) & (hi[0] < lo[1]) & (hi[2] < lo[3]) &
           (!four | (hi[1] < lo[2]));
}

}  // namespace conoid::HWY_NAMESPACE::filter
HWY_AFTER_NAMESPACE();

#endif
