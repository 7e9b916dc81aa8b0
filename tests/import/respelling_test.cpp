// The example book, written again as people and spreadsheets write it, must give the same commands.
#include <algorithm>
#include <functional>

#include "apps/files/book_folder.hpp"
#include "base/encoding.hpp"
#include "books.hpp"
#include "import/tables/records.hpp"
#include "support/files.hpp"
#include "support/says.hpp"

namespace sheaf::test {
namespace {

using Grid = std::vector<Lines>;
using Respell = std::function<std::string(const std::string&)>;

const Lines kExampleTables{"accounts", "deposits", "instructions", "opening", "settlements", "trades"};

std::string example_text(const std::string& table) {
  return contents(source_dir() / "tests/support/small_book" / (table + ".csv"));
}

Grid example_grid(const std::string& table) {
  const std::string text = example_text(table);
  Grid grid;
  for (Records records(text, ','); records.next();) grid.emplace_back(records.cells().begin(), records.cells().end());
  return grid;
}

std::string joined(const Grid& grid, std::string_view separator = ",", std::string_view ending = "\n") {
  std::string text;
  for (Lines row : grid) {
    for (std::string& cell : row) cell = cell.contains(separator) ? fmt::format("\"{}\"", cell) : cell;
    text += fmt::format("{}{}", fmt::join(row, separator), ending);
  }
  return text;
}

Lines commands_of(const Book& book) {
  Lines lines = trades_of(book);
  for (const Lines& more : {rows_of<OpenAccount>(book), rows_of<Deposit>(book), rows_of<CarryIn>(book),
                            rows_of<Settlement>(book), texts_of(book.warnings)}) {
    lines.insert(lines.end(), more.begin(), more.end());
  }
  for (const BookRow& row : book.rows) {
    if (const auto* instruction = std::get_if<Instruction>(&row.command))
      lines.push_back(to_string(*row.time) + record_text(*instruction));
  }
  std::ranges::sort(lines);
  return lines;
}

Book example_written(const std::function<std::string(Grid)>& write, const std::string& mapping = {}) {
  std::vector<NamedBytes> files{{"mapping.toml", mapping}};
  for (const std::string& table : kExampleTables) files.push_back({table + ".csv", write(example_grid(table))});
  return book_of(std::move(files));
}

/// What one has and the clean book lacks, and the reverse.
Lines changes_in(const Book& book) {
  static const Lines clean = commands_of(example_written([](const Grid& grid) { return joined(grid); }));
  EXPECT_GT(clean.size(), 300U);
  Lines changes;
  std::ranges::set_symmetric_difference(commands_of(book), clean, std::back_inserter(changes));
  return changes;
}

Grid with_columns(Grid grid, std::string_view headings, const Respell& respell) {
  for (std::size_t column = 0; column < grid[0].size(); ++column) {
    if (!is_among(grid[0][column], headings)) continue;
    for (std::size_t row = 1; row < grid.size(); ++row) {
      if (!grid[row][column].empty()) grid[row][column] = respell(grid[row][column]);
    }
  }
  return grid;
}

std::string replaced(std::string text, std::string_view from, std::string_view to) {
  for (auto at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size()))
    text.replace(at, from.size(), to);
  return text;
}

/// {0} is the year, {1} its last two digits, {2} the month, {3} its name, {4} its letter and {5} the day.
Respell dated(const std::string& layout) {
  return [=](const std::string& iso) {
    const int year = std::stoi(iso);
    const int number = std::stoi(iso.substr(5));
    return fmt::format(fmt::runtime(layout), year, year % 100, number, month_name(number), month_letter(number),
                       iso.size() > 7 ? std::stoi(iso.substr(8)) : 1) +
           iso.substr(std::min<std::size_t>(10, iso.size()));
  };
}

/// {0} is the whole cents, {1} the eighths and {2} the dollars. A cabinet stays as it is.
Respell priced(const std::string& layout) {
  return [=](const std::string& cents) {
    if (cents.starts_with('$')) return cents;
    const auto eighths = static_cast<int>(std::stod(cents) * 8);
    return fmt::format(fmt::runtime(layout), eighths / 8, eighths % 8, eighths / 800.0);
  };
}

TEST(Respelling, Cells) {
  std::vector<std::pair<std::string, Respell>> cases{
      {"side", [](const std::string& side) { return side == "buy" ? "BOT" : "SLD"; }},
      {"side", [](const std::string& side) { return upper(side.substr(0, 1)); }},
      {"right", [](const std::string& right) { return right == "C" ? "Call" : "PUT"; }},
      {"strike quantity", [](const std::string& number) { return replaced(number, "-", "−"); }},
      {"strike quantity",
       [](const std::string& number) { return number[0] == '-' ? "(" + number.substr(1) + ")" : number + ".00"; }},
      {"amount balance", [](const std::string& money) { return "$" + replaced(money, "000.", ",000."); }},
      {"price settle fee amount balance", [](const std::string& number) { return replaced(number, ".", ","); }},
      {"contract", [](const std::string& code) { return replaced(code, "2025", "5"); }},
      {"contract",
       [](const std::string& code) {
         return replaced(replaced(replaced(replaced(code, "20", ""), "Z", "z"), "MWE", "MW"), "KE", "KW");
       }},
      {"product",
       [](const std::string& id) {
         return replaced(replaced(replaced(upper(id), "WHEAT-CORN", "ZCW"), "MGEX-CBOT", "MCW"), "KC-CBOT", "14F");
       }},
      {"date", [](const std::string& iso) { return std::to_string(day(iso).days_since_1970() + 25'569); }},
      {"date", [](const std::string& iso) { return iso + " 00:00:00"; }},
      {"time", [](const std::string& time) { return replaced(time, " ", "T") + ":00-05:00"; }},
      {"price settle strike", priced("{2}")},
  };
  for (const char* layout : {"{0}'{1}", "{0}-{1}", "{0}’{1}", "{0} {1}/8", "{2}", "${2:.5f}"})
    cases.emplace_back("price settle", priced(layout));
  for (const char* layout : {"{5}-{3:.3}-{1}", "{3} {5}, {0}", "{0}/{2}/{5}"})
    cases.emplace_back("date time", dated(layout));
  cases.emplace_back("date", dated("{0}{2:02}{5:02}"));
  for (const char* layout :
       {"{3:.3}-{1}", "{3} {0}", "{4}{1}", "{4}5", "{0}{2:02}", "{2}/1/{0}", "{0}-{2:02}-01", "{1}-{3:.3}", "{2}/{0}"})
    cases.emplace_back("month", dated(layout));
  for (const auto& [headings, respell] : cases) {
    EXPECT_THAT(changes_in(example_written(
                    [&](Grid grid) { return joined(with_columns(std::move(grid), headings, respell)); })),
                IsEmpty())
        << headings;
  }
}

TEST(Respelling, DatesThatReadBothWaysFollowTheOtherFiles) {
  for (const auto& [layout, order] : {std::pair{"{2}/{5}/{0}", "month-first"}, {"{5:02}.{2:02}.{1}", "day-first"}}) {
    const auto write = [&](Grid grid) { return joined(with_columns(std::move(grid), "date time", dated(layout))); };
    const Book book = example_written(write);
    EXPECT_THAT(changes_in(book), IsEmpty());
    // It holds only the twelfth of May.
    EXPECT_THAT(std::ranges::find(book.files, "opening.csv", &BookFile::name)->note,
                HasSubstr(fmt::format("dates taken as {}, by the book's other files", order)));
    EXPECT_THAT(changes_in(example_written(write, fmt::format("dates = '{}'", order))), IsEmpty());
  }
}

TEST(Respelling, Layouts) {
  const std::vector<std::function<std::string(Grid)>> writers{
      [](const Grid& grid) { return "\ufeff" + joined(grid, ",", "\r\n"); },
      [](const Grid& grid) { return joined(grid, " | ", "\r"); },
      [](const Grid& grid) { return "sep=;\n" + joined(grid, ";", ";\n\n"); },
      [](const Grid& grid) {
        return "Prairie Futures \xa9 2025\n\n" + joined(grid) + ",,\nGenerated by the back office\n";
      },
      [](const Grid& grid) {
        std::string bytes = "\xff\xfe";
        for (const char c : joined(grid, "\t", "\r\n")) bytes += {c, '\0'};
        return bytes;
      },
      [](Grid grid) {
        for (std::string& heading : grid[0]) heading = upper(replaced(heading, "_", " "));
        std::reverse(grid.begin() + 1, grid.end());
        for (Lines& row : grid) {
          row.emplace_back(&row == grid.data() ? "Remarks" : "by phone, at noon");
          std::ranges::reverse(row);
        }
        return joined(grid);
      },
  };
  for (const auto& write : writers)
    EXPECT_THAT(changes_in(example_written(write)), IsEmpty()) << write(example_grid("deposits"));
}

TEST(Respelling, ByLibreOffice) {
  const Scratch scratch;
  const auto shell = [&](const std::string& command) {
    return std::system(fmt::format("cd '{}' && {} >/dev/null 2>&1", scratch.path().string(), command).c_str());
  };
  if (shell("command -v soffice") != 0) GTEST_SKIP() << "needs LibreOffice";
  for (const std::string& table : kExampleTables) scratch.write(table + ".csv", example_text(table));
  // With US English and the detection of special numbers, as when the cells are typed: dates, times and $2 all change.
  ASSERT_EQ(shell("soffice -env:UserInstallation=file://$PWD/profile --headless "
                  "--infilter=CSV:44,34,76,1,,1033,false,true --convert-to xlsx --outdir book *.csv"),
            0);
  EXPECT_THAT(changes_in(read_book(scratch / "book", built_in_rules())), IsEmpty());
}

TEST(Respelling, AWholeBookInOneWorkbook) {
  // Saved by LibreOffice from book.fods, which shows what each cell holds.
  const Book book = read_book(source_dir() / "tests/import/workbook/book.xlsx", built_in_rules());
  EXPECT_THAT(commands_of(book),
              ElementsAre("2025-06-13 buy Zoë & Co wheat-corn 2025-07 P -30 15 15.125 22.50",
                          "2025-06-16 sell Zoë & Co wheat-corn 2025-07 P -30 4 $2 6.00",
                          "2025-06-20T17:45:00instruction Zoë & Co wheat-corn 2025-07 P -30 abandon 5",
                          "settlement 2025-06-20 ZCN2025 464.5", "settlement 2025-06-20 ZWN2025 452.25"));
  EXPECT_EQ(book.origin(book.trades.at(0).place), (Origin{"book.xlsx[June fills]", 4}));
  EXPECT_EQ(book.files.back().name, "book.xlsx[Notes]");
  EXPECT_EQ(book.files.back().taken_as, "");
}

}  // namespace
}  // namespace sheaf::test
