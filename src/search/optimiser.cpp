#include "search/optimiser.hpp"

#include <cmath>

namespace meetpass::search {
namespace {

/// What local search gets for each job before it has to show a gain.
constexpr Work first_search = 30'000;
/// The work that a proof may be expected to need, if it is to have no bound beside it, most of the effort, or
/// any large share of it.
constexpr double very_near = 5e9;
constexpr double near_at_hand = 1e11;
constexpr double within_reach = 1e13;
/// The most by which that work is taken to grow for each job added.
constexpr double fastest_growth = 1.8;
/// A search this short needs no bound but the proof's.
constexpr Work brief_search = 100 * turn;
/// The weight of an engine that is kept going only in case it catches up.
constexpr double idling = 0.01;

}  // namespace

/// The work that the proof in stages should take in all. They grow dearer by about a constant factor for each
/// job.
double Optimiser::staged_outlook() const {
  const int left = team_.staged.reached();
  const auto work = static_cast<double>(done_[staged] + turn);
  const double growth = std::min(fastest_growth, std::pow(work / turn, 1.0 / std::max(1, team_.jobs - left)));
  return team_.staged.spent() ? within_reach : work * std::pow(growth, left);
}

/// The same in one stage. Until it has had a trial it is taken to be no better than the other.
double Optimiser::direct_outlook() const {
  if (team_.direct.spent() || !shared_.settings.techniques.suffix_bounds) {
    return HUGE_VAL;
  }
  return std::max(team_.direct.outlook(), done_[direct] < brief_search ? staged_outlook() : 0);
}

/// Local search gives way to a proof as that comes nearer, and as it stops finding better schedules.
double Optimiser::proof_share(double outlook) const {
  if (!shared_.settings.techniques.local_search) {
    return 1;
  }
  if (outlook >= within_reach) {
    return idling;
  }
  if (outlook >= near_at_hand) {
    return done_[local] > 3 * gain_at_ + brief_search * team_.jobs ? 0.8 : 0.35;
  }
  if (done_[local] < first_search * team_.jobs + gain_at_) {
    return 0.35;
  }
  return done_[local] > 4 * gain_at_ + 10 * turn ? 0.95 : 0.88;
}

/// Its first rounds bring most of what it can give. It goes on only while it is near the best bound.
double Optimiser::crossings_weight() const {
  const Settings& settings = shared_.settings;
  if (thread_ > 0 || !settings.techniques.crossings || settings.strategy != Strategy::tuned ||
      shared_.aim != Aim::least_cost || (crossings_ && crossings_->spent())) {
    return 0;
  }
  const int rounds = crossings_ ? crossings_->rounds() : 0;
  const double reached = static_cast<double>(team_.crossing_bound) / static_cast<double>(shared_.bound() + 1);
  return rounds == 0 ? 0.6 : reached < 0.85 ? 0 : rounds == 1 ? 0.2 : 0.05;
}

/// Merging wins where the jobs fall into groups that seldom meet, as on a large network. After a trial it
/// gets little effort, unless its bound is the best and, where it searches locally too, near the incumbent;
/// or unless it adds much to the bound on crossings.
double Optimiser::merging_weight(bool is_outdone) const {
  const bool is_regular = shared_.model.is_regular();
  const Value bound = lazy_ ? team_.lazy()->groups.bound() : 0;
  const bool is_ahead = is_regular
                            ? bound >= shared_.bound() && bound >= shared_.best() / 4 * 3
                            : bound >= shared_.bound() || (is_outdone && bound >= shared_.bound() / 3 * 2);
  const bool is_promising = is_ahead || done_[merging] < turn * team_.jobs;
  return !may_merge_ ? 0 : !is_promising ? (is_outdone ? idling : 1.0 / 30) : is_regular ? 1 : 0.2;
}

// Under tardiness the additive bound does much of what the stages do, and one search of the whole is often
// far quicker. Under other costs it is tried only where the stages are slow.
Optimiser::Weights Optimiser::weights() const {
  const double in_stages = staged_outlook();
  const bool is_long = total_ > brief_search;
  // The stages can grow far faster than their outlook assumes, so a search that lasts counts as slow too.
  const bool is_slow = is_long && in_stages >= (total_ > 10 * brief_search ? very_near : near_at_hand);
  const bool tries_direct = shared_.model.is_regular() || is_slow;
  const double in_one = tries_direct ? direct_outlook() : HUGE_VAL;
  const double outlook = std::min(in_stages, in_one);
  const double share = proof_share(outlook);
  const double staged_part = std::isinf(in_one) ? 1 : std::clamp(in_one / (in_one + in_stages), 0.03, 0.97);
  const Value bound = shared_.bound();
  const bool crossings_lead = team_.crossing_bound > 0 && team_.crossing_bound >= bound;

  Weights weights{};
  weights[staged] = team_.staged.spent() ? 0 : share * staged_part;
  weights[direct] = share * (1 - staged_part);
  if (!std::isinf(in_one) && (done_[direct] < brief_search || team_.direct.bound() >= bound)) {
    weights[direct] = std::max(weights[direct], shared_.model.is_regular() ? 0.3 : 0.1);
  }
  weights[local] = weights[staged] + weights[direct] > 0 ? 1 - share : 1;
  if (thread_ == 0 && outlook >= (is_long ? very_near : near_at_hand)) {
    weights[groups] =
        outlook >= near_at_hand && !crossings_lead && team_.direct.bound() < bound ? 0.1 : idling;
  }
  if (is_long && outlook >= very_near) {
    weights[crossings] = is_slow ? crossings_weight() : 0;
    weights[merging] = merging_weight(crossings_lead);
  }
  return weights;
}

Work Optimiser::improve() {
  if (!improver_) {
    improver_.emplace(shared_, team_.schedule, Improver::Part{team_.bounds.order, thread_, team_.threads},
                      seed_);
  }
  // With no proof in sight the search will run until its deadline, and may as well plan for that.
  if (total_ > brief_search) {
    improver_->end_at_deadline(std::min(staged_outlook(), direct_outlook()) >= within_reach);
  }
  const Value before = shared_.best();
  const Work work = improver_->work(turn / 2);
  gain_at_ = shared_.best() < before ? done_[local] + work : gain_at_;
  return work;
}

Work Optimiser::bound_by_crossings() {
  if (!crossings_) {
    crossings_.emplace(shared_, team_.bounds, [this] {
      return lazy_ ? team_.lazy()->groups.known() : std::vector<engine::lagrangian::KnownGroup>();
    });
  }
  const Work work = crossings_->spent() ? 0 : crossings_->work(turn);
  team_.crossing_bound = crossings_->bound();
  return work;
}

Work Optimiser::merge() {
  may_merge_ = team_.lazy() != nullptr;
  if (may_merge_ && !lazy_) {
    lazy_.emplace(*team_.lazy(), thread_, seed_);
  }
  const Work work = lazy_ ? lazy_->work() : 0;
  if (crossings_ && done_[merging] > joined_at_ + joined_at_ / 16) {
    joined_at_ = done_[merging];
    crossings_->join_known_groups();
    team_.crossing_bound = crossings_->bound();
  }
  return work > 0 ? work : turn;
}

Work Optimiser::run(Engine chosen) {
  switch (chosen) {
    case staged:
      return team_.staged.work(thread_, turn);
    case direct:
      return team_.direct.work(thread_, turn);
    case groups:
      return groups_.work(turn);
    case crossings:
      return bound_by_crossings();
    case merging:
      return merge();
    default:
      return improve();
  }
}

Work Optimiser::work() {
  const Weights own = weights();
  int chosen = -1;
  for (int k = 0; k < engines; ++k) {
    // An engine saves up nothing while it rests.
    passes_[k] = std::clamp(passes_[k], pass_, own[k] > 0 ? HUGE_VAL : pass_);
    chosen = own[k] > 0 && (chosen < 0 || passes_[k] < passes_[chosen]) ? k : chosen;
  }
  pass_ = passes_[chosen];
  const Work work = std::max(turn / 8, run(static_cast<Engine>(chosen)));
  passes_[chosen] += static_cast<double>(work) / own[chosen];
  done_[chosen] += work;
  total_ += work;
  return work;
}

}  // namespace meetpass::search
