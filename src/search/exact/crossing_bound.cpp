#include "search/exact/crossing_bound.hpp"

#include <algorithm>

#include "engine/lagrangian/token_maker.hpp"

namespace meetpass::search {
namespace {

namespace lagrangian = engine::lagrangian;

/// A typical operation lasts at least this many slots, where the unit of time is fine enough.
constexpr int slots_in_operation = 16;
/// Leaving a band costs this many times a job's mean cost, but at first no more than waiting for this many
/// typical operations does.
constexpr double spare_in_mean_costs = 2;
constexpr double spare_in_operations = 6.5;
/// A job whose band would be wider is left out.
constexpr int most_slots = 1000;
/// Of one part. A token takes 8 bytes.
constexpr int most_tokens = 10'000'000;
/// Each round has four times as many as the one before.
constexpr int first_iterations = 100;
constexpr int most_rounds = 4;
constexpr int most_cuts = 40;

double weight_of(const model::Job& job) {
  double weight = 0;
  for (const model::Cost& cost : job.costs) {
    weight += static_cast<double>(cost.weight);
  }
  return weight;
}

/// It divides 60 or is a multiple of it, since gaps tend to be round numbers, and what a gap has beyond whole
/// slots is lost.
model::Time grain_for(model::Time typical_length) {
  model::Time grain = std::max(1, typical_length / slots_in_operation);
  while (grain < 60 ? 60 % grain != 0 : grain % 60 != 0) {
    --grain;
  }
  return grain;
}

}  // namespace

CrossingBound::CrossingBound(SharedState& shared, SubsetBounds& bounds, KnownGroups known)
    : shared_(shared),
      bounds_(bounds),
      known_(std::move(known)),
      grain_(grain_for(shared.layout().typical_length())),
      widenings_(shared.model.jobs().size(), 1) {
  for (const model::Job& job : shared.model.jobs()) {
    mean_weight_ += weight_of(job) / shared.model.jobs().size();
  }
}

/// What the job's band should cost to leave.
Value CrossingBound::spare(JobId job) const {
  const double weight = std::min(mean_weight_, weight_of(shared_.model.job(job)));
  const double mean = shared_.mean_cost();
  const double usual =
      std::min(spare_in_mean_costs * mean, spare_in_operations * weight * shared_.layout().typical_length());
  return static_cast<Value>(std::min(1e18, widenings_[job] * (usual + 1)));
}

Work CrossingBound::begin_part() {
  const model::Model& model = shared_.model;
  lagrangian::TokenMaker maker(model, most_tokens);
  const lagrangian::Tokens& tokens = maker.tokens();
  part_.begin = part_.end;
  published_ = 0;
  for (; part_.end < std::ssize(bounds_.order) && !maker.is_full() && !shared_.over(); ++part_.end) {
    const JobId job = bounds_.order[part_.end];
    const Value own = spare(job);
    const std::optional<std::int64_t> width = lagrangian::band_width(model, job, own);
    if (width && *width / grain_ < most_slots) {
      if (std::optional<lagrangian::Band> band = lagrangian::band_of(model, job, own, grain_)) {
        maker.add(std::move(*band));
      }
    }
  }
  const Work work = turn / 8 + 10 * maker.size();
  // A poor incumbent would make the steps too long. A crossing seldom needs a wait of half an operation.
  const double worth =
      std::min(static_cast<double>(shared_.cost_of(bounds_.jobs_of(part_))) / std::max(1, tokens.crossings),
               mean_weight_ * shared_.layout().typical_length() / 2);
  ascent_ = std::make_unique<lagrangian::Ascent>(std::move(maker).finish(), worth);
  ascent_->begin_round(first_iterations << (2 * rounds_));
  return work;
}

// The jobs before and after each of a few cuts get their own bounds. The proof's stages may know the other
// side better, and its search of the whole prunes by those of the later jobs.
void CrossingBound::publish() {
  const lagrangian::Shares& shares = ascent_->shares();
  published_ = ascent_->bound();
  bounds_.record(part_, published_);
  const int stride = 2 * (1 + (part_.end - part_.begin) / most_cuts);
  for (int cut = part_.begin + stride; cut < part_.end; cut += stride) {
    for (const Group side : {Group{part_.begin, cut}, Group{cut, part_.end}}) {
      bounds_.record(side, shares.bound_of(bounds_.jobs_of(side)));
    }
  }
  if (published_ > shares_bound_) {
    shares_bound_ = published_;
    shares_ = shares;
  }
  join_known_groups();
}

void CrossingBound::join_known_groups() {
  if (known_) {
    joined_ = std::max(joined_, shares_.bound_with(known_()));
    shared_.prove(joined_);
  }
}

void CrossingBound::end_part() {
  sum_ += ascent_->bound();
  const std::vector<JobId> cramped = ascent_->cramped_jobs();
  for (const JobId job : cramped) {
    widenings_[job] *= 1.5;
  }
  if (part_.end < std::ssize(bounds_.order)) {
    ascent_.reset();
    return;
  }
  best_ = std::max(best_, sum_);
  sum_ = 0;
  ++rounds_;
  // Wider bands mean new tokens, and so a start from nothing. That pays only if many are too narrow.
  if (part_.begin == 0 && 12 * std::ssize(cramped) <= part_.end && !spent()) {
    ascent_->begin_round(first_iterations << (2 * rounds_));
    return;
  }
  ascent_.reset();
  part_ = {};
}

bool CrossingBound::spent() const {
  return rounds_ == most_rounds;
}

Value CrossingBound::bound() const {
  return std::max({best_, joined_, sum_ + (ascent_ ? ascent_->bound() : 0)});
}

Work CrossingBound::work(Work budget) {
  if (!ascent_) {
    return begin_part();
  }
  const Work done = ascent_->work(budget);
  if (ascent_->bound() > published_ || ascent_->is_round_over()) {
    publish();
  }
  if (ascent_->is_round_over()) {
    end_part();
  }
  return done + turn / 64;
}

}  // namespace meetpass::search
