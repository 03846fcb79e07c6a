// Which literal the lazy search decides next.
#pragma once

#include "engine/lazy/clashes.hpp"
#include "engine/learning/activity.hpp"

namespace meetpass::engine::lazy {

/// It follows a guide where it has one, which after the first solution is the best so far (Beck,
/// "Solution-guided multi-point constructive search for job shop scheduling", JAIR 29, 2007).
class Brancher {
 public:
  Brancher(const Claims& claims, Kernel& kernel, const Statement& statement, Clashes& clashes)
      : claims_(claims), kernel_(kernel), trail_(kernel.trail), statement_(statement), clashes_(clashes) {}

  void begin(const Scope& scope);
  void follow(const std::vector<Move>& moves);
  /// Lets the clause's switches be decided for their part in conflicts.
  void enrol(const Literals& clause);
  void note_conflict(const std::vector<int>& variables);
  /// To be called with the side of each change that the search undoes.
  void undone(int side);

  /// The switch that has had most to do with recent conflicts.
  std::optional<Literal> most_active();
  /// Of a clause that has a literal that does not fail: the guide's, or else the one that leaves most room.
  /// If the cost has no limit, all leave room, and it is the one that delays least.
  [[nodiscard]] Literal best_remedy(const Literals& clause, bool is_limited) const;
  /// An option of the next choice that the earliest times break.
  std::optional<Literal> next_option();

 private:
  /// A flag, or a variable that turns arcs on.
  struct Switch {
    /// It is on from this value. 0 for any other variable.
    Tick on = 0;
    std::optional<bool> last;
  };

  /// What a literal would do to the earliest times.
  struct Effect {
    /// The most by which it would move one. It is negative if it moves none.
    Tick push = -far_future;
    /// The least that it would leave between an earliest and a latest time.
    Tick room = far_future;
    bool is_guided = false;
  };

  [[nodiscard]] bool is_switch(int variable) const {
    return variable < std::ssize(switches_) && switches_[variable].on != 0;
  }
  [[nodiscard]] std::optional<Tick> guide(int variable) const;
  [[nodiscard]] Effect effect_of(Literal literal) const;
  [[nodiscard]] bool is_past_horizon(const Literals& choice) const;
  Literal best_option(const Literals& choice);

  const Claims& claims_;
  Kernel& kernel_;
  const Trail& trail_;
  const Statement& statement_;
  Clashes& clashes_;
  learning::Activity activity_;
  /// These two by variable.
  std::vector<Switch> switches_;
  std::vector<Tick> guide_;
  Tick horizon_ = far_future;
  std::size_t next_choice_ = 0;
};

}  // namespace meetpass::engine::lazy
