#include "import/cme/fixml.hpp"

#include <algorithm>
#include <initializer_list>

#include "import/cme/cme_settlements.hpp"
#include "import/cme/trade_reports.hpp"
#include "import/tables/size_caps.hpp"
#include "import/tables/xml.hpp"

namespace sheaf {
namespace {

constexpr std::size_t kMarkupTopBytes = 4096;

/// The first of these attributes that the tag has.
std::string first_of(const XmlTag& tag, std::initializer_list<std::string_view> names) {
  for (const std::string_view name : names) {
    if (const std::string_view value = trim(tag[name]); !value.empty()) return std::string(value);
  }
  return {};
}

CmeInstrument instrument_of(const XmlTag& tag) {
  return cme_instrument(
      [&](std::string_view name) { return tag[name == "StrkPx" && tag.name() == "Leg" ? "Strk" : name]; });
}

/// Gathers each message's fields, and hands it on at its closing tag.
class FixmlReader {
 public:
  explicit FixmlReader(BookSource& source) : source_(source) {}

  void open(const XmlTag& tag) {
    const std::string_view name = tag.name();
    if ((name == "TrdCaptRpt" || name == "RptSide" || name == "TrdLeg") && ++report_parts_ > kMaxReportParts) {
      throw BadInput(
          {source_.file().name, tag.line()},
          fmt::format("has more than the limit of {} trade reports, sides and legs", grouped(kMaxReportParts)),
          "split it into several files");
    }
    if (name == "Batch") {
      batch_date_ = first_of(tag, {"BizDt"});
    } else if (name == "MktDataFull") {
      prices_ = Prices{tag.line(), first_of(tag, {"BizDt", "TrdDt"})};
    } else if (name == "TrdCaptRpt") {
      begin_report(tag);
    } else if (prices_) {
      add_to_prices(tag);
    } else if (in_report_) {
      add_to_report(tag, reports_.back());
    }
  }

  void close(std::string_view name) {
    if (name == "TrdCaptRpt") in_report_ = false;
    if (name != "MktDataFull" || !prices_) return;
    source_.file().taken_as = "CME settlement file";
    if (!source_.try_row(prices_->line, [&] { add_settlement(*prices_); }))
      throw BadInput({source_.file().name}, "the rest was not read");
    prices_.reset();
  }

  const std::vector<TradeReport>& reports() const { return reports_; }

 private:
  struct Prices {
    std::int64_t line = 0;
    std::string date;
    CmeInstrument instrument;
    std::string price;
    std::string delta;
  };

  void add_to_prices(const XmlTag& tag) {
    constexpr std::string_view kSettlementEntry = "6";
    if (tag.name() == "Instrmt") prices_->instrument = instrument_of(tag);
    if (tag.name() != "Full" || tag["Typ"] != kSettlementEntry) return;
    prices_->price = first_of(tag, {"Px"});
    prices_->delta = first_of(tag, {"PxDelta"});
  }

  void add_settlement(const Prices& prices) {
    CmeSettlement settlement{.series = cme_series(source_.symbols(), prices.instrument)};
    if (!wants_settlement(source_, settlement.series)) return;
    if (prices.price.empty()) return source_.pass_over("with no price");
    settlement.date = fixml_date("BizDt", prices.date.empty() ? batch_date_ : prices.date);
    settlement.price = cme_price("Px", prices.price);
    if (settlement.series.instrument.is_option()) {
      settlement.strike = cme_price("StrkPx", prices.instrument.strike);
      settlement.delta_millionths = read_millionths(prices.delta, DecimalMark::point);
      if (!settlement.delta_millionths && !prices.delta.empty())
        reject_field("PxDelta", prices.delta, "is not a number");
    }
    add_cme_settlement(source_, prices.line, settlement);
  }

  void begin_report(const XmlTag& tag) {
    in_report_ = true;
    reports_.push_back({.line = tag.line(),
                        .report_id = first_of(tag, {"RptID"}),
                        .refers_to = first_of(tag, {"RptRefID"}),
                        .unique_id = first_of(tag, {"TrdID2"}),
                        .daily_id = first_of(tag, {"TrdID", "ExecID"}),
                        .transaction = first_of(tag, {"TransTyp"}),
                        .status = first_of(tag, {"TrdRptStat"}),
                        .date = first_of(tag, {"TrdDt", "BizDt"}),
                        .updated = first_of(tag, {"LastUpdateTm", "TxnTm"}),
                        // A correction's TxnTm is its own, and not the trade's.
                        .executed = tag["TransTyp"] == "2" ? "" : first_of(tag, {"TxnTm"}),
                        .venue = first_of(tag, {"VenuTyp"}),
                        .whole = {.price = first_of(tag, {"LastPx"}),
                                  .price_type = first_of(tag, {"PxTyp"}),
                                  .quantity = first_of(tag, {"LastQty"})}});
  }

  static void add_to_report(const XmlTag& tag, TradeReport& report) {
    constexpr std::string_view kAccountRole = "24";
    constexpr std::string_view kExecutionTime = "1";
    const std::string_view name = tag.name();
    if (name == "Instrmt") {
      report.whole.instrument = instrument_of(tag);
    } else if (name == "TrdLeg") {
      report.legs.push_back({.price = first_of(tag, {"LastPx"}),
                             .price_type = first_of(tag, {"PxTyp"}),
                             .quantity = first_of(tag, {"Qty", "LastQty"}),
                             .daily_id = first_of(tag, {"RefID"})});
    } else if (name == "Leg" && !report.legs.empty()) {
      report.legs.back().instrument = instrument_of(tag);
      report.legs.back().side = first_of(tag, {"Side"});
    } else if (name == "RptSide") {
      report.sides.push_back({first_of(tag, {"Side"}), first_of(tag, {"Acct"})});
    } else if (name == "Pty" && tag["R"] == kAccountRole && !report.sides.empty()) {
      // The firm's own name for the account, before the clearing house's (source H).
      std::string& account = report.sides.back().account;
      if (account.empty() || tag["Src"] == "C") account = first_of(tag, {"ID"});
    } else if (name == "TrdRegTS" && tag["Typ"] == kExecutionTime) {
      report.executed = first_of(tag, {"TS"});
    }
  }

  BookSource& source_;
  std::string batch_date_;
  std::optional<Prices> prices_;
  std::vector<TradeReport> reports_;
  std::size_t report_parts_ = 0;
  bool in_report_ = false;
};

/// A feed's log is one document after another. This makes it one, with every line where it was.
std::string one_document(std::string_view log) {
  std::string text = "<Log>";
  for (std::size_t start = log.find("<?xml"); start != std::string_view::npos; start = log.find("<?xml")) {
    text.append(log.substr(0, start)).append("<?log");
    log.remove_prefix(start + 5);
  }
  return text.append(log).append("</Log>");
}

}  // namespace

bool is_markup(const Sheet& sheet) {
  const std::string top = lower(trim(std::string_view(sheet.text).substr(0, kMarkupTopBytes)));
  // MetaStock's price files head their columns <TICKER>,<DATE> and so on.
  return sheet.tab.empty() && top.starts_with('<') &&
         (top.starts_with("<?") || top.starts_with("<!") || top.starts_with("<fixml") || top.contains("</") ||
          top.contains("=\""));
}

bool is_fixml(const Sheet& sheet) {
  const std::string_view top = std::string_view(sheet.text).substr(0, kMarkupTopBytes);
  return top.contains("FIXML") || top.contains("TrdCaptRpt") || top.contains("MktDataFull");
}

void read_fixml(BookSource& source, const Sheet& sheet, TradeCapture& capture) {
  FixmlReader reader(source);
  const XmlHandlers handlers{[&](const XmlTag& tag) { reader.open(tag); },
                             [&](std::string_view name) { reader.close(name); }};
  const std::string_view text = sheet.text;
  // XML allows nothing before its declaration, but a pasted file often has an empty line there.
  const std::size_t start = text.find('<');
  const bool several = text.find("<FIXML") != text.rfind("<FIXML");
  if (several || (start != 0 && text.find("<?xml") == start)) {
    read_xml(sheet.name, one_document(text), handlers);
  } else {
    read_xml(sheet.name, text, handlers);
  }
  if (!reader.reports().empty()) {
    source.file().taken_as = "trade capture reports";
    read_trade_reports(source, reader.reports(), capture);
  }
  if (source.file().taken_as.empty()) add_note(source.file(), "FIXML with no settlements and no trades");
}

}  // namespace sheaf
