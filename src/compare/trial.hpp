// Runs one engine on one instance, and checks what comes back.
#pragma once

#include "compare/row.hpp"
#include "displib/problem.hpp"
#include "domain/instance.hpp"

namespace meetpass::compare {

struct Subject {
  std::string name;
  std::string path;
  /// Empty where there is a `problem`.
  domain::Instance instance;
  std::optional<displib::Problem> problem;
};

struct Trial {
  const Subject* subject = nullptr;
  Engine engine = Engine::cp;
  /// Set exactly for a MILP engine.
  std::optional<milp::Formulation> formulation;
};

/// Whatever goes wrong with the engine goes into the row. Gives nothing if `interrupt` passes first.
std::optional<Row> run_trial(const Trial& trial, const Settings& settings, const Deadline& interrupt,
                             const std::function<void()>& on_tick);

}  // namespace meetpass::compare
