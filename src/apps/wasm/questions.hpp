// Where the command line says what to put in mapping.toml, the page asks a question whose answer is that setting.
#pragma once

#include "apps/wasm/excerpts.hpp"

namespace sheaf::wasm {

struct Offer {
  std::string value;
  std::string label;

  SHEAF_FIELDS(value, label)
};

/// One setting that a question may fill in.
struct Blank {
  std::string setting;
  std::string name;
  std::string label;
  bool is_needed = true;
  std::vector<Offer> offers;  ///< none where the answer is typed

  SHEAF_FIELDS(setting, name, label, is_needed, offers)
};

struct Question {
  std::string file;  ///< that the answer is for; `*` for all
  std::string asked;
  Problem because;
  std::vector<Blank> blanks;
  Excerpt rows;

  SHEAF_FIELDS(file, asked, because, blanks, rows)
};

/// Nothing for a problem that no setting would mend. Its rows are left for the caller to add.
std::optional<Question> question_about(const Problem& problem, Excerpts& excerpts, const Rulebook& rules);

Question question_about_folder(const std::string& folder);

}  // namespace sheaf::wasm
