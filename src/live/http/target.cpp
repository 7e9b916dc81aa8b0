#include "live/http/target.hpp"

#include <uriparser/Uri.h>

#include <memory>

#include "live/http/route.hpp"

namespace sheaf::http {
namespace {

/// uriparser passes a broken escape through, and ends a value at an escaped NUL. Either would change a name in silence.
void check_escapes(std::string_view query) {
  for (std::size_t at = query.find('%'); at != std::string_view::npos; at = query.find('%', at + 1)) {
    const std::string_view digits = query.substr(at + 1, 2);
    if (digits.size() < 2 || digits.find_first_not_of("0123456789abcdefABCDEF") != std::string_view::npos)
      throw Failure(400, {.reason = "the query has a % without two hexadecimal digits", .mend = "write a % as %25"});
    if (digits == "00") throw Failure(400, {.reason = "the query has a NUL", .mend = "leave out %00"});
  }
}

}  // namespace

std::string path_of(std::string_view target) {
  if (target.starts_with('/')) return std::string(target);
  UriUriA uri{};
  if (uriParseSingleUriExA(&uri, target.data(), target.data() + target.size(), nullptr) != URI_SUCCESS)
    throw Failure(400, {.reason = "the request's target is no path and no URL", .mend = "write one like /v1/clock"});
  const std::unique_ptr<UriUriA, void (*)(UriUriA*)> held(&uri, uriFreeUriMembersA);
  if (uri.hostText.first == nullptr) return std::string(target);
  std::string path;
  for (const UriPathSegmentA* segment = uri.pathHead; segment != nullptr; segment = segment->next)
    path.append("/").append(segment->text.first, segment->text.afterLast);
  return path.empty() ? "/" : path;
}

QueryPairs query_pairs(const std::string& query) {
  check_escapes(query);
  UriQueryListA* list = nullptr;
  if (uriDissectQueryMallocA(&list, nullptr, query.data(), query.data() + query.size()) != URI_SUCCESS)
    throw std::bad_alloc();
  const std::unique_ptr<UriQueryListA, void (*)(UriQueryListA*)> held(list, uriFreeQueryListA);
  QueryPairs pairs;
  for (; list != nullptr; list = list->next) {
    if (*list->key != '\0' || list->value != nullptr)
      pairs.emplace_back(list->key, list->value != nullptr ? list->value : "");
  }
  return pairs;
}

}  // namespace sheaf::http
