#include "run/evening_close.hpp"

#include "engine/market/market_views.hpp"

namespace sheaf {

bool may_close_now(const Exchange& exchange, Date day) {
  const State& state = exchange.state();
  return state.clock && state.today() == day && state.open_day() == day && exchange.earliest_close() <= *state.clock &&
         end_of_market_day(state) <= *state.clock;
}

}  // namespace sheaf
