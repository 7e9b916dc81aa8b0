#include "import/cme/trade_reports.hpp"

#include <algorithm>
#include <span>

#include "base/encoding.hpp"
#include "import/book/trade_rows.hpp"
#include "rulebook/contract_size.hpp"

namespace sheaf {
namespace {

// FIX's PriceType, with CME's own values from 100.
constexpr std::string_view kCabinetPriceTypes = "10 11";
constexpr std::string_view kPlaceholderPriceType = "100";

std::span<const ReportedLots> lots_of(const TradeReport& report) {
  return report.legs.empty() ? std::span(&report.whole, 1) : std::span(report.legs);
}

Side fixml_side(std::string_view text) {
  if (text != "1" && text != "2") reject_field("Side", text, "is neither 1 for a purchase nor 2 for a sale");
  return text == "1" ? Side::buy : Side::sell;
}

CapturedTrade::Action fixml_action(std::string_view text) {
  using Action = CapturedTrade::Action;
  if (text.empty() || text == "0") return Action::add;
  if (text == "2") return Action::replace;
  if (!is_among(text, "1 4 5"))
    reject_field("TransTyp", text, "is not 0 for a new trade, 1 for a cancel or 2 for a correction");
  return Action::cancel;
}

class TradeReportReader {
 public:
  TradeReportReader(BookSource& source, const std::vector<TradeReport>& reports) : source_(source) {
    PriceSamples samples;
    for (const TradeReport& report : reports) {
      for (const ReportedLots& lots : lots_of(report)) sample(lots, samples);
      for (const ReportedSide& side : report.sides) names_accounts_ |= !side.account.empty();
    }
    // Clearing prices are dollars, but a broker that passes the reports on may have turned them to cents.
    const Answers& answers = source.answers();
    level_unit_ = answers.units.value_or(unit_of_levels(samples).value_or(Denomination::dollars));
    premium_unit_ = answers.units.value_or(unit_of_premiums(samples).value_or(Denomination::dollars));
    strike_unit_ = answers.strike_units.value_or(
        unit_of_strikes({.spread_strikes = samples.spread_strikes}).value_or(premium_unit_));
    const auto used = [](const auto& prices, Denomination unit) {
      return prices.empty() ? std::nullopt : std::optional(unit);
    };
    source.file().units = units_text(used(samples.levels, level_unit_), used(samples.premiums, premium_unit_),
                                     used(samples.spread_strikes, strike_unit_));
  }

  void read(const TradeReport& report, TradeCapture& capture) {
    if (report.status == "1") return source_.pass_over_with_warning(report.line, "that the clearing house rejected");
    CapturedTrade common{.place = source_.place(report.line),
                         .action = fixml_action(report.transaction),
                         .report_id = report.report_id,
                         .refers_to = report.refers_to};
    const bool cancels = common.action == CapturedTrade::Action::cancel;
    const bool names_instrument =
        !report.whole.instrument.id.empty() || !report.whole.instrument.symbol.empty() || !report.legs.empty();
    if (!names_instrument && !cancels) reject_field("Instrmt", "", "");
    if (names_instrument && !has_grain(report)) return;

    if (!report.updated.empty()) common.updated = time_of("LastUpdateTm", report.updated);
    common.id = !report.unique_id.empty()  ? report.unique_id
                : !report.daily_id.empty() ? report.daily_id
                                           : report.report_id;
    if (!cancels || (report.unique_id.empty() && !report.date.empty())) common.date = fixml_date("TrdDt", report.date);
    common.id_is_daily = report.unique_id.empty();
    common.daily_id = report.daily_id;
    if (report.sides.empty() && !cancels) reject_field("RptSide", "", "");
    if (report.sides.size() > 2)
      throw BadRow({.reason = "the report has more than two sides", .mend = "download the file again"});
    if (report.sides.empty()) capture.add(common);
    for (const ReportedSide& side : report.sides) {
      CapturedTrade captured = common;
      captured.side = fixml_side(side.side);
      captured.account = cancels ? side.account : account_of(side);
      if (!cancels) add_trades(report, captured);
      capture.add(std::move(captured));
    }
  }

 private:
  static bool is_cabinet(const ReportedLots& lots, WrittenPrice price) {
    return is_among(lots.price_type, kCabinetPriceTypes) || is_cme_cabinet(price) ||
           price.form == WrittenPrice::Form::cabinet;
  }

  void sample(const ReportedLots& lots, PriceSamples& samples) const {
    try {
      const CmeSeries series = cme_series(source_.symbols(), lots.instrument);
      if (!series.is_in_bushels()) return;
      if (series.kind == NamedSeries::Kind::future) samples.levels.push_back(cme_price("LastPx", lots.price));
      if (!series.instrument.is_option()) return;
      (series.kind == NamedSeries::Kind::standard_option ? samples.levels : samples.spread_strikes)
          .push_back(cme_price("StrkPx", lots.instrument.strike));
      if (const WrittenPrice price = cme_price("LastPx", lots.price); !is_cabinet(lots, price))
        samples.premiums.push_back(price);
    } catch (const BadRow&) {
      return;  // it is reported when the trade is read
    }
  }

  /// Says whether any leg is of a grain, and warns of each that is not.
  bool has_grain(const TradeReport& report) {
    bool any = false;
    for (const ReportedLots& lots : lots_of(report)) {
      const CmeSeries series = cme_series(source_.symbols(), lots.instrument);
      if (series.kind != NamedSeries::Kind::foreign) {
        any = true;
        continue;
      }

      source_.pass_over_with_warning(report.line,
                                     fmt::format("in {}, which Sheaf does not clear", shortened(series.meaning.code)));
    }
    return any;
  }

  std::string account_of(const ReportedSide& side) {
    if (!side.account.empty()) return side.account;
    if (!names_accounts_ && default_account_.empty()) default_account_ = account_for_file(source_);
    if (!default_account_.empty()) return default_account_;
    const Dialect& dialect = source_.answers().dialect;
    if (const auto given = dialect.constants.find("account"); given != dialect.constants.end()) return given->second;
    throw BadRow({.reason = "the report names no account, which is the party with R=\"24\"",
                  .mend = fmt::format("put values.account = \"its name\" in {}", dialect.answer_in),
                  .field = "account"});
  }

  Time time_of(std::string_view field, std::string_view text) const {
    const auto written = read_date(text, DateOrder::year_first);
    if (!written || !written->clock) reject_field(field, text, "is not a date and a time");
    return written->clock->on(written->date, source_.answers().dialect.zone.value_or(Zone::chicago));
  }

  void add_trades(const TradeReport& report, CapturedTrade& captured) {
    Trade common{.date = *captured.date, .side = *captured.side, .account = captured.account, .id = captured.id};
    if (report.venue == "E") common.venue = TradingPlace::electronic;
    if (report.venue == "P") common.venue = TradingPlace::floor;
    // A block or an exchange for physical keeps no market's hours.
    if (!report.executed.empty() && common.venue) {
      const Time time = time_of("TS", report.executed);
      common.time = time.time_of_day();
      common.time_on = time.date();
    }
    int number = 0;
    for (const ReportedLots& lots : lots_of(report)) {
      ++number;
      CmeSeries series = cme_series(source_.symbols(), lots.instrument);
      if (series.kind == NamedSeries::Kind::foreign) continue;
      if (series.kind == NamedSeries::Kind::spread_option) {
        series.meaning = source_.meaning_in(report.line, series.meaning, series.instrument.month.leg1);
        series.instrument.product = option_named(series.meaning).second;
      }
      Trade trade = common;
      const auto read = [&] { read_lots(report.line, lots, series, trade); };
      source_.forgiving(report.line, series.instrument.product, read, trade.account, trade.date);
      if (trade.instrument.product.empty()) continue;
      if (!report.legs.empty()) {
        trade.side = fixml_side(lots.side);
        if (!trade.id.empty()) trade.id += fmt::format("/{}", number);
        if (common.side == Side::sell) {
          source_.warn_once(
              report.line,
              {.reason = "each leg of a strategy that was sold is booked on the side written for that leg",
               .mend = "check one against the statement, or ask for reports of single legs (MLegRptTyp 2)"});
        }
      }
      captured.trades.push_back({std::move(trade), lots.daily_id, lots.price_type == kPlaceholderPriceType});
    }
  }

  void read_lots(std::int64_t line, const ReportedLots& lots, const CmeSeries& series, Trade& trade) {
    const auto quantity = read_millionths(lots.quantity, DecimalMark::point);
    if (!quantity || *quantity % kMillion != 0) reject_field("LastQty", lots.quantity, "is not a whole number");
    trade.quantity = Quantity(*quantity / kMillion);
    const WrittenPrice price = cme_price("LastPx", lots.price);
    if (series.is_counted_only()) source_.warn_of_uncleared(line, series.instrument.product);
    if (series.kind == NamedSeries::Kind::future) {
      trade.instrument = series.instrument;
      trade.price = series.quote(price, level_unit_);
      return;
    }
    if (series.kind == NamedSeries::Kind::spread_option) source_.warn_of_shared_code(line, series.meaning);
    const Denomination strike_unit = series.kind == NamedSeries::Kind::standard_option ? level_unit_ : strike_unit_;
    const WrittenPrice strike = cme_price("StrkPx", lots.instrument.strike);
    trade.instrument = series.at_strike(strike, strike_unit);
    trade.price = is_cabinet(lots, price)
                      ? cabinet(line, price, contract_size(source_.rules(), trade.instrument, trade.date).size)
                      : series.quote(price, premium_unit_, strike);
  }

  /// In dollars a contract, in dollars a bushel, or not given at all.
  Quote cabinet(std::int64_t line, WrittenPrice price, std::int64_t bushels) {
    if (price.millionths > 0 && !is_cme_cabinet(price)) {
      return {price.millionths < kMillion ? price.millionths * bushels : price.millionths, true};
    }
    source_.warn_once(line,
                      {.reason = "a cabinet with no price is taken as the lowest, $1 a contract", .field = "price"});
    return {kMillion, true};
  }

  BookSource& source_;
  bool names_accounts_ = false;
  std::string default_account_;
  Denomination level_unit_, premium_unit_, strike_unit_;
};

}  // namespace

Date fixml_date(std::string_view field, std::string_view text) {
  const auto written = read_date(text, DateOrder::year_first);
  if (!written) reject_field(field, text, "is not a date");
  return written->date;
}

void read_trade_reports(BookSource& source, const std::vector<TradeReport>& reports, TradeCapture& capture) {
  TradeReportReader reader(source, reports);
  for (const TradeReport& report : reports) {
    if (!source.try_row(report.line, [&] { reader.read(report, capture); })) return;
  }
}

}  // namespace sheaf
