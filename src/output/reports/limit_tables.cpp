#include "output/reports/limit_tables.hpp"

#include "analytics/limits/exposures.hpp"

namespace sheaf {
namespace {

/// The text of a value that seldom changes from one row to the next.
template <class Value>
class LastText {
 public:
  std::string_view of(const Value& value) {
    if (value != value_) text_ = to_string(value_.emplace(value));
    return text_;
  }

 private:
  std::optional<Value> value_;
  std::string text_;
};

void write_limits(const LimitHistory& limits, const RowWriter& write) {
  LastText<Date> date;
  LastText<Quantity> limit;
  const auto write_row = [&](const LimitRow& row) {
    write({date.of(row.date), row.person, row.commodity.text(), to_string(row.scope),
           row.month ? to_string(*row.month) : "", to_string(row.position), row.limit ? limit.of(*row.limit) : "",
           to_string(row.status), to_string(row.relief)});
  };
  for (const PackedLimitRow& row : limits.earlier) write_row(limits.unpack(row));
  for (const LimitRow& row : limits.latest) write_row(row);
}

void write_limit_parts(const Results& results, const RowWriter& write) {
  LastText<Date> date;
  LastText<Month> month;
  const auto write_part = [&](const LimitPart& part) {
    write({date.of(part.date), part.person, part.commodity.text(), month.of(part.month), part.account,
           to_string(part.instrument), part.cleared ? "yes" : "no", to_string(part.quantity), to_string(part.delta),
           part.delta_source, to_string(part.position)});
  };
  for (const LimitPart& part : results.limits.excess_parts) write_part(part);
  for_each_limit_part(results, {}, write_part);
}

}  // namespace

ReportTable limits_table(const Results& results) {
  return {"limits",
          {{"date", CellType::date},
           {"person"},
           {"commodity"},
           {"scope"},
           {"month"},
           {"position", CellType::number},
           {"limit", CellType::integer},
           {"status"},
           {"relief"}},
          [&](const RowWriter& write) { write_limits(results.limits, write); }};
}

ReportTable limit_parts_table(const Results& results) {
  return {"limit_parts",
          {{"date", CellType::date},
           {"person"},
           {"commodity"},
           {"month"},
           {"account"},
           {"instrument"},
           {"cleared"},
           {"quantity", CellType::integer},
           {"delta", CellType::number},
           {"delta_source"},
           {"position", CellType::number}},
          [&](const RowWriter& write) { write_limit_parts(results, write); }};
}

void for_each_limit_part(const Results& results, std::string_view person,
                         const std::function<void(const LimitPart&)>& take) {
  if (results.limits.latest.empty()) return;
  const State& state = results.state;
  const Date date = results.limits.latest.front().date;
  Exposures exposures(state.limit_inputs(), date);
  LimitDeltas deltas(state.rules, state.house, date);
  exposures.weigh(deltas);
  for (const Person& each : Persons(state.declarations, state.house.accounts, date).all()) {
    if (!person.empty() && each.name != person) continue;
    for (const LimitPart& part : exposures.parts_of(each)) take(part);
  }
}

}  // namespace sheaf
