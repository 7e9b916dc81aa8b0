#include "run/job.hpp"

#include "import/book_reader.hpp"
#include "output/write_reports.hpp"

namespace sheaf {
namespace {

class MemorySink final : public ReportSink {
 public:
  explicit MemorySink(JobOutput& output) : output_(output) {}

  void write(const std::string& name, const std::function<void(const TextWriter&)>& fill) override {
    std::string& bytes = output_.files.emplace_back(NamedBytes{name}).bytes;
    fill([&](std::string_view piece) { bytes += piece; });
  }

  void write_workbook(std::vector<ReportSheet> sheets) override { output_.workbook = std::move(sheets); }

 private:
  JobOutput& output_;
};

}  // namespace

JobOutput run_job(std::vector<NamedBytes> files, const Rulebook& rules, const BookOptions& reading,
                  const RunOptions& running, const JobDisplay& display) {
  const auto read = [&] {
    Book book = read_book(std::move(files), rules, reading);
    if (display.on_read) display.on_read(book);
    return book;
  };
  JobOutput output{run_book(read(), rules, running)};
  output.results.facts.book = display.book;
  if (display.on_cleared) display.on_cleared();
  MemorySink sink(output);
  write_reports(output.results, sink);
  return output;
}

Book read_book(std::vector<NamedBytes> files, const Rulebook& rules, const BookOptions& options) {
  return import_files(std::move(files), rules, with_own_reports(options, rules));
}

BookOptions with_own_reports(BookOptions options, const Rulebook& rules) {
  for (const ReportLayout& layout : report_layouts(rules)) {
    std::string& header = options.own_reports.emplace_back();
    for (const ReportColumn& column : layout.columns)
      header += fmt::format("{}{}", header.empty() ? "" : ",", column.name);
  }
  return options;
}

}  // namespace sheaf
