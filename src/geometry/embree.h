#pragma once

// The one place that knows how Embree 3 and 4 differ. Only source files include it.
#if __has_include(<embree4/rtcore.h>)
#include <embree4/rtcore.h>
#else
#include <embree3/rtcore.h>
#endif

#include <memory>
#include <stdexcept>

#include "geometry/ray.h"

namespace conoid::embree {

#if RTC_VERSION_MAJOR >= 4
using Context = RTCRayQueryContext;
inline void initialize(Context& context) { rtcInitRayQueryContext(&context); }
inline void intersect(RTCScene scene, Context& context, RTCRayHit& ray) {
    RTCIntersectArguments arguments;
    rtcInitIntersectArguments(&arguments);
    arguments.context = &context;
    rtcIntersect1(scene, &ray, &arguments);
}
#else
using Context = RTCIntersectContext;
inline void initialize(Context& context) { rtcInitIntersectContext(&context); }
inline void intersect(RTCScene scene, Context& context, RTCRayHit& ray) {
    rtcIntersect1(scene, &context, &ray);
}
#endif

/// Making a device takes longer than building a small scene, so the process keeps one.
inline RTCDevice device() {
    static const std::shared_ptr<RTCDeviceTy> kept(rtcNewDevice(nullptr), rtcReleaseDevice);
    if (!kept) throw std::runtime_error("Embree cannot run on this processor");
    return kept.get();
}

/// A scene of one geometry, which `fill` describes.
template <class Fill>
std::shared_ptr<RTCSceneTy> build(RTCGeometryType type, const Fill& fill) {
    const std::shared_ptr<RTCGeometryTy> geometry(rtcNewGeometry(device(), type), rtcReleaseGeometry);
    std::shared_ptr<RTCSceneTy> scene(rtcNewScene(device()), rtcReleaseScene);
    rtcSetSceneFlags(scene.get(), RTC_SCENE_FLAG_ROBUST);
    fill(geometry.get());
    rtcCommitGeometry(geometry.get());
    rtcAttachGeometry(scene.get(), geometry.get());
    rtcCommitScene(scene.get());
    if (rtcGetDeviceError(device()) != RTC_ERROR_NONE)
        throw std::runtime_error("Embree could not build the scene");
    return scene;
}

/// A ray in single precision, for a scene of this radius that is centred on zero. It starts near that
/// scene, so that rounding is relative to the scene's size, and a little early, so that rounding hides
/// nothing at its origin. `start` is where on the double ray it begins.
struct FloatRay {
    RTCRayHit query{};
    double start;

    FloatRay(const Ray& centred, double radius, double limit)
        : start(std::max(0.0, -dot(centred.origin, centred.direction) - radius) - slack(radius)) {
        const Vec3 origin = centred.at(start);
        query.ray.org_x = static_cast<float>(origin.x);
        query.ray.org_y = static_cast<float>(origin.y);
        query.ray.org_z = static_cast<float>(origin.z);
        query.ray.dir_x = static_cast<float>(centred.direction.x);
        query.ray.dir_y = static_cast<float>(centred.direction.y);
        query.ray.dir_z = static_cast<float>(centred.direction.z);
        query.ray.tfar = end(radius, limit);
        query.ray.mask = ~0U;
        query.hit.geomID = RTC_INVALID_GEOMETRY_ID;
    }

    static double slack(double radius) { return radius * 0x1p-13; }
    float end(double radius, double limit) const {
        return static_cast<float>(std::clamp(limit - start + slack(radius), 0.0, 3 * radius));
    }
};

}  // namespace conoid::embree
