#include <pybind11/stl/filesystem.h>

#include <map>

#include "apps/files/book_folder.hpp"
#include "apps/reconcile/reconcile_files.hpp"
#include "bindings.hpp"
#include "import/statements/statement.hpp"
#include "output/text/reconciliation_text.hpp"

namespace sheaf::python {
namespace {

using MaybePath = std::optional<std::filesystem::path>;

py::tuple reconcile_from_python(const Rulebook& rules, const MaybePath& book, std::map<std::string, std::string> files,
                                const MaybePath& statement_file, std::string statement_bytes, std::uint64_t seed,
                                std::optional<bool> mirror_is_reversed) {
  std::optional<py::gil_scoped_release> others_may_run(std::in_place);
  const BookOptions options{.mirror_is_reversed = mirror_is_reversed};
  const auto own_mapping = files.find(std::string(kMappingFile));
  const Mapping mapping = book                         ? mapping_of(*book)
                          : own_mapping != files.end() ? Mapping(own_mapping->second)
                                                       : Mapping();
  const BrokerStatement statement =
      statement_file ? read_statement(*statement_file, book.value_or(""), rules, options)
                     : read_statement({"statement", std::move(statement_bytes)}, rules, mapping, options);
  std::vector<NamedBytes> named;
  named.reserve(files.size());
  for (auto& [name, bytes] : files) named.push_back({name, std::move(bytes)});
  const Reconciliation found = book ? reconcile(*book, statement, rules, options, seed)
                                    : reconcile(read_book(std::move(named), rules, options), statement, rules, seed);
  others_may_run.reset();
  return py::make_tuple(python_of(found), python_text(reconciliation_text(found)));
}

}  // namespace

void bind_reconcile(py::module_& module) { module.def("reconcile", reconcile_from_python); }

}  // namespace sheaf::python
