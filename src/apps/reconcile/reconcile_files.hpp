// Each of these throws BadInput.
#pragma once

#include <cstdint>
#include <filesystem>

#include "import/book/book.hpp"
#include "results/reconcile/reconcile.hpp"

namespace sheaf {

/// With the mapping file beside it, or else the book's, and the source files of both. `-` is standard input, and `book`
/// may be empty.
BrokerStatement read_statement(const std::filesystem::path& file, const std::filesystem::path& book,
                               const Rulebook& rules, const BookOptions& options);

/// `book` is a folder, a workbook or a ledger. A ledger is only read, and has its own seed.
Reconciliation reconcile(const std::filesystem::path& book, const BrokerStatement& statement, const Rulebook& rules,
                         const BookOptions& options, std::uint64_t seed);

}  // namespace sheaf
