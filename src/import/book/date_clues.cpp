#include "import/book/date_clues.hpp"

#include <algorithm>
#include <filesystem>

#include "base/encoding.hpp"

namespace sheaf {
namespace {

/// `activity-2025-06-05.csv` and `activity-2025-06-17 (1).csv` are of one family.
std::string family_of(const std::string& file) {
  std::string name = key_of(std::filesystem::path(file).filename().string());
  std::erase_if(name, is_digit);
  return name;
}

/// The one order under which every date passes.
std::optional<DateOrder> only_order(const DateReadings& readings, const std::function<bool(const DatesRead&)>& passes) {
  std::optional<DateOrder> found;
  for (const auto& [order, dates] : readings) {
    if (!passes(dates)) continue;
    if (found) return std::nullopt;
    found = order;
  }
  return found;
}

struct DaysNamed {
  std::set<Date> days;
  std::set<int> months;
};

/// Only what reads one way: `2025-06-05`, `20250605`, `06-17-2025`, `2025-06` or `June`.
DaysNamed days_in_name(const std::string& file) {
  const std::string stem = lower(std::filesystem::path(file).stem().string());
  std::vector<std::string_view> words;
  for (auto at = stem.begin(); at != stem.end();) {
    const auto end = std::find_if_not(at, stem.end(), is_digit(*at) ? is_digit : is_letter);
    if (end != at) words.emplace_back(at, end);
    at = end == at ? at + 1 : end;
  }
  DaysNamed named;
  for (std::size_t i = 0; i < words.size(); ++i) {
    const bool has_three = i + 2 < words.size() && (words[i].size() == 4 || words[i + 2].size() == 4);
    const std::string text = words[i].size() == 8 || !has_three
                                 ? std::string(words[i].size() == 8 ? words[i] : "")
                                 : fmt::format("{}/{}/{}", words[i], words[i + 1], words[i + 2]);
    const auto one = read_date(text, DateOrder::month_first);
    const auto other = read_date(text, DateOrder::day_first);
    if (one && other && one->date != other->date) {
      i += 2;
    } else if (one || other) {
      named.days.insert((one ? one : other)->date);
      i += words[i].size() == 8 ? 0 : 2;
    } else if (words[i].size() >= 3 && is_letter(words[i][0])) {
      if (const auto month = read_month(fmt::format("{} 2000", words[i]), {})) named.months.insert(month->number());
    } else if (words[i].size() == 4 && i + 1 < words.size() && words[i + 1].size() == 2) {
      if (const auto month = parse_month(fmt::format("{}-{}", words[i], words[i + 1])))
        named.months.insert(month->number());
    }
  }
  return named;
}

std::optional<DateOrder> order_by_other_rows(const DateReadings& readings, const Book& book) {
  Date first = Date::latest();
  Date last = Date::earliest();
  const auto meet = [&](Date date) {
    first = std::min(first, date);
    last = std::max(last, date);
  };
  for (const TradeRow& row : book.trades) meet(row.trade.date);
  for (const BookRow& row : book.rows) {
    if (row.day) meet(*row.day);
  }
  constexpr int kNearDays = 7;
  return only_order(readings, [&](const DatesRead& read) {
    return *read.dates.begin() >= first - kNearDays && *read.dates.rbegin() <= last + kNearDays;
  });
}

}  // namespace

void DateClues::learn(const std::string& file, DateOrder order) { orders_[family_of(file)].insert(order); }

std::optional<DateVerdict> DateClues::by_name(const std::string& file, const DateReadings& readings) {
  // A file is named for its last day, for the day of its download soon after, or for its whole period.
  constexpr int kSoonDays = 7;
  const DaysNamed named = days_in_name(file);
  const auto order = only_order(readings, [&](const DatesRead& read) {
    const Date last = *read.dates.rbegin();
    if (named.days.empty())
      return std::ranges::all_of(read.dates, [&](Date date) { return named.months.contains(date.month().number()); });
    if (last > *named.days.rbegin() + 1) return false;
    return named.days.size() > 1 ? *read.dates.begin() >= *named.days.begin() - 1
                                 : last >= *named.days.rbegin() - kSoonDays;
  });
  return order ? std::optional(DateVerdict{*order, "the file's name"}) : std::nullopt;
}

std::optional<DateVerdict> DateClues::by_book(const std::string& file, const DateReadings& readings, const Book& book,
                                              const Calendar* calendar) const {
  const auto alone = [&](const std::set<DateOrder>& orders) {
    return orders.size() == 1 && readings.contains(*orders.begin()) ? std::optional(*orders.begin()) : std::nullopt;
  };
  if (const auto kin = orders_.find(family_of(file)); kin != orders_.end()) {
    if (const auto order = alone(kin->second)) return DateVerdict{*order, "the other files of its name"};
  }
  std::set<DateOrder> all;
  for (const auto& [family, orders] : orders_) all.insert(orders.begin(), orders.end());
  const auto is_open = [&](const DatesRead& read) {
    // A clock may show the evening before a business day.
    return calendar != nullptr && std::ranges::all_of(read.dates, [&](Date date) {
             return calendar->is_business_day(date) || (read.has_clock && calendar->is_business_day(date + 1));
           });
  };
  std::optional<DateVerdict> verdict;
  for (const auto& [order, clue] : {std::pair{alone(all), "the book's other files"},
                                    {order_by_other_rows(readings, book), "the days of the book's other files"},
                                    {only_order(readings, is_open), "the exchange's calendar"}}) {
    if (order && verdict && verdict->order != *order) return std::nullopt;
    if (order && !verdict) verdict = DateVerdict{*order, clue};
  }
  return verdict;
}

}  // namespace sheaf
