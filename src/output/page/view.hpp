// Results as one reader may see them. Every part of the page is made through this, so that none shows another's
// account.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "analytics/limits/persons.hpp"
#include "results/summary.hpp"

namespace sheaf::page {

/// The accounts that a reader may see; unset for one who sees everything.
using Viewer = std::optional<std::vector<AccountId>>;

/// A table that may be cut short, and then says where the rest is.
template <class Row>
struct Listing {
  std::string_view rest_in;
  std::size_t most = 0;
  std::size_t count = 0;
  std::vector<Row> rows;

  /// Counts a row, and makes it only if there is room.
  void add(const auto& make) {
    if (count++ < most) rows.push_back(make());
  }

  SHEAF_FIELDS(rows, count, rest_in)
};

struct AccountHolding {
  AccountId account{};
  Instrument instrument;
  Quantity quantity;
};

/// What the reader's accounts have done in one option month.
struct MonthInterest {
  bool traded = false;
  bool expired_while_held = false;
  std::array<Quantity, names_of(Outcome{}).size()> outcomes;  ///< lots, long or short
  Quantity longs;                                             ///< still open; both are positive
  Quantity shorts;

  bool is_held() const { return longs.is_positive() || shorts.is_positive(); }
};

/// A venue's single trades and refusals, which are in its ledger and not in its results.
class StoredRows {
 public:
  struct Latest {
    Events rows;  ///< the latest first
    std::size_t count = 0;
  };

  virtual ~StoredRows() = default;
  /// Each is a Traded or a CarriedIn.
  virtual Latest trades(const std::vector<AccountId>& accounts, std::optional<ProductMonth> month,
                        std::size_t most) const = 0;
  /// Those that name no account are MARKET's.
  virtual Latest refusals(const std::vector<AccountId>& accounts, std::size_t most) const = 0;
};

class View {
 public:
  /// The results must be of ReportSet::all, and outlive this.
  View(const Results& results, const Viewer& viewer, const StoredRows* stored = nullptr);

  const Results& results() const { return results_; }
  const Rulebook& rules() const { return results_.state.rules; }
  const ClearingHouse& house() const { return results_.state.house; }
  const std::string& name(AccountId id) const { return results_.account(id).name; }
  const std::string& rule(const ProductMonth& month, Topic topic) const;

  bool sees_all() const { return sees_all_; }
  bool sees(AccountId id) const { return visible_[index_of(id)]; }
  bool sees(const std::string& account) const;
  /// MARKET is seen by those who see all, but is nobody's own.
  bool owns(AccountId id) const { return sees(id) && !is_house(id); }
  /// A person's position is made of accounts, and is seen only by one who sees them all.
  bool sees_person(const std::string& person) const;
  const std::vector<AccountId>& accounts_of(const std::string& person) const;

  /// By name, without the house's.
  const std::vector<AccountId>& accounts() const { return accounts_; }
  const AccountSummary& totals(AccountId id) const { return totals_[index_of(id)]; }
  MonthInterest interest(const ProductMonth& month) const;
  /// The open positions of the reader's own accounts, by account name.
  std::vector<AccountHolding> holdings(const Holders& holders) const;
  const std::vector<MonthPreview>& previews() const { return sees_all_ ? results_.valuation.previews : own_previews_; }
  /// Those of a file by their line, and then the others with the latest first.
  std::vector<Problem> warnings() const;
  Listing<Problem> refusals() const;

  /// Business days from the last day to `date`; none if it is past.
  int business_days_to(Date date) const;

  /// Empty, with as much room as a table has in a book of this size.
  template <class Row>
  Listing<Row> listing(std::string_view rest_in) const {
    return {rest_in, most_rows_};
  }

 private:
  void note_interest();

  const Results& results_;
  const StoredRows* stored_;
  bool sees_all_;
  std::vector<bool> visible_;
  std::size_t most_rows_;
  std::vector<AccountId> accounts_;
  std::vector<std::size_t> name_ranks_;
  std::vector<AccountSummary> totals_;
  std::vector<Person> persons_;
  std::map<ProductMonth, MonthInterest> interest_;
  std::vector<MonthPreview> own_previews_;
};

}  // namespace sheaf::page
