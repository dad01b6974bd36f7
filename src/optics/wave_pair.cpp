#include "optics/wave_pair.h"

namespace conoid {

WavePair WavePair::birefringent(const Medium& medium, const Mat3& frame, const Jones& jones, double choice) {
    WavePair light{{}, medium.waves_along(frame.z), jones};
    const Vec3 first = light.waves[0].polarization(), second = light.waves[1].polarization();
    light.jones.mix(dot(first, frame.x), dot(first, frame.y), dot(second, frame.x), dot(second, frame.y));
    light.follow_either(choice);
    return light;
}

void WavePair::follow_either(double choice) {
    const double first = mean(jones.power(0)), second = mean(jones.power(1));
    if (choice * (first + second) >= first) {
        std::swap(waves[0], waves[1]);
        std::swap(jones.at[0], jones.at[1]);
    }
    direction = normalized(waves[0].flux());
    split = first > 0 && second > 0;
    if (!split) waves[1] = waves[0];
}

}  // namespace conoid
