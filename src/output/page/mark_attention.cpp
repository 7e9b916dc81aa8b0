#include "output/page/mark_attention.hpp"

#include <algorithm>

#include "output/text/mark_notes.hpp"

namespace sheaf::page {
namespace {

void add_notes(Attention item, const std::string& notes, std::vector<Attention>& items) {
  for (const std::string_view line : split(notes, "\n")) item.lines.push_back(printable(line) + '.');
  if (!item.lines.empty()) items.push_back(std::move(item));
}

}  // namespace

std::vector<Attention> mark_attention(const View& view) {
  Worth worth = summarise_worth(view.results()).value();
  std::erase_if(worth.early_exercises, [&](const EarlyExercise& each) { return !view.sees(each.account); });
  std::erase_if(worth.flagged, [&](const Mark& mark) {
    const Holders* holders = view.house().positions.find(mark.series);
    return holders == nullptr || view.holdings(*holders).empty();
  });
  worth.lacks_volatility = worth.lacks_volatility && view.sees_all();

  std::vector<Attention> items;
  add_notes({.urgency = Urgency::watch, .headline = "Some options have no time value left"},
            early_exercise_notes(worth.early_exercises), items);
  add_notes({.urgency = Urgency::watch, .headline = "Some marks need a second look"}, mark_notes(worth), items);
  return items;
}

}  // namespace sheaf::page
