#include "clearing/assignment.hpp"

#include <algorithm>
#include <numeric>

#include "base/problem.hpp"

namespace sheaf {
namespace {

/// `wanted` of `left` contracts are still to be chosen, each as likely as any other (Knuth, algorithm 3.4.2 S).
struct Draw {
  std::int64_t wanted;
  std::int64_t left;

  /// How many of the next `lots` contracts are chosen.
  std::int64_t take(std::int64_t lots, Random& random) {
    std::int64_t chosen = 0;
    for (; lots > 0 && lots < left && wanted > 0 && wanted < left; --lots, --left) {
      if (random.below(left) < wanted) ++chosen, --wanted;
    }
    // What remains is certain: none of these contracts, all of them, or all that is wanted.
    const std::int64_t rest = std::min(lots, wanted);
    wanted -= rest;
    left -= lots;
    return chosen + rest;
  }
};

}  // namespace

std::vector<Quantity> assign_at_random(std::span<const OpenShort> shorts, Quantity exercised, Random& random) {
  std::vector<std::size_t> order(shorts.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](std::size_t i) { return std::pair(shorts[i].member, shorts[i].account); });
  const auto lots_in = [&](auto first, auto last) {
    return std::accumulate(first, last, Quantity(), [&](Quantity sum, std::size_t i) { return sum + shorts[i].lots; })
        .units();
  };

  Draw among_members{exercised.units(), lots_in(order.begin(), order.end())};
  require(among_members.wanted >= 0 && among_members.wanted <= among_members.left, "every exercise has a short");
  std::vector<Quantity> assigned(shorts.size());
  for (auto first = order.begin(); first != order.end();) {
    const auto last =
        std::find_if(first, order.end(), [&](std::size_t i) { return shorts[i].member != shorts[*first].member; });
    const std::int64_t lots = lots_in(first, last);
    Draw among_accounts{among_members.take(lots, random), lots};
    for (; first != last; ++first)
      assigned[*first] = Quantity(among_accounts.take(shorts[*first].lots.units(), random));
  }
  return assigned;
}

}  // namespace sheaf
