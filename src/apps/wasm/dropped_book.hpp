// A book as the page has it: the files that were dropped, and what the user has said since.
#pragma once

#include <string>
#include <vector>

#include "base/named_bytes.hpp"
#include "import/book/mapping.hpp"

namespace sheaf::wasm {

/// The user's answer to a question, as a setting of mapping.toml.
struct MappingAnswer {
  std::string file;     ///< `*` for all
  std::string setting;  ///< such as `dates` or `columns`
  std::string name;     ///< within a setting that has several, such as a field among the columns
  std::string value;
};

/// With no cells, the row is left out.
struct CorrectedRow {
  std::string file;
  std::int64_t line = 0;
  std::vector<std::string> cells;
};

struct TypedSettlement {
  std::string date;
  std::string contract;
  std::string settle;
};

struct Amendments {
  std::vector<MappingAnswer> answers;
  std::vector<CorrectedRow> corrections;  ///< each is of the file as those before it left it
  std::vector<TypedSettlement> settlements;
};

/// The files that would stand in the book's folder if the user had made the same changes by hand.
class DroppedBook {
 public:
  /// Throws BadInput for a mapping file that cannot be read.
  DroppedBook(std::vector<NamedBytes> dropped, const Amendments& amendments);

  const std::vector<NamedBytes>& files() const { return files_; }
  /// Null if there is none.
  const NamedBytes* file(std::string_view name) const;
  const Mapping& mapping() const { return mapping_; }
  /// The names of the files that differ from those dropped, or are new.
  const std::vector<std::string>& changed() const { return changed_; }
  /// Those that the mapping does not list among its folders.
  const std::vector<std::string>& folders_passed_over() const { return folders_passed_over_; }
  /// False where the user's own mapping has a list, to which no answer could add.
  bool may_list_folders() const { return may_list_folders_; }
  /// Empty if no settlement was typed.
  const std::string& typed_file() const { return typed_file_; }

 private:
  void put(const std::string& name, std::string bytes);
  void answer(const std::vector<MappingAnswer>& answers);
  void correct(const CorrectedRow& row);
  void add_typed(const std::vector<TypedSettlement>& settlements);
  void pass_over_folders();

  std::vector<NamedBytes> files_;
  Mapping mapping_;
  std::vector<std::string> changed_;
  std::vector<std::string> folders_passed_over_;
  bool may_list_folders_ = true;
  std::string typed_file_;
};

}  // namespace sheaf::wasm
