// A FIX message as its fields in order, and how it is framed on the wire.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/date.hpp"
#include "base/problem.hpp"
#include "live/fix/tags.hpp"

namespace sheaf::fix {

inline constexpr std::string_view kVenueId = "SHEAF";
inline constexpr char kSeparator = '\x01';

class Message {
 public:
  /// Some fields, to be appended to a message.
  Message() = default;
  explicit Message(std::string_view type) {
    text_.reserve(400);  // enough for an ExecutionReport
    add(Tag::MsgType, type);
  }
  /// From `tag=value` pairs that each end with the separator.
  static Message of_text(std::string_view fields);

  /// An empty value adds nothing, and none can end its field early.
  Message& add(Tag tag, std::string_view value);
  Message& add(Tag tag, std::int64_t value) {
    const fmt::format_int digits(value);
    return add(tag, std::string_view(digits.data(), digits.size()));
  }
  Message& append(const Message& fields);
  Message& erase(Tag tag);
  Message& set(Tag tag, std::string_view value) { return erase(tag).add(tag, value); }

  /// The first with that tag; empty if there is none.
  std::string_view operator[](Tag tag) const;
  bool has(Tag tag) const { return !(*this)[tag].empty(); }
  bool is(Tag tag, std::string_view value) const { return (*this)[tag] == value; }
  std::string_view type() const;
  /// A repeating group's entries: each from a `first` field up to the next.
  std::vector<Message> entries(Tag first) const;
  /// MsgType and the body, without the rest of the header or the trailer.
  Message content() const;

  std::string_view text() const { return std::string_view(text_).substr(1); }

 private:
  std::size_t find(Tag tag, std::size_t from = 0) const;

  std::string text_{kSeparator};  ///< so that every field follows a separator
};

struct Envelope {
  std::string_view sender;
  std::string_view target;
  std::int64_t number = 0;
  std::string_view first_sent;  ///< given only for a resend
};

/// The whole message, with its header, length and checksum. `content` begins with MsgType.
std::string framed(const Message& content, const Envelope& envelope);

/// The length of the first message in `bytes`, or zero until it has all come. Refuses what is not FIX 4.4, or too long.
Checked<std::size_t> first_message_length(std::string_view bytes);

std::string fix_date(Date date);          ///< `20250620`
std::string fix_month(Month month);       ///< `202507`
std::string fix_timestamp(Time chicago);  ///< in UTC: `20250620-18:20:00.000`
std::string fix_now();
std::optional<Date> read_fix_date(std::string_view text);

}  // namespace sheaf::fix
