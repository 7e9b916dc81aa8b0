// XML whose rows are elements with attributes. A broker's report repeats the same attributes in the same order a
// million times, so each name is only compared with the last row's. A general parser cannot assume that.
#include <algorithm>
#include <charconv>
#include <cstring>
#include <deque>

#include "base/encoding.hpp"
#include "base/problem.hpp"
#include "import/sources/sections.hpp"
#include "import/tables/size_caps.hpp"

namespace sheaf {
namespace {

bool is_xml_space(char c) { return static_cast<unsigned char>(c) <= ' '; }

void append_xml_letter(std::string& text, std::uint32_t letter) {
  const int tail = letter < 0x80 ? 0 : letter < 0x800 ? 1 : letter < 0x10000 ? 2 : 3;
  constexpr std::array<std::uint32_t, 4> kLead{0, 0xc0, 0xe0, 0xf0};
  text += static_cast<char>(kLead[tail] | letter >> 6 * tail);
  for (int i = tail - 1; i >= 0; --i) text += static_cast<char>(0x80 | (letter >> 6 * i & 0x3f));
}

/// Whether `name`, which stood between `&` and `;`, is one of XML's own.
bool append_entity(std::string& text, std::string_view name) {
  for (const auto& [known, letter] : {std::pair{"amp", '&'}, {"lt", '<'}, {"gt", '>'}, {"quot", '"'}, {"apos", '\''}}) {
    if (name != known) continue;
    text += letter;
    return true;
  }
  if (!strip_prefix(name, "#")) return false;
  const int base = strip_prefix(name, "x") ? 16 : 10;
  std::uint32_t letter = 0;
  const char* const last = name.data() + name.size();
  const auto [end, error] = std::from_chars(name.data(), name.data() + name.size(), letter, base);
  if (error != std::errc{} || end != last || letter == 0 || letter > 0x10ffff || (letter & 0x1ff800) == 0xd800)
    return false;
  append_xml_letter(text, letter);
  return true;
}

std::string without_entities(std::string_view value) {
  std::string text;
  for (std::size_t at = 0; at < value.size(); ++at) {
    const std::size_t length = value[at] == '&' ? value.substr(at, 12).find(';') : std::string_view::npos;
    if (length != std::string_view::npos && append_entity(text, value.substr(at + 1, length - 1))) {
      at += length;
    } else {
      text += value[at];
    }
  }
  return text;
}

class XmlRows {
 public:
  XmlRows(const std::string& name, SectionReader& reader) : name_(name), reader_(reader) {}

  /// Reads the whole tags of a text, and gives back what follows them.
  std::string_view read(std::string_view text) {
    while (!text.empty()) {
      const std::size_t open = std::min(text.find('<'), text.size());
      count_lines(text.substr(0, open));
      text.remove_prefix(open);
      const std::size_t length = text.empty() ? 0 : take_tag(text);
      if (length == 0) break;
      count_lines(text.substr(0, length));
      text.remove_prefix(length);
    }
    if (text.size() > kMaxLineBytes)
      refuse("has a tag longer than the limit of 1 MiB", "check that this is the file you meant");
    return text;
  }

  void finish(std::string_view unread) const {
    if (!unread.empty() || !open_.empty()) refuse_unsound("it ends before its elements are closed");
  }

 private:
  void count_lines(std::string_view text) {
    for (auto at = text.find('\n'); at != std::string_view::npos; at = text.find('\n', at + 1)) ++line_;
  }

  /// These give the length of what they took, or 0 where the text ends within it.
  std::size_t take_tag(std::string_view text) {
    const auto through = [&](std::string_view end) {
      const std::size_t at = text.find(end);
      return at == std::string_view::npos ? 0 : at + end.size();
    };
    if (text.size() < 2) return 0;
    if (text[1] == '?') return through("?>");
    if (text[1] != '!' && text[1] != '/') return take_element(text);
    if (text.starts_with("<!--")) return through("-->");
    if (text.starts_with("<![CDATA[")) return through("]]>");
    const std::size_t length = through(">");
    if (length == 0) return 0;
    if (text[1] == '/') {
      if (open_.empty() || open_.back() != trim(text.substr(2, length - 3))) refuse_unsound("mismatched tag");
      open_.pop_back();
    } else if (text.substr(0, length).contains('[')) {
      refuse("has a DOCTYPE that may declare entities, which Sheaf does not expand", "remove the DOCTYPE");
    }
    return length;
  }

  std::size_t take_element(std::string_view text) {
    const char* const end = text.data() + text.size();
    const char* at = text.data() + 1;
    while (at != end && !is_xml_space(*at) && *at != '>' && *at != '/') ++at;
    const std::string_view element(text.data() + 1, at);
    values_.clear();
    if (element == element_) at = take_usual_attributes(at, end);
    const std::size_t usual = values_.size();
    std::vector<std::string_view> other_names;
    while (true) {
      while (at != end && is_xml_space(*at)) ++at;
      if (at == end || *at == '>' || *at == '/') break;
      at = take_attribute({at, end}, other_names);
    }
    const bool is_empty = at != end && *at == '/';
    if (is_empty) ++at;
    if (at == end) return 0;
    if (*at != '>' || element.empty()) refuse_unsound("a tag is not well formed");
    const auto length = static_cast<std::size_t>(at + 1 - text.data());

    if (!is_empty) open_.emplace_back(element);
    if (std::ssize(open_) > kMaxXmlDepth) {
      refuse(fmt::format("nests XML deeper than the limit of {}", kMaxXmlDepth),
             "check that this is the file you meant");
    }
    if (values_.empty()) return length;
    if (usual != openings_.size() || !other_names.empty()) start_section(element, usual, other_names);
    if (text.substr(0, length).contains('&')) expand_entities();
    reader_.row(line_, values_);
    return length;
  }

  const char* take_usual_attributes(const char* at, const char* end) {
    for (const std::string& opening : openings_) {
      if (end - at <= std::ssize(opening) || std::memcmp(at, opening.data(), opening.size()) != 0) break;
      const char* const value = at + opening.size();
      const auto* close = static_cast<const char*>(std::memchr(value, '"', static_cast<std::size_t>(end - value)));
      if (close == nullptr) break;
      add_value({value, close});
      at = close + 1;
    }
    return at;
  }

  /// Gives where the attribute ends, or the end of the text.
  const char* take_attribute(std::string_view text, std::vector<std::string_view>& names) {
    const char* const end = text.data() + text.size();
    const std::size_t equals = text.find_first_of("=<>");
    if (equals == std::string_view::npos) return end;
    const std::size_t quote = text.find_first_not_of(" \t\r\n", equals + 1);
    if (quote == std::string_view::npos) return end;
    if (text[equals] != '=' || (text[quote] != '"' && text[quote] != '\''))
      refuse_unsound("an attribute has no value in quotes");
    const std::size_t close = text.find(text[quote], quote + 1);
    if (close == std::string_view::npos) return end;
    names.push_back(trim(text.substr(0, equals)));
    add_value(text.substr(quote + 1, close - quote - 1));
    return text.data() + close + 1;
  }

  void add_value(std::string_view value) {
    const bool is_padded = !value.empty() && (is_xml_space(value.front()) || is_xml_space(value.back()));
    values_.push_back(is_padded ? trim(value) : value);
  }

  void start_section(std::string_view element, std::size_t usual, const std::vector<std::string_view>& other_names) {
    std::vector<std::string> openings(openings_.begin(), openings_.begin() + static_cast<std::ptrdiff_t>(usual));
    for (const std::string_view name : other_names) openings.push_back(fmt::format(" {}=\"", name));
    if (element == element_ && openings == openings_) return;
    element_ = element;
    openings_ = std::move(openings);
    std::vector<std::string_view> names;
    names.reserve(openings_.size());
    for (const std::string_view opening : openings_) names.push_back(opening.substr(1, opening.size() - 3));
    reader_.header(line_, element, names);
  }

  void expand_entities() {
    expanded_.clear();
    for (std::string_view& value : values_) {
      if (value.contains('&')) value = expanded_.emplace_back(without_entities(value));
    }
  }

  [[noreturn]] void refuse(std::string reason, std::string mend) const {
    throw BadInput({name_, line_}, std::move(reason), std::move(mend));
  }
  [[noreturn]] void refuse_unsound(std::string_view why) const {
    refuse(fmt::format("is not sound XML: {}", why), "download or save it again");
  }

  const std::string& name_;
  SectionReader& reader_;
  std::int64_t line_ = 1;
  std::vector<std::string> open_;
  std::string element_;                ///< of the last row
  std::vector<std::string> openings_;  ///< of its attributes, each as ` name="`
  std::vector<std::string_view> values_;
  std::deque<std::string> expanded_;
};

}  // namespace

void read_xml_sections(const std::string& name, const TextPieces& pieces, SectionReader& reader) {
  XmlRows rows(name, reader);
  std::string unread;
  for (std::string_view piece = pieces(); !piece.empty(); piece = pieces()) {
    // The tag that two pieces share is put together apart, so that the rest is read where it lies.
    while (!unread.empty() && !piece.empty()) {
      const std::size_t length = std::min(piece.find('>', unread.size()), piece.size() - 1) + 1;
      unread += piece.substr(0, length);
      piece.remove_prefix(length);
      unread = std::string(rows.read(unread));
    }
    if (!piece.empty()) unread = rows.read(piece);
  }
  rows.finish(unread);
}

}  // namespace sheaf
