#include "import/tables/xml.hpp"

#include <expat.h>

#include <exception>
#include <memory>
#include <new>

#include "base/problem.hpp"
#include "import/tables/size_caps.hpp"

namespace sheaf {
namespace {

std::string_view local_name(std::string_view name) { return name.substr(name.find(':') + 1); }

class XmlStream {
 public:
  XmlStream(const std::string& name, const XmlHandlers& handlers, bool is_utf8)
      : name_(name), handlers_(handlers), parser_(XML_ParserCreate(is_utf8 ? "UTF-8" : nullptr), XML_ParserFree) {
    if (!parser_) throw std::bad_alloc();
    XML_SetUserData(parser_.get(), this);
    XML_SetStartElementHandler(parser_.get(), [](void* self, const char* tag, const char** attributes) {
      guarded(self, [&](XmlStream& stream) { stream.open(tag, attributes); });
    });
    XML_SetEndElementHandler(parser_.get(), [](void* self, const char* tag) {
      guarded(self, [&](XmlStream& stream) { stream.close(tag); });
    });
    XML_SetCharacterDataHandler(parser_.get(), [](void* self, const char* text, int length) {
      guarded(self, [&](XmlStream& stream) {
        if (stream.handlers_.text) stream.handlers_.text({text, static_cast<std::size_t>(length)});
      });
    });
    XML_SetStartDoctypeDeclHandler(parser_.get(), [](void* self, const char*, const char*, const char*,
                                                     int has_subset) {
      guarded(self, [&](XmlStream& stream) {
        if (has_subset != 0)
          stream.refuse("has a DOCTYPE that may declare entities, which Sheaf does not expand", "remove the DOCTYPE");
      });
    });
  }

  void feed(std::string_view piece) {
    bytes_since_tag_ += piece.size();
    const auto status = XML_Parse(parser_.get(), piece.data(), static_cast<int>(piece.size()), piece.empty() ? 1 : 0);
    if (thrown_) std::rethrow_exception(thrown_);
    if (status != XML_STATUS_OK) {
      refuse(fmt::format("is not sound XML: {}", XML_ErrorString(XML_GetErrorCode(parser_.get()))),
             "download or save it again");
    }
    if (bytes_since_tag_ > kMaxLineBytes)
      refuse("has a tag or a text longer than the limit of 1 MiB", "check that this is the file you meant");
  }

 private:
  /// An exception must not pass through Expat, which is C.
  template <class Step>
  static void guarded(void* self, const Step& step) {
    auto& stream = *static_cast<XmlStream*>(self);
    if (stream.thrown_) return;
    try {
      step(stream);
    } catch (...) {
      stream.thrown_ = std::current_exception();
      XML_StopParser(stream.parser_.get(), XML_FALSE);
    }
  }

  void open(const char* tag, const char** attributes) {
    bytes_since_tag_ = 0;
    if (++depth_ > kMaxXmlDepth)
      refuse(fmt::format("nests XML deeper than the limit of {}", kMaxXmlDepth),
             "check that this is the file you meant");
    if (handlers_.open) handlers_.open(XmlTag(local_name(tag), attributes, line()));
  }

  void close(const char* tag) {
    --depth_;
    if (handlers_.close) handlers_.close(local_name(tag));
  }

  std::int64_t line() const { return static_cast<std::int64_t>(XML_GetCurrentLineNumber(parser_.get())); }

  [[noreturn]] void refuse(std::string reason, std::string mend) const {
    throw BadInput({name_, line()}, std::move(reason), std::move(mend));
  }

  const std::string& name_;
  const XmlHandlers& handlers_;
  std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser_;
  std::exception_ptr thrown_;
  std::size_t bytes_since_tag_ = 0;
  int depth_ = 0;
};

}  // namespace

std::string_view XmlTag::operator[](std::string_view attribute) const {
  for (const char** pair = attributes_; *pair != nullptr; pair += 2) {
    if (local_name(pair[0]) == attribute) return pair[1];
  }
  return {};
}

void read_xml(const std::string& name, const std::function<std::string_view()>& next_piece, const XmlHandlers& handlers,
              bool is_utf8) {
  XmlStream stream(name, handlers, is_utf8);
  std::string_view piece;
  do {
    piece = next_piece();
    stream.feed(piece);
  } while (!piece.empty());
}

void read_xml(const std::string& name, std::string_view utf8, const XmlHandlers& handlers) {
  const auto next_piece = [&] {
    const std::string_view piece = utf8.substr(0, kXmlPieceBytes);
    utf8.remove_prefix(piece.size());
    return piece;
  };
  read_xml(name, next_piece, handlers, true);
}

}  // namespace sheaf
