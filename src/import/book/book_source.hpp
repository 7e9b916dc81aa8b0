// One file or sheet while it is read into a book.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>

#include "import/book/book.hpp"
#include "import/book/mapping.hpp"
#include "import/book/symbols.hpp"

namespace sheaf {

class BookSource {
 public:
  /// Adds a file to the book's list. The book and the rules must outlive this.
  BookSource(Book& book, const Rulebook& rules, std::string name, Answers answers);
  BookSource(const BookSource&) = delete;
  BookSource& operator=(const BookSource&) = delete;

  const Rulebook& rules() const { return rules_; }
  const Answers& answers() const { return answers_; }
  const Symbols& symbols() const { return symbols_; }
  Book& book() { return book_; }
  BookFile& file() { return book_.files[index_]; }
  RowPlace place(std::int64_t line) const { return {index_, static_cast<std::uint32_t>(line)}; }

  // BookRow says what these times mean.
  void add(std::int64_t line, Command command, std::optional<Time> time = {}, std::optional<Date> day = {});
  void add_on(std::int64_t line, Command command, Date date) { add(line, std::move(command), Time(date), date); }
  void add_at(std::int64_t line, Command command, Time time) { add(line, std::move(command), time, time.date()); }
  /// Makes room at once for a long table.
  void expect_trades(std::size_t rows);
  void add_trade(std::int64_t line, const Trade& trade);
  /// Also for each product that the price of `code` serves.
  void add_option_settlement(std::int64_t line, OptionSettlement settlement, std::string_view code);

  /// Calls `read`, and keeps a BadRow as an error of this line. False once the file has too many to go on.
  bool try_row(std::int64_t line, const std::function<void()>& read);

  /// Counts a row that is not used, under a reason such as `of other products`.
  void pass_over(std::string_view reason, std::int64_t rows = 1);
  /// The same for a row that states a trade or a position: these are warned of.
  void pass_over_with_warning(std::int64_t line, std::string_view reason);
  /// Once for the whole book.
  void warn_once(std::int64_t line, Refusal warning);
  /// Where a code that two products share names the one in a trade.
  void warn_of_shared_code(std::int64_t line, const Meaning& meaning);
  /// Where a trade is in what is only counted toward position limits. Tells the exchange, if that is the user's choice.
  void warn_of_uncleared(std::int64_t line, const Code& product);
  /// A bad row in a product that the rules forgive: it is warned of, and its account, if it has one, is incomplete.
  void leave_out(std::int64_t line, const Code& product, Refusal why, std::string_view account = {},
                 std::optional<Date> date = {});
  /// Calls `read`, and does that with its BadRow if the rules forgive the product.
  void forgiving(std::int64_t line, const Code& product, const std::function<void()>& read,
                 std::string_view account = {}, std::optional<Date> date = {});
  /// What a code meant in that month, with a warning where that is not what it means now.
  Meaning meaning_in(std::int64_t line, Meaning meaning, Month month);
  /// Whether a mirror's name means the reversed spread. Until the user has said, the book has one error that asks.
  /// Before the product was listed only its mirror existed, so a row of that time needs no asking.
  bool is_reversed(std::int64_t line, const Meaning& meaning, std::optional<Date> date = {});
  /// Where a trade or a position goes by the mirror's name. Lets the product stand for it in the time that it existed.
  void admit_mirror(std::int64_t line, const Product& product, Date date);

  /// After the last row.
  void finish();

 private:
  struct PassedOver {
    std::int64_t rows = 0;
    std::int64_t first_line = 0;  ///< set for those that are warned of
  };

  Book& book_;
  const Rulebook& rules_;
  Answers answers_;
  Symbols symbols_;
  std::uint32_t index_;
  std::size_t bad_rows_ = 0;
  std::size_t rows_left_out_ = 0;
  std::set<Code> counted_;
  std::set<Code> mirrors_admitted_;
  std::map<std::string, PassedOver, std::less<>> passed_over_;
};

/// Adds to what the run says about a file.
void add_note(BookFile& file, std::string_view note);

}  // namespace sheaf
