#include "import/cme/risk_files.hpp"

#include <tsl/robin_map.h>

#include <algorithm>

#include "import/book/book_source.hpp"
#include "import/cme/risk_file.hpp"
#include "import/tables/packed_files.hpp"
#include "import/tables/sheet.hpp"
#include "rulebook/expiry_dates.hpp"

namespace sheaf {
namespace {

using FirstDays = tsl::robin_map<Instrument, Date, InstrumentHash>;

/// The day on which the book first names each option, under its one name.
FirstDays first_days_of_options(const Book& book, const Rulebook& rules, std::span<const Instrument> also) {
  const auto note = [](FirstDays& days, const Instrument& instrument, Date date) {
    if (!instrument.is_option()) return;
    Date& first = days.try_emplace(instrument, date).first.value();
    first = std::min(first, date);
  };
  FirstDays as_written;
  for (const Instrument& instrument : also) note(as_written, instrument, Date::earliest());
  for (const TradeRow& row : book.trades) note(as_written, row.trade.instrument(), row.trade.date);
  for (const BookRow& row : book.rows) {
    if (const auto* carried = std::get_if<CarryIn>(&row.command)) note(as_written, carried->instrument, carried->date);
    if (const auto* order = std::get_if<NewOrder>(&row.command); order != nullptr && row.time)
      note(as_written, order->series, row.time->date());
  }
  FirstDays days;
  for (const auto& [written, date] : as_written) {
    Instrument instrument = written;
    if (const auto terms = month_terms(rules, written.product_month())) instrument.month = terms->name.month;
    note(days, instrument, date);
  }
  return days;
}

/// The first and last days of its prices and trades, if it has any.
std::optional<std::pair<Date, Date>> days_of_book(const Book& book) {
  std::optional<std::pair<Date, Date>> days;
  const auto reach = [&](Date day) {
    days = days ? std::pair(std::min(days->first, day), std::max(days->second, day)) : std::pair(day, day);
  };
  for (const TradeRow& row : book.trades) reach(row.trade.date);
  for (const BookRow& row : book.rows) {
    if (row.day) reach(*row.day);
  }
  return days;
}

/// An earlier rate must not make the book begin sooner.
void hold_to_first_day(Book& book) {
  const auto is_margin = [](const BookRow& row) {
    return std::holds_alternative<RiskFile>(row.command) || std::holds_alternative<RiskFileOption>(row.command) ||
           std::holds_alternative<MarginRate>(row.command) || std::holds_alternative<MarginCredits>(row.command);
  };
  if (std::ranges::none_of(book.rows, is_margin)) return;
  const auto days = days_of_book(book);
  for (BookRow& row : book.rows) {
    if (days && row.time && is_margin(row)) row.time = std::max(*row.time, Time(days->first));
  }
}

void unpack_into(const PackedFile& file, const std::function<void(std::string_view)>& take) {
  for (std::string_view piece = file.next_piece(); !piece.empty(); piece = file.next_piece()) take(piece);
}

/// The archive is held only while it is read, so that a year of them takes no more memory than one.
PieceStream only_risk_file_in(const std::string& name, PieceStream packed) {
  return [name, packed = std::move(packed)](const std::function<void(std::string_view)>& take) {
    std::string bytes;
    packed([&](std::string_view piece) { check_file_size((bytes += piece).size(), name); });
    // A browser may have unpacked it and kept the name.
    if (!is_packed(name, bytes)) return take(bytes);
    int found = 0;
    for_each_packed_file(name, bytes, [&](const PackedFile& file) {
      if (names_risk_file(file.name) && ++found == 1) unpack_into(file, take);
    });
    if (found != 1) {
      throw BadInput({name}, fmt::format("holds {} files whose names end in .pa2, and not one", found),
                     "unpack it, or download it again");
    }
  };
}

struct NamedRiskFile {
  std::string name;
  ReadRiskFile read;
};

/// An option's array is dated from the day that the book first has the option, so that a ledger which has closed the
/// file's own day can still take it.
void add_risk_file(Book& book, const Rulebook& rules, NamedRiskFile& named, Date replaced_on,
                   const FirstDays& first_days) {
  ReadRiskFile& read = named.read;
  const Date day = read.file.business_day;
  BookSource source(book, rules, named.name, {});
  source.file().taken_as = "CME risk file";
  add_note(source.file(), fmt::format("{} of {}", read.header.at_settlement ? "settlement" : "intraday", day));
  std::int64_t kept = std::ssize(read.file.futures);
  if (kept == 0)
    read.warnings.push_back({{named.name, 1}, {.reason = "this risk file has no future that Sheaf knows"}});
  source.add(1, std::move(read.file), Time(day));
  for (auto& [line, option] : read.options) {
    const Date first = first_days.at(option.instrument);
    if (first > replaced_on) continue;
    source.add(line, RiskFileOption{day, read.header.clearing_house, std::move(option)}, Time(std::max(day, first)));
    ++kept;
  }
  source.file().rows_used = kept;
  source.pass_over("of contracts that the book does not need", read.arrays - kept);
  source.finish();
  std::ranges::move(read.warnings, std::back_inserter(book.warnings));
}

}  // namespace

bool names_risk_file(std::string_view name) {
  const std::string plain = lower(name);
  return plain.ends_with(".pa2") || plain.ends_with(".pa2.zip") || plain.ends_with(".pa2.gz");
}

PieceStream packed_stream(const NamedBytes& archive, std::string name) {
  return [&archive, name = std::move(name)](const std::function<void(std::string_view)>& take) {
    for_each_packed_file(archive.name, archive.bytes, [&](const PackedFile& file) {
      if (file.name == name) unpack_into(file, take);
    });
  };
}

void RiskFiles::add(std::string name, PieceStream stream) {
  if (!lower(name).ends_with(".pa2")) stream = only_risk_file_in(name, std::move(stream));
  files_.push_back({std::move(name), std::move(stream)});
}

void RiskFiles::read_into(Book& book, const Rulebook& rules, std::span<const Instrument> also) && {
  const FirstDays first_days = files_.empty() ? FirstDays() : first_days_of_options(book, rules, also);
  RiskWants wants = risk_wants(rules);
  for (const auto& [option, day] : first_days) wants.options.insert(option);

  std::map<std::pair<std::string, Date>, NamedRiskFile> best;  // by clearing house and day
  for (Pending& pending : files_) {
    try {
      NamedRiskFile named{pending.name, read_risk_file(pending.name, pending.stream, wants)};
      const RiskHeader header = named.read.header;
      const auto [kept, is_new] = best.try_emplace({header.clearing_house, header.business_day});
      const RiskHeader& other = kept->second.read.header;
      if (is_new || std::tie(header.at_settlement, header.made_at) > std::tie(other.at_settlement, other.made_at))
        std::swap(kept->second, named);
      if (!is_new)
        book.files.push_back(
            {.name = named.name, .note = fmt::format("{} is the risk file used for that day", kept->second.name)});
    } catch (const BadInput& bad) {
      book.files.push_back({.name = pending.name, .note = "it could not be read"});
      book.errors.insert(book.errors.end(), bad.problems().begin(), bad.problems().end());
    }
  }
  if (const auto days = best.empty() ? std::nullopt : days_of_book(book);
      days && best.begin()->first.second > days->second) {
    const auto& [house_and_day, named] = *best.begin();
    book.warnings.push_back(
        {{named.name, 1},
         {.reason = fmt::format("this risk file is of {}, and gives no margin for a book that ends on {}",
                                house_and_day.second, days->second),
          .mend = "add that day's settlements, or the file of the book's last day"}});
  }
  for (auto file = best.begin(); file != best.end(); ++file) {
    const auto next = std::next(file);
    const bool replaced = next != best.end() && next->first.first == file->first.first;
    add_risk_file(book, rules, file->second, replaced ? next->first.second : Date::latest(), first_days);
  }
  hold_to_first_day(book);
}

}  // namespace sheaf
