#include "import/book/earlier_meanings.hpp"

namespace sheaf {
namespace {

/// The series that an account's row is in. Prices need no moving, since they serve both products.
Instrument* series_in(Command& command) {
  return std::visit(
      Overloaded{[](CarryIn& row) { return &row.instrument; }, [](Instruction& row) { return &row.series; },
                 [](AssignmentNotice& row) { return &row.series; }, [](NewOrder& row) { return &row.series; },
                 [](auto& /*other*/) -> Instrument* { return nullptr; }},
      command);
}

std::optional<RowPlace> row_against(Book& book, const ProductMonth& month, const Product& product) {
  const Terms& terms = product.terms.on(month.month.leg1.first_day());
  const Date launch = terms.listed_from.value_or(Date::earliest());
  for (BookRow& row : book.rows) {
    const Instrument* series = series_in(row.command);
    if (series == nullptr || series->product_month() != month) continue;
    const bool exercises =
        std::holds_alternative<Instruction>(row.command) || std::holds_alternative<AssignmentNotice>(row.command);
    if (exercises ? terms.specification.settlement == SettlementMethod::cash : row.day.value_or(launch) < launch)
      return row.place;
  }
  for (const TradeRow& row : book.trades) {
    if (row.trade.date < launch && row.trade.instrument().product_month() == month) return row.place;
  }
  return std::nullopt;
}

}  // namespace

void doubt_earlier_meanings(Book& book, const Rulebook& rules) {
  for (const auto& [month, code] : book.read_as_earlier) {
    const Product* now = rules.find_product(code);
    const auto against = now == nullptr ? std::nullopt : row_against(book, month, *rules.product(month.product));
    if (!against) continue;
    const auto move = [&, name = month](Instrument* series) {
      if (series != nullptr && series->product_month() == name) series->product = now->id;
    };
    for (BookRow& row : book.rows) move(series_in(row.command));
    for (TradeRow& row : book.trades) {
      if (row.trade.instrument().product_month() != month) continue;
      Trade moved = row.trade.whole();
      move(&moved.instrument);
      row.trade = book.names.keep(moved);
    }
    book.warnings.push_back(
        {book.origin(*against),
         {.reason = fmt::format("{} {} is taken as {} after all, since {} could not have had this row", code,
                                month.month, now->id, month.product),
          .mend = "write the product's name to choose"}});
  }
}

}  // namespace sheaf
