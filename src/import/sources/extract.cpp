#include "import/sources/extract.hpp"

#include <algorithm>
#include <deque>
#include <filesystem>

#include "base/encoding.hpp"
#include "import/sources/extract_writer.hpp"
#include "import/sources/row_rules.hpp"
#include "import/tables/size_caps.hpp"

namespace sheaf {
namespace {

class Extractor final : public SectionReader {
 public:
  Extractor(const FileSource& source, const Sheet& sheet, const Constants& given)
      : source_(source), sheet_(sheet), given_(given), values_(source.fields.size()), above_(source.fields.size()) {
    for (std::size_t field = 0; field < source.fields.size(); ++field) {
      if (const auto value = given.find(source.fields[field]); value != given.end()) facts_[field] = value->second;
    }
    learn_from(source.file_names, std::filesystem::path(sheet.name).filename().string());
  }

  void title(std::int64_t /*line*/, std::string_view text) override { learn_from(source_.titles, text); }

  void header(std::int64_t /*line*/, std::string_view title, Cells written) override {
    const SectionHeadings headings(title, written);
    const auto table = std::ranges::find_if(source_.tables, [&](auto& each) { return headings.fits(each.known_by); });
    const bool is_known = table != source_.tables.end();
    table_ = is_known && table->skip.empty() ? &*table : nullptr;
    if (table_ == nullptr) {
      warns_of_section_ = !is_known && headings.looks_like_trades();
      section_reason_ = is_known            ? table->skip
                        : warns_of_section_ ? "in a table that looks like trades, but is not one that this source has"
                                            : "in tables that hold no trades";
      return;
    }
    title_ = title;
    width_ = written.size();
    had_full_row_ = false;
    cells_of_fields_.clear();
    writer_ = table_->holds == kHoldsFacts ? nullptr : &writer_for(table_->holds);
    for (const SourceColumn& column : table_->columns) {
      for (const std::string& heading : column.headings) {
        const auto index = headings.find(heading);
        if (!index) continue;
        cells_of_fields_.emplace_back(column.field, *index);
        if (writer_ != nullptr) writer_->note_heading(column.field, headings.note(*index));
      }
    }
    std::ranges::fill(above_, std::string());
  }

  void row(std::int64_t line, Cells cells) override {
    if (table_ == nullptr) return skip(section_reason_, warns_of_section_ ? line : 0);
    if (cells.size() > width_ && !has_room_for(line, cells)) return;
    // Only the last row can have been cut short by a broken download, and the end of the file will tell.
    short_line_ = had_full_row_ && cells.size() < width_ && writer_ != nullptr ? line : 0;
    had_full_row_ = cells.size() >= width_;
    fill_in(cells);
    int level = 0;
    for (const RowRule& rule : table_->rules) {
      if (!values_.apply(rule)) continue;
      if (!rule.skip.empty()) return skip(rule.skip, rule.warn ? line : 0);
      if (rule.level != 0) level = rule.level;
      if (rule.entry.empty()) continue;
      values_[entry_] = rule.entry;
      break;
    }
    for (const FieldValue& value : table_->values) {
      if (values_[value.field].empty()) values_.set(value);
    }
    if (writer_ != nullptr) return writer_->add(line, values_.all(), *table_, level);
    learn();
    skip("about the account or the report", 0);
  }

  Extracts finish(bool ends_with_line) && {
    if (short_line_ != 0 && !ends_with_line) {
      found_.errors.push_back(
          {{sheet_.name, short_line_}, {.reason = "the file ends within this row", .mend = "download it again"}});
    }
    const auto names = std::ranges::find(writers_, kHoldsNames, &ExtractWriter::holds);
    for (ExtractWriter& writer : writers_) {
      const bool is_names = writer.holds() == kHoldsNames;
      if (const std::int64_t rows = writer.keep_lowest_level(); rows > 0)
        found_.skipped["listed again at another level"].rows += rows;
      if (is_names && writer.rows() > 0) found_.skipped["that describe contracts"].rows += writer.rows();
      if (is_names || writer.rows() == 0) continue;
      if (names != writers_.end()) writer.rename_by(*names);
      found_.tables.push_back(std::move(writer).finish());
    }
    for (const auto& [field, value] : facts_) found_.facts[source_.fields[field]] = value;
    return std::move(found_);
  }

 private:
  void fill_in(Cells cells) {
    values_.clear();
    if (section_ < source_.fields.size()) values_[section_] = title_;
    for (const auto& [field, index] : cells_of_fields_) {
      if (values_[field].empty() && index < cells.size() && cells[index] != "--") values_[field] = cells[index];
    }
    for (const std::size_t field : table_->carried) {
      if (!values_[field].empty()) above_[field] = values_[field];
      values_[field] = above_[field];
    }
    if (writer_ == nullptr) return;
    for (const auto& [field, value] : facts_) {
      if (values_[field].empty()) values_[field] = value;
    }
  }

  bool has_room_for(std::int64_t line, Cells cells) {
    // In a workbook a note beside the table shifts nothing.
    if (writer_ == nullptr || !sheet_.tab.empty() ||
        std::ranges::all_of(cells.subspan(width_), &std::string_view::empty))
      return true;
    if (found_.errors.size() < kMaxBadRows) {
      found_.errors.push_back({{sheet_.name, line},
                               {.reason = fmt::format("the row has {} cells and the header {}", cells.size(), width_),
                                .mend = "put quotes round any cell that holds the separator, such as \"1,250\""}});
    }
    return false;
  }

  void learn_from(const std::vector<Pattern>& patterns, std::string_view text) {
    const auto pattern = std::ranges::find_if(patterns, [&](const Pattern& each) { return each.matches(text); });
    if (pattern == patterns.end()) return;
    values_.clear();
    pattern->capture(text, values_.all());
    learn();
  }

  void learn() {
    for (std::size_t field = 0; field < source_.fields.size(); ++field) {
      const std::string& name = source_.fields[field];
      if (!values_[field].empty() && !name.starts_with('_') && !given_.contains(name)) facts_[field] = values_[field];
    }
  }

  void skip(std::string_view reason, std::int64_t warn_at) {
    auto known = found_.skipped.find(reason);
    if (known == found_.skipped.end()) known = found_.skipped.emplace(reason, SkippedRows{}).first;
    ++known->second.rows;
    if (known->second.warn_at == 0) known->second.warn_at = warn_at;
  }

  ExtractWriter& writer_for(const std::string& holds) {
    const auto known = std::ranges::find(writers_, holds, &ExtractWriter::holds);
    return known != writers_.end() ? *known : writers_.emplace_back(source_, holds, sheet_);
  }

  const FileSource& source_;
  const Sheet& sheet_;
  const Constants& given_;
  const std::size_t entry_ = std::ranges::find(source_.fields, "entry") - source_.fields.begin();
  const std::size_t section_ = std::ranges::find(source_.fields, "_section") - source_.fields.begin();
  Extracts found_;
  std::deque<ExtractWriter> writers_;
  std::map<std::size_t, std::string> facts_;
  RowValues values_;
  std::int64_t short_line_ = 0;

  // Of the section that is being read.
  const SourceTable* table_ = nullptr;
  ExtractWriter* writer_ = nullptr;
  std::string title_;
  std::string section_reason_;
  bool warns_of_section_ = false;
  std::size_t width_ = 0;
  bool had_full_row_ = false;
  std::vector<std::pair<std::size_t, std::size_t>> cells_of_fields_;
  std::vector<std::string> above_;
};

}  // namespace

const Extract* Extracts::holding(std::string_view holds) const {
  const auto found = std::ranges::find(tables, holds, &Extract::holds);
  return found == tables.end() ? nullptr : &*found;
}

Extracts extract_tables(const FileSource& source, const Sheet& sheet, const Constants& given,
                        const TextPieces& pieces) {
  const TextPieces whole = pieces ? pieces : one_piece(sheet.text);
  char last = '\n';
  const TextPieces watched = [&] {
    const std::string_view piece = whole();
    if (!piece.empty()) last = piece.back();
    return piece;
  };
  Extractor extractor(source, sheet, given);
  if (looks_like_xml(sheet.text)) {
    read_xml_sections(sheet.name, watched, extractor);
  } else {
    read_sections(sheet.name, watched, sheet.separator, extractor);
  }
  return std::move(extractor).finish(last == '\n' || last == '\r');
}

}  // namespace sheaf
