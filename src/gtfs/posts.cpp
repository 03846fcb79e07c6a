// Real lines have signals between stations, so one train may follow another there, or overtake it on a
// further track. A post halfway stands for them. A train reaches it no later than the next train enters the
// first half, and leaves it no earlier than the one before has cleared the second, which keeps every
// published time.
#include <cmath>

#include "gtfs/traffic.hpp"

namespace meetpass::gtfs {
namespace {

bool needs_post(const std::vector<Traversal>& traffic) {
  bool needed = false;
  for_close_pairs(traffic, 0, [&](const Traversal& one, const Traversal& other) {
    needed = needed || (one.step == other.step && gap_between(one, other) < 0);
  });
  return needed;
}

Point post_between(const Point& one, const Point& other) {
  Point post{{"", "Post after " + one.place.name}, (one.km + other.km) / 2, true};
  if (one.place.position && other.place.position) {
    const domain::Coordinates a = *one.place.position;
    const domain::Coordinates b = *other.place.position;
    const auto rounded = [](double degrees) { return std::round(degrees * 1e6) / 1e6; };
    post.place.position = {rounded((a.lat + b.lat) / 2),
                           rounded(std::remainder(a.lon + std::remainder(b.lon - a.lon, 360) / 2, 360))};
  }
  return post;
}

/// `traffic` is one direction's, by entry.
void visit_post(Day& day, std::vector<Traversal> traffic) {
  for (std::size_t k = 0; k < traffic.size(); ++k) {
    const int halfway = (traffic[k].entry + traffic[k].exit) / 2;
    const int arrival = k + 1 < traffic.size() ? std::min(halfway, traffic[k + 1].entry) : halfway;
    std::vector<Visit>& visits = day.paths[traffic[k].path].visits;
    visits.insert(visits.begin() + traffic[k].leg + 1, {arrival, arrival, false});
  }
  std::stable_sort(traffic.begin(), traffic.end(),
                   [](const Traversal& a, const Traversal& b) { return a.exit < b.exit; });
  for (std::size_t k = 1; k < traffic.size(); ++k) {
    Visit& visit = day.paths[traffic[k].path].visits[traffic[k].leg + 1];
    visit.departure = std::max(visit.arrival, traffic[k - 1].exit);
  }
}

}  // namespace

void add_posts(Day& day) {
  for (int block = static_cast<int>(day.points.size()) - 2; block >= 0; --block) {
    const std::vector<Traversal> traffic = block_traffic(day)[block];
    if (!needs_post(traffic)) {
      continue;
    }
    for (const int step : {1, -1}) {
      std::vector<Traversal> one_way = traffic;
      std::erase_if(one_way, [&](const Traversal& traversal) { return traversal.step != step; });
      visit_post(day, one_way);
    }
    day.points.insert(day.points.begin() + block + 1, post_between(day.points[block], day.points[block + 1]));
    for (Path& path : day.paths) {
      path.origin += path.origin > block ? 1 : 0;
    }
  }
}

}  // namespace meetpass::gtfs
