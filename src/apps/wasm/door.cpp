#include "apps/wasm/door.hpp"

#include <algorithm>
#include <iterator>

#include "apps/wasm/calculator.hpp"
#include "apps/wasm/matters.hpp"
#include "apps/wasm/packing.hpp"
#include "apps/wasm/requests.hpp"
#include "base/shape.hpp"
#include "import/sources/source.hpp"
#include "import/statements/statement.hpp"
#include "output/page/page.hpp"
#include "output/write_reports.hpp"
#include "run/job.hpp"
#include "run/whatif/what_if.hpp"

namespace sheaf::wasm {
namespace {

struct Progress {
  std::string doing;
  double share = 0;
  std::vector<BookFile> files;  ///< given once, as soon as they have been read

  SHEAF_FIELDS(doing, share, files)
};

struct RunAnswer {
  bool cleared = false;
  std::vector<BookFile> files;
  Matters matters;

  SHEAF_FIELDS(cleared, files, matters)
};

struct ReconcileAnswer {
  std::optional<Reconciliation> found;
  Matters matters;

  SHEAF_FIELDS(found, matters)
};

struct RefusedRequest {
  std::vector<Problem> refused;

  SHEAF_FIELDS(refused)
};

/// Of a run's time, roughly, for its bar.
constexpr double kShareRead = 0.15;
constexpr double kShareCleared = 0.7;

}  // namespace

/// The book that was last run, and what came of it.
class Door::Session {
 public:
  explicit Session(const Sender& send) : send_(send) {}

  std::string answer(PageRequest request) {
    const Typed& typed = request.typed;
    if (request.ask == "run") return json_text_of(run(std::move(request)));
    if (request.ask == "calculate") return json_text_of(calculate(typed.values(), rules_));
    if (request.ask == "products") return json_text_of(calculable_products(rules_));
    require(job_.has_value(), "a book has been cleared");
    if (request.ask == "part")
      return page::part_json(job_->results, std::nullopt, typed.text("kind"), typed.text("name")).value_or("null");
    if (request.ask == "what-if") return json_text_of(try_out(typed.what_if()));
    if (request.ask == "reconcile") return json_text_of(reconcile_with(std::move(request)));
    if (request.ask == "reports") return send_reports();
    require(request.ask == "zip", "the page asks only what the door answers");
    send_(Sent::file, "reports.zip", zip_bytes(job_->files));
    return "null";
  }

 private:
  void show(const Progress& progress) const { send_(Sent::progress, "", json_text_of(progress)); }

  RunAnswer run(PageRequest request) {
    job_.reset();
    book_.reset();
    options_ = request.typed.run_options();
    show({"Reading the files"});
    book_.emplace(std::move(request.files), request.amendments);
    for (const std::string& name : book_->changed()) send_(Sent::file, name, book_->file(name)->bytes);

    RunAnswer answer;
    std::vector<Problem> errors;
    std::vector<Problem> warnings;
    const auto on_read = [&](Book& book) {
      for (const std::string& folder : book_->folders_passed_over()) {
        book.files.push_back(
            {.name = folder + '/', .note = fmt::format("a folder, and not among the folders in {}", kMappingFile)});
      }
      answer.files = book.files;
      warnings = book.warnings;
      show({"Clearing", kShareRead, book.files});
    };
    RunOptions running = options_;
    running.progress = [&, shown = 0.0](Date day, double share) mutable {
      constexpr double kLeastStep = 0.01;
      if (share < shown + kLeastStep) return;
      show({fmt::format("Clearing {}", day), kShareRead + (kShareCleared - kShareRead) * (shown = share)});
    };
    try {
      const auto on_cleared = [&] { show({"Making the reports", kShareCleared}); };
      job_.emplace(run_job(book_->files(), rules_, {}, running, {request.typed.text("book"), on_read, on_cleared}));
      warnings = job_->results.warnings();
    } catch (const BadInput& bad) {
      errors = bad.problems();
    }
    answer.cleared = job_.has_value();
    answer.matters = matters_of(errors, warnings, *book_, answer.files, rules_);
    return answer;
  }

  /// Apart from the run, so that the report is on the screen before the workbook is packed.
  std::string send_reports() {
    if (!job_->workbook.empty())
      job_->files.push_back({kWorkbookName, workbook_bytes(std::exchange(job_->workbook, {}))});
    for (const NamedBytes& file : job_->files) send_(Sent::file, file.name, file.bytes);
    return "null";
  }

  WhatIf try_out(const WhatIfQuestion& question) const {
    const BookOptions reading{.also_margined = options_to_margin(job_->results, question)};
    if (reading.also_margined.empty()) return what_if(job_->results, question);
    return what_if(run_book(read_book(book_->files(), rules_, reading), rules_, options_), question);
  }

  /// The statement's answers go over the book's mapping, and are no part of it.
  ReconcileAnswer reconcile_with(PageRequest request) const {
    const std::string name = request.files.at(0).name;
    if (const NamedBytes* mapping = book_->file(kMappingFile)) request.files.push_back(*mapping);
    const DroppedBook dropped(std::move(request.files), request.amendments);
    const NamedBytes* file = dropped.file(name);
    if (file == nullptr) throw BadInput({name}, "is a hidden file", "choose the statement itself");
    try {
      const BrokerStatement statement = read_statement(*file, rules_, dropped.mapping(), {}, source_files());
      return {reconcile(read_book(book_->files(), rules_), statement, rules_, options_.seed)};
    } catch (const BadInput& bad) {
      return {std::nullopt, matters_of(bad.problems(), {}, dropped, {}, rules_)};
    }
  }

  std::vector<NamedBytes> source_files() const {
    std::vector<NamedBytes> sources;
    std::ranges::copy_if(book_->files(), std::back_inserter(sources),
                         [](const NamedBytes& file) { return file.name.ends_with(kSourceFileEnding); });
    return sources;
  }

  const Sender& send_;
  const Rulebook rules_;
  std::optional<DroppedBook> book_;
  RunOptions options_;
  std::optional<JobOutput> job_;
};

Door::Door(Sender send) : send_(std::move(send)) {}
Door::~Door() = default;

void Door::answer(std::string_view request, std::vector<std::string> files) {
  try {
    if (!session_) session_ = std::make_unique<Session>(send_);
    send_(Sent::answer, "", session_->answer(read_page_request(request, std::move(files))));
  } catch (const BadInput& bad) {
    send_(Sent::answer, "", json_text_of(RefusedRequest{bad.problems()}));
  } catch (const std::bad_alloc&) {
    send_(Sent::no_memory, "", "");
  } catch (const std::exception& fault) {
    send_(Sent::fault, "", fault.what());
  }
}

}  // namespace sheaf::wasm
