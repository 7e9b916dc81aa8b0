#include "import/native/row_kinds.hpp"

#include <algorithm>
#include <array>

#include "base/encoding.hpp"
#include "import/tables/words.hpp"

namespace sheaf {
namespace {

constexpr std::array<std::pair<RowKind, std::string_view>, 7> kRowWords{{
    {RowKind::expired, "expired expire expiration expiry lapsed abandoned optionexpiration optionexpiry"},
    {RowKind::delivered, "exercise exercised assigned assignment optionexercise optionassignment"},
    {RowKind::deposit, "deposit wirein achin fundsreceived interest creditinterest interestreceived transfer"},
    {RowKind::withdrawal, "withdrawal withdraw wireout achout debitinterest interestpaid"},
    {RowKind::charge, "fee fees charge charges monthlyfee datafee marketdatafee platformfee wirefee inactivityfee"},
    {RowKind::mark, "marktomarket mtm mark variation variationmargin"},
    {RowKind::order, "order"},
}};

constexpr std::string_view kLiveWords =
    "filled fill fills new executed execution complete completed done confirmed cleared matched accepted booked ok "
    "trade traded allocated settled active closed partial partiallyfilled partfilled partialfill exchtrade valid 0";
constexpr std::string_view kCancelWords = "cancel cancelled canceled cxl cxld";
constexpr std::string_view kBustWords =
    "bust busted void voided delete deleted reversed reversal tradecancel tradebust";
constexpr std::string_view kUnfilledWords = "rejected working open pending expired";
constexpr std::string_view kCorrectionWords =
    "correct corrected correction amend amended amendment replace replaced modified tradecorrect";

}  // namespace

RowKind kind_by_word(const std::string& key) {
  const auto known = std::ranges::find_if(kRowWords, [&](const auto& words) { return is_among(key, words.second); });
  return known == kRowWords.end() ? RowKind::trade : known->first;
}

std::vector<Field> with_row_kinds(std::vector<Field> fields) {
  fields.insert(
      fields.end(),
      {optional_field("status", "tradestatus execstatus orderstatus transtype transtyp"),
       optional_field("row_type", "recordtype entrytype activitytype transactiontype activity event levelofdetail"),
       optional_field("ordered", "qtytofill orderqty orderquantity orderedqty quantity qty"),
       optional_field("original_id", "origtradeid originaltradeid origexecid execrefid"),
       optional_field("amount", "cashamount netamount")});
  return fields;
}

RowKinds::RowKinds(BookTable& table) : table_(table) {
  if (entry_) worded_.push_back(entry_);
  // A column headed `Type` may hold anything.
  if (key_of(table.table().caption(table["right"])) == "type") worded_.push_back(table["right"]);
  const std::string heading = key_of(table.table().caption(quantity_));
  counts_fills_ = (heading.contains("fill") && !heading.contains("tofill")) || heading.starts_with("exec");
}

RowKind RowKinds::by_words(const Row& row) const {
  const std::string_view side = row.cell(side_);
  const auto& own_words = table_.source().answers().sides;
  if (!own_words.empty() || side.size() > 4 || amount_) {
    const std::string key = key_of(side);
    const auto own = own_words.find(key);
    if (own != own_words.end() && !own->second) return RowKind::ignored;
    if (own == own_words.end() && kind_by_word(key) != RowKind::trade) return kind_by_word(key);
  }
  for (const Column& column : worded_) {
    const RowKind kind = row.cell(column).size() < 3 ? RowKind::trade : kind_by_word(key_of(row.cell(column)));
    if (kind != RowKind::trade) return kind;
  }
  return RowKind::trade;
}

RowKind RowKinds::by_status(const Row& row) {
  const std::string status = key_of(row.cell(status_));
  const bool is_cancelled = is_among(status, kCancelWords);
  const bool has_no_fill = counts_fills_ && (!row.has(quantity_) || row.quantity(quantity_).is_zero());
  if (is_among(status, kBustWords)) return RowKind::cancel;
  if (is_cancelled || is_among(status, kUnfilledWords)) {
    // An order that is cancelled or still working keeps the fills that it has had.
    const bool has_id = row.has(id_);
    if (counts_fills_ && !has_no_fill && status != "rejected") {
      const bool is_part = row.has(ordered_) ? row.quantity(quantity_).abs() < row.quantity(ordered_).abs() : !has_id;
      if (is_part) return RowKind::trade;
    }
    const bool may_undo = has_id || row.has(table_["original_id"]) || row.has(table_["time"]);
    return is_cancelled && may_undo ? RowKind::cancel : RowKind::unfilled;
  }
  if (has_no_fill && !status.empty() && !is_among(status, kLiveWords)) return RowKind::unfilled;
  if (is_among(status, kCorrectionWords)) return RowKind::correction;
  if (status.empty() || is_among(status, kLiveWords) || read_side(status)) return RowKind::trade;
  if (const RowKind kind = kind_by_word(status); kind != RowKind::trade) return kind;
  table_.source().warn_once(row.line(),
                            {.reason = fmt::format("the status \"{}\" is not known, and such rows are booked as trades",
                                                   shortened(row.cell(status_))),
                             .mend = "take them out if they are not",
                             .field = "status"});
  return RowKind::trade;
}

bool RowKinds::lists_fills() {
  if (lists_fills_) return *lists_fills_;
  bool found = false;
  table_.table().survey([&](const Row& row) {
    found = std::ranges::any_of(
        worded_, [&](Column column) { return is_among(key_of(row.cell(column)), "fill execution trade"); });
    return !found;
  });
  return *(lists_fills_ = found);
}

RowKind RowKinds::of(const Row& row) {
  RowKind kind = by_words(row);
  // A transfer of lots at a price is no payment.
  if (kind >= RowKind::deposit && row.has(quantity_) && row.has(table_["price"]) && row.has(table_["product"]))
    kind = RowKind::trade;
  if (kind != RowKind::trade && (kind != RowKind::order || lists_fills())) return kind;
  if (entry_) {
    const std::string word = key_of(row.cell(entry_));
    if (is_among(word, kCancelWords) || is_among(word, kBustWords)) return RowKind::cancel;
    if (is_among(word, kCorrectionWords)) return RowKind::correction;
  }
  return status_ ? by_status(row) : RowKind::trade;
}

Money RowKinds::cash_of(const Row& row, RowKind kind) {
  const Money amount = row.money(amount_);
  if (kind == RowKind::deposit || amount.is_negative()) return amount;
  if (!below_zero_) {
    below_zero_.emplace();
    table_.table().survey([&](const Row& other) {
      if (const RowKind each = by_words(other); each >= RowKind::deposit && other.money(amount_).is_negative())
        below_zero_->insert(each);
      return true;
    });
  }
  // Where charges are written below zero, one above it is a refund.
  const bool is_refund = kind == RowKind::charge && below_zero_->contains(kind);
  if (amount.is_positive() && (kind == RowKind::charge ? !below_zero_->empty() : below_zero_->contains(kind))) {
    table_.source().warn_once(
        row.line(), {.reason = is_refund ? "a fee above zero is taken as a refund, since another fee is below zero"
                                         : "a fee or a withdrawal above zero is taken as paid out, though other cash "
                                           "that is paid out is below zero",
                     .mend = "write all that leaves the account below zero",
                     .field = "amount"});
  }
  return is_refund ? amount : -amount;
}

}  // namespace sheaf
