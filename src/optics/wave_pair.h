#pragma once

#include <array>

#include "optics/jones.h"
#include "optics/medium.h"

namespace conoid {

/// Light on one ray: two waves and their amplitudes. Paths from the camera carry it too, as if the camera
/// shone; by reciprocity the transpose of their Jones matrix is what light on its way back meets.
struct WavePair {
    Vec3 direction;  ///< Of the first wave's energy, which the path follows.

    /// In an isotropic medium they share k, and their fields are orthonormal. Where only one wave is left,
    /// the second repeats the first and has no amplitude.
    std::array<Wave, 2> waves;
    Jones jones;

    /// Whether these are two different waves of a birefringent medium, which drift apart as they go.
    bool split = false;

    /// Light in an isotropic medium, along the z axis of `frame`, with amplitudes along its x and y.
    static WavePair isotropic(const Mat3& frame, double index, const Jones& jones) {
        return {frame.z, {{{index * frame.z, frame.x}, {index * frame.z, frame.y}}}, jones};
    }

    /// One wave with unit power.
    static WavePair single(const Wave& wave) {
        return {normalized(wave.flux()), {wave, wave}, Jones::real(std::numbers::sqrt2, 0, 0, 0)};
    }

    /// Light of any polarization whose k is along the z axis of `frame`, in any medium. `choice`, in [0, 1),
    /// picks the wave to follow.
    static WavePair launch(const Medium& medium, const Mat3& frame, const Jones& jones, double choice) {
        return medium.isotropic() ? isotropic(frame, std::sqrt(medium.eps[0]), jones)
                                  : birefringent(medium, frame, jones, choice);
    }
    static WavePair birefringent(const Medium& medium, const Mat3& frame, const Jones& jones, double choice);

    /// Follows either wave of a birefringent medium, with the probability of its power.
    void follow_either(double choice);

    /// Gives all of the power to the wave that is followed.
    void drop_second() { drop_second(std::sqrt(mean(jones.power()) / mean(jones.power(0)))); }

    /// The same, where the factor for its amplitude is known.
    void drop_second(double gain) {
        jones.scale(0, broadcast(gain));
        jones.at[1] = {};
        waves[1] = waves[0];
        split = false;
    }

    /// The amplitudes along two orthonormal directions across the ray.
    Jones amplitudes_along(Vec3 x, Vec3 y) const {
        const Vec3 first = waves[0].polarization(), second = waves[1].polarization();
        Jones turned = jones;
        turned.mix(dot(x, first), dot(x, second), dot(y, first), dot(y, second));
        return turned;
    }

    /// In an isotropic medium: takes these orthonormal directions across the ray as the two fields.
    void turn_to(Vec3 x, Vec3 y) {
        jones.mix(dot(x, waves[0].e), dot(x, waves[1].e), dot(y, waves[0].e), dot(y, waves[1].e));
        waves[0].e = x;
        waves[1].e = y;
    }
};

/// A right-handed frame around a unit vector, with x as near to `reference` as it can be.
inline Mat3 frame_toward(Vec3 z, Vec3 reference) {
    // Built in a frame across z, so that it stays orthonormal where the reference is all but parallel to z.
    const Mat3 any = frame_around(z);
    const double a = dot(reference, any.x), b = dot(reference, any.y), size = std::sqrt(a * a + b * b);
    if (size < 1e-100) return any;
    const double c = a / size, s = b / size;
    return {c * any.x + s * any.y, c * any.y - s * any.x, z};
}

}  // namespace conoid
