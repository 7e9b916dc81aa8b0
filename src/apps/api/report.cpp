#include <algorithm>
#include <charconv>

#include "bridge.hpp"

namespace sheaf::v1 {
namespace {

template <class T>
T cell_as(std::optional<T> value, std::string_view text, std::string_view kind) {
  if (!value) throw std::invalid_argument(fmt::format("the cell '{}' is not {}", text, kind));
  return *value;
}

}  // namespace

std::int64_t Cell::integer() const { return cell_as(parse_integer(text_), text_, "a whole number"); }

Money Cell::money() const {
  // Reports write dollars with two decimals. Read digit by digit, any balance is exact.
  std::string digits(text_);
  const bool dollars = digits.size() > 3 && digits[digits.size() - 3] == '.';
  if (dollars) digits.erase(digits.size() - 3, 1);
  if (!dollars) digits = text_.starts_with('$') ? digits.substr(1) + "00" : "";
  return {cell_as(parse_integer(digits), text_, "money")};
}

double Cell::number() const {
  double value = 0;
  const auto [end, error] = std::from_chars(text_.begin(), text_.end(), value);
  return cell_as(error == std::errc{} && end == text_.end() ? std::optional(value) : std::nullopt, text_, "a number");
}

Date Cell::date() const { return public_date(cell_as(parse_date(text_.substr(0, text_.find('T'))), text_, "a date")); }

struct Report::Data {
  std::vector<std::string> columns;
  std::string text;                    ///< every cell, end to end
  std::vector<std::size_t> starts{0};  ///< of each cell, and then the end
};

Report Internals::report(const ReportTable& table) {
  auto data = std::make_shared<Report::Data>();
  for (const ReportColumn& column : table.columns) data->columns.emplace_back(column.name);
  table.write_rows([&](std::initializer_list<std::string_view> cells) {
    require(cells.size() == data->columns.size(), "a row has a cell for each column");
    for (const std::string_view cell : cells) data->starts.push_back(data->text.append(cell).size());
  });
  return Report(std::move(data));
}

const std::vector<std::string>& Report::columns() const noexcept { return data_->columns; }

std::size_t Report::size() const noexcept { return (data_->starts.size() - 1) / data_->columns.size(); }

Report::Row Report::operator[](std::size_t row) const {
  if (row >= size()) throw std::out_of_range(fmt::format("there is no row {} among {}", row, size()));
  return {data_.get(), row};
}

Cell Report::Row::operator[](std::string_view column) const {
  const auto found = std::ranges::find(data_->columns, column);
  if (found == data_->columns.end())
    throw std::out_of_range(
        fmt::format("there is no column '{}'; the columns are {}", column, fmt::join(data_->columns, ", ")));
  return (*this)[static_cast<std::size_t>(found - data_->columns.begin())];
}

Cell Report::Row::operator[](std::size_t column) const {
  const std::size_t width = data_->columns.size();
  if (column >= width) throw std::out_of_range(fmt::format("there is no column {} among {}", column, width));
  const std::size_t cell = index_ * width + column;
  return Cell(std::string_view(data_->text).substr(data_->starts[cell], data_->starts[cell + 1] - data_->starts[cell]));
}

}  // namespace sheaf::v1
