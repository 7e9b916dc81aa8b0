// Every term that a rulebook file or a notice may set: its name, its meaning, and how its text is read.
#pragma once

#include <span>
#include <string_view>

#include "rulebook/terms.hpp"

namespace sheaf {

/// Which subjects must give a term a value. The terms of the market apply only to the products that it lists.
enum class Need : std::uint8_t { always, market, optional };

template <class Typed>
struct TermDefinition {
  std::string_view name;
  Topic topic;
  std::string_view meaning;
  std::string_view example;
  bool (*read)(Typed& terms, std::string_view text);  ///< false if the text is no such value
  Need need = Need::always;
};

template <class Typed>
std::span<const TermDefinition<Typed>> term_list();

template <>
std::span<const TermDefinition<Terms>> term_list<Terms>();
template <>
std::span<const TermDefinition<FutureTerms>> term_list<FutureTerms>();

}  // namespace sheaf
