#pragma once

#include <array>
#include <cstdint>

#include "base/random.h"

/// The first four of Sobol's dimensions, shuffled and Owen-scrambled by hashing (Burley 2020). Indices and
/// coordinates are kept with their bits reversed.
namespace conoid::sobol {

inline constexpr int kIndexBits = 16;
using Directions = std::array<std::uint32_t, kIndexBits>;
using Point = std::array<std::uint32_t, 4>;

/// Direction numbers by Sobol's recurrence, for a primitive polynomial whose bits are its coefficients.
constexpr Directions directions(std::uint32_t polynomial, int degree, Directions odd) {
    for (int i = degree; i < kIndexBits; ++i) {
        odd[i] = degree == 0 ? 1 : odd[i - degree];
        for (int k = 1; k <= degree; ++k) odd[i] ^= (polynomial >> (degree - k) & 1) * odd[i - k] << k;
    }
    for (int i = 0; i < kIndexBits; ++i) odd[i] = reversed_bits(odd[i] << (31 - i));
    return odd;
}

/// The points for each byte of an index, from Joe and Kuo's polynomials.
inline constexpr auto kPoints = [] {
    const std::array<Directions, 4> axes{directions(0b1, 0, {}), directions(0b11, 1, {1}),
                                         directions(0b111, 2, {1, 3}), directions(0b1011, 3, {1, 3, 1})};
    std::array<std::array<Point, 256>, 2> table{};
    for (int bit = 0; bit < kIndexBits; ++bit) {
        for (unsigned byte = 0; byte < 256; ++byte) {
            if ((byte >> (7 - bit % 8) & 1) == 0) continue;
            for (int axis = 0; axis < 4; ++axis) table[bit / 8][byte][axis] ^= axes[axis][bit];
        }
    }
    return table;
}();

inline Point point(std::uint32_t index) {
    const Point &a = kPoints[0][index >> 24], &b = kPoints[1][index >> 16 & 0xff];
    return {a[0] ^ b[0], a[1] ^ b[1], a[2] ^ b[2], a[3] ^ b[3]};
}

/// Flips each bit by a hash of the lower ones. The constants are Vegdahl's (2021).
inline std::uint32_t scrambled(std::uint32_t x, std::uint32_t seed) {
    x ^= x * 0x3d20adea;
    x += seed;
    x *= seed >> 16 | 1;
    x ^= x * 0x05526c56;
    return x ^ x * 0x53a22864;
}

inline double uniform(std::uint32_t coordinate, std::uint32_t seed) {
    return reversed_bits(scrambled(coordinate, seed)) * 0x1p-32;
}

/// Those that scramble the order of one sequence's points, and each of their axes.
struct Seeds {
    explicit Seeds(std::uint64_t key) {
        const std::uint64_t hash = mix_bits(key), low = hash * 0xd1342543de82ef95,
                            high = (hash ^ (hash >> 29)) * 0xaf251af3b0f025b5;
        const auto word = [](std::uint64_t bits) { return static_cast<std::uint32_t>(bits); };
        order = word(hash);
        axes = {word(hash >> 32), word(low >> 32), word(high >> 32), word((low ^ high) >> 16)};
    }

    std::uint32_t order;
    Point axes;
};

}  // namespace conoid::sobol
