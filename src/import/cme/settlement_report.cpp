// CME's daily settlement report: blocks of fixed-width rows, each under a heading that begins with a clearing code.
#include <algorithm>
#include <map>

#include "base/encoding.hpp"
#include "import/cme/cme_settlements.hpp"
#include "import/cme/strike_scale.hpp"
#include "import/tables/size_caps.hpp"
#include "rulebook/expiry_dates.hpp"

namespace sheaf {
namespace {

/// Takes one line off the front, whatever ends it.
std::string_view take_report_line(std::string_view& text) {
  const auto end = static_cast<std::size_t>(std::ranges::find_if(text, [](char c) { return c == '\n' || c == '\r'; }) -
                                            text.begin());
  const std::string_view line = text.substr(0, end);
  text.remove_prefix(std::min(text.size(), end + (text.substr(end).starts_with("\r\n") ? 2 : 1)));
  return line;
}

bool is_report_header(std::string_view line) { return line.starts_with("STRIKE ") && line.contains(" SETT"); }

class SettlementReport {
 public:
  explicit SettlementReport(BookSource& source) : source_(source) {}

  void read(std::string_view text) {
    while (!text.empty()) {
      const std::string_view line = take_report_line(text);
      ++line_;
      if (line.size() > kMaxLineBytes)
        throw BadInput({source_.file().name, line_}, "the line is longer than the limit of 1 MiB",
                       "download the report again");
      if (!source_.try_row(line_, [&] { read_line(line); })) break;
    }
    end_chain();
    for (const auto& [reason, rows] : other_rows_) source_.pass_over(reason, rows);
  }

 private:
  struct ChainRow {
    std::int64_t line = 0;
    ReportedStrike strike;
    Quote price;
  };

  void read_line(std::string_view line) {
    if (trim(line).empty() || line.starts_with("TOTAL") || line.starts_with("MTH/") || line.starts_with('*')) return;
    if (is_report_header(line)) {
      settle_end_ = line.find(" SETT") + 5;
      end_chain();
      block_ = {};
      return;
    }
    if (line.starts_with(' ') || settle_end_ == 0 || line.contains("PRICES AS OF") ||
        line.starts_with("BUSINESS DATE")) {
      if (read_title(upper(folded(line))) || settle_end_ == 0) return;
    }
    // A code is followed by one space and its name; a month or a strike by a column's padding.
    const std::size_t label_end = line.find(' ', line.find_first_not_of(' '));
    if (label_end != std::string_view::npos && !line.substr(label_end).starts_with("  ")) return read_heading(line);
    if (block_.kind == NamedSeries::Kind::foreign) {
      ++other_rows_[passed_over_as_];
    } else if (wants_settlement(source_, block_)) {
      source_.forgiving(line_, block_.instrument.product, [&] { read_prices(trim(line.substr(0, label_end)), line); });
    }
  }

  bool read_title(std::string_view line) {
    for (const std::string_view word : split(line, " ")) {
      if (!word.contains('/') && !word.contains('-')) continue;
      const auto written = read_date(word, DateOrder::month_first);
      if (!written) continue;
      // Only the title has the day of the prices. A line above it may have that of the download.
      if (!line.contains("AS OF") && !line.contains("BUSINESS DATE")) return false;
      date_ = written->date;
      if (line.contains("AS OF") && !line.contains("FINAL")) {
        source_.warn_once(line_, {.reason = fmt::format("the prices of {} are not marked FINAL", *date_),
                                  .mend = "download the report again after the close"});
      }
      return true;
    }
    return false;
  }

  void read_heading(std::string_view line) {
    const auto words = split(line, " ");
    end_chain();
    block_ = {};
    if (words.size() < 2) return;
    const Right right = words.back() == "CALL" ? Right::call : words.back() == "PUT" ? Right::put : Right::none;
    const Meaning meaning = source_.symbols().of_code(words[0]);
    const OtherMarket* market = source_.rules().find_other_market(words[0]);
    // A name is given only for an option, since a chain of grain's must never go missing unexplained.
    const bool named = market != nullptr && right != Right::none && market->name.ends_with("options");
    passed_over_as_ = named ? "of " + market->name : "of other products";
    // The codes are the Clearing House's: ZL heads lumber options, and not soybean oil's.
    if (right != Right::none && meaning.future != nullptr && meaning.product == nullptr && !meaning.option &&
        meaning.future->clearing_code != words[0] && !meaning.future->clearing_code.empty())
      return;
    CmeSeries series = cme_product(source_.symbols(), meaning, right != Right::none);
    if (series.kind != NamedSeries::Kind::foreign && right != Right::none) {
      series.instrument.month = {month_of(words[1])};
      series.instrument.right = right;
    }
    block_ = std::move(series);
  }

  void read_prices(std::string_view label, std::string_view line) {
    const Date date = day();
    const std::string_view cell = settle_cell(line);
    if (cell.find_first_not_of('-') == std::string_view::npos) return source_.pass_over("with no price");
    const WrittenPrice price = cme_price("SETT", cell);
    const Unit unit = block_.future != nullptr ? block_.future->unit : Unit();
    const bool in_eighths = unit.notation == Notation::eighths;
    if (price.form != (in_eighths ? WrittenPrice::Form::cents : WrittenPrice::Form::bare) &&
        price.form != WrittenPrice::Form::cabinet)
      reject_field("SETT", cell, in_eighths ? "is not cents and eighths, as 635'6" : "is not a decimal number");
    const Quote quote = price.in(unit, Denomination::cents);
    if (block_.kind == NamedSeries::Kind::future) {
      const Contract contract{block_.instrument.product, month_of(label)};
      futures_[contract] = Price(quote.millionths);
      return source_.add_on(line_, Settlement{date, contract, quote}, date);
    }
    const auto strike = label.size() < 10 ? parse_millionths(label) : std::nullopt;
    if (!strike) reject_field("STRIKE", label, "is not tenths of a cent");
    chain_.push_back({line_, {Price(*strike), label.contains('.')}, quote});
  }

  void end_chain() {
    if (chain_.empty()) return;
    std::vector<ReportedStrike> strikes(chain_.size());
    std::ranges::transform(chain_, strikes.begin(), &ChainRow::strike);
    std::optional<Price> future;
    if (block_.kind == NamedSeries::Kind::standard_option) {
      const auto terms = month_terms(source_.rules(), block_.instrument.product_month());
      const auto settled = terms ? futures_.find(terms->leg1) : futures_.end();
      if (settled != futures_.end()) future = settled->second;
    }
    const StrikeScale scale =
        strike_scale(strikes, block_.future != nullptr ? block_.future->report_strike_places : 1, future);
    if (scale.surprising) {
      source_.warn_once(chain_.front().line,
                        {.reason = fmt::format("the strikes of {} are not on the report's usual scale, and are read so "
                                               "that they lie about their future's price",
                                               block_.instrument.product),
                         .mend = "check one in marks.csv"});
    }
    for (const ChainRow& row : std::exchange(chain_, {})) {
      source_.try_row(row.line, [&] {
        Instrument series = block_.instrument;
        series.strike = exact_strike(Quote::of(scale.of(row.strike)), block_.meaning.product);
        source_.add_option_settlement(row.line, {day(), series, row.price}, block_.meaning.code);
      });
    }
  }

  /// Columns may be blank, so a price is known by its place: it ends where its heading does, but for an A or a B.
  std::string_view settle_cell(std::string_view line) const {
    const bool reaches = line.size() >= settle_end_ && line[settle_end_ - 1] != ' ';
    const std::size_t end = reaches ? std::min(line.find(' ', settle_end_), line.size()) : 0;
    if (!reaches || end > settle_end_ + 1) {
      throw BadRow({.reason = "no price stands under SETT", .mend = "download the report again, and keep its spacing"});
    }
    const std::size_t start = line.rfind(' ', settle_end_ - 1) + 1;
    return line.substr(start, end - start);
  }

  Date day() const {
    if (date_) return *date_;
    throw BadInput({source_.file().name, 1}, "the settlement report has no date",
                   "keep its first line, which says PRICES AS OF");
  }

  Month month_of(std::string_view text) const {
    const auto month = read_month(text, day());
    if (!month) reject_field("MTH", text, "is not a contract month");
    return *month;
  }

  BookSource& source_;
  std::int64_t line_ = 0;
  std::optional<Date> date_;
  std::size_t settle_end_ = 0;
  CmeSeries block_;
  std::vector<ChainRow> chain_;
  std::map<Contract, Price> futures_;  ///< the report lists them before their options
  std::string passed_over_as_ = "of other products";
  std::map<std::string, std::int64_t> other_rows_;
};

}  // namespace

bool is_settlement_report(const Sheet& sheet) {
  constexpr std::size_t kTopBytes = 4096;
  std::string_view top = std::string_view(sheet.text).substr(0, kTopBytes);
  while (!top.empty()) {
    const std::string_view line = take_report_line(top);
    if (is_report_header(line) && line.contains("  OPEN  ")) return true;
  }
  return false;
}

void read_settlement_report(BookSource& source, const Sheet& sheet) {
  source.file().taken_as = "CME settlement report";
  source.file().units = to_string(Denomination::cents);
  SettlementReport(source).read(sheet.text);
}

}  // namespace sheaf
