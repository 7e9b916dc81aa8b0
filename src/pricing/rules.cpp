#include "pricing/rules.hpp"

#include <vector>

#include "pricing/gaussian.hpp"

namespace sheaf::pricing::detail {

const Rules& rules() {
  static const Rules table = [] {
    Rules made;
    std::size_t first = 0;
    for (const GaussRule& rule : kGaussRules) {
      const std::vector<Node> nodes = gauss_hermite(rule.order);
      for (std::size_t i = 0; i < rule.nodes; ++i) {
        const Node& node = nodes[i + (nodes.size() - rule.nodes) / 2];
        made.x[first + i] = node.x;
        made.weight[first + i] = node.weight / density(node.x);
      }
      first += kMostGaussNodes;
    }
    for (std::uint32_t i = 0; i < kMostEvenNodes; ++i) {
      made.x[Rules::even + i] = i;
      made.weight[Rules::even + i] = 1;
    }
    return made;
  }();
  return table;
}

}  // namespace sheaf::pricing::detail
