// Whether a job that has been put into a partial schedule gets on with the others there.
#pragma once

#include "engine/local/partial_schedule.hpp"

namespace meetpass::engine {

bool may_follow(const model::Disjunctive& resource, const Occupation& first, const Occupation& second);

/// These two are for an occupation that is on the timeline.
bool is_overloaded(const Timeline& timeline, const model::Cumulative& resource, const Occupation& own);
bool keeps_apart(const Timeline& timeline, const model::Model& model, const model::DisjunctiveUse& use,
                 const Occupation& own);

/// Tests the job's links and all that it holds of any resource, but not the job's own windows, tasks and
/// choices.
bool fits(const PartialSchedule& schedule, JobId job);

}  // namespace meetpass::engine
