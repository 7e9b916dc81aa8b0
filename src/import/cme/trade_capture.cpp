#include "import/cme/trade_capture.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

#include "import/book/book_source.hpp"

namespace sheaf {
namespace {

using CaptureAction = CapturedTrade::Action;

/// Every report of one trade.
struct CaptureHistory {
  std::vector<const CapturedTrade*> standing;
  bool was_reported = false;
};

std::string capture_key(const CapturedTrade& report) {
  return report.id_is_daily && report.date ? fmt::format("{} {}", *report.date, report.id) : report.id;
}

/// A correction may change the account or the side, but both together mean the other party to the trade.
bool supersedes(const CapturedTrade& later, const CapturedTrade& earlier) {
  if (later.action == CaptureAction::add) return false;
  if (!later.side) return true;
  if (later.side != earlier.side && later.account != earlier.account) return false;
  if (later.action == CaptureAction::cancel || earlier.action == CaptureAction::add) return true;
  if (later.updated != earlier.updated) return true;
  return later.side == earlier.side && later.place.file == earlier.place.file && later.report_id != earlier.report_id;
}

/// What became of each file's reports.
struct CaptureCounts {
  std::int64_t corrected = 0;
  std::int64_t cancelled = 0;
  std::int64_t cancels = 0;
  std::int64_t legs_alone = 0;
};

void note_counts(BookFile& file, const CaptureCounts& counts) {
  file.rows_used += counts.cancels;
  if (counts.cancels > 0) add_note(file, counted(counts.cancels, "cancel"));
  for (const auto& [rows, why] : {std::pair{counts.corrected, "corrected later"},
                                  {counts.cancelled, "cancelled later"},
                                  {counts.legs_alone, "also reported leg by leg"}}) {
    file.rows_passed_over += rows;
    if (rows > 0) add_note(file, fmt::format("{} {}", counted(rows, "row"), why));
  }
}

/// The reports that nothing has cancelled or corrected. `reports` are in the order that they took effect.
std::vector<const CapturedTrade*> standing_reports(const std::vector<CapturedTrade>& reports, Book& book,
                                                   std::vector<CaptureCounts>& counts) {
  std::vector<const CapturedTrade*> standing;
  std::map<std::string, CaptureHistory> histories;
  std::map<std::string, CaptureHistory*> by_report_id;
  for (const CapturedTrade& report : reports) {
    const bool cancels = report.action == CaptureAction::cancel;
    if (report.id.empty() && report.refers_to.empty() && !cancels) {
      standing.push_back(&report);
      continue;
    }
    CaptureHistory* history = &histories[capture_key(report)];
    if (!history->was_reported && by_report_id.contains(report.refers_to)) history = by_report_id[report.refers_to];
    if (!report.report_id.empty()) by_report_id[report.report_id] = history;
    if (report.action != CaptureAction::add) {
      std::erase_if(history->standing, [&](const CapturedTrade* earlier) {
        if (!supersedes(report, *earlier)) return false;
        ++(cancels ? counts[earlier->place.file].cancelled : counts[earlier->place.file].corrected);
        return true;
      });
    }
    if (!cancels) {
      history->standing.push_back(&report);
      history->was_reported = true;
      continue;
    }
    ++counts[report.place.file].cancels;
    if (history->was_reported) continue;
    book.warnings.push_back(
        {book.origin(report.place),
         {.reason = fmt::format("this cancels trade {}, of which the book has no earlier report", report.id),
          .mend = "if the trade is in another file, take it out there"}});
  }
  for (const auto& [key, history] : histories)
    standing.insert(standing.end(), history.standing.begin(), history.standing.end());
  std::ranges::sort(standing);
  return standing;
}

}  // namespace

void TradeCapture::book_into(Book& book) && {
  // A report with no time can only be placed by what it does.
  const bool all_timed =
      std::ranges::all_of(reports_, [](const CapturedTrade& report) { return report.updated.has_value(); });
  std::ranges::stable_sort(reports_, {}, [&](const CapturedTrade& report) {
    return all_timed ? std::tuple(CaptureAction::add, report.updated, report.action)
                     : std::tuple(report.action, report.updated, report.action);
  });
  std::vector<CaptureCounts> counts(book.files.size());
  const std::vector<const CapturedTrade*> standing = standing_reports(reports_, book, counts);

  std::set<std::tuple<std::optional<Date>, std::string_view, std::string_view>> reported_alone;
  for (const CapturedTrade& report : reports_) reported_alone.emplace(report.date, report.daily_id, report.account);
  for (const CapturedTrade* report : standing) {
    for (const CapturedTrade::Leg& leg : report->trades) {
      if (!leg.daily_id.empty() && leg.daily_id != report->daily_id &&
          reported_alone.contains({report->date, leg.daily_id, report->account})) {
        ++counts[report->place.file].legs_alone;
        continue;
      }
      book.add_trade(leg.trade, report->place);
      ++book.files[report->place.file].rows_used;
      if (!leg.price_is_placeholder) continue;
      book.warnings.push_back(
          {book.origin(report->place),
           {.reason =
                fmt::format("the price {} is a placeholder (PxTyp 100), and is booked as it stands", leg.trade.price),
            .mend = "add the later report that has the final price",
            .field = "price"}});
    }
  }
  for (std::size_t file = 0; file < counts.size(); ++file) note_counts(book.files[file], counts[file]);
}

}  // namespace sheaf
