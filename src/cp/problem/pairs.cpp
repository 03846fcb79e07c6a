// Rules 3 and 6: the order of two trains on the blocks that they share.
#include <array>

#include "cp/problem/draft.hpp"

namespace meetpass::cp {
namespace {

/// One block that two trains share.
struct SharedBlock {
  int block;
  int leg;
  int other_leg;
  Time headway;
};

/// The arcs that put each of the two first on each shared block, in the first train's direction.
struct PairOrders {
  std::vector<SharedBlock> blocks;
  std::vector<Arc> one_first;
  std::vector<Arc> other_first;
  std::vector<EitherOr> rungs;
};

void collect_shared(const Draft& draft, const Runner& one, const Runner& other, PairOrders& orders) {
  const bool opposing = one.train->direction != other.train->direction;
  const int step = other.train->direction == domain::Direction::forward ? 1 : -1;
  for (int leg = 0; leg < std::ssize(one.train->legs); ++leg) {
    const int block = one.train->legs[leg].block;
    const int other_leg = (block - other.train->legs.front().block) * step;
    if (other_leg < 0 || other_leg >= std::ssize(other.train->legs) ||
        (opposing && draft.instance.blocks[block].tracks > 1)) {
      continue;
    }
    const Time headway = clipped(draft.headways.between(one.index, other.index, block));
    orders.blocks.push_back({block, leg, other_leg, headway});
    orders.one_first.push_back(precede(one.exit(leg), other.entry(other_leg), headway));
    orders.other_first.push_back(precede(other.exit(other_leg), one.entry(leg), headway));
  }
}

bool is_held(const Runner& one, const Runner& other, const SharedBlock& shared) {
  return !one.loose(shared.leg) && !other.loose(shared.other_leg) && one.journey != nullptr &&
         other.journey != nullptr;
}

// Say the other train is first on some block, and this one on a later block of its route. Going round those
// four events, time cannot rise, so the runs and headways between are all 0 and both orders hold on every
// block between. So every timetable fits a position at which this train is first up to some block, and second
// from there on.
void add_meet(Draft& draft, const Runner& one, const Runner& other, PairOrders& orders) {
  bool nested = true;
  for (std::size_t k = 0; k < orders.blocks.size(); ++k) {
    nested = nested && orders.blocks[k].headway == orders.blocks[0].headway;
    orders.rungs.push_back(
        {{&orders.one_first[k], 1}, {&orders.other_first[k], 1}, is_held(one, other, orders.blocks[k])});
  }
  add_ladder(draft, orders.rungs, nested);
}

/// Whether the train that is first on this block both enters it and leaves it strictly first.
bool orders_strictly(const Runner& one, const Runner& other, const SharedBlock& shared) {
  return shared.headway > 0 || (one.train->legs[shared.leg].run.min.count() > 0 &&
                                other.train->legs[shared.other_leg].run.min.count() > 0);
}

void add_no_overtake(Draft& draft, const Stay& one, const Stay& other) {
  const std::array before{precede(one.arrival, other.arrival, 0), precede(one.departure, other.departure, 0)};
  const std::array after{precede(other.arrival, one.arrival, 0), precede(other.departure, one.departure, 0)};
  const EitherOr rung{before, after};
  add_ladder(draft, {&rung, 1}, true);
}

/// Whether the two can trade journeys, but for their departure windows, at no cost.
bool are_twins(const Draft& draft, const Runner& one, const Runner& other) {
  const domain::Train& a = *one.train;
  const domain::Train& b = *other.train;
  const bool same_cost =
      draft.problem.goal == Goal::feasibility ||
      (a.weight == b.weight && (draft.problem.goal == Goal::spans || a.due_time() == b.due_time()));
  return draft.scope.breaks_symmetry && draft.scope.reference == nullptr &&
         draft.scope.aim != Aim::least_widening && same_cost && a.prays == b.prays && a.arrive == b.arrive &&
         a.class_name == b.class_name && a.legs == b.legs && a.stops == b.stops &&
         !draft.headways.singles_out(one.index) && !draft.headways.singles_out(other.index);
}

// Of two twins, the one whose window both opens and closes no later may as well leave first: if it does not,
// each departure lies in both windows, and they can trade journeys.
void order_twins(Draft& draft, const Runner& one, const Runner& other, const PairOrders& orders) {
  const domain::Window& a = one.train->depart;
  const domain::Window& b = other.train->depart;
  if (!orders_strictly(one, other, orders.blocks.front())) {
    return;
  }
  if (a.min <= b.min && a.max <= b.max) {
    draft.require(orders.one_first.front());
  } else if (b.min <= a.min && b.max <= a.max) {
    draft.require(orders.other_first.front());
  }
}

// Twins that do not pray need never overtake each other. Where one does, let them trade the rest of their
// journeys: both dwells then lie between the two old ones, and as many sidings and tracks are held at every
// instant.
//
// Where overtaking is banned and both blocks order the trains strictly, the two blocks have one order. Such a
// stretch is one choice.
void add_following(Draft& draft, const Runner& one, const Runner& other, const PairOrders& orders) {
  std::size_t begin = 0;
  bool held = true;
  const bool twins = !orders.blocks.empty() && are_twins(draft, one, other);
  if (twins) {
    order_twins(draft, one, other, orders);
  }
  for (std::size_t k = 0; k < orders.blocks.size(); ++k) {
    const SharedBlock& shared = orders.blocks[k];
    held = held && is_held(one, other, shared);
    if (k + 1 < orders.blocks.size()) {
      const bool banned = !draft.instance.stations[one.train->stops[shared.leg + 1].station].overtaking;
      if ((banned || (twins && (!one.train->prays || draft.instance.prayers.empty()))) &&
          orders_strictly(one, other, shared) && orders_strictly(one, other, orders.blocks[k + 1])) {
        continue;
      }
      if (banned) {
        add_no_overtake(draft, one.calls[shared.leg + 1], other.calls[shared.other_leg + 1]);
      }
    }
    if (k > begin || (!draft.certain(orders.one_first[k]) && !draft.certain(orders.other_first[k]))) {
      const EitherOr rung{
          {&orders.one_first[begin], k + 1 - begin}, {&orders.other_first[begin], k + 1 - begin}, held};
      add_ladder(draft, {&rung, 1}, true);
    }
    begin = k + 1;
    held = true;
  }
}

}  // namespace

void add_pair(Draft& draft, const Runner& one, const Runner& other) {
  thread_local PairOrders orders;
  orders.blocks.clear();
  orders.one_first.clear();
  orders.other_first.clear();
  orders.rungs.clear();
  collect_shared(draft, one, other, orders);
  if (one.train->direction == other.train->direction) {
    add_following(draft, one, other, orders);
  } else {
    add_meet(draft, one, other, orders);
  }
}

}  // namespace meetpass::cp
