#include "analytics/margin/margin_watch.hpp"

#include <algorithm>

#include "analytics/margin/margin_after_expiry.hpp"

namespace sheaf {
namespace {

/// What one contract of a future is worth at its latest settlement.
std::optional<Money> future_worth(const Rulebook& rules, const Prices& prices, const Contract& contract, Date date) {
  const Future& future = *rules.future(contract.future);
  const auto latest = prices.latest({future.full_size(), contract.month}, date);
  if (!latest) return std::nullopt;
  return worth(latest->price, Quantity(1), future.terms_of(contract.month).point_value());
}

Money unpaid_variation(const Holding& holding, std::optional<Money> worth_of_one) {
  return worth_of_one ? *worth_of_one * holding.quantity.units() - holding.carried : Money();
}

}  // namespace

Money marked_cash(const Rulebook& rules, const ClearingHouse& house, AccountId account, Date date) {
  Money cash = house.accounts[account].balance;
  for (const Holders* holders : house.positions.futures()) {
    const auto holding = std::ranges::find(holders->holdings(), account, &Holding::account);
    if (holding != holders->holdings().end())
      cash += unpaid_variation(*holding, future_worth(rules, house.prices, holders->instrument().contract(), date));
  }
  return cash;
}

void MarginWatch::note_cash(AccountId account, CashKind kind) {
  if (kind != CashKind::deposit && kind != CashKind::opening) return;
  if (history_.accounts.size() <= index_of(account)) history_.accounts.resize(index_of(account) + 1);
  history_.accounts[index_of(account)].has_funds = true;
}

void MarginWatch::gather(const MarginBook& book, MarginDay& day, Date date) {
  const Accounts& accounts = book.house.accounts;
  if (by_name_.size() != accounts.all().size()) by_name_ = accounts.by_name();
  history_.accounts.resize(by_name_.size());
  portfolios_.resize(by_name_.size());
  for (const Holders* holders : book.house.positions.all()) {
    const Instrument& instrument = holders->instrument();
    if (instrument.is_future()) {
      const auto worth_of_one = future_worth(book.rules, book.house.prices, instrument.contract(), date);
      for (const Holding& holding : holders->holdings())
        portfolios_[index_of(holding.account)].unmarked += unpaid_variation(holding, worth_of_one);
    }
    const auto is_open = [](const Holding& each) { return !each.quantity.is_zero() && !is_house(each.account); };
    if (std::ranges::none_of(holders->holdings(), is_open)) continue;
    const ContractRisk* risk = day.risk_of(instrument);
    if (risk != nullptr) note_file_use(day, instrument, *risk, date);
    for (const Holding& holding : holders->holdings()) {
      if (!is_open(holding)) continue;
      Portfolio& portfolio = portfolios_[index_of(holding.account)];
      portfolio.positions.push_back({risk, static_cast<double>(holding.quantity.units())});
      if (risk == nullptr && portfolio.without_risk == nullptr) portfolio.without_risk = &instrument;
    }
  }
}

void MarginWatch::end_day(const MarginBook& book, Date date) {
  MarginDay day(book.rules, book.house, book.inputs, date);
  gather(book, day, date);
  commodity_numbers_.clear();
  for (const AccountId account : by_name_) {
    Portfolio& portfolio = portfolios_[index_of(account)];
    const bool holds = !portfolio.positions.empty();
    if (holds || portfolio.held_yesterday)
      history_.accounts[index_of(account)].days.push_back(standing(book, day, account, date));
    portfolio.positions.clear();
    portfolio = {.positions = std::move(portfolio.positions), .held_yesterday = holds};
  }
  history_.date = date;
}

MarginStanding MarginWatch::standing(const MarginBook& book, MarginDay& day, AccountId account, Date date) {
  const Portfolio& portfolio = portfolios_[index_of(account)];
  const Account& holder = book.house.accounts[account];
  MarginStanding standing{.date = date, .cash = holder.balance + portfolio.unmarked};
  if (portfolio.without_risk != nullptr) return standing;

  const MarginFigures& figures = day.calculate(portfolio.positions, book.inputs.class_of(holder.name));
  add_rows(day, figures, account, date);
  standing.source = portfolio.positions.empty() ? day.best_source() : figures.source;
  standing.option_value = figures.option_value;
  standing.equity = standing.cash + figures.option_value;
  standing.maintenance = figures.maintenance;
  standing.initial = figures.initial;
  standing.excess = standing.cash - figures.cash_for_initial;
  if (standing.cash < figures.cash_for_maintenance) standing.call = std::max(-standing.excess, Money());
  return standing;
}

void MarginWatch::add_rows(const MarginDay& day, const MarginFigures& figures, AccountId account, Date date) {
  std::vector<std::string>& names = history_.commodities;
  for (const auto& [amounts, commodity, source, caveats] : figures.commodities) {
    if (commodity_numbers_.size() <= commodity) commodity_numbers_.resize(commodity + 1);
    std::optional<std::uint32_t>& number = commodity_numbers_[commodity];
    if (!number) {
      number = static_cast<std::uint32_t>(std::ranges::find(names, day.commodity_code(commodity)) - names.begin());
      if (number == names.size()) names.push_back(day.commodity_code(commodity));
    }
    history_.rows.push_back({amounts, date, account, *number, source, caveats});
  }
}

void MarginWatch::note_file_use(const MarginDay& day, const Instrument& instrument, const ContractRisk& risk,
                                Date date) {
  for (const KeptRiskFile* kept : day.files()) {
    FileUse& use = file_uses_[kept->name];
    use.business_day = kept->file.business_day;
    if (risk.caveats.has(Caveat::old_file) && use.business_day < date) use.last_old_use = date;
    if (risk.caveats.has(Caveat::not_in_file) && kept == day.files().front()) use.lacking.insert(instrument);
  }
}

void MarginWatch::warn_of_files() {
  constexpr std::size_t kMostNamed = 5;
  for (const auto& [name, use] : file_uses_) {
    if (use.last_old_use > use.business_day) {
      history_.warnings.push_back(
          {{name},
           {.reason =
                fmt::format("this risk file is of {}, and is used for margin through {}, when it is {} old",
                            use.business_day, use.last_old_use, counted(use.last_old_use - use.business_day, "day")),
            .mend = "add the later days' files"}});
    }
    if (use.lacking.empty()) continue;
    std::vector<Instrument> named(use.lacking.begin(), use.lacking.end());
    named.resize(std::min(named.size(), kMostNamed));
    const std::size_t more = use.lacking.size() - named.size();
    history_.warnings.push_back(
        {{name},
         {.reason = fmt::format("the risk file lacks {}{}, so Sheaf built the scenarios itself", fmt::join(named, ", "),
                                more == 0 ? "" : fmt::format(" and {} more", more)),
          .mend = "margin.csv flags those rows as not-in-file"}});
  }
}

MarginHistory MarginWatch::finish(const MarginBook& book, Date date, std::vector<MonthPreview>& previews) && {
  MarginDay day(book.rules, book.house, book.inputs, date);
  gather(book, day, date);
  commodity_numbers_.clear();
  history_.date = date;
  std::map<std::string, std::vector<std::string>> without_figure;  // the accounts, by the reason
  for (const AccountId account : by_name_) {
    if (is_house(account)) continue;
    const Portfolio& portfolio = portfolios_[index_of(account)];
    const std::string& name = book.house.accounts[account].name;
    AccountMarginHistory& past = history_.accounts[index_of(account)];
    if (past.days.empty() || past.days.back().date < date) past.days.push_back(standing(book, day, account, date));
    if (portfolio.without_risk != nullptr) {
      past.notes = {day.why_none(*portfolio.without_risk)};
      without_figure[past.notes.front()].push_back(name);
    } else {
      const MarginFigures& figures = day.calculate(portfolio.positions, book.inputs.class_of(name));
      past.notes = day.notes(figures.source, figures.caveats);
    }
    if (book.house.gaps.contains(name))
      past.notes.emplace_back("Some of this account's rows were left out of the book, and so of its margin.");
  }
  add_margin_after_expiry(day, book.house, book.inputs, previews);

  warn_of_files();
  // A book that gives no rates has not asked for margin, so that a want of history is no fault in it.
  for (const auto& [why, accounts] : book.inputs.has_rates() ? without_figure : decltype(without_figure){}) {
    const std::string more = accounts.size() > 1 ? fmt::format(" and {} more", accounts.size() - 1) : "";
    history_.warnings.push_back({{}, {.reason = fmt::format("{}{}: {}", printable(accounts.front()), more, why)}});
  }
  return std::move(history_);
}

}  // namespace sheaf
