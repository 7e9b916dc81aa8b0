// Why the desk asks before it sends an order. These are no rules of the Exchange: the market takes such an order.
#pragma once

#include <vector>

#include "engine/market/order_trial.hpp"
#include "output/page/words.hpp"

namespace sheaf::page {

/// A sentence for each way in which the order is large, far from the market or likely to be a slip.
std::vector<Sentence> cautions_of(const State& state, const NewOrder& order, const OrderTrial& trial);

}  // namespace sheaf::page
