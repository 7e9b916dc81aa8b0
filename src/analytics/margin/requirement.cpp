#include "analytics/margin/requirement.hpp"

namespace sheaf {

std::string_view source_in_words(MarginSource source) {
  constexpr std::array kWords{"CME's risk file", "margin rates, in scenarios that Sheaf built",
                              "the book's price history, as an estimate"};
  return kWords.at(static_cast<std::size_t>(source));
}

std::vector<Caveat> Caveats::all() const {
  std::vector<Caveat> caveats;
  for (std::size_t i = 0; i < names_of(Caveat{}).size(); ++i) {
    if (has(static_cast<Caveat>(i))) caveats.push_back(static_cast<Caveat>(i));
  }
  return caveats;
}

std::string_view caveat_in_words(Caveat caveat) {
  constexpr std::array<std::string_view, names_of(Caveat{}).size()> kSentences{
      "The margin of an option on a spread is an estimate: Sheaf splits it into its legs, and could not confirm that "
      "CME does so in the same way.",
      "The risk file is of an earlier day.",
      "The risk file lacks a position, so Sheaf built its scenarios.",
      "A month has no rate or history of its own, and takes that of the nearest month that has.",
      "An option has no known volatility, and takes the one that its scan range implies.",
      "Long months offset short ones at no charge, since margin_rates.csv gives no calendar rate.",
      "The risk file's options were adjusted to the moved prices by Sheaf's models.",
  };
  return kSentences.at(static_cast<std::size_t>(caveat));
}

}  // namespace sheaf
