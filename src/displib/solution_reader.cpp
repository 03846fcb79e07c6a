#include <array>
#include <limits>

#include "displib/files.hpp"
#include "displib/scanner.hpp"

namespace meetpass::displib {
namespace {

class SolutionReader : Scanner {
 public:
  SolutionReader(std::string_view text, const std::string& name, bool is_result)
      : Scanner(text, name, std::span(form).first(is_result ? form.size() : operation + 1)),
        file_{.is_result = is_result} {}

  SolutionFile read() {
    scan();
    return std::move(file_);
  }

 private:
  enum Place { whole, objective_value, events, event, time, train, operation };
  using Kind = Slot::Kind;

  // In the order of `Place`. A solution file ends with `operation`, and the rest is what a result adds.
  static constexpr std::array<Slot, operation + 11> form{{
      {},
      {whole, "objective_value", Kind::anything, false, std::numeric_limits<std::int64_t>::max()},
      {whole, "events", Kind::list, true},
      {events, "", Kind::object},
      {event, "time", Kind::number, true, max_time},
      {event, "train", Kind::number, true, max_trains},
      {event, "operation", Kind::number, true, max_operations},
      {whole, "objective", Kind::anything},
      {whole, "format", Kind::anything},
      {whole, "status", Kind::anything},
      {whole, "proven", Kind::anything},
      {whole, "bound", Kind::anything},
      {whole, "weighted_delay", Kind::anything},
      {whole, "seconds", Kind::anything},
      {whole, "first_seconds", Kind::anything},
      {whole, "nodes", Kind::anything},
      {whole, "failures", Kind::anything},
  }};

  void open(int slot) override {
    if (slot == event) {
      if (std::ssize(file_.solution.events) == max_operations) {
        give_up("too many events; the limit is " + std::to_string(max_operations));
      }
      file_.solution.events.emplace_back();
    }
  }

  void number(int slot, std::int64_t value) override {
    if (slot == objective_value) {
      file_.solution.objective_value = value;
      file_.states_value = true;
    } else if (slot == time) {
      file_.solution.events.back().time = value;
    } else if (slot == train) {
      file_.solution.events.back().train = value;
    } else if (slot == operation) {
      file_.solution.events.back().operation = value;
    }
  }

  void close(int /*slot*/) override {}
  void word(int /*slot*/, const std::string& /*value*/) override {}

  SolutionFile file_;
};

}  // namespace

SolutionFile read_solution(const std::string& path, const io::ReadOptions& options) {
  return parse_solution(io::read_text(path, options, max_file_bytes), path);
}

SolutionFile parse_solution(std::string_view text, const std::string& name) {
  // No string in a solution file can be this one.
  const bool is_result = text.find(R"("proven")") != std::string_view::npos;
  return SolutionReader(text, name, is_result).read();
}

}  // namespace meetpass::displib
