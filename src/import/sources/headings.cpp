#include "import/sources/headings.hpp"

#include <algorithm>

#include "base/encoding.hpp"
#include "base/problem.hpp"

namespace sheaf {
namespace {

class HeaderCollector final : public SectionReader {
 public:
  void title(std::int64_t /*line*/, std::string_view /*text*/) override {}
  void header(std::int64_t /*line*/, std::string_view title, Cells headings) override {
    headers.emplace_back(title, headings);
  }
  void row(std::int64_t /*line*/, Cells /*cells*/) override {}

  std::vector<SectionHeadings> headers;
};

std::vector<SectionHeadings> headers_near_top(const Sheet& sheet) {
  constexpr std::size_t kTopBytes = std::size_t{1} << 15;
  const TextPieces top = one_piece(std::string_view(sheet.text).substr(0, kTopBytes));
  HeaderCollector collector;
  try {
    if (looks_like_xml(sheet.text)) {
      read_xml_sections(sheet.name, top, collector);
    } else {
      read_sections(sheet.name, top, sheet.separator, collector);
    }
  } catch (const BadInput&) {
    return std::move(collector.headers);  // the top ends within a row, and any real fault is met when the file is read
  }
  return std::move(collector.headers);
}

}  // namespace

SectionHeadings::SectionHeadings(std::string_view title, Cells headings) : title_key_(key_of(title)) {
  for (const std::string_view heading : headings) {
    written_.emplace_back(heading);
    keys_.push_back(key_of(heading));
    bare_keys_.push_back(heading.contains('(') ? key_of(heading.substr(0, heading.find('('))) : keys_.back());
  }
}

bool SectionHeadings::fits(const HeadingSets& sets) const {
  const auto has = [&](const std::string& key) {
    return key == title_key_ || std::ranges::count(keys_, key) > 0 || std::ranges::count(bare_keys_, key) > 0;
  };
  return std::ranges::any_of(sets, [&](const auto& set) { return std::ranges::all_of(set, has); });
}

std::optional<std::size_t> SectionHeadings::find(std::string_view heading) const {
  const auto in = [](const std::vector<std::string>& list, const auto& is_wanted) -> std::optional<std::size_t> {
    const auto found = std::ranges::find_if(list, is_wanted);
    return found == list.end() ? std::nullopt : std::optional<std::size_t>(found - list.begin());
  };
  const auto exact = in(written_, [&](const std::string& written) { return equal_ignoring_case(written, heading); });
  // Tradovate has both `_timestamp` and `Timestamp`, on different clocks.
  if (exact || heading.starts_with('_')) return exact;
  const std::string key = key_of(heading);
  const auto has_key = [&](const std::string& other) { return other == key; };
  const auto by_key = in(keys_, has_key);
  return by_key ? by_key : in(bare_keys_, has_key);
}

std::string_view SectionHeadings::note(std::size_t column) const {
  const std::string_view heading = written_[column];
  return heading.substr(std::min(heading.find(" ("), heading.size()));
}

bool SectionHeadings::looks_like_trades() const {
  const auto has = [&](std::string_view keys) {
    return std::ranges::any_of(bare_keys_, [&](const std::string& key) { return is_among(key, keys); });
  };
  return has("quantity qty filledqty qtyfilled") && has("price tprice tradeprice fillprice avgfillprice") &&
         has("date tradedate time datetime exectime");
}

const FileSource* identify_source(const Sheet& sheet, std::span<const FileSource> own) {
  const std::vector<SectionHeadings> headers = headers_near_top(sheet);
  for (const std::span<const FileSource> sources : {own, std::span<const FileSource>(built_in_sources())}) {
    for (const FileSource& source : sources) {
      if (!source.is_of_bars() &&
          std::ranges::any_of(headers, [&](const auto& header) { return header.fits(source.known_by); }))
        return &source;
    }
  }
  return nullptr;
}

VendorLayout identify_vendor(const Sheet& sheet, std::span<const FileSource> own) {
  constexpr std::int64_t kMostTitles = 20;
  for (Records records = sheet.records(); records.next() && records.line() <= kMostTitles;) {
    const SectionHeadings header({}, records.cells());
    for (const std::span<const FileSource> sources : {own, std::span<const FileSource>(built_in_sources())}) {
      for (const FileSource& source : sources) {
        if (!source.is_of_bars()) continue;
        const auto table = std::ranges::find_if(source.tables, [&](auto& each) { return header.fits(each.known_by); });
        if (table == source.tables.end()) continue;
        VendorLayout layout{&source};
        for (const SourceColumn& column : table->columns) {
          for (const std::string& heading : column.headings) {
            if (const auto index = header.find(heading))
              layout.headings.try_emplace(source.fields[column.field], records.cells()[*index]);
          }
        }
        return layout;
      }
    }
  }
  return {};
}

}  // namespace sheaf
