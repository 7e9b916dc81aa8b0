// The parts of the page that are about the whole book.
#pragma once

#include <string>
#include <vector>

#include "output/page/attention.hpp"
#include "output/page/restatements.hpp"
#include "rulebook/terms_in_force.hpp"

namespace sheaf::page {

struct AccountLine {
  AccountSummary totals;
  DayProfit profit;
  Money worth;  ///< cash, and options at their marks

  SHEAF_FIELDS(totals, profit, worth)
};

struct MonthLine {
  ProductMonth month;
  std::string title;
  Date last_trading_day;
  bool expired = false;
  bool traded = false;  ///< by the reader's accounts, as are the next two
  Quantity longs;
  Quantity shorts;
  std::optional<Price> spread;  ///< the latest settlement's, and its change from the one before
  std::optional<Price> change;
  std::vector<Price> recent;
  bool has_story = false;
  bool has_preview = false;
  std::string outcomes;  ///< `43 exercised, 43 assigned`

  SHEAF_FIELDS(month, title, last_trading_day, expired, traded, longs, shorts, spread, change, recent, has_story,
               has_preview, outcomes)
};

struct ProductLine {
  Code id;
  std::string name;
  std::string chapter;

  SHEAF_FIELDS(id, name, chapter)
};

/// All that the opening view needs.
struct Overview {
  std::string book;
  Date first_day;
  Date last_day;
  bool intraday = false;
  bool sees_all = false;
  std::vector<Attention> attention;
  Listing<AccountLine> accounts;
  AccountLine total;
  Listing<MonthLine> months;  ///< by last trading day
  std::vector<ProductLine> products;

  SHEAF_FIELDS(book, first_day, last_day, intraday, sees_all, attention, accounts, total, months, products)
};

/// The spread options, and the others that the viewer has traded.
std::vector<const Product*> products_shown(const View& view);
Overview overview_of(const View& view);
AccountLine account_line(const View& view, AccountId id);
/// Of all the reader's accounts together.
AccountLine total_line(const View& view);

struct Messages {
  Listing<Problem> refusals;
  Listing<Problem> warnings;
  Listing<BookFile> files;
  std::vector<RestatementShown> restatements;

  SHEAF_FIELDS(refusals, warnings, files, restatements)
};

Messages messages_of(const View& view);

struct LimitUse {
  LimitRow row;
  std::string commodity_name;
  std::optional<std::int64_t> percent;
  std::optional<Urgency> urgency;

  SHEAF_FIELDS(row, commodity_name, percent, urgency)
};

/// Those nearest their limit first.
Listing<LimitUse> limit_uses(const View& view, std::vector<const LimitRow*> rows, std::size_t most);

struct Limits {
  Listing<LimitUse> latest;
  Listing<LimitExcess> excesses;

  SHEAF_FIELDS(latest, excesses)
};

Limits limits_of(const View& view);

/// A product's terms from one day until the next period's.
struct RulePeriod {
  std::optional<Date> from;
  std::vector<std::size_t> terms;  ///< in RuleHistory::terms

  SHEAF_FIELDS(from, terms)
};

/// Enough to show the rules of any date.
struct RuleHistory {
  std::vector<TermInForce> terms;
  std::vector<RulePeriod> periods;

  SHEAF_FIELDS(terms, periods)
};

RuleHistory rule_history(const Rulebook& rules, const Product& product);

}  // namespace sheaf::page
