#include "import/tables/table.hpp"

#include <algorithm>
#include <iterator>

#include "base/encoding.hpp"
#include "import/tables/size_caps.hpp"

namespace sheaf {
namespace {

bool is_unit(std::string_view cell) {
  const std::string plain = folded(cell);
  if (plain.size() > 2 && std::string_view("([").contains(plain.front()) &&
      std::string_view(")]").contains(plain.back()))
    return true;
  return std::ranges::all_of(split(plain, " /-:$%#"), [](std::string_view word) {
    return is_among(
        word,
        "c cent cents usc usd dollars per bu bushel lots contracts yyyy yy mm dd hh ss utc ct text date unit units");
  });
}

/// How to answer a question about a table.
std::string answer(const Dialect& dialect, std::string_view setting, std::string_view otherwise) {
  if (dialect.answer_in.empty()) return std::string(otherwise);
  return fmt::format("put {} in {}, or {}", setting, dialect.answer_in, otherwise);
}

void refuse_long_line(const Sheet& sheet, const Records& records) {
  if (records.fault() != Records::Fault::too_long) return;
  throw BadInput({sheet.name, records.line()}, "the line is longer than the limit of 1 MiB",
                 "check that this file is a table");
}

}  // namespace

Table::Table(const Sheet& sheet, const std::vector<Field>& fields, Dialect dialect)
    : sheet_(sheet),
      dialect_(std::move(dialect)),
      header_(SheetTop(sheet).find_header(fields, dialect_.headings)),
      date_order_(dialect_.dates) {
  Records records = sheet.records();
  while (records.next()) {
    refuse_long_line(sheet, records);
    if (records.line() >= header_.line) break;
  }
  header_.supply(dialect_.constants);
  check_header();
  Records below = records;
  if (below.next() && !below.is_blank() && std::ranges::all_of(below.cells(), is_unit)) {
    units_.assign(below.cells().begin(), below.cells().end());
    records.next();
  }
  for (std::size_t index = 0; index < header_.headings.size(); ++index)
    clocks_.push_back(clock_in_heading(caption({.index = index})));
  body_ = records.rest();
  body_line_ = records.next_line();
  const bool commas_possible = sheet.separator == ',' ? body_.contains('"') : body_.contains(',');
  only_points_ = dialect_.decimal ? dialect_.decimal == DecimalMark::point : !commas_possible || !sheet.tab.empty();
}

void Table::check_header() const {
  if (sheet_.garbled_line != 0) {
    throw BadInput({sheet_.name, sheet_.garbled_line},
                   "the text is in an encoding other than UTF-8, UTF-16 and Windows-1252",
                   "save the file as CSV UTF-8");
  }
  const Origin origin{sheet_.name, header_.line};
  if (trim(sheet_.text).empty())
    throw BadInput(origin, "is empty, without even a header", "export it again, or remove it");
  if (!header_.missing.empty()) {
    const std::string_view first = header_.missing.front();
    const auto own = dialect_.headings.find(first);
    if (own != dialect_.headings.end()) {
      throw BadInput(origin, fmt::format("no column is headed \"{}\", which is given for {}", own->second, first),
                     "correct " + dialect_.answer_in);
    }
    throw BadInput(
        origin, fmt::format("no column for {}", fmt::join(header_.missing, ", ")),
        answer(dialect_, fmt::format("columns.{0} = \"its heading\" (or values.{0} = \"one for every row\")", first),
               fmt::format("head a column \"{}\"", first)));
  }
  if (!header_.doubled.empty()) {
    throw BadInput(origin, fmt::format("two columns are headed alike, and either could be {}", header_.doubled.front()),
                   "rename or remove one");
  }
}

std::string Table::caption(Column column) const {
  if (!column.in_table()) return {};
  return folded(header_.headings[column.index] + " " + (column.index < units_.size() ? units_[column.index] : ""));
}

bool Table::says(Column column, std::string_view words) const {
  const std::string text = caption(column);
  return std::ranges::any_of(split(text, " _()[],/"), [&](std::string_view word) { return is_among(word, words); });
}

std::optional<Denomination> Table::stated_unit(Column column) const {
  const std::string text = caption(column);
  if (text.contains("cents") || says(column, "c cent usc usx")) return Denomination::cents;
  if (text.contains('$') || text.contains("usd") || text.contains("dollar")) return Denomination::dollars;
  return std::nullopt;
}

std::size_t Table::most_rows() const {
  const char line_end = body_.contains('\n') ? '\n' : '\r';
  std::size_t rows = 1;
  // Capped by size too, so that a file of empty lines reserves little.
  for (std::size_t at = body_.find(line_end); at != std::string_view::npos && rows <= body_.size() / 16;
       at = body_.find(line_end, at + 1))
    ++rows;
  return rows;
}

void Table::check_shape(const Records& records) const {
  refuse_long_line(sheet_, records);
  if (records.fault() == Records::Fault::open_quote) {
    throw BadRow({.reason = "a quotation mark opens a cell and none closes it", .mend = "close it, or remove it"});
  }
  const auto cells = records.cells();
  const std::size_t width = header_.headings.size();
  // In a workbook a note beside the table shifts nothing.
  if (cells.size() <= width || !sheet_.tab.empty()) return;
  if (std::ranges::all_of(cells.subspan(width), &std::string_view::empty)) return;
  throw BadRow({.reason = fmt::format("the row has {} cells and the header {}", cells.size(), width),
                .mend = "put quotes round any cell that holds the separator, such as \"1,250\""});
}

bool Table::repeats_header(const Row& row) const {
  return header_.found > 1 && std::ranges::all_of(header_.columns, [&](Column column) {
           return !column.in_table() || row.cell(column) == header_.headings[column.index];
         });
}

/// Whether a row that could not be read is a total, a footer or a ruled line. One with a date in a cell of its own is
/// never passed over, unless a word such as `Generated` is all that stands beside it.
bool Table::is_furniture(const Row& row) const {
  std::vector<std::string_view> filled;
  std::ranges::copy_if(row.cells(), std::back_inserter(filled),
                       [](auto cell) { return cell.find_first_not_of("-=_*`~ ") != std::string_view::npos; });
  if (filled.empty()) return true;
  const std::string first = folded(filled.front());
  const auto words = split(first, " :.-");
  const auto is_date = [](std::string_view cell) {
    return ((cell.size() == 8 && all_digits(cell)) || !read_real(cell, DecimalMark::point)) &&
           std::ranges::any_of(kDateOrders, [&](DateOrder order) { return read_date(cell, order).has_value(); });
  };
  const auto is_total = [](std::string_view cell) {
    return is_among(key_of(cell), "total totals subtotal grandtotal");
  };
  if (std::ranges::any_of(filled, is_total) && std::ranges::none_of(filled, is_date)) return true;
  if (filled.size() == 1 && words.size() > 1 && all_digits(words[0]) &&
      is_among(words[1], "row rows record records trades"))
    return true;
  if (words.empty() || is_digit(first.front())) return false;
  // A row pasted in from a file with another separator is one long cell, and no note.
  if (std::ranges::count_if(first, [](char c) { return std::string_view(";|\t").contains(c); }) > 2 ||
      (std::ranges::count(first, ',') > 2 && !first.contains(", ")))
    return false;
  if (filled.size() == 1 && (words.size() > 2 || first.starts_with('#'))) return true;
  if (filled.size() <= 2 && is_among(words.front(),
                                     "generated exported downloaded printed created source note notes end page report "
                                     "disclaimer confidential copyright count records record rows")) {
    return true;
  }
  const bool totals = std::ranges::any_of(words, [](auto word) { return is_among(word, "total totals subtotal sum"); });
  return totals && std::ranges::none_of(filled, is_date);
}

std::vector<Problem> Table::for_each_row(const std::function<void(const Row&)>& read) {
  std::vector<Problem> problems;
  rows_read_ = 0;
  lines_passed_over_.clear();
  Records records = body();
  const Row row(*this, records);
  placeholders_.clear();
  reading_ = &row;
  while (records.next()) {
    if (records.fault() == Records::Fault::none && (records.is_blank() || repeats_header(row))) continue;
    try {
      check_shape(records);
      read(row);
      ++rows_read_;
    } catch (BadRow& bad) {
      if (is_furniture(row)) {
        lines_passed_over_.push_back(row.line());
      } else {
        problems.push_back({row.origin(), std::move(bad.refusal)});
      }
    } catch (const BadInput& question) {
      problems.insert(problems.end(), question.problems().begin(), question.problems().end());
      break;
    }
    if (problems.size() < kMaxBadRows) continue;
    problems.push_back({row.origin(),
                        {.reason = fmt::format("reading stopped here, after {} bad rows", grouped(kMaxBadRows)),
                         .mend = "mend those and run again"}});
    break;
  }
  reading_ = nullptr;
  return problems;
}

void Table::survey(const std::function<bool(const Row&)>& look) const {
  Records records = body();
  const Row row(*this, records);
  for (std::size_t bad_rows = 0; bad_rows < kMaxBadRows && records.next();) {
    try {
      if (!records.is_blank() && !look(row)) return;
    } catch (const BadRow&) {
      ++bad_rows;
    }
  }
}

void Table::ask(std::int64_t line, std::string question, std::string_view setting, std::string_view otherwise) const {
  throw BadInput({sheet_.name, line}, std::move(question), answer(dialect_, setting, otherwise));
}

Time Table::in_chicago(Column column, Date day, WrittenClock clock) const {
  if (!clock.minutes_east && !clock.zone && !dialect_.zone && column.in_table()) {
    clock.minutes_east = clocks_[column.index].minutes_east;
    clock.zone = clocks_[column.index].zone;
  }
  return clock.on(day, dialect_.zone.value_or(Zone::chicago));
}

DateOrder Table::date_order(const Row& asking, Column asked) const {
  if (date_order_) return *date_order_;
  // For each order, the first line with a date that it cannot read and another can.
  std::array<std::int64_t, kDateOrders.size()> ruled_out_at{};
  DateReadings readings;
  survey([&](const Row& row) {
    for (const Column column : header_.columns) {
      if (column.name != asked.name && !is_among(column.name, "date time from to until")) continue;
      std::array<bool, kDateOrders.size()> reads{};
      std::ranges::transform(kDateOrders, reads.begin(), [&](DateOrder order) {
        const auto written = read_date(row.cell(column), order);
        if (!written) return false;
        readings[order].dates.insert(written->date);
        readings[order].has_clock |= written->clock.has_value();
        return true;
      });
      if (std::ranges::count(reads, true) == 0) continue;
      for (std::size_t i = 0; i < reads.size(); ++i) {
        if (!reads[i] && ruled_out_at[i] == 0) ruled_out_at[i] = row.line();
      }
    }
    return true;
  });
  std::vector<DateOrder> fitting;
  std::ranges::copy_if(kDateOrders, std::back_inserter(fitting),
                       [&](DateOrder order) { return ruled_out_at[static_cast<std::size_t>(order)] == 0; });
  std::erase_if(readings, [&](const auto& reading) { return std::ranges::count(fitting, reading.first) == 0; });
  if (dialect_.choose_dates && !readings.empty()) date_order_ = dialect_.choose_dates(readings);
  if (date_order_) return *date_order_;
  if (fitting.size() == 1) return *(date_order_ = fitting.front());
  constexpr std::string_view kIso = "write dates as 2011-06-24";
  if (fitting.empty()) {
    throw BadInput(
        {sheet_.name, asking.line()},
        fmt::format("dates are day-first on line {} and month-first on line {}", ruled_out_at[0], ruled_out_at[1]),
        std::string(kIso));
  }
  ask(asking.line(),
      fmt::format("{} \"{}\" is ambiguous: every date in the table reads both {} and {}", asked.name,
                  asking.cell(asked), fitting[0], fitting[1]),
      fmt::format("dates = \"{}\" or \"{}\"", fitting[0], fitting[1]), kIso);
}

std::optional<DecimalMark> Table::proven_mark(Column asked) const {
  if (marks_seen_.empty()) {
    marks_seen_.resize(header_.headings.size());
    survey([&](const Row& row) {
      for (const Column column : header_.columns) {
        if (!column.in_table()) continue;
        const std::string_view cell = row.cell(column);
        const std::size_t mark = cell.find_first_of(".,");
        if (mark == std::string_view::npos || marks_seen_[column.index][cell[mark] == ',' ? 1 : 0]) continue;
        const bool point = read_dollars(cell, DecimalMark::point).has_value();
        if (point != read_dollars(cell, DecimalMark::comma).has_value())
          marks_seen_[column.index][point ? 0 : 1] = true;
      }
      return true;
    });
  }
  std::array<bool, 2> seen{};
  if (asked.in_table()) seen = marks_seen_[asked.index];
  if (!seen[0] && !seen[1]) {
    for (const auto& column : marks_seen_) seen = {seen[0] || column[0], seen[1] || column[1]};
  }
  if (seen[0] == seen[1]) return std::nullopt;
  return seen[0] ? DecimalMark::point : DecimalMark::comma;
}

}  // namespace sheaf
