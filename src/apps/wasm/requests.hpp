// A request's JSON, as the engine's own types.
#pragma once

#include "apps/wasm/dropped_book.hpp"
#include "run/run.hpp"
#include "run/whatif/question.hpp"

namespace sheaf::wasm {

/// What was typed into a form, by field. A field left empty is absent.
class Typed {
 public:
  Typed() = default;
  explicit Typed(Constants values) : values_(std::move(values)) {}

  const Constants& values() const { return values_; }
  std::string text(std::string_view field) const;

  // These throw BadInput, with the field at fault.
  RunOptions run_options() const;
  WhatIfQuestion what_if() const;

 private:
  std::optional<Date> date(const std::string& field) const;
  std::vector<std::string> list(std::string_view field) const;

  Constants values_;
};

struct PageRequest {
  std::string ask;
  Typed typed;
  std::vector<NamedBytes> files;
  Amendments amendments;
};

/// The page is Sheaf's own, so JSON of another shape is a fault in Sheaf, and throws no BadInput.
PageRequest read_page_request(std::string_view text, std::vector<std::string> files);

}  // namespace sheaf::wasm
