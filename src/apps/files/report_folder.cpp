#include "apps/files/report_folder.hpp"

#include "apps/files/unlisted_reports.hpp"
#include "output/workbook/report_workbook.hpp"
#include "output/write_reports.hpp"
#include "platform/output_folder.hpp"
#include "platform/threads.hpp"

namespace sheaf {
namespace {

class FolderSink final : public ReportSink {
 public:
  explicit FolderSink(OutputFolder& folder) : folder_(folder) {}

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
  OutputFolder& folder_;
};

}  // namespace

void write_reports(const Results& results, const std::filesystem::path& folder) {
  OutputFolder out(folder);
  FolderSink sink(out);
  write_reports(results, sink, run_side_by_side);
  const auto recognise = [&](const std::filesystem::path& found) {
    return unlisted_reports(found, report_layouts(results.state.rules));
  };
  // Programs were promised that the clearing set is its six files and no other.
  using enum OutputFolder::ListPlace;
  out.commit(recognise, results.set == ReportSet::clearing ? attribute : hidden_file);
}

}  // namespace sheaf
