#include "live/fix/message.hpp"

#include <fmt/compile.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cstring>
#include <numeric>

#include "base/chicago.hpp"
#include "live/venue/log.hpp"
#include "live/venue/quotas.hpp"

namespace sheaf::fix {
namespace {

constexpr std::string_view kMessageStart = "8=FIX.4.4\0019=";
constexpr std::size_t kTrailerLength = 7;

std::string utc_timestamp(std::int64_t unix_milliseconds) {
  const Time time = Time().plus_milliseconds(unix_milliseconds);
  const std::int32_t clock = time.time_of_day().milliseconds;
  return fmt::format(FMT_COMPILE("{}-{:02}:{:02}:{:02}.{:03}"), fix_date(time.date()), clock / 3'600'000,
                     clock / 60'000 % 60, clock / 1000 % 60, clock % 1000);
}

}  // namespace

Message Message::of_text(std::string_view fields) {
  Message message;
  message.text_ += fields;
  return message;
}

Message& Message::add(Tag tag, std::string_view value) {
  if (value.empty()) return *this;
  const fmt::format_int number(static_cast<int>(tag));
  const std::size_t start = text_.size();
  text_.append(number.size() + 1 + value.size() + 1, kSeparator);
  char* end = std::copy_n(number.data(), number.size(), &text_[start]);
  *end++ = '=';
  std::ranges::replace_copy(value, end, kSeparator, ' ');
  return *this;
}

Message& Message::append(const Message& fields) {
  text_ += fields.text();
  return *this;
}

std::size_t Message::find(Tag tag, std::size_t from) const {
  std::array<char, 16> start{kSeparator};
  char* end = std::to_chars(&start[1], &start.back(), static_cast<int>(tag)).ptr;
  *end++ = '=';
  // Unlike string::find, this does not stop at every separator.
  const void* found =
      memmem(text_.data() + from, text_.size() - from, start.data(), static_cast<std::size_t>(end - start.data()));
  return found == nullptr ? std::string::npos
                          : static_cast<std::size_t>(static_cast<const char*>(found) - text_.data());
}

Message& Message::erase(Tag tag) {
  if (const std::size_t start = find(tag); start != std::string::npos)
    text_.erase(start, text_.find(kSeparator, start + 1) - start);
  return *this;
}

std::string_view Message::type() const {
  // One that the venue makes begins with its type.
  return text().starts_with("35=") ? text().substr(3, text().find(kSeparator) - 3) : (*this)[Tag::MsgType];
}

std::string_view Message::operator[](Tag tag) const {
  const std::size_t field = find(tag);
  if (field == std::string::npos) return {};
  const std::size_t start = text_.find('=', field) + 1;
  return std::string_view(text_).substr(start, text_.find(kSeparator, start) - start);
}

std::vector<Message> Message::entries(Tag first) const {
  std::vector<Message> found;
  for (std::size_t start = find(first); start != std::string::npos;) {
    const std::size_t next = find(first, start + 1);
    found.push_back(of_text(std::string_view(text_).substr(start + 1, next - start)));
    start = next;
  }
  return found;
}

Message Message::content() const {
  Message inner = *this;
  for (const Tag tag : {Tag::CheckSum, Tag::BeginString, Tag::BodyLength, Tag::MsgSeqNum, Tag::SenderCompID,
                        Tag::SendingTime, Tag::TargetCompID}) {
    inner.erase(tag);
  }
  return inner;
}

std::string framed(const Message& content, const Envelope& envelope) {
  require(content.text().starts_with("35="), "a message begins with its type");
  Message header(content.type());
  header.add(Tag::MsgSeqNum, envelope.number).add(Tag::SenderCompID, envelope.sender);
  header.add(Tag::SendingTime, fix_now()).add(Tag::TargetCompID, envelope.target);
  if (!envelope.first_sent.empty()) header.add(Tag::PossDupFlag, "Y").add(Tag::OrigSendingTime, envelope.first_sent);
  const std::string_view body = content.text().substr(content.text().find(kSeparator) + 1);

  const fmt::format_int length(header.text().size() + body.size());
  std::string text;
  text.reserve(kMessageStart.size() + length.size() + 1 + header.text().size() + body.size() + kTrailerLength);
  text.append(kMessageStart).append(length.data(), length.size()).append(1, kSeparator);
  text.append(header.text()).append(body);
  const unsigned sum = std::accumulate(text.begin(), text.end(), 0U, [](unsigned a, unsigned char b) { return a + b; });
  text += fmt::format(FMT_COMPILE("10={:03}{}"), sum % 256, kSeparator);
  return text;
}

Checked<std::size_t> first_message_length(std::string_view bytes) {
  if (!kMessageStart.starts_with(bytes.substr(0, kMessageStart.size())))
    return refuse("", "this is not the start of a FIX 4.4 message", "begin each with 8=FIX.4.4 and BodyLength");
  constexpr std::size_t kMostDigits = 9;
  const std::string_view digits = bytes.substr(std::min(bytes.size(), kMessageStart.size()), kMostDigits + 1);
  const std::size_t count = digits.find(kSeparator);
  if (count == std::string_view::npos && digits.size() <= kMostDigits) return 0;

  const std::int64_t body = count == std::string_view::npos ? -1 : parse_integer(digits.substr(0, count)).value_or(-1);
  const std::size_t length = kMessageStart.size() + count + 1 + static_cast<std::size_t>(body) + kTrailerLength;
  if (body < 0 || length > venue::kMaxMessageBytes)
    return refuse("",
                  fmt::format("BodyLength must be a number, and a message at most {} bytes", venue::kMaxMessageBytes));
  if (bytes.size() < length) return 0;
  if (bytes.substr(length - kTrailerLength - 1, 4) != "\00110=" || bytes[length - 1] != kSeparator)
    return refuse("", "BodyLength does not lead to the CheckSum", "count the bytes between the two");
  return length;
}

std::string fix_date(Date date) { return fmt::format(FMT_COMPILE("{}{:02}"), fix_month(date.month()), date.day()); }
std::optional<Date> read_fix_date(std::string_view text) {
  if (text.size() != 8) return std::nullopt;
  return parse_date(fmt::format("{}-{}-{}", text.substr(0, 4), text.substr(4, 2), text.substr(6)));
}

std::string fix_month(Month month) { return fmt::format(FMT_COMPILE("{:04}{:02}"), month.year(), month.number()); }
std::string fix_timestamp(Time chicago) { return utc_timestamp(unix_milliseconds(chicago)); }
std::string fix_now() { return utc_timestamp(venue::system_milliseconds()); }

}  // namespace sheaf::fix
