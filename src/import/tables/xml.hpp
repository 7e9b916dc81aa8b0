// XML as a stream, so that a large document takes no more memory than a small one.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

namespace sheaf {

/// An opening tag. Names come without their namespace prefixes.
class XmlTag {
 public:
  XmlTag(std::string_view name, const char** attributes, std::int64_t line)
      : name_(name), attributes_(attributes), line_(line) {}

  std::string_view name() const { return name_; }
  std::int64_t line() const { return line_; }
  /// An attribute's value; empty where it is absent.
  std::string_view operator[](std::string_view attribute) const;

 private:
  std::string_view name_;
  const char** attributes_;
  std::int64_t line_;
};

struct XmlHandlers {
  std::function<void(const XmlTag&)> open;
  std::function<void(std::string_view name)> close;
  std::function<void(std::string_view piece)> text;
};

/// Reads the pieces that `next_piece` gives until one is empty. Throws BadInput for XML that is broken, passes a limit
/// or declares an entity. `is_utf8` overrides the encoding that the document declares.
void read_xml(const std::string& name, const std::function<std::string_view()>& next_piece, const XmlHandlers& handlers,
              bool is_utf8 = false);

/// Reads text that has been decoded already.
void read_xml(const std::string& name, std::string_view utf8, const XmlHandlers& handlers);

inline constexpr std::size_t kXmlPieceBytes = std::size_t{1} << 16;

}  // namespace sheaf
