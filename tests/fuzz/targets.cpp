#include "fuzz/targets.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "apps/files/book_folder.hpp"
#include "base/encoding.hpp"
#include "import/book/symbols.hpp"
#include "import/sources/sections.hpp"
#include "import/statements/statement.hpp"
#include "import/tables/words.hpp"
#include "run/margin_job.hpp"
#include "support/zip.hpp"

namespace sheaf::test {
namespace {

const Rulebook& fuzz_rules() {
  static const Rulebook rules;
  return rules;
}

constexpr Date kJune2025(20'250);

/// What is read must read the same once Sheaf has written it.
void values(const std::string& text) {
  for (const DecimalMark mark : {DecimalMark::point, DecimalMark::comma}) {
    read_real(text, mark);
    read_dollars(text, mark);
    if (const auto price = read_price(text, mark)) {
      const Quote quote = price->quote(Denomination::cents);
      const auto again = read_price(to_string(quote), DecimalMark::point);
      require(again && again->quote(Denomination::cents) == quote, "a price reads back");
      price->quote(Denomination::dollars);
    }
  }
  for (const DateOrder order : kDateOrders) {
    const auto written = read_date(text, order);
    if (!written) continue;
    require(parse_date(to_string(written->date)) == written->date, "a date reads back");
    if (written->clock) to_string(written->clock->on(written->date));
  }
  if (const auto month = read_month(text, kJune2025))
    require(parse_month(to_string(*month)) == month, "a month reads back");
  if (const auto series = parse_instrument(text))
    require(parse_instrument(to_string(*series)) == series, "a series reads back");
  read_clock(text);
  read_side(text);
  parse_time(text);
  parse_quote(text);
  parse_money(text);
}

void symbols(const std::string& text) {
  const std::map<std::string, std::string> renamed;
  const Symbols known(fuzz_rules(), renamed);
  if (const auto symbol = known.read(text, kJune2025)) require(symbol->meaning.is_known(), "a symbol means something");
  known.contract_in_file_name(text);
}

/// No row may go missing: each is read, refused, or listed as passed over.
void table(const std::string& bytes) {
  for (const Sheet& sheet : sheets_of("t.csv", bytes)) {
    Table rows(sheet, {{"date"}, optional_field("price"), optional_field("quantity")});
    std::int64_t offered = 0;
    const auto problems = rows.for_each_row([&](const Row& row) {
      ++offered;
      row.date(rows["date"]);
      if (row.has(rows["price"])) row.quote(rows["price"]);
      if (row.has(rows["quantity"])) row.quantity(rows["quantity"]);
    });
    require(offered <= rows.rows_read() + std::ssize(problems) + std::ssize(rows.lines_passed_over()),
            "each row is accounted for");
  }
}

void read_files(std::vector<NamedBytes> files) {
  const Book book = read_book(std::move(files), fuzz_rules());
  for (const BookFile& file : book.files) require(file.rows_used >= 0, "a count of rows is not negative");
  if (!book.errors.empty()) throw BadInput(book.errors);
}

/// The first line is the file's name, which decides much.
void book_table(const std::string& bytes) {
  const std::size_t end = std::min({bytes.find('\n'), bytes.size(), std::size_t{40}});
  read_files({{bytes.substr(0, end), bytes.substr(end)}});
}

void any_file(const std::string& bytes) { read_files({{"download", bytes}}); }

/// Random changes to a zip file seldom get past its checksums, so this takes the XML of rows, strings and styles.
void worksheet(const std::string& bytes) {
  std::vector<std::string_view> parts = split(bytes, "|");
  parts.resize(3);
  table(workbook(std::string(parts[0]), std::string(parts[1]), std::string(parts[2])));
}

void mapping(const std::string& bytes) {
  read_files(
      {{"mapping.toml", bytes}, {"fills.csv", "Date,Account,B/S,Qty,Symbol,Price\n2025-06-05,A,B,1,ZCWN25 C30,4.5\n"}});
}

/// Says nothing but how much it was told, and on which lines.
struct SectionDigest final : SectionReader {
  void title(std::int64_t line, std::string_view text) override { add(line, {&text, 1}); }
  void header(std::int64_t line, std::string_view /*title*/, Cells headings) override { add(line, headings); }
  void row(std::int64_t line, Cells cells) override { add(line, cells); }
  void add(std::int64_t line, Cells cells) { told += fmt::format("{}:{}\n", line, fmt::join(cells, "|")); }

  std::string told;
};

/// A file must read the same whole and in pieces.
template <bool kIsXml>
void sections(const std::string& bytes) {
  const auto told_in_pieces_of = [&](std::size_t size) {
    std::string_view rest = bytes;
    const TextPieces pieces = [&] {
      return std::exchange(rest, rest.substr(std::min(size, rest.size()))).substr(0, size);
    };
    SectionDigest digest;
    kIsXml ? read_xml_sections("f", pieces, digest) : read_sections("f", pieces, ',', digest);
    return digest.told;
  };
  require(told_in_pieces_of(bytes.size()) == told_in_pieces_of(7), "pieces read as the whole does");
}

/// Downloaded twice, so that every row meets its copy.
void broker_export(const std::string& bytes) {
  read_files({{"a", bytes}, {"b", bytes}, {"settlements.csv", "date,contract,settle\n2025-06-20,ZCN5,464.5\n"}});
}

void source_file(const std::string& bytes) {
  read_files(
      {{"my.source.toml", bytes},
       {"a.csv", "Instrument,Action,Quantity,Price,Time,E/X\nZC 07-25,Buy,5,459.25,6/16/2025 9:31:05 AM,Entry\n"}});
}

void statement(const std::string& bytes) { read_statement({"statement.csv", bytes}, fuzz_rules(), {}); }

/// A checksum is seldom right after a random change, but all that comes before it is still unpacked.
void archive(const std::string& bytes) { read_files({{"prices.csv.gz", bytes}}); }

void price_file(const std::string& bytes) { read_files({{"ZCN25.csv", bytes}}); }

/// What the reader lets through must also be fit to calculate with.
void risk_file(const std::string& bytes) {
  InstrumentNames names(fuzz_rules());
  const std::array<MarginPortfolio, 1> portfolios{
      {{names.position("wheat-corn 2020-12 C 185", -10, {}), names.position("OZC 2020-12 P 300", 3, {}),
        names.position("KEZ2020", 2, {})}}};
  const Book book = read_book({{"day.pa2", bytes}}, fuzz_rules(), {.also_margined = names.all()});
  try {
    const Requirement found =
        margin_portfolios(book, fuzz_rules(), portfolios, AccountClass::speculator, {}).requirements.at(0);
    require(found.source ? !found.maintenance.is_negative() : !found.notes.empty(),
            "a margin has a figure or a reason");
  } catch (const Overflow& overflow) {
    throw BadInput({}, overflow.what());
  }
}

void rulebook(const std::string& bytes) { const Rulebook rules({{"mine.toml", bytes}}); }

}  // namespace

bool run_fuzz_target(std::string_view name, std::string_view bytes) {
  static const std::map<std::string_view, void (*)(const std::string&)> targets{{"values", values},
                                                                                {"symbols", symbols},
                                                                                {"table", table},
                                                                                {"book_table", book_table},
                                                                                {"workbook", any_file},
                                                                                {"worksheet", worksheet},
                                                                                {"settlement_report", any_file},
                                                                                {"settlement_csv", any_file},
                                                                                {"fixml", any_file},
                                                                                {"mapping", mapping},
                                                                                {"sections", sections<false>},
                                                                                {"xml_sections", sections<true>},
                                                                                {"broker_export", broker_export},
                                                                                {"source_file", source_file},
                                                                                {"risk_file", risk_file},
                                                                                {"archive", archive},
                                                                                {"daily_bars", price_file},
                                                                                {"wide_prices", price_file},
                                                                                {"databento", price_file},
                                                                                {"account_blocks", statement},
                                                                                {"broker_statement", statement},
                                                                                {"statement", statement},
                                                                                {"rulebook", rulebook}};
  try {
    targets.at(name)(std::string(bytes));
    return true;
  } catch (const BadInput& bad) {
    require(!bad.problems().empty() && !bad.problems().front().what.reason.empty(), "a refusal gives its reason");
    return false;
  }
}

}  // namespace sheaf::test
