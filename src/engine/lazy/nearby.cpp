#include "engine/lazy/nearby.hpp"

#include <cmath>
#include <map>

#include "engine/lazy/tune.hpp"

namespace meetpass::engine::lazy {

std::vector<JobId> gather_near(const Bookings& bookings, JobId seed, int count, Tick from, Tick until,
                               Random& random) {
  const Claims& claims = bookings.claims;
  struct Candidate {
    double luck = 0;
    double distance = 0;
  };
  std::map<JobId, Candidate> candidates;
  std::vector<JobId> jobs{seed};
  const auto consider = [&](JobId job, double distance) {
    const auto [entry, is_new] = candidates.try_emplace(job, Candidate{0, distance});
    entry->second.luck = is_new ? std::pow(random.fraction(), TUNE(LUCK, 2)) : entry->second.luck;
    entry->second.distance = std::min(entry->second.distance, distance);
  };
  while (std::ssize(jobs) < count) {
    double held = 0;
    int holds = 0;
    std::vector<std::pair<JobId, Tick>> gaps;
    for (const ClaimId id : claims.of(jobs.back())) {
      const std::optional<Booking> own = bookings.booking_of(id);
      if (!own || own->until < from || own->from > until) {
        continue;
      }
      held += static_cast<double>(own->until - own->from);
      ++holds;
      const std::vector<Booking>& row = bookings.on(claims[id].resource);
      const auto place = std::ranges::lower_bound(row, *own);
      for (auto other = place - std::min<std::ptrdiff_t>(2, place - row.begin());
           other != row.end() && other - place <= 2; ++other) {
        gaps.emplace_back(claims[other->claim].start.job,
                          std::max<Tick>({0, other->from - own->until, own->from - other->until}));
      }
    }
    for (const auto& [job, gap] : gaps) {
      consider(job, static_cast<double>(gap) + TUNE(NEAR, 0.3) * held / holds);
    }
    for (const model::LinkId link : claims.model.links_of(jobs.back())) {
      for (const model::JobEvent& end : claims.model.links()[link].events) {
        consider(end.job, holds > 0 ? held / holds : 0);
      }
    }
    std::erase_if(candidates, [&](const auto& entry) { return std::ranges::count(jobs, entry.first) > 0; });
    if (candidates.empty()) {
      break;
    }
    jobs.push_back(std::ranges::min_element(candidates, {}, [](const auto& entry) {
                     return entry.second.luck * entry.second.distance;
                   })->first);
  }
  return jobs;
}

}  // namespace meetpass::engine::lazy
