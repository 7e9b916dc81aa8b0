#include "apps/files/report_folder.hpp"

#include <fstream>

#include "output/text/statements.hpp"
#include "output/workbook/report_workbook.hpp"
#include "output/write_reports.hpp"
#include "platform/output_folder.hpp"
#include "platform/threads.hpp"

namespace sheaf {
namespace {

class FolderSink final : public ReportSink {
 public:
  explicit FolderSink(const OutputFolder& folder) : folder_(folder) {}

  void write(const std::string& name, const std::function<void(const TextWriter&)>& fill) override {
    folder_.write(name, fill);
  }

  void write_workbook(std::vector<ReportSheet> sheets) override {
    folder_.write_at(kWorkbookName, [&](const std::filesystem::path& file) {
      ReportWorkbook workbook(file);
      for (ReportSheet& sheet : sheets) workbook.add(std::exchange(sheet, {}));
      workbook.close();
    });
  }

 private:
  const OutputFolder& folder_;
};

bool is_our_paper(const std::filesystem::directory_entry& entry) {
  std::error_code ignored;
  if (entry.path().extension() != ".txt" || !entry.is_regular_file(ignored)) return false;
  std::string start(kPaperHeading.size(), '\0');
  std::ifstream(entry.path(), std::ios::binary).read(start.data(), std::ssize(start));
  return start == kPaperHeading;
}

/// What an earlier run may have left, which beside the new reports would mislead.
std::vector<std::string> earlier_reports(const Results& results, const std::filesystem::path& folder) {
  std::vector<std::string> names{kWorkbookName, kPageName};
  for (const ReportLayout& layout : report_layouts(results.state.rules)) names.push_back(layout.file);
  for (const std::string_view papers : {kStatementFolder, kNoticeFolder}) {
    std::error_code absent;
    for (const auto& entry : std::filesystem::directory_iterator(folder / papers, absent)) {
      if (is_our_paper(entry)) names.push_back(fmt::format("{}/{}", papers, entry.path().filename().string()));
    }
  }
  return names;
}

}  // namespace

void write_reports(const Results& results, const std::filesystem::path& folder) {
  OutputFolder out(folder);
  FolderSink sink(out);
  write_reports(results, sink, run_side_by_side);
  out.commit(earlier_reports(results, out.path()));
}

}  // namespace sheaf
