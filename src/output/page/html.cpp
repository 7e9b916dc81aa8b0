// The document around the application.
#include <algorithm>

#include "base/embedded.hpp"
#include "output/page/page.hpp"
#include "output/page/parts.hpp"
#include "output/text/summary_text.hpp"

namespace sheaf {
std::vector<EmbeddedFile> page_bundle();
}

namespace sheaf::page {
namespace {

std::string_view bundled(std::string_view name) {
  static const std::vector<EmbeddedFile> files = page_bundle();
  const auto file = std::ranges::find(files, name, &EmbeddedFile::name);
  require(file != files.end(), "the page's bundle is whole");
  return file->text;
}

/// For an element's text or an attribute in double quotes.
std::string as_html(std::string_view text) {
  std::string html;
  for (const char c : text) {
    if (c == '&' || c == '<' || c == '>' || c == '"') {
      html += fmt::format("&#{};", static_cast<int>(c));
    } else {
      html += c;
    }
  }
  return html;
}

/// Without a `<`, nothing in a data block can end it or open a comment. In JSON one stands only inside a string.
void write_inert(std::string_view json, const TextWriter& write) {
  for (std::size_t at = json.find('<'); at != std::string_view::npos; at = json.find('<')) {
    write(json.substr(0, at));
    write("\\u003c");
    json.remove_prefix(at + 1);
  }
  write(json);
}

std::string head(std::string_view title, bool live, std::string_view without_scripts) {
  return fmt::format(R"(<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="{}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="referrer" content="no-referrer">
<link rel="icon" href="data:,">
<title>{}</title>
<style>{}</style>
</head>
<body>
<noscript><pre>{}</pre></noscript>
<div id="app"></div>
)",
                     content_policy(live), as_html(title), bundled("page.css"), as_html(without_scripts));
}

std::string tail() { return fmt::format("<script>{}</script>\n</body>\n</html>\n", bundled("page.js")); }

}  // namespace

std::string content_policy(bool live) {
  return fmt::format(
      "default-src 'none'; script-src 'sha256-{}'; style-src 'sha256-{}'; font-src data:; img-src data:; {}"
      "base-uri 'none'; form-action 'none'",
      bundled("page.js.sha256"), bundled("page.css.sha256"), live ? "connect-src 'self'; " : "");
}

void write_report(const Results& results, const TextWriter& write) {
  // A mail reader's preview runs no script, so it gets the summary that the terminal does.
  write(head(fmt::format("Sheaf: the book through {}", results.last_day()), false,
             "Open this file in a web browser for the whole report.\n\n" +
                 summary_text(summarise(results), SummaryLength::full)));
  write_parts(View(results, std::nullopt), [&](std::string_view kind, std::string_view name, const std::string& json) {
    write(fmt::format(R"(<script type="application/json" data-part="{}" data-name="{}">)", kind, as_html(name)));
    write_inert(json, write);
    write("</script>\n");
  });
  write(tail());
}

std::string desk_html() { return head("Sheaf", true, "The desk needs JavaScript.") + tail(); }

}  // namespace sheaf::page
