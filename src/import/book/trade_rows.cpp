#include "import/book/trade_rows.hpp"

#include <algorithm>
#include <filesystem>

#include "base/encoding.hpp"
#include "rulebook/contract_size.hpp"

namespace sheaf {
namespace {

constexpr std::string_view kNamesNoAccount = "the file names no account";

/// `U1234567_2025.csv`, or `account-MILL-june.csv`. A whole name will not do: `monday.csv` is no account.
std::string account_in_name(const std::string& file) {
  const std::string stem = std::filesystem::path(file).stem().string();
  const auto words = split(stem, " -_.()[]#");
  for (std::size_t i = 0; i < words.size(); ++i) {
    if (words[i].size() >= 7 && words[i].starts_with('U') && all_digits(words[i].substr(1)))
      return std::string(words[i]);
    if (i == 0 || !is_among(lower(words[i - 1]), "account acct")) continue;
    const bool is_year_or_day = all_digits(words[i]) && words[i].starts_with("20") && words[i].size() % 2 == 0;
    if (words[i] == upper(words[i]) && !is_year_or_day &&
        !is_among(lower(words[i]), "statement activity history trades summary"))
      return std::string(words[i]);
  }
  return {};
}

}  // namespace

std::string account_for_file(BookSource& source) {
  const Answers& answers = source.answers();
  if (const auto given = answers.dialect.constants.find("account"); given != answers.dialect.constants.end())
    return given->second;
  const std::string named = account_in_name(source.file().name);
  const std::string account = named.empty() ? std::string(kDefaultAccount) : named;
  source.book().activity.habits[source.place(0).file].account_from =
      named.empty() ? AccountFrom::nothing : AccountFrom::file_name;
  add_note(source.file(), fmt::format("booked to {}{}", account, named.empty() ? "" : ", from the file's name"));
  if (named.empty()) {
    source.book().warnings.push_back(
        {{source.file().name},
         {.reason = fmt::format("{}, so its rows are booked to the default account, {}", kNamesNoAccount, account),
          .mend = fmt::format("to name one, put values.account = \"its name\" in {}", answers.dialect.answer_in),
          .field = "account"}});
  }
  return account;
}

void say_account_was_found(Book& book, std::uint32_t index, const std::string& account, std::string_view how) {
  BookFile& file = book.files[index];
  const std::string was = fmt::format("booked to {}", kDefaultAccount);
  if (const std::size_t at = file.note.find(was); at != std::string::npos)
    file.note.replace(at, was.size(), "booked to " + account);
  for (Problem& warning : book.warnings) {
    if (warning.origin.file != file.name || !warning.what.reason.starts_with(kNamesNoAccount)) continue;
    warning.what.reason = fmt::format("{}, but {}, so it is taken for {}'s too", kNamesNoAccount, how, account);
  }
}

void ask_for_account(Book& book, RowPlace here, std::string_view what, const std::string& account, RowPlace there) {
  const std::string& file = book.files[here.file].name;
  const auto asks_already = [&](const Problem& error) {
    return error.origin.file == file && error.what.reason.contains(kNamesNoAccount);
  };
  if (std::ranges::any_of(book.errors, asks_already)) return;
  book.errors.push_back(
      {book.origin(here),
       {.reason = fmt::format("this {} is also {}'s at {}, and may be a copy, since {}", what, account,
                              book.origin(there), kNamesNoAccount),
        .mend = fmt::format("put values.account = \"{}\", or another account's name, in {} under [files.\"{}\"]",
                            account, kMappingFile, file),
        .field = "account"}});
}

Date trade_date_of(const Calendar& calendar, Time time) {
  return time.time_of_day() >= TimeOfDay::at(17, 0) ? calendar.next_business_day(time.date()) : time.date();
}

void allow_average(const Rulebook& rules, Trade& trade) {
  const auto price = trade.price.price();
  const bool is_known =
      rules.future(trade.instrument.product) != nullptr || rules.product(trade.instrument.product) != nullptr;
  if (!price || !is_known) return;
  // A future has always been taken at any eighth of a cent.
  const Price tick = contract_size(rules, trade.instrument, trade.date).tick;
  const bool is_usual = is_multiple(*price, tick) || (kEighth * 2 == tick && is_multiple(*price, kEighth));
  trade.priced = is_usual ? Priced::as_filled : Priced::at_average;
}

}  // namespace sheaf
