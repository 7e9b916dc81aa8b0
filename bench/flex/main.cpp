// Reads a million made-up trades as plain CSV and as Interactive Brokers' Flex files. docs/contributors/methods.md
// gives the method.
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <filesystem>
#include <fstream>

#include "apps/files/book_folder.hpp"
#include "base/random.hpp"

namespace {

namespace fs = std::filesystem;

/// The fields that the manual asks for, each by its name in CSV and in XML.
constexpr std::array<std::pair<const char*, const char*>, 18> kFields{{{"ClientAccountID", "accountId"},
                                                                       {"CurrencyPrimary", "currency"},
                                                                       {"AssetClass", "assetCategory"},
                                                                       {"Symbol", "symbol"},
                                                                       {"Strike", "strike"},
                                                                       {"Expiry", "expiry"},
                                                                       {"Put/Call", "putCall"},
                                                                       {"TradeID", "tradeID"},
                                                                       {"TradeDate", "tradeDate"},
                                                                       {"DateTime", "dateTime"},
                                                                       {"TransactionType", "transactionType"},
                                                                       {"Quantity", "quantity"},
                                                                       {"TradePrice", "tradePrice"},
                                                                       {"IBCommission", "ibCommission"},
                                                                       {"Notes/Codes", "notes"},
                                                                       {"OrigTradeID", "origTradeID"},
                                                                       {"Buy/Sell", "buySell"},
                                                                       {"LevelOfDetail", "levelOfDetail"}}};
/// With these a query has every field that there is: 88, most of them empty.
constexpr int kOtherFields = 70;

class Files {
 public:
  explicit Files(const fs::path& folder)
      : plain_(folder / "trades.csv"),
        csv_(folder / "flex.csv"),
        wide_(folder / "wide.csv"),
        xml_(folder / "flex.xml") {
    plain_ << "date,time,account,side,quantity,product,month,right,strike,price,fee,id\n";
    std::string header, others;
    for (const auto& field : kFields) header += fmt::format("{}\"{}\"", header.empty() ? "" : ",", field.first);
    for (int i = 0; i < kOtherFields; ++i) {
      others += fmt::format(",\"Other{}\"", i);
      other_cells_ += i % 3 == 0 ? ",\"20250616\"" : ",\"\"";
    }
    csv_ << header << "\n";
    wide_ << header << others << "\n";
    xml_ << "<FlexQueryResponse type=\"AF\">\n<FlexStatements count=\"1\">\n<FlexStatement "
            "accountId=\"U1\">\n<Trades>\n";
  }
  Files(const Files&) = delete;
  Files& operator=(const Files&) = delete;
  ~Files() { xml_ << "</Trades>\n</FlexStatement>\n</FlexStatements>\n</FlexQueryResponse>\n"; }

  void add(std::int64_t number, sheaf::Random& random) {
    const auto below = [&](int bound) { return static_cast<int>(random.below(bound)); };
    const std::string account = fmt::format("U{}", 1'000'000 + below(100));
    const std::string_view root = below(2) == 0 ? "ZC" : "ZW";
    const int day = 9 + below(5), minute = below(60), second = below(60), lots = 1 + below(20),
              strike = 400 + 10 * below(20);
    const bool is_option = below(2) == 0, is_sale = below(2) == 0;
    const double cents = is_option ? 5 + below(200) / 8.0 : 440 + below(200) / 4.0;
    const std::string id = std::to_string(700'000'000 + number);
    const auto of_option = [&](const auto& value) { return is_option ? fmt::to_string(value) : std::string(); };
    plain_ << fmt::format("2025-06-{:02},10:{:02}:{:02},{},{},{},{}{},2025-09,{},{},{},{:.2f},{}\n", day, minute,
                          second, account, is_sale ? "sell" : "buy", lots, of_option("O"), root, of_option("C"),
                          of_option(strike), cents, lots * 2.82, id);
    const std::array<std::string, kFields.size()> cells{
        account,
        "USD",
        is_option ? "FOP" : "FUT",
        is_option ? fmt::format("O{}U5 C{:04}", root, strike) : fmt::format("{}U5", root),
        of_option(strike / 100.0),
        is_option ? "20250822" : "20250912",
        of_option("C"),
        id,
        fmt::format("202506{:02}", day),
        fmt::format("202506{:02};11{:02}{:02}", day, minute, second),
        "ExchTrade",
        std::to_string(is_sale ? -lots : lots),
        fmt::format("{:.6g}", cents / 100),
        fmt::format("{:.2f}", -lots * 2.82),
        "",
        "",
        is_sale ? "SELL" : "BUY",
        "EXECUTION"};
    const std::string row = fmt::format("\"{}\"", fmt::join(cells, "\",\""));
    csv_ << row << "\n";
    wide_ << row << other_cells_ << "\n";
    std::string element = "<Trade";
    for (std::size_t i = 0; i < cells.size(); ++i) element += fmt::format(" {}=\"{}\"", kFields[i].second, cells[i]);
    xml_ << element << " />\n";
  }

 private:
  std::ofstream plain_, csv_, wide_, xml_;
  std::string other_cells_;
};

struct Reading {
  double seconds = 1e9;
  double mebibytes = 0;
  std::uint64_t digest = 0;
};

/// In a process of its own, so that its memory is its own.
Reading read_once(const fs::path& file, std::int64_t rows) {
  std::array<int, 2> ends{};
  sheaf::require(pipe(ends.data()) == 0, "a pipe opens");
  Reading reading;
  const pid_t child = fork();
  if (child == 0) {
    const sheaf::Rulebook rules;
    const auto start = std::chrono::steady_clock::now();
    const sheaf::Book book = sheaf::read_book(file, rules);
    reading.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    for (const sheaf::TradeRow& row : book.trades) {
      const sheaf::KeptTrade& trade = row.trade;
      reading.digest = reading.digest * 31 + sheaf::InstrumentHash()(trade.instrument()) + trade.price.millionths +
                       trade.fee.units() + signed_by(trade.side, trade.quantity).units() +
                       trade.time.value().milliseconds;
    }
    const bool is_whole = book.errors.empty() && std::ssize(book.trades) == rows;
    _exit(is_whole && write(ends[1], &reading, sizeof reading) == sizeof reading ? 0 : 1);
  }
  close(ends[1]);
  const bool has_answered = read(ends[0], &reading, sizeof reading) == sizeof reading;
  close(ends[0]);
  rusage usage{};
  wait4(child, nullptr, 0, &usage);
  sheaf::require(has_answered, "every trade is read");
  reading.mebibytes = static_cast<double>(usage.ru_maxrss) / 1024;
  return reading;
}

void measure(const fs::path& folder, std::int64_t rows) {
  constexpr double kTarget = 3;
  {
    Files files(folder);
    sheaf::Random random(1, "flex");
    for (std::int64_t number = 0; number < rows; ++number) files.add(number, random);
  }
  const std::array<std::pair<const char*, const char*>, 4> layouts{{{"trades.csv", "plain CSV"},
                                                                    {"flex.csv", "Flex CSV of 18 fields"},
                                                                    {"flex.xml", "Flex XML of 18 fields"},
                                                                    {"wide.csv", "Flex CSV of all 88 fields"}}};
  std::array<Reading, layouts.size()> best;
  for (int round = 0; round < 3; ++round) {
    for (std::size_t i = 0; i < layouts.size(); ++i)
      best[i] = std::ranges::min(best[i], read_once(folder / layouts[i].first, rows), {}, &Reading::seconds);
  }
  for (std::size_t i = 0; i < layouts.size(); ++i) {
    sheaf::require(best[i].digest == best[0].digest, "each layout gives the same trades");
    const double ratio = best[i].seconds / best[0].seconds;
    fmt::print("{} trades as {}: {} MiB read in {:.2f} s, in {:.0f} MiB\t{:.2f}x\t{}\t{}\n", sheaf::grouped(rows),
               layouts[i].second, fs::file_size(folder / layouts[i].first) >> 20, best[i].seconds, best[i].mebibytes,
               ratio, i == 0 ? "-" : "at most 3x",
               i == 0             ? "-"
               : ratio <= kTarget ? "met"
                                  : "MISSED");
  }
}

}  // namespace

int main(int argc, char** argv) {
  const fs::path folder = fs::temp_directory_path() / fmt::format("sheaf-bench-flex-{}", getpid());
  int status = 0;
  try {
    fs::create_directories(folder);
    measure(folder, argc > 1 ? sheaf::parse_integer(argv[1]).value() : 1'000'000);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    status = 1;
  }
  std::error_code ignored;
  fs::remove_all(folder, ignored);
  return status;
}
