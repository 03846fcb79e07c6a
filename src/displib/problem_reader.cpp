#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <set>
#include <unordered_map>

#include "displib/files.hpp"
#include "displib/scanner.hpp"
#include "text/text.hpp"

namespace meetpass::displib {
namespace {

class ProblemReader : Scanner {
 public:
  ProblemReader(std::string_view text, const std::string& name, const io::ReadOptions& options)
      : Scanner(text, name, form), file_(name), options_(options) {}

  Problem read() {
    scan();
    check_objective();
    faults_.throw_if_any();
    if (const std::int64_t latest = horizon(problem_); latest > max_time) {
      io::refuse(file_, 0,
                 fmt::format("the trains could take until {} if they ran one after another; the limit is {}. "
                             "Count time from a later moment, or in a larger unit",
                             latest, max_time));
    }
    return std::move(problem_);
  }

 private:
  // clang-format off
  enum Place {
    whole, trains, train, operation, start_lb, start_ub, min_duration, successors, successor,
    resources, use, resource, release_time,
    objective, component, type, priced_train, priced_operation, threshold, coeff, increment,
  };
  // clang-format on
  using Kind = Slot::Kind;

  // In the order of `Place`.
  static constexpr std::array<Slot, increment + 1> form{{
      {},
      {whole, "trains", Kind::list, true},
      {trains, "", Kind::list},
      {train, "", Kind::object},
      {operation, "start_lb", Kind::number, false, max_time},
      {operation, "start_ub", Kind::number, false, max_time},
      {operation, "min_duration", Kind::number, false, max_time},
      {operation, "successors", Kind::list, true},
      {successors, "", Kind::number, false, max_operations},
      {operation, "resources", Kind::list},
      {resources, "", Kind::open_object},
      {use, "resource", Kind::text, true},
      {use, "release_time", Kind::number, false, max_time},
      {whole, "objective", Kind::list, true},
      {objective, "", Kind::object},
      {component, "type", Kind::text, true},
      {component, "train", Kind::number, true, max_trains},
      {component, "operation", Kind::number, true, max_operations},
      {component, "threshold", Kind::number, false, max_time},
      {component, "coeff", Kind::number, false, max_weight},
      {component, "increment", Kind::number, false, max_weight},
  }};

  void open(int slot) override {
    if (slot == train) {
      if (std::ssize(problem_.trains) == max_trains) {
        give_up(fmt::format("too many trains; the limit is {}", max_trains));
      }
      operation_offsets_.clear();
      faults_before_train_ = faults_.count();
    } else if (slot == operation) {
      if (++operations_ > max_operations) {
        give_up(fmt::format("too many operations; the limit is {}", max_operations));
      }
      train_.emplace_back();
      operation_offsets_.push_back(offset());
    } else if (slot == use) {
      train_.back().resources.emplace_back();
    } else if (slot == component) {
      problem_.objective.emplace_back();
      component_offsets_.push_back(offset());
    }
  }

  void close(int slot) override {
    if (slot == operation) {
      drop_repeats(train_.back());
    } else if (slot == train) {
      // After any other fault, the indices may not be the file's.
      if (faults_.count() == faults_before_train_) {
        check_routes();
      }
      problem_.trains.emplace_back(std::make_move_iterator(train_.begin()),
                                   std::make_move_iterator(train_.end()));
      train_.clear();
    }
  }

  void number(int slot, std::int64_t value) override {
    if (slot < objective) {
      operation_number(train_.back(), slot, value);
    } else {
      component_number(problem_.objective.back(), slot, value);
    }
  }

  static void operation_number(Operation& read, int slot, std::int64_t value) {
    if (slot == start_lb) {
      read.start_lb = value;
    } else if (slot == start_ub) {
      read.start_ub = value;
    } else if (slot == min_duration) {
      read.min_duration = value;
    } else if (slot == successor) {
      read.successors.push_back(value);
    } else {
      read.resources.back().release_time = value;
    }
  }

  static void component_number(Component& read, int slot, std::int64_t value) {
    if (slot == priced_train) {
      read.train = value;
    } else if (slot == priced_operation) {
      read.operation = value;
    } else if (slot == threshold) {
      read.threshold = value;
    } else if (slot == coeff) {
      read.coeff = value;
    } else {
      read.increment = value;
    }
  }

  void word(int slot, const std::string& value) override {
    if (slot == resource) {
      const auto [entry, is_new] = resource_index_.try_emplace(value, problem_.resources.size());
      if (is_new) {
        problem_.resources.push_back(value);
      }
      train_.back().resources.back().resource = entry->second;
    } else if (value != "op_delay") {
      fault(fmt::format("{} should be 'op_delay', the only type", text::in_quotes(value)));
    }
  }

  // The format allows them here, but a misspelled release time would be lost in silence.
  void skip(const std::string& key) override {
    constexpr std::size_t most_remarks = 10;
    if (options_.warn && skipped_keys_.size() < most_remarks && skipped_keys_.insert(key).second) {
      options_.warn(fmt::format("{}: the key {} is ignored{}", place(), text::in_quotes(key),
                                text::suggestion(key, {"resource", "release_time"})));
    }
  }

  static void drop_repeats(Operation& read) {
    std::ranges::sort(read.successors);
    read.successors.erase(std::unique(read.successors.begin(), read.successors.end()), read.successors.end());
    std::ranges::sort(read.resources, {},
                      [](const ResourceUse& one) { return std::pair(one.resource, -one.release_time); });
    const auto same = [](const ResourceUse& a, const ResourceUse& b) { return a.resource == b.resource; };
    read.resources.erase(std::unique(read.resources.begin(), read.resources.end(), same),
                         read.resources.end());
  }

  void check_routes() {
    const int count = std::ssize(train_);
    if (count == 0) {
      fault("the train has no operations");
    }
    const auto operation_fault = [&](int k, const std::string& cause) {
      fault_at(operation_offsets_[k], fmt::format("{}[{}]", path(), k), cause);
    };
    std::vector<bool> reached(count);
    for (int k = 0; k < count; ++k) {
      if (k > 0 && !reached[k]) {
        operation_fault(k, "no operation leads to this one, but only a train's first is its entry");
      }
      if (k + 1 < count && train_[k].successors.empty()) {
        operation_fault(k, "it has no successors, but only a train's last operation is its exit");
      }
      for (const int next : train_[k].successors) {
        if (next <= k) {
          operation_fault(k, fmt::format("successor {} must come later in the train than this one", next));
        } else if (next >= count) {
          operation_fault(k, fmt::format("successor {} does not exist; the train's last operation is {}",
                                         next, count - 1));
        } else {
          reached[next] = true;
        }
      }
    }
  }

  void check_objective() {
    std::int64_t weight = 0;
    std::vector<std::pair<int, int>> priced;
    int free = 0;
    for (int k = 0; k < std::ssize(problem_.objective); ++k) {
      const Component& read = problem_.objective[k];
      const auto component_fault = [&](const std::string& cause) {
        fault_at(component_offsets_[k], fmt::format("objective[{}]", k), cause);
      };
      if (read.train >= std::ssize(problem_.trains)) {
        component_fault(fmt::format("there is no train {}; the problem has {}, counted from 0", read.train,
                                    problem_.trains.size()));
      } else if (read.operation >= std::ssize(problem_.trains[read.train])) {
        component_fault(fmt::format("train {} has no operation {}; its last is {}", read.train,
                                    read.operation, problem_.trains[read.train].size() - 1));
      }
      if (weight <= max_weight && (weight += read.coeff + read.increment) > max_weight) {
        component_fault(fmt::format("every coeff and increment so far add up to {}; the limit is {}", weight,
                                    max_weight));
      }
      free += read.coeff == 0 && read.increment == 0 ? 1 : 0;
      priced.emplace_back(read.train, read.operation);
    }
    if (!options_.warn || !faults_.empty()) {
      return;
    }
    if (free > 0) {
      options_.warn(fmt::format("{}: coeff and increment are both 0 in {} of the objective's components",
                                text::harmless(file_), free));
    }
    std::ranges::sort(priced);
    if (const auto twice = std::ranges::adjacent_find(priced); twice != priced.end()) {
      options_.warn(
          fmt::format("{}: operation {} of train {} has several components. They add up here, as DISPLIB "
                      "specifies, but its own verifier counts only the last",
                      text::harmless(file_), twice->second, twice->first));
    }
  }

  const std::string& file_;
  const io::ReadOptions& options_;
  Problem problem_;
  /// The train at hand.
  std::vector<Operation> train_;
  std::vector<std::size_t> operation_offsets_;
  std::vector<std::size_t> component_offsets_;
  std::size_t faults_before_train_ = 0;
  int operations_ = 0;
  std::unordered_map<std::string, int> resource_index_;
  std::set<std::string> skipped_keys_;
};

}  // namespace

Problem read_problem(const std::string& path, const io::ReadOptions& options) {
  return parse_problem(io::read_text(path, options, max_file_bytes), path, options);
}

Problem parse_problem(std::string_view text, const std::string& name, const io::ReadOptions& options) {
  return ProblemReader(text, name, options).read();
}

}  // namespace meetpass::displib
