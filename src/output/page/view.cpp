#include "output/page/view.hpp"

#include <algorithm>

#include "results/own_previews.hpp"

namespace sheaf::page {
namespace {

constexpr std::size_t kLargeBookCashLines = 50'000;
constexpr std::size_t kRowsInSmallBook = 2000;
constexpr std::size_t kRowsInLargeBook = 100;

std::vector<Problem> latest_first(std::vector<Problem> problems) {
  std::ranges::reverse(
      std::ranges::stable_partition(problems, [](const Problem& each) { return each.origin.line > 0; }));
  return problems;
}

}  // namespace

View::View(const Results& results, const Viewer& viewer, const StoredRows* stored)
    : results_(results),
      stored_(stored),
      sees_all_(!viewer),
      visible_(house().accounts.all().size(), sees_all_),
      most_rows_(results.history.cash.size() > kLargeBookCashLines ? kRowsInLargeBook : kRowsInSmallBook),
      name_ranks_(visible_.size()),
      totals_(summarise_accounts(results)),
      persons_(Persons(results.state.declarations, house().accounts, results.last_day()).all()) {
  for (const AccountId id : viewer.value_or(std::vector<AccountId>())) visible_.at(index_of(id)) = !is_house(id);
  for (const AccountId id : house().accounts.by_name()) {
    name_ranks_[index_of(id)] = accounts_.size();
    if (owns(id)) accounts_.push_back(id);
  }
  note_interest();
  if (viewer) own_previews_ = own_previews(results, *viewer);
}

void View::note_interest() {
  const History& history = results_.history;
  std::vector<bool> traded(history.instruments.size());
  for (const TradeLine& trade : history.trades) {
    if (owns(trade.account)) traded[trade.instrument] = true;
  }
  for (std::size_t i = 0; i < traded.size(); ++i) {
    if (traded[i] && history.instruments[i].is_option())
      interest_[history.instruments[i].product_month()].traded = true;
  }
  auto ended = interest_.end();
  for (const OptionExpired& expired : history.expiries) {
    if (!owns(expired.account)) continue;
    const ProductMonth month = expired.series.product_month();
    if (ended == interest_.end() || ended->first != month) ended = interest_.try_emplace(month).first;
    if (!expired.early) ended->second.expired_while_held = true;
    ended->second.outcomes.at(static_cast<std::size_t>(expired.outcome)) += expired.quantity.abs();
  }
  for (const Holders* holders : house().positions.all()) {
    if (!holders->instrument().is_option()) continue;
    MonthInterest& month = interest_[holders->instrument().product_month()];
    for (const Holding& holding : holders->holdings()) {
      if (owns(holding.account))
        (holding.quantity.is_negative() ? month.shorts : month.longs) += holding.quantity.abs();
    }
  }
}

const std::string& View::rule(const ProductMonth& month, Topic topic) const {
  return rules().product(month.product)->rule(topic);
}

bool View::sees(const std::string& account) const {
  if (sees_all_) return true;
  const auto id = house().accounts.find(account);
  return id && sees(*id);
}

bool View::sees_person(const std::string& person) const {
  const std::vector<AccountId>& accounts = accounts_of(person);
  return sees_all_ || (!accounts.empty() && std::ranges::all_of(accounts, [&](AccountId id) { return sees(id); }));
}

const std::vector<AccountId>& View::accounts_of(const std::string& person) const {
  static const std::vector<AccountId> none;
  const auto found = std::ranges::lower_bound(persons_, person, {}, &Person::name);
  return found != persons_.end() && found->name == person ? found->accounts : none;
}

MonthInterest View::interest(const ProductMonth& month) const {
  const auto found = interest_.find(month);
  return found == interest_.end() ? MonthInterest() : found->second;
}

std::vector<AccountHolding> View::holdings(const Holders& holders) const {
  std::vector<AccountHolding> own;
  for (const Holding& holding : holders.holdings()) {
    if (owns(holding.account) && !holding.quantity.is_zero())
      own.push_back({holding.account, holders.instrument(), holding.quantity});
  }
  std::ranges::sort(own, {}, [&](const AccountHolding& each) { return name_ranks_[index_of(each.account)]; });
  return own;
}

std::vector<Problem> View::warnings() const {
  if (sees_all_) return latest_first(results_.warnings());
  std::vector<Problem> own;
  for (const Warned& warned : results_.history.warnings) {
    if (warned.account && sees(*warned.account)) own.push_back(warned.problem);
  }
  return latest_first(std::move(own));
}

Listing<Problem> View::refusals() const {
  Listing<Problem> shown = listing<Problem>("refusals.csv");
  if (stored_ != nullptr) {
    std::vector<AccountId> seen = accounts_;
    if (sees_all_) seen.insert(seen.end(), {kMarket, kFees, kBank});
    const StoredRows::Latest latest = stored_->refusals(seen, shown.most);
    for (const Event& row : latest.rows) shown.add([&] { return std::get<Refused>(row).problem; });
    shown.count = latest.count;
    return shown;
  }
  std::vector<Problem> own;
  for (const Refused& refused : results_.history.refusals) {
    if (sees(refused.account)) own.push_back(refused.problem);
  }
  for (const Problem& problem : latest_first(std::move(own))) shown.add([&] { return problem; });
  return shown;
}

int View::business_days_to(Date date) const {
  int count = 0;
  for (Date day = results_.last_day(); day < date; day = rules().calendar().next_business_day(day)) ++count;
  return count;
}

}  // namespace sheaf::page
