#include "engine/lagrangian/ascent.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "engine/lagrangian/rewards.hpp"

namespace meetpass::engine::lagrangian {
namespace {

/// The first step of the first round, as a share of a typical worth. Within a round the steps fall by a
/// factor, and each round starts lower than the one before.
constexpr double opening_step = 0.1;
constexpr double fall_in_round = 0.02;
constexpr double fall_between_rounds = 0.6;
/// A worth moves this many steps at a time.
constexpr double worth_pace = 1.5;
/// A gradient is followed for this many iterations, by half as much each time.
constexpr std::size_t gradients_kept = 4;
/// The mean takes in the prices every few iterations, and spans about a twentieth of the round.
constexpr int averaged_every = 4;
constexpr int parts_of_round = 20;

/// A step at one token also moves its neighbours in time, less and less with their distance in slots.
/// Otherwise the walks would only move on to those.
float spread(int distance) {
  const auto hat = [&](double width) { return std::max(0.0, 1 - std::abs(distance) / width); };
  return static_cast<float>(0.25 + 0.7 * hat(48) + 0.7 * hat(12) + 0.1 * hat(1));
}

using Floats = float __attribute__((vector_size(sizeof(Lanes))));

/// No walk collects more tokens. A queue that gives several gives one for each slot at most.
int most_tokens(const Walk& walk) {
  int count = 1;
  int queues = 0;
  for (const EventStakes& stakes : walk.events) {
    count += static_cast<int>(stakes.on_time.size() + stakes.no_sooner.size());
  }
  for (const std::vector<Queue>& step : walk.steps) {
    count += static_cast<int>(step.size());
    const auto gives_several = [](const Queue& queue) { return queue.encounters.size() > 1; };
    queues = std::max(queues, static_cast<int>(std::ranges::count_if(step, gives_several)));
  }
  return count + queues * walk.band.slots;
}

Price price_limit(const Tokens& tokens) {
  int most = 1 << (Prices::extra_bits - 2);
  for (const Walk& walk : tokens.walks) {
    most = std::max(most, most_tokens(walk));
  }
  return price_ceiling / 2 / most;
}

/// The finest scale on which the costs of every walk stay within the limit.
Scale scale_for(const Tokens& tokens, Price limit) {
  Value dearest = 1;
  for (const Walk& walk : tokens.walks) {
    Value cost = 0;
    for (const auto& [event, costs] : walk.band.costs) {
      const Range slots = walk.band.allowed[event];
      cost += *std::max_element(costs.begin() + slots.min, costs.begin() + slots.max + 1);
    }
    dearest = std::max({dearest, cost, walk.band.escape_cost.value_or(0)});
  }
  return {static_cast<int>(std::bit_width(static_cast<std::uint64_t>(limit))) -
          static_cast<int>(std::bit_width(static_cast<std::uint64_t>(dearest))) - 1};
}

/// For each step, a little more than the longest wait that one token or one choice needs.
IndexedVector<EventId, int> usual_waits(const Walk& walk) {
  IndexedVector<EventId, int> waits;
  for (const EventId step : walk.steps.ids()) {
    int longest = 0;
    for (const Queue& queue : walk.steps[step]) {
      for (const Encounter& encounter : queue.encounters) {
        longest = std::max(longest, encounter.span ? encounter.span->wait : 0);
      }
    }
    for (const Passage& passage : walk.band.passages[step]) {
      longest = std::max(longest, passage.least_wait);
    }
    waits.add(longest + 2);
  }
  return waits;
}

}  // namespace

Ascent::Ascent(Tokens tokens, double typical_worth)
    : tokens_(std::move(tokens)),
      limit_(price_limit(tokens_)),
      scale_(scale_for(tokens_, limit_)),
      walker_(tokens_, scale_),
      first_step_(std::min(std::ldexp(typical_worth * opening_step, scale_.shift), limit_ / 16.0) *
                  (1 << Prices::extra_bits)),
      prices_{IndexedVector<CrossingId, std::int32_t>(tokens_.crossings),
              std::vector<std::int32_t>(tokens_.size)},
      mean_(prices_),
      gradients_(1),
      gains_(tokens_.walks.size()) {
  for (const Walk& walk : tokens_.walks) {
    reach_ = std::max(reach_, padded(walk.band.slots));
    longest_waits_.add(usual_waits(walk));
  }
  for (int distance = -reach_; distance <= reach_; ++distance) {
    kernel_.push_back(spread(distance));
  }
}

void Ascent::begin_round(int iterations) {
  ++rounds_;
  iterations_ = iterations;
  iteration_ = 0;
  escapes_ = IndexedVector<WalkId, int>(tokens_.walks.size());
}

std::vector<JobId> Ascent::cramped_jobs() const {
  std::vector<JobId> jobs;
  for (const WalkId id : escapes_.ids()) {
    if (escapes_[id] > iteration_ / 50) {
      jobs.push_back(tokens_.walks[id].band.job);
    }
  }
  return jobs;
}

/// Gives the job's gain. One that has no walk and no escape has no schedule, so any number is true of it.
Value Ascent::walk(WalkId id) {
  const Walk& own = tokens_.walks[id];
  const Prices& prices = is_auditing_ ? mean_ : prices_;
  const std::optional<Price> within =
      walker_.walk(prices, id, is_auditing_ ? own.band.longest_waits : longest_waits_[id]);
  Gradient unused;
  Gradient& gradient = is_auditing_ ? unused : gradients_.front();
  if (own.band.escape_cost) {
    Value gain = -scale_.price_of(*own.band.escape_cost);
    for (const CrossingId crossing : own.crossings) {
      gain += prices.worth(crossing);
    }
    if (!within || gain > *within) {
      gradient.escaped.push_back(id);
      ++escapes_[id];
      return gain;
    }
  }
  if (within) {
    walker_.collect(gradient.collected);
    for (EventId step(0); step < own.band.last() && is_auditing_; ++step) {
      const int wait = walker_.slots()[step + 1] - walker_.slots()[step];
      longest_waits_[id][step] = std::max(longest_waits_[id][step], wait);
    }
  }
  return within.value_or(0);
}

void Ascent::end_audit() {
  Shares shares(tokens_, mean_, scale_, gains_);
  if (shares.bound() >= bound_) {
    bound_ = shares.bound();
    shares_ = std::move(shares);
  }
  is_auditing_ = false;
}

/// A token that a job has taken gets cheaper for it, and dearer for its partner.
MEETPASS_VECTORISED void Ascent::tilt(const Collected& collected, float step) {
  const Row& row = tokens_.rows[collected.row];
  std::int32_t* tilts = &prices_.tilts[row.begin];
  const float* weights = &kernel_[reach_ - collected.token];
  const Lanes most = splat(limit_ << Prices::extra_bits);
  for (int token = 0; token < row.count; token += lane_count) {
    Floats weight;
    std::memcpy(&weight, weights + token, sizeof weight);
    const Lanes change = __builtin_convertvector(weight * (collected.is_anchor ? -step : step), Lanes);
    store(tilts + token, greater(-most, lesser(most, load(tilts + token) + change)));
  }
  work_ += 20 + row.count / 4;
}

void Ascent::follow(const Gradient& gradient, double step) {
  IndexedVector<CrossingId, float> missing(tokens_.crossings, 1);
  for (const Collected& collected : gradient.collected) {
    const Row& row = tokens_.rows[collected.row];
    missing[row.crossing] -= collected.is_anchor ? row.anchor_share : 1 - row.anchor_share;
    tilt(collected, static_cast<float>(step));
  }
  for (const WalkId id : gradient.escaped) {
    for (const CrossingId crossing : tokens_.walks[id].crossings) {
      missing[crossing] -= 1;
    }
  }
  for (const CrossingId crossing : missing.ids()) {
    prices_.worths[crossing] = static_cast<std::int32_t>(std::clamp<double>(
        prices_.worths[crossing] + worth_pace * step * missing[crossing], 0, limit_ << Prices::extra_bits));
  }
}

MEETPASS_VECTORISED void Ascent::average() {
  const int bits = std::max<int>(
      1, std::bit_width(static_cast<unsigned>(iterations_ / (averaged_every * parts_of_round))));
  for (int token = 0; token < tokens_.size; token += lane_count) {
    const Lanes mean = load(&mean_.tilts[token]);
    store(&mean_.tilts[token], mean + (((load(&prices_.tilts[token]) >> 1) - (mean >> 1)) >> (bits - 1)));
  }
  for (const CrossingId crossing : mean_.worths.ids()) {
    mean_.worths[crossing] += (prices_.worths[crossing] - mean_.worths[crossing]) >> bits;
  }
  work_ += tokens_.size / 2;
}

// Each gradient is followed over several iterations, less each time, which damps the swings of the walks.
void Ascent::end_iteration() {
  const double phase = static_cast<double>(iteration_) / iterations_;
  double step = first_step_ * std::pow(fall_between_rounds, rounds_ - 1) * std::pow(fall_in_round, phase);
  for (const Gradient& gradient : gradients_) {
    step /= 2;
    follow(gradient, step);
  }
  gradients_.emplace_front();
  gradients_.resize(std::min(gradients_.size(), gradients_kept));
  ++iteration_;
  if (iteration_ % averaged_every == 0) {
    average();
  }
  is_auditing_ = iteration_ == iterations_ || iteration_ % std::max(25, iterations_ / parts_of_round) == 0;
}

std::uint64_t Ascent::work(std::uint64_t budget) {
  const auto done = [this, before = work_ + walker_.work()] { return work_ + walker_.work() - before; };
  while (done() < budget && !is_round_over()) {
    gains_[next_] = walk(next_);
    if (++next_ == tokens_.walks.ids().stop) {
      is_auditing_ ? end_audit() : end_iteration();
      next_ = WalkId(0);
    }
  }
  return done();
}

}  // namespace meetpass::engine::lagrangian
