// The library's public face: load an instance, then solve it, check it, or verify a timetable against it.
//
// Bad input throws an InputError. Later releases only add to this header: members to the classes, and fields
// at the end of the structs.
#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "meetpass/errors.hpp"

namespace meetpass {

/// Such as `0.1.0`.
std::string version();

/// Where a search stands.
struct Progress {
  double seconds = 0;
  std::uint64_t nodes = 0;
  /// Of the best timetable so far, if there is one.
  std::optional<std::int64_t> objective;
  /// A proven lower bound.
  std::int64_t bound = 0;
};

using ProgressCallback = std::function<void(const Progress&)>;

/// Plain data, which may be `constexpr`.
struct Options {
  /// Seconds of wall clock.
  double time_limit = 60;
  int threads = 1;
  std::uint64_t seed = 0;
  /// Stop once (objective - bound) / objective is at most this.
  double gap = 0;
  /// Set it from any thread to end the search with the best timetable so far. It must outlive the call.
  const std::atomic<bool>* stop = nullptr;
  /// Called for the first timetable and then a few times a second, one call at a time, on any of the search's
  /// threads. If it throws, the search ends and throws that. It must outlive the call.
  const ProgressCallback* on_progress = nullptr;
};

enum class Status { optimal, feasible, infeasible, unknown };

/// What a call is to a passenger. It is `unstated` for a train without `serves`.
enum class CallKind { unstated, call, operational, pass };

/// Times are whole numbers of the instance's time unit.
struct Call {
  std::string station;
  /// None at the origin.
  std::optional<std::int64_t> arrival;
  /// None at the destination.
  std::optional<std::int64_t> departure;
  /// `verify` does not read it.
  CallKind kind = CallKind::unstated;
};

struct Train {
  std::string id;
  /// At each station of the route that it takes.
  std::vector<Call> calls;
  /// The public train number, or empty. `verify` does not read it.
  std::string number{};
};

struct Result {
  Status status = Status::unknown;
  /// None without a timetable.
  std::optional<std::int64_t> objective;
  /// A proven lower bound. None where the instance is infeasible.
  std::optional<std::int64_t> bound;
  /// The timetable, which has passed the verifier.
  std::vector<Train> trains;
  /// What `meetpass solve --json` prints.
  std::string json;
};

struct Violation {
  std::string rule;
  std::vector<std::string> trains;
  std::string text;
};

struct Verdict {
  std::vector<Violation> violations;
  /// None where a train is missing or incomplete.
  std::optional<std::int64_t> objective;

  [[nodiscard]] bool valid() const { return violations.empty(); }
};

/// It never changes, and copies share their data.
class Instance {
 public:
  static Instance from_file(const std::string& path);
  /// YAML or JSON. Errors cite `name`.
  static Instance from_text(std::string_view text, const std::string& name = "instance.yaml");

  // With these declared, a move is a copy, and leaves no instance empty.
  Instance(const Instance&) = default;
  Instance& operator=(const Instance&) = default;

  /// 60 or 1.
  [[nodiscard]] int seconds_per_unit() const;

  /// What reading found doubtful but not wrong, each with its place where it has one.
  [[nodiscard]] std::vector<std::string> warnings() const;

  /// Minimises the objective.
  [[nodiscard]] Result solve(const Options& options = {}) const;
  /// Stops at the first timetable, or at a proof that there is none.
  [[nodiscard]] Result check(const Options& options = {}) const;

  [[nodiscard]] Verdict verify(const std::vector<Train>& timetable) const;
  /// `text` is a timetable file's content, in JSON or CSV.
  [[nodiscard]] Verdict verify_text(std::string_view text) const;

 private:
  friend class Builder;
  struct Data;
  explicit Instance(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

  std::shared_ptr<const Data> data_;
};

}  // namespace meetpass
