#include "import/book/book_source.hpp"

#include <algorithm>

#include "base/encoding.hpp"
#include "import/tables/size_caps.hpp"

namespace sheaf {

BookSource::BookSource(Book& book, const Rulebook& rules, std::string name, Answers answers)
    : book_(book),
      rules_(rules),
      answers_(std::move(answers)),
      symbols_(rules, answers_.products),
      index_(static_cast<std::uint32_t>(book.files.size())) {
  book.files.push_back({std::move(name)});
}

void BookSource::add(std::int64_t line, Command command, std::optional<Time> time, std::optional<Date> day) {
  book_.rows.push_back({std::move(command), place(line), time, day});
  ++file().rows_used;
}

void BookSource::expect_trades(std::size_t rows) {
  const std::size_t wanted = book_.trades.size() + rows;
  if (wanted > 2 * book_.trades.capacity()) book_.trades.reserve(wanted);
}

void BookSource::add_trade(std::int64_t line, const Trade& trade) {
  book_.add_trade(trade, place(line));
  ++file().rows_used;
}

void BookSource::add_option_settlement(std::int64_t line, OptionSettlement settlement, std::string_view code) {
  add_on(line, settlement, settlement.date);
  for (const Product* product : rules_.sharing(code)) {
    settlement.series.product = product->id;
    book_.rows.push_back({settlement, place(line), Time(settlement.date), settlement.date});
  }
}

bool BookSource::try_row(std::int64_t line, const std::function<void()>& read) {
  try {
    read();
  } catch (BadRow& bad) {
    book_.errors.push_back({book_.origin(place(line)), std::move(bad.refusal)});
    ++bad_rows_;
  }
  return bad_rows_ < kMaxBadRows;
}

void BookSource::pass_over(std::string_view reason, std::int64_t rows) {
  if (rows == 0) return;
  auto counted_so = passed_over_.find(reason);
  if (counted_so == passed_over_.end()) counted_so = passed_over_.emplace(reason, PassedOver{}).first;
  counted_so->second.rows += rows;
  file().rows_passed_over += rows;
}

void BookSource::pass_over_with_warning(std::int64_t line, std::string_view reason) {
  pass_over(reason);
  std::int64_t& first_line = passed_over_.find(reason)->second.first_line;
  if (first_line == 0) first_line = line;
}

void BookSource::warn_once(std::int64_t line, Refusal warning) {
  if (std::ranges::find(book_.warnings, warning, &Problem::what) != book_.warnings.end()) return;
  book_.warnings.push_back({book_.origin(place(line)), std::move(warning)});
}

void BookSource::warn_of_shared_code(std::int64_t line, const Meaning& meaning) {
  const auto others = rules_.sharing(meaning.code);
  if (others.empty()) return;
  warn_once(
      line,
      {.reason = fmt::format("{} is taken as {} (chapter {}), though it has also named {} (chapter {})", meaning.code,
                             meaning.product->id, meaning.product->chapter, others[0]->id, others[0]->chapter),
       .mend = fmt::format("to choose, write the product's name, or put products.{} = \"{}\" or \"{}\" in {}",
                           meaning.code, others[0]->id, meaning.product->id, kMappingFile),
       .field = "product"});
}

void BookSource::warn_of_uncleared(std::int64_t line, const Code& product) {
  if (!counted_.insert(product).second) return;
  const bool by_choice = rules_.product(product) != nullptr || rules_.future(product) != nullptr;
  if (by_choice) book_.rows.push_back({CountOnly{product}, place(line)});
  warn_once(line,
            {.reason = fmt::format("Sheaf does not clear {}{}: its rows count toward position limits, and move no cash",
                                   product, by_choice ? fmt::format(", as {} says", kMappingFile) : "")});
}

void BookSource::leave_out(std::int64_t line, const Code& product, Refusal why, std::string_view account,
                           std::optional<Date> date) {
  // A vendor's file may have thousands, which the count tells of.
  constexpr std::size_t kMostWarnedOf = 100;
  why.reason += ", so the row is left out";
  if (!account.empty())
    book_.rows.push_back({Omission{std::string(account), product, why.reason}, place(line),
                          date ? std::optional(Time(*date)) : std::nullopt});
  if (++rows_left_out_ <= kMostWarnedOf) book_.warnings.push_back({book_.origin(place(line)), std::move(why)});
  pass_over(fmt::format("in {} that could not be read", product));
}

void BookSource::forgiving(std::int64_t line, const Code& product, const std::function<void()>& read,
                           std::string_view account, std::optional<Date> date) {
  try {
    read();
  } catch (BadRow& bad) {
    if (!rules_.forgives(product)) throw;
    leave_out(line, product, std::move(bad.refusal), account, date);
  }
}

Meaning BookSource::meaning_in(std::int64_t line, Meaning meaning, Month month) {
  const EarlierMeaning* earlier = rules_.earlier_meaning(meaning.code, month);
  if (earlier == nullptr || (meaning.product == nullptr && meaning.future == nullptr) ||
      answers_.products.contains(key_of(meaning.code)))
    return meaning;
  Meaning then = symbols_.of_code(earlier->meant);
  if (!then.is_known()) return meaning;
  warn_once(line,
            {.reason = fmt::format("{} is taken as {} in months through {}, since {}", earlier->code, earlier->meant,
                                   earlier->through, earlier->why),
             .mend = fmt::format("to choose, put products.{} = \"{}\" or \"{}\" in {}", earlier->code, earlier->meant,
                                 meaning.product != nullptr ? meaning.product->id : meaning.future->code, kMappingFile),
             .field = "product"});
  if (then.product != nullptr) book_.read_as_earlier[{then.product->id, {month}}] = earlier->code;
  return then;
}

void BookSource::admit_mirror(std::int64_t line, const Product& product, Date date) {
  const auto& launch = product.terms.on(date).listed_from;
  if (!launch || date >= *launch || !mirrors_admitted_.insert(product.id).second) return;
  const Notice listing{.date = Month(kFirstYear, 1).first_day(),
                       .kind = NoticeKind::change_term,
                       .product = product.id,
                       .term = "listed_from",
                       .value = "none",
                       .through = *launch - 1,
                       .note = fmt::format("as {}", product.mirror)};
  book_.rows.push_back({listing, place(line)});
}

bool BookSource::is_reversed(std::int64_t line, const Meaning& meaning, std::optional<Date> date) {
  if (!meaning.mirror) return false;
  if (answers_.mirror_is_reversed) return *answers_.mirror_is_reversed;
  if (date && date != Date() && date < meaning.product->terms.on(*date).listed_from) return true;
  Refusal question = rules_.named(meaning.product->mirror).error();
  question.mend = fmt::format(
      "put mirror = \"same\" in {} if it is only another name for {}, or mirror = \"reversed\" if the legs are the "
      "other way "
      "round, so that its call at K is the {} put at -K; or give --corn-wheat",
      kMappingFile, meaning.product->id, meaning.product->id);
  // Either direction will do for checking the other rows, since the error stops the run.
  if (std::ranges::find(book_.errors, question, &Problem::what) == book_.errors.end())
    book_.errors.push_back({book_.origin(place(line)), std::move(question)});
  return false;
}

void BookSource::finish() {
  for (const auto& [reason, passed] : passed_over_) {
    const std::string rows = fmt::format("{} {}", counted(passed.rows, "row"), reason);
    add_note(file(), rows);
    if (passed.first_line == 0) continue;
    book_.warnings.push_back(
        {book_.origin(place(passed.first_line)), {.reason = fmt::format("passed over {}, from this line on", rows)}});
  }
}

void add_note(BookFile& file, std::string_view note) {
  if (!file.note.empty()) file.note += "; ";
  file.note += note;
}

}  // namespace sheaf
