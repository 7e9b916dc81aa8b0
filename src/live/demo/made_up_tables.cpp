#include "live/demo/made_up_tables.hpp"

#include <algorithm>

#include "base/embedded.hpp"
#include "base/problem.hpp"

namespace sheaf {
std::vector<EmbeddedFile> demo_tables();
}

namespace sheaf::demo {
namespace {

using DemoCells = std::vector<std::string_view>;

/// The tables are compiled in, so a fault in one is Sheaf's own, and throws.
template <class Row>
std::vector<Row> read_demo_table(std::string_view name, Row (*read)(const DemoCells&)) {
  const std::vector<EmbeddedFile> files = demo_tables();
  const auto file = std::ranges::find(files, name, &EmbeddedFile::name);
  require(file != files.end(), "the demonstration has its tables");
  std::vector<std::string_view> lines = split(file->text, "\n");
  std::erase_if(lines, [](std::string_view line) { return line.starts_with('#'); });
  std::vector<Row> rows;
  rows.reserve(lines.size());
  for (std::size_t after_heading = 1; after_heading < lines.size(); ++after_heading)
    rows.push_back(read(split(lines[after_heading], ",")));
  return rows;
}

std::int64_t in_quarters(std::string_view cents) { return parse_millionths(cents).value() / (kMillion / 4); }

MadeUpFuture read_made_up_future(const DemoCells& cells) {
  return {Code(cells.at(0)),        in_quarters(cells.at(1)), in_quarters(cells.at(2)),
          in_quarters(cells.at(3)), cells.at(4) == "1",       parse_millionths(cells.at(5)).value()};
}

PastTrade read_past_trade(const DemoCells& cells) {
  return {static_cast<int>(parse_integer(cells.at(0)).value()), std::string(cells.at(1)), std::string(cells.at(2)),
          Quantity(parse_integer(cells.at(3)).value()), parse_instrument(cells.at(4)).value()};
}

}  // namespace

const std::vector<MadeUpFuture>& made_up_futures() {
  static const std::vector<MadeUpFuture> futures = read_demo_table("futures.csv", read_made_up_future);
  return futures;
}

std::vector<PastTrade> past_trades() { return read_demo_table("trades.csv", read_past_trade); }

}  // namespace sheaf::demo
