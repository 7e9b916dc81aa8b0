#include "run/run.hpp"

#include <map>
#include <mutex>

#include "apps/files/book_folder.hpp"
#include "apps/files/report_folder.hpp"
#include "bridge.hpp"
#include "output/text/summary_text.hpp"
#include "output/write_reports.hpp"
#include "results/summary.hpp"

namespace sheaf::v1 {

struct Results::Data {
  Data(sheaf::Results finished, std::filesystem::path read_from)
      : results(std::move(finished)), book(std::move(read_from)) {}

  sheaf::Results results;
  std::filesystem::path book;         ///< empty for files in memory
  std::shared_ptr<const Data> plain;  ///< the run that `accounted` made this from, if it did
  mutable std::mutex mutex;
  mutable std::map<std::string, Report, std::less<>> reports;  ///< those asked for so far
};

template <class Read>
Results Internals::run(const std::filesystem::path& path, const RunOptions& options, Read read) {
  const sheaf::RunOptions inner{
      .through = options.through ? std::optional(inner_date(*options.through, "through")) : std::nullopt,
      .seed = options.seed,
      .reports = options.reports == Reports::all ? ReportSet::all : ReportSet::clearing,
      .intraday = options.intraday};
  BookOptions reading;
  if (options.corn_wheat != CornWheat::unsaid)
    reading.mirror_is_reversed = options.corn_wheat == CornWheat::corn_minus_wheat;
  const Rulebook& rules = rulebook(options.rules);
  sheaf::Results results = with_public_errors([&] { return run_book(read(rules, reading), rules, inner); });
  results.facts.book = path.empty() ? "files in memory" : path.string();
  return Results(
      std::make_shared<const Results::Data>(std::move(results), path.empty() ? path : std::filesystem::absolute(path)));
}

Results run(const std::filesystem::path& book, const RunOptions& options) {
  return Internals::run(book, options, [&](const Rulebook& rules, const BookOptions& reading) {
    return read_book(book, rules, reading);
  });
}

Results run_files(std::vector<File> book, const RunOptions& options) {
  std::vector<NamedBytes> files;
  files.reserve(book.size());
  for (File& file : book) files.push_back({std::move(file.name), std::move(file.bytes)});
  return Internals::run({}, options, [&](const Rulebook& rules, const BookOptions& reading) {
    return read_book(std::move(files), rules, reading);
  });
}

Date Results::first_day() const { return public_date(data_->results.first_day); }
Date Results::last_day() const { return public_date(data_->results.last_day()); }
std::string Results::summary() const { return summary_text(summarise(data_->results)); }
std::vector<Problem> Results::warnings() const { return public_problems(data_->results.warnings()); }

std::vector<Problem> Results::refusals() const {
  std::vector<sheaf::Problem> problems;
  for (const Refused& refused : data_->results.history.refusals) problems.push_back(refused.problem);
  return public_problems(problems);
}

std::vector<std::string> Results::report_names() const {
  std::vector<std::string> names;
  for (const ReportTable& table : report_tables(data_->results)) names.emplace_back(table.name);
  return names;
}

Report Results::report(std::string_view name) const {
  const std::lock_guard lock(data_->mutex);
  if (const auto made = data_->reports.find(name); made != data_->reports.end()) return made->second;
  for (const ReportTable& table : report_tables(data_->results)) {
    if (table.name == name) return data_->reports.emplace(name, Internals::report(table)).first->second;
  }
  throw std::out_of_range(
      fmt::format("there is no report '{}'; this run has {}", name, fmt::join(report_names(), ", ")));
}

Results Results::accounted(const Accounting& accounting) const {
  const std::shared_ptr<const Data>& plain = data_->plain ? data_->plain : data_;
  auto data = std::make_shared<Data>(plain->results, plain->book);
  data->plain = plain;
  const sheaf::Accounting inner{accounting.from ? std::optional(inner_date(*accounting.from, "from")) : std::nullopt,
                                accounting.lots == Lots::fifo ? LotMethod::fifo : LotMethod::average};
  with_public_errors([&] { apply_accounting(data->results, inner); });
  return Results(std::move(data));
}

WhatIf Results::what_if(const WhatIfOptions& options) const { return what_if_of(data_->results, options); }

void Results::write(const std::filesystem::path& folder) const {
  if (std::error_code absent; std::filesystem::equivalent(data_->book, folder, absent))
    throw BadInput({{.file = folder.string(),
                     .reason = "is the book itself, whose files the reports could replace",
                     .mend = "give another folder"}});
  with_public_errors([&] { write_reports(data_->results, folder); });
}

}  // namespace sheaf::v1
