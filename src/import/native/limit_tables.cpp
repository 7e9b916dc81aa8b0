// What position limits need beside the trades: owners, exemptions and other holdings.
#include "import/book/position_rows.hpp"
#include "import/native/table_kinds.hpp"

namespace sheaf {
namespace {

std::optional<Date> date_if_given(const Row& row, Column column) {
  return row.has(column) ? std::optional(row.date(column)) : std::nullopt;
}

Field person_field() { return {"person", "owner beneficialowner entity holder"}; }

/// Shares that are all 1 or less would aggregate nothing, so they were surely written as fractions.
void doubt_fractions(BookTable& table) {
  const Column share = table["share"];
  std::int64_t first_line = 0;
  bool all_small = true;
  table.table().survey([&](const Row& row) {
    if (!row.has(share) || row.millionths(share) == 0) return true;
    if (first_line == 0) first_line = row.line();
    return all_small = row.millionths(share) <= kMillion && !row.cell(share).ends_with('%');
  });
  if (first_line == 0 || !all_small) return;
  table.source().warn_once(first_line, {"559", "no share is above 1%, so none of them aggregates an account",
                                        "write a half as 50 or 50%", "share"});
}

void read_owners(BookTable& table) {
  doubt_fractions(table);
  table.for_each_row([&](const Row& row) {
    Ownership stake{std::string(row.text(table["person"])), std::string(row.text(table["account"]))};
    stake.controls = row.has(table["controls"]) && row.yes_or_no(table["controls"]);
    if (row.has(table["share"]) || !stake.controls) stake.share_millionths = row.millionths(table["share"]);
    stake.from = date_if_given(row, table["from"]);
    table.source().add(row.line(), stake);
  });
}

Code commodity_of(const BookTable& table, const Row& row) {
  const Column column = table["commodity"];
  const std::string_view written = row.text(column);
  if (const Future* future = table.rules().find_future(written)) return future->full_size();
  std::vector<Code> codes;
  for (const Future& future : table.rules().futures()) {
    if (equal_ignoring_case(future.name, written)) return future.full_size();
    if (future.mini_of.empty()) codes.push_back(future.code);
  }
  row.reject(column, "is no commodity that Sheaf knows", fmt::format("write one of: {}", fmt::join(codes, ", ")));
}

void read_exemptions(BookTable& table) {
  table.for_each_row([&](const Row& row) {
    Exemption exemption{.person = std::string(row.text(table["person"])),
                        .commodity = commodity_of(table, row),
                        .limit = row.quantity(table["limit"]),
                        .from = date_if_given(row, table["from"]),
                        .through = date_if_given(row, table["through"])};
    if (row.has(table["scope"])) exemption.scope = row.choice<LimitScope>(table["scope"]);
    table.source().add(row.line(), exemption);
  });
}

void read_other_holdings(BookTable& table) {
  table.for_each_row([&](const Row& row) {
    const Date date = row.date(table["date"]);
    const auto position = read_position(table, row, date, Uncleared::taken);
    if (!position) return;
    OtherHolding holding{date, std::string(row.text(table["account"])), position->instrument, position->quantity};
    if (const Column delta = table["delta"]; row.has(delta))
      holding.delta_millionths = row.millionths(delta) / (row.cell(delta).ends_with('%') ? 100 : 1);
    table.source().add_on(row.line(), holding, date);
  });
}

}  // namespace

TableKind owners_table() {
  return {"owners",
          "ownership",
          {person_field(),
           account_field(),
           {"share", "ownership stake percent percentage pct"},
           optional_field("controls", "control controller"),
           optional_field("from", "date since")},
          read_owners,
          is_mostly_known};
}

TableKind exemptions_table() {
  return {"exemptions",
          "exemption",
          {person_field(),
           {"commodity", "product future"},
           {"limit", "level"},
           optional_field("scope"),
           optional_field("from", "start date"),
           optional_field("through", "to until end")},
          read_exemptions};
}

TableKind other_holdings_table() {
  std::vector<Field> fields = position_fields();
  fields.push_back(optional_field("delta"));
  // A broker's statement of the book's own positions has the same columns, so the file must be named for what it is.
  return {"other_holdings", "otherholding", std::move(fields), read_other_holdings};
}

}  // namespace sheaf
