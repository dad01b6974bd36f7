#pragma once

#include <gtest/gtest.h>
#include <hwy/targets.h>

namespace conoid {

/// Runs a check on every instruction set that this machine has.
template <class Check>
void on_each_instruction_set(const Check& check) {
    for (const auto target : hwy::SupportedAndGeneratedTargets()) {
        SCOPED_TRACE(hwy::TargetName(target));
        hwy::SetSupportedTargetsForTest(target);
        check();
    }
    hwy::SetSupportedTargetsForTest(0);
}

}  // namespace conoid
