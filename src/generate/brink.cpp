#include "generate/brink.hpp"

#include <algorithm>

#include "base/random.hpp"
#include "domain/check.hpp"
#include "generate/copies.hpp"
#include "meetpass/errors.hpp"

namespace meetpass::generate {
namespace {

/// So fine that two ranges all but never give way at the same level.
constexpr std::int64_t top_level = std::int64_t{1} << 32;

/// A chain of ever tighter instances. At the top level every range is one value.
class Tightening {
 public:
  Tightening(const domain::Instance& instance, std::uint64_t seed) : instance_(instance), seed_(seed) {}

  /// `steps` is set to the number of time units that were taken away.
  domain::Instance at(std::int64_t level, std::int64_t& steps) const {
    Random random(~seed_);
    // Wide windows leave the most orders to try, so on half of the seeds they give way last.
    const std::int64_t window_level =
        random.chance(50) ? level : std::max<std::int64_t>(0, 2 * level - top_level);
    steps = 0;
    const auto share = [&](domain::Duration room, std::int64_t reached) {
      const auto lead = static_cast<std::int64_t>(random.next() % top_level);
      const domain::Duration taken((room.count() * reached + lead) / top_level);
      steps += taken.count();
      return taken;
    };
    domain::Instance tight = instance_;
    for (domain::Train& train : tight.trains) {
      if (is_later_copy(train)) {
        continue;
      }
      const domain::Duration ample = train.free_run() + domain::Duration(60);
      const domain::Duration width = close(train.depart, ample * 4);
      const domain::Duration early(width.count() * random.between(0, 100) / 100);
      train.depart.min += share(early, window_level);
      train.depart.max = train.depart.max - share(width - early, window_level);
      change_ranges(train, [&](domain::DurationRange& range) {
        close(range, up_to_grid(ample, tight.grid));
        // A range must keep a multiple of the grid.
        range.max -= share(range.max - up_to_grid(range.min, tight.grid), level);
      });
    }
    align_copies(tight);
    domain::check(tight);
    return tight;
  }

 private:
  /// Gives an open range this width. Returns the range's width.
  template <class T>
  static domain::Duration close(domain::Range<T>& range, domain::Duration width) {
    if (!range.bounded()) {
      range.max = range.min + width;
    }
    return range.max - range.min;
  }

  const domain::Instance& instance_;
  std::uint64_t seed_;
};

/// The blocks take turns to gain a time unit of headway. At the top level each has gained a whole journey.
domain::Instance with_longer_headways(domain::Instance instance, std::int64_t level, std::int64_t& steps) {
  domain::Duration journey;
  for (const domain::Train& train : instance.trains) {
    journey = std::max(journey, train.free_run());
  }
  const std::int64_t blocks = std::ssize(instance.blocks);
  const double share = static_cast<double>(level) / static_cast<double>(top_level);
  steps = static_cast<std::int64_t>(share * static_cast<double>(blocks * (journey.count() + 60)));
  for (std::int64_t block = 0; block < blocks; ++block) {
    instance.blocks[block].headway += domain::Duration((steps + block) / blocks);
  }
  domain::check(instance);
  return instance;
}

struct BrinkSide {
  std::int64_t level = 0;
  std::int64_t steps = 0;
  domain::Instance instance;
};

}  // namespace

std::optional<Brink> brink(const domain::Instance& instance, std::uint64_t seed, search::Options options,
                           Tightened what) {
  domain::check(instance);
  const Tightening chain(instance, seed);
  const auto side_at = [&](std::int64_t level) {
    BrinkSide side{level};
    side.instance = what == Tightened::ranges ? chain.at(level, side.steps)
                                              : with_longer_headways(instance, level, side.steps);
    return side;
  };
  bool out_of_time = false;
  const auto works = [&](const BrinkSide& side) {
    domain::Result result = search::check(side.instance, options);
    out_of_time = out_of_time || result.status == domain::Status::unknown;
    if (result.has_timetable()) {
      options.start = std::move(result.timetable);
    }
    return result.has_timetable();
  };

  BrinkSide loose = side_at(0);
  BrinkSide tight = side_at(top_level);
  if (!works(loose) && !out_of_time) {
    throw InputError("this instance has no timetable to begin with; try another seed, or fewer trains");
  }
  if (works(tight)) {
    throw InputError("this instance has a timetable however tight it is; try another seed, or more trains");
  }
  while (!out_of_time && tight.steps - loose.steps > 1 && tight.level - loose.level > 1) {
    BrinkSide middle = side_at((loose.level + tight.level) / 2);
    const bool feasible = middle.steps == loose.steps || (middle.steps != tight.steps && works(middle));
    (feasible ? loose : tight) = std::move(middle);
  }
  if (out_of_time) {
    return std::nullopt;
  }
  return Brink{std::move(loose.instance), std::move(tight.instance)};
}

}  // namespace meetpass::generate
