meetpass_folder(
  engine
  DEPENDS base model
  LIBRARIES Boost::headers
  SOURCES
    bounds/lookahead.cpp
    bounds/span_relaxation.cpp
    bounds/tardiness_relaxation.cpp
    bounds/transport.cpp
    lazy/bookings.cpp
    lazy/brancher.cpp
    lazy/claims.cpp
    lazy/clashes.cpp
    lazy/lazy_search.cpp
    lazy/nearby.cpp
    lazy/remedies.cpp
    lazy/statement.cpp
    lazy/step_router.cpp
    lazy/sums.cpp
    learning/analysis.cpp
    learning/budgets.cpp
    learning/clause_learning.cpp
    learning/flow.cpp
    learning/propagation.cpp
    local/agenda.cpp
    local/construction.cpp
    local/fits.cpp
    local/knot.cpp
    local/layout.cpp
    local/linked.cpp
    local/neighbourhoods.cpp
    local/neighbours.cpp
    local/openings.cpp
    local/partial_schedule.cpp
    local/router.cpp
    local/surroundings.cpp
    local/turn_out.cpp
    orders/conflicts.cpp
    orders/network.cpp
    orders/orders.cpp
    orders/overloads.cpp
    problem/choices.cpp
    problem/costs.cpp
    problem/cumulatives.cpp
    problem/formulate.cpp
    problem/formulation.cpp
    problem/pairs.cpp
    problem/participants.cpp
    problem/waits.cpp
    techniques.cpp)

# Vectors pass only between functions that are inlined, so the note on their calling convention does not apply.
target_compile_options(meetpass_engine PRIVATE -Wno-psabi)
