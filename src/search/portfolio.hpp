// Shares each thread's effort among construction, local search, the proof and the bound.
#pragma once

#include "search/board.hpp"

namespace meetpass::search {

/// Runs until the board is finished, the deadline passes, or nothing is left to try.
void run_portfolio(Board& board);

}  // namespace meetpass::search
