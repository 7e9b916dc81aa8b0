#include "import/brokers/tally.hpp"

#include "import/book/book_source.hpp"

namespace sheaf {

void RowTally::pass_over(RowPlace place, std::string_view reason, bool warn) {
  Count& count = counts_[{place.file, std::string(reason)}];
  ++count.rows;
  if (warn && (count.warn_at == 0 || place.line < count.warn_at)) count.warn_at = place.line;
}

void RowTally::drop(const TradeRow& row, std::string_view reason, bool warn) {
  dropped_.resize(book_.trades.size());
  dropped_[&row - book_.trades.data()] = true;
  pass_over(row.place, reason, warn);
}

void RowTally::warn(RowPlace place, std::string reason, std::string mend) {
  book_.warnings.push_back({book_.origin(place), {.reason = std::move(reason), .mend = std::move(mend)}});
}

void RowTally::finish() && {
  if (!dropped_.empty()) std::erase_if(book_.trades, [&](const TradeRow& row) { return is_dropped(row); });
  for (const auto& [key, count] : counts_) {
    BookFile& file = book_.files[key.first];
    file.rows_used -= count.rows;
    file.rows_passed_over += count.rows;
    const std::string rows = fmt::format("{} {}", counted(count.rows, "row"), key.second);
    add_note(file, rows);
    if (count.warn_at != 0)
      warn({key.first, count.warn_at}, fmt::format("passed over {}, from this line on", rows), {});
  }
}

}  // namespace sheaf
