// The desk: the page itself, and the data and words that only it asks for. They change with the page, so /v1 has none.
#include "live/history/archived_rows.hpp"
#include "live/http/route.hpp"
#include "output/page/page.hpp"

namespace sheaf::http {
namespace {

Reply show_desk(const Request& /*request*/) {
  static const std::string html = page::desk_html();
  return {
      .body = html,
      .type = "text/html; charset=utf-8",
      .headers = {{"Content-Security-Policy", fmt::format("{}; frame-ancestors 'none'", page::content_policy(true))}}};
}

Reply show_part(const Request& request, const Results& results) {
  const page::Viewer viewer = request.sees_all() ? page::Viewer() : request.accounts(results.state);
  const history::ArchivedRows stored(*request.archive);
  const auto json = page::part_json(results, viewer, request.parameter<std::string>("kind").value(),
                                    request.parameter<std::string>("name").value_or(""), &stored);
  return {.body = json.value_or("null")};
}

}  // namespace

void add_page_routes(Routes& table) {
  const Shape* text = &shape_of<std::string>();
  table.push_back({.method = "GET",
                   .path = "/",
                   .name = "showDesk",
                   .tag = "Page",
                   .summary = "The desk, for a browser",
                   .type = "text/html; charset=utf-8",
                   .handler = AtOnce(show_desk)});
  table.push_back(
      {.method = "GET",
       .path = "/page/part",
       .name = "showPagePart",
       .tag = "Page",
       .summary = "Data for one of the desk's views, or null. It is the page's own, and may change",
       .roles = venue::kEveryRole,
       .query = {{"kind", text, "Which view's", "overview", true}, {"name", text, "An account, month or product"}},
       .handler = FromResults(show_part)});
}

}  // namespace sheaf::http
