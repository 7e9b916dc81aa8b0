#include "apps/reconcile/reconcile_files.hpp"

#include <algorithm>
#include <fstream>
#include <iterator>

#include "apps/files/book_folder.hpp"
#include "import/statements/statement.hpp"
#include "ledger/books/ledger_run.hpp"
#include "run/run.hpp"

namespace sheaf {
namespace {

bool begins_as_a_ledger(const std::filesystem::path& file) {
  constexpr std::string_view kStart = "SQLite format 3";
  std::string start(kStart.size(), '\0');
  std::error_code absent;
  return std::filesystem::is_regular_file(file, absent) &&
         std::ifstream(file, std::ios::binary).read(start.data(), std::ssize(start)) && start == kStart;
}

}  // namespace

BrokerStatement read_statement(const std::filesystem::path& file, const std::filesystem::path& book,
                               const Rulebook& rules, const BookOptions& options) {
  const std::string name = file == "-" ? "standard input" : file.filename().string();
  std::error_code absent;
  const bool has_own_mapping = file != "-" && std::filesystem::exists(file.parent_path() / kMappingFile, absent);
  const Mapping mapping = has_own_mapping ? mapping_of(file) : book.empty() ? Mapping() : mapping_of(book);
  std::vector<NamedBytes> sources = file == "-" ? std::vector<NamedBytes>() : source_files_of(file);
  if (!book.empty()) std::ranges::move(source_files_of(book), std::back_inserter(sources));
  return read_statement({name, read_bytes(file, file == "-" ? name : file.string())}, rules, mapping, options, sources);
}

Reconciliation reconcile(const std::filesystem::path& book, const BrokerStatement& statement, const Rulebook& rules,
                         const BookOptions& options, std::uint64_t seed) {
  if (begins_as_a_ledger(book)) return reconcile(results_of_ledger(book, ReportSet::all), statement);
  return reconcile(read_book(book, rules, options), statement, rules, seed);
}

}  // namespace sheaf
