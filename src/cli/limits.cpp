#include "cli/limits.hpp"

#include <csignal>
#include <limits>

#include "cli/host.hpp"
#include "meetpass/errors.hpp"
#include "platform/system.hpp"

namespace meetpass::cli {
namespace {

std::atomic<bool> interrupt_requested{false};

void request_interrupt(int /*signal*/) {
  interrupt_requested.store(true);
}

}  // namespace

std::vector<Flag> with_search_flags(std::vector<Flag> flags) {
  flags.push_back({"time-limit", "SECONDS", "stop after this much wall-clock time (default 60)"});
  flags.push_back({"threads", "N", "search on N threads (default: all cores)"});
  flags.push_back({"seed", "N", "seed of the random choices (default 0)"});
  return flags;
}

Flag strategy_flag() {
  return {"search", "NAME",
          "tuned (default); intervals: Gecode's branch-and-bound alone, with its resources at every node; or "
          "plain: Gecode's own constraints and branching"};
}

search::Strategy chosen_strategy(const Arguments& arguments) {
  const std::string name = arguments.text("search").value_or("tuned");
  if (name == "intervals") {
    return search::Strategy::intervals;
  }
  if (name == "plain") {
    return search::Strategy::plain;
  }
  if (name != "tuned") {
    throw InputError("--search takes tuned, intervals or plain, not '" + name + "'");
  }
  return search::Strategy::tuned;
}

double time_limit(const Arguments& arguments) {
  return arguments.number("time-limit", 0, 1e9).value_or(60);
}

Deadline interruptible_deadline(double seconds) {
  if (const Host* host = Host::current()) {
    return Deadline(seconds, host->stop);
  }
  std::signal(SIGINT, request_interrupt);
  std::signal(SIGTERM, request_interrupt);
  return Deadline(seconds, &interrupt_requested);
}

search::Options search_options(const Arguments& arguments) {
  search::Options options;
  options.deadline = interruptible_deadline(time_limit(arguments));
  options.threads = static_cast<int>(arguments.whole("threads", 1, 1024).value_or(platform::usable_cores()));
  options.seed = arguments.whole("seed", 0, std::numeric_limits<std::int64_t>::max()).value_or(0);
  return options;
}

}  // namespace meetpass::cli
