#include "page/page.hpp"
#include "reports/write_reports.hpp"
#include "run/run.hpp"

namespace sheaf {

void write_reports(const Results& results, const std::filesystem::path& folder) {
  write_reports(results, folder, page::write_report);
}

}  // namespace sheaf
