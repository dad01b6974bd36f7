#pragma once

#include "base/choice.h"
#include "optics/events.h"
#include "optics/wave_pair.h"

namespace conoid {

/// What became of light at a face between two media.
struct FaceOutcome {
    bool transmitted = false;
    double share = 1;  ///< Of the power, that went to that side.
    Events events;
};

/// The part of a path that a face between two media acts on. The face sends it to one side and along one
/// wave, with the probability of that wave's power. The power stays whole, and so does the amplitude of that
/// side's other wave.
struct AtFace {
    WavePair light;
    Choice choice;  ///< For all of the path's decisions between a few ways.
    Medium medium;  ///< That it is in.

    Medium beyond;
    Vec3 normal;  ///< Points to that side.
    FaceOutcome outcome;
};

}  // namespace conoid
