// One report, with the rows and columns of its CSV file.
#pragma once

#include <cstddef>
#include <cstdint>
#include <iterator>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "sheaf/common.hpp"

namespace sheaf::v1 {

/// A reader throws std::invalid_argument for a cell that is empty or of another kind.
class SHEAF_API Cell {
 public:
  explicit Cell(std::string_view text) noexcept : text_(text) {}

  bool empty() const noexcept { return text_.empty(); }
  /// As in the file, without quotes or the apostrophe that guards a name from a spreadsheet.
  std::string_view text() const noexcept { return text_; }
  std::int64_t integer() const;
  /// Dollars, or a cabinet price such as `$3`.
  Money money() const;
  /// A price or a model's value. Eighths of a cent are exact in a double. A cabinet price is no number.
  double number() const;
  /// A date, or the day of a time.
  Date date() const;

 private:
  std::string_view text_;
};

/// Immutable and cheap to copy. Its rows, cells and text last as long as any copy of it, or its Results.
class SHEAF_API Report {
  struct Data;

 public:
  class SHEAF_API Row {
   public:
    // These throw std::out_of_range. Later releases may add columns, so prefer names.
    Cell operator[](std::string_view column) const;
    Cell operator[](std::size_t column) const;

   private:
    friend class Report;
    Row(const Data* data, std::size_t index) noexcept : data_(data), index_(index) {}

    const Data* data_;
    std::size_t index_;
  };

  class Iterator {
   public:
    using iterator_category = std::input_iterator_tag;
    using iterator_concept = std::forward_iterator_tag;
    using value_type = Row;
    using difference_type = std::ptrdiff_t;

    Iterator() = default;
    Row operator*() const noexcept { return {data_, index_}; }
    Iterator& operator++() noexcept { return *this = {data_, index_ + 1}; }
    Iterator operator++(int) noexcept { return {data_, index_++}; }
    bool operator==(const Iterator&) const = default;

   private:
    friend class Report;
    Iterator(const Data* data, std::size_t index) noexcept : data_(data), index_(index) {}

    const Data* data_ = nullptr;
    std::size_t index_ = 0;
  };

  const std::vector<std::string>& columns() const noexcept;
  std::size_t size() const noexcept;
  bool empty() const noexcept { return size() == 0; }
  /// Throws std::out_of_range.
  Row operator[](std::size_t row) const;
  Iterator begin() const noexcept { return {data_.get(), 0}; }
  Iterator end() const noexcept { return {data_.get(), size()}; }

 private:
  friend struct Internals;
  explicit Report(std::shared_ptr<const Data> data) noexcept : data_(std::move(data)) {}

  std::shared_ptr<const Data> data_;
};

}  // namespace sheaf::v1
