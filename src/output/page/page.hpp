// The page: one application that is both report.html and the live desk. web/ draws it; its data is made here, in parts
// that are read only when a view asks for one.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "output/page/view.hpp"
#include "output/reports/report_table.hpp"

namespace sheaf::page {

/// One file with everything inside. A large book's tables are cut short, and say where the rest is.
void write_report(const Results& results, const TextWriter& write);

/// The same application with no data: it asks the server that sent it.
std::string desk_html();

/// The content security policy, which allows the page's own script and style by their hashes and nothing else.
std::string content_policy(bool live);

/// As JSON: `overview`, `messages`, `limits`, or of a name `spread`, `chain`, `story`, `forecast`, `account`,
/// `hedge`, `curves`, `causes`, `lots` or `rules`. Nothing where there is no such part, or the viewer may not see it.
std::optional<std::string> part_json(const Results& results, const Viewer& viewer, std::string_view kind,
                                     const std::string& name, const StoredRows* stored = nullptr);

}  // namespace sheaf::page
