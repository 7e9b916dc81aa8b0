// What needs the reader's attention, most pressing first.
#pragma once

#include <string>
#include <vector>

#include "output/page/view.hpp"
#include "output/page/words.hpp"

namespace sheaf::page {

enum class Urgency : std::uint8_t { act, watch, note };
constexpr auto names_of(Urgency) { return std::array{"act", "watch", "note"}; }

/// A view of the page, and what it is to show.
struct Link {
  std::string view;
  std::string name;
  std::string label;

  SHEAF_FIELDS(view, name, label)
};

struct Attention {
  Urgency urgency = Urgency::note;
  Sentence headline;
  Sentence detail;
  std::string rule;
  std::optional<Link> link;
  std::vector<Sentence> lines;
  std::size_t more = 0;  ///< lines left out

  SHEAF_FIELDS(urgency, headline, detail, rule, link, lines, more)
};

std::vector<Attention> needs_attention(const View& view);

/// The share of its limit that a position uses, in whole per cent rounded down.
std::optional<std::int64_t> percent_used(const LimitRow& row);
/// Nothing for a position that needs no thought.
std::optional<Urgency> urgency_of(const LimitRow& row);

/// When a month ends, and what its holders must do by when.
Sentence expiry_terms(const View& view, const ListedMonth& month);

}  // namespace sheaf::page
