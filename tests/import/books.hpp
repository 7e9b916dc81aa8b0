// Books from text, and books as text.
#pragma once

#include <gmock/gmock.h>

#include <string>
#include <vector>

#include "apps/files/book_folder.hpp"
#include "import/book/book.hpp"
#include "support/values.hpp"

namespace sheaf::test {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using Lines = std::vector<std::string>;

inline const Rulebook& built_in_rules() {
  static const Rulebook rules;
  return rules;
}

inline Book book_of(std::vector<NamedBytes> files, const BookOptions& options = {}) {
  return read_book(std::move(files), built_in_rules(), options);
}

template <class T>
void append_value(std::string& text, const T& value) {
  if constexpr (requires { value.has_value(); }) {
    if (value) append_value(text, *value);
  } else if (const std::string word = fmt::to_string(value); !word.empty() && word != "0000-01") {
    text += " " + word;
  }
}

/// The command's name and each field that holds anything.
template <class Record>
std::string record_text(const Record& record) {
  std::string text(Record::kRecordName);
  std::apply([&](const auto&... values) { (append_value(text, values), ...); }, record.fields());
  return text;
}

template <class Record>
Lines rows_of(const Book& book) {
  Lines lines;
  for (const BookRow& row : book.rows) {
    if (const auto* record = std::get_if<Record>(&row.command)) lines.push_back(record_text(*record));
  }
  return lines;
}

inline Lines texts_of(const std::vector<Problem>& problems) {
  Lines lines;
  for (const Problem& problem : problems) lines.push_back(to_string(problem));
  return lines;
}

/// The trades, then the errors.
inline Lines trades_of(const Book& book) {
  Lines lines;
  for (const TradeRow& row : book.trades) lines.push_back(record_text(row.trade.whole()).substr(6));
  for (const Problem& problem : book.errors) lines.push_back(to_string(problem));
  return lines;
}

}  // namespace sheaf::test
