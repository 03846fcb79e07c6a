#include "engine/lazy/nearby.hpp"

#include <boost/container/flat_map.hpp>
#include <cmath>

namespace meetpass::engine::lazy {
namespace {

/// A job that could join. The one with the least product of the two does.
struct Candidate {
  double luck = 0;
  double distance = 0;
};

/// The jobs that come before and after this one on its resources, or are linked to it, each with how far away
/// it is. A part of the job's mean hold is added to all, so that the nearest are not the only ones ever
/// taken.
std::vector<std::pair<JobId, double>> jobs_beside(const Scope& scope, JobId job) {
  const Bookings& bookings = *scope.reference;
  const Claims& claims = bookings.claims;
  std::vector<std::pair<JobId, double>> found;
  double held = 1;
  int holds = 0;
  for (const ClaimId id : claims.of(job)) {
    const std::optional<Booking> own = bookings.booking_of(id);
    if (!own || own->until < scope.from || own->from > scope.until) {
      continue;
    }
    held += static_cast<double>(own->until - own->from);
    ++holds;
    const std::vector<Booking>& row = bookings.on(claims[id].resource);
    const auto place = std::ranges::lower_bound(row, *own);
    for (auto other = place - std::min<std::ptrdiff_t>(2, place - row.begin());
         other != row.end() && other - place <= 2; ++other) {
      found.emplace_back(claims[other->claim].start.job,
                         std::max<Tick>({0, other->from - own->until, own->from - other->until}));
    }
  }
  for (const model::LinkId link : claims.model.links_of(job)) {
    for (const model::JobEvent& end : claims.model.links()[link].events) {
      found.emplace_back(end.job, 0);
    }
  }
  for (auto& [other, distance] : found) {
    distance += 0.3 * held / std::max(1, holds);
  }
  return found;
}

/// Half the time any job, and else one in proportion to its cost.
JobId draw_job(const Bookings& bookings, Random& random) {
  if (bookings.cost() == 0 || random.chance(50)) {
    return JobId(random.below(bookings.claims.model.jobs().size()));
  }
  JobId job(0);
  for (auto left = static_cast<Value>(random.next() % bookings.cost()); left >= bookings.cost(job); ++job) {
    left -= bookings.cost(job);
  }
  return job;
}

void draw_period(Scope& scope, double length, Random& random) {
  const Bookings& bookings = *scope.reference;
  std::vector<Tick> moments;
  for (const ClaimId id : bookings.claims.of(scope.jobs.front())) {
    if (bookings.booking_of(id)) {
      moments.push_back(bookings.at(bookings.claims[id].end));
    }
  }
  if (!moments.empty() && length <= 1) {
    const auto [first, last] = std::ranges::minmax(moments);
    const Tick middle = random.pick(moments);
    const auto half = static_cast<Tick>(length / 2 * static_cast<double>(last - first));
    scope.from = middle - half;
    scope.until = middle + half;
  }
}

}  // namespace

Scope draw_neighbourhood(const Bookings& bookings, int count, double length, Random& random) {
  Scope scope{{draw_job(bookings, random)}};
  scope.reference = &bookings;
  draw_period(scope, length, random);
  const double usual_cost =
      1 + 4 * static_cast<double>(bookings.cost()) / bookings.claims.model.jobs().size();
  boost::container::flat_map<JobId, Candidate> candidates;
  while (std::ssize(scope.jobs) < count) {
    for (const auto& [job, distance] : jobs_beside(scope, scope.jobs.back())) {
      if (const auto known = candidates.find(job); known != candidates.end()) {
        known->second.distance = std::min(known->second.distance, distance);
      } else if (std::ranges::find(scope.jobs, job) == scope.jobs.end()) {
        // Jobs that queue behind each other are all dear, and must move together.
        const double dearness = 1 + static_cast<double>(bookings.cost(job)) / usual_cost;
        candidates.emplace(job, Candidate{std::pow(random.fraction(), 3) / (dearness * dearness), distance});
      }
    }
    if (candidates.empty()) {
      break;
    }
    const auto next =
        std::min_element(candidates.begin(), candidates.end(), [](const auto& a, const auto& b) {
          return a.second.luck * a.second.distance < b.second.luck * b.second.distance;
        });
    scope.jobs.push_back(next->first);
    candidates.erase(next);
  }
  return scope;
}

}  // namespace meetpass::engine::lazy
