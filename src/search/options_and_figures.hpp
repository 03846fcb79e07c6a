// From a caller's options to a model's search, and back, whatever the model was made from.
#pragma once

#include "search/search.hpp"
#include "search/solver.hpp"

namespace meetpass::search {

/// All but the timetables, in and out. `base` is the part of the objective that the model leaves out. The
/// options must outlive the settings.
Settings settings_of(const Options& options, domain::Cost base = {});

/// A result that lacks only its timetable.
domain::Result figures_of(const Standing& standing, Aim aim, domain::Cost base = {});

}  // namespace meetpass::search
