#include "apps/wasm/questions.hpp"

#include <algorithm>
#include <array>

#include "base/encoding.hpp"
#include "import/native/table_kinds.hpp"

namespace sheaf::wasm {
namespace {

using Wording = std::pair<std::string_view, std::string_view>;

constexpr auto kValueWordings = std::to_array<Wording>({
    {"month-first", "Month first: 06/05/2025 is June 5"},
    {"day-first", "Day first: 06/05/2025 is May 6"},
    {"year-first", "Year first: 25/06/05 is June 5, 2025"},
    {"point", "A point: 1,234.5"},
    {"comma", "A comma: 1.234,5"},
    {"cents", "Cents a bushel"},
    {"dollars", "Dollars a bushel"},
    {"same", "The same spread, under another name"},
    {"reversed", "The legs the other way round"},
    {"buy", "A purchase"},
    {"sell", "A sale"},
    {"ignore", "Leave it out"},
    {"settlements", "Settlement prices of futures"},
    {"option_settlements", "Settlement prices of options"},
    {"opening", "Positions and balances to start from"},
    {"physical", "Grain bought and sold"},
});

/// The columns that are offered though a table can do without them, in the order that they are asked.
constexpr auto kFieldWordings = std::to_array<Wording>({
    {"date", "Date"},
    {"account", "Account"},
    {"side", "Buy or sell"},
    {"quantity", "Number of contracts"},
    {"product", "Product or symbol"},
    {"month", "Contract month"},
    {"right", "Call or put"},
    {"strike", "Strike"},
    {"price", "Price"},
    {"settle", "Settlement price"},
    {"fee", "Fees"},
});

std::string worded(std::span<const Wording> wordings, std::string_view name) {
  const auto found = std::ranges::find(wordings, name, &Wording::first);
  if (found != wordings.end()) return std::string(found->second);
  std::string words = upper(name.substr(0, 1)) + std::string(name.substr(std::min<std::size_t>(1, name.size())));
  std::ranges::replace(words, '_', ' ');
  return words;
}

std::vector<Offer> offers_of(const auto& values) {
  std::vector<Offer> offers;
  offers.reserve(std::size(values));
  for (const std::string_view value : values) offers.push_back({std::string(value), worded(kValueWordings, value)});
  return offers;
}

/// `products.KW = "kc-wheat" or "KE"`, as a mend words it.
struct Proposed {
  std::string_view name;
  std::vector<std::string_view> values;
};

std::optional<Proposed> proposed_in(std::string_view mend, std::string_view setting) {
  constexpr std::string_view kEquals = " = \"";
  const std::size_t start = mend.find(fmt::format(" {}{}", setting, setting.ends_with('.') ? "" : kEquals));
  if (start == std::string_view::npos) return std::nullopt;
  mend.remove_prefix(start + 1 + setting.size());
  const std::size_t equals = mend.find(kEquals);
  if (equals == std::string_view::npos) return std::nullopt;
  Proposed proposed{mend.substr(0, equals)};
  mend.remove_prefix(equals + kEquals.size());
  do {
    proposed.values.push_back(mend.substr(0, mend.find('"')));
    mend.remove_prefix(proposed.values.back().size());
  } while (strip_prefix(mend, "\" or \"") || strip_prefix(mend, "\", \""));
  return proposed;
}

/// `Paid`, from `side "Paid" is neither buy nor sell`.
std::string cell_quoted_in(std::string_view reason) {
  const std::size_t start = reason.find('"');
  const std::size_t end = reason.rfind("\" is ");
  return end == std::string_view::npos || end <= start ? "" : std::string(reason.substr(start + 1, end - start - 1));
}

std::vector<Offer> product_offers(const Rulebook& rules) {
  std::vector<Offer> offers = offers_of(std::array{kIgnore});
  for (const Future& future : rules.futures())
    offers.push_back({std::string(future.code.text()), fmt::format("{} futures ({})", future.name, future.code)});
  for (const auto* list : {&rules.products(), &rules.options()}) {
    for (const Product& product : *list)
      offers.push_back({std::string(product.id.text()), fmt::format("{} options ({})", product.name, product.id)});
  }
  return offers;
}

/// Where no heading is known, the header is taken to be the first of the widest rows near the top.
std::vector<Offer> heading_offers(const Sheet& sheet, const Header& header) {
  constexpr std::int64_t kTopLines = 20;
  std::vector<std::string> headings = header.headings;
  for (Records records = sheet.records(); header.line == 0 && records.next() && records.line() <= kTopLines;) {
    if (records.cells().size() > headings.size()) headings.assign(records.cells().begin(), records.cells().end());
  }
  std::vector<Offer> offers;
  for (const std::string& heading : headings) {
    if (!heading.empty()) offers.push_back({heading, heading});
  }
  return offers;
}

/// All the usual columns that were not found are asked for at once, and not one to a run.
std::vector<Blank> column_blanks(const std::string& file, std::string_view needed, Excerpts& excerpts) {
  const Sheet* sheet = excerpts.sheet(file);
  if (sheet == nullptr) return {};
  const Header header = excerpts.header_of(file);
  const std::vector<Offer> offers = heading_offers(*sheet, header);
  std::vector<Blank> blanks;
  const auto ask = [&](std::string_view field) {
    if (std::ranges::count(blanks, field, &Blank::name) > 0) return;
    const bool is_needed = field == needed || std::ranges::count(header.missing, field) > 0;
    blanks.push_back({"columns", std::string(field), worded(kFieldWordings, field), is_needed, offers});
  };
  if (const TableKind* kind = excerpts.kind_of(file)) {
    for (const auto& [field, words] : kFieldWordings) {
      const bool is_of_table = std::ranges::count(kind->fields, field, &Field::name) > 0;
      if (is_of_table && (field == needed || header.line == 0 || !header[field])) ask(field);
    }
  }
  for (const std::string_view field : header.missing) ask(field);
  ask(needed);
  return blanks;
}

bool is_unknown_table(std::string_view reason) {
  return reason.starts_with("passed over: ") &&
         (reason.contains(kMappingFile) || reason.contains("prices of no named contract") ||
          reason.contains("not a table that Sheaf reads") || reason.contains("name it opening.csv"));
}

std::vector<Offer> table_offers() {
  std::vector<std::string_view> names(table_kinds().size());
  std::ranges::transform(table_kinds(), names.begin(), &TableKind::name);
  names.push_back(kIgnore);
  return offers_of(names);
}

}  // namespace

std::optional<Question> question_about(const Problem& problem, Excerpts& excerpts, const Rulebook& rules) {
  const std::string& file = problem.origin.file;
  const std::string& mend = problem.what.mend;
  const auto ask = [&](std::string asked, Blank blank, bool of_all = false) {
    return Question{of_all || file.empty() ? "*" : file, std::move(asked), problem, {std::move(blank)}};
  };
  if (is_unknown_table(problem.what.reason))
    return ask("What does this file hold?", {"table", "", "It holds", true, table_offers()});
  if (!mend.contains(kMappingFile)) return std::nullopt;

  if (const auto dates = proposed_in(mend, "dates"))
    return ask("How are its dates written?", {"dates", "", "Dates", true, offers_of(dates->values)});
  if (proposed_in(mend, "decimal"))
    return ask("What marks its decimals?", {"decimal", "", "Decimals", true, offers_of(names_of(DecimalMark{}))});
  if (proposed_in(mend, "times"))
    return ask("Whose clock are its times on?", {"times", "", "Time zone", true, offers_of(names_of(Zone{}))});
  if (proposed_in(mend, "mirror")) {
    return ask("Which way round is this spread?",
               {"mirror", "", "It means", true, offers_of(std::array{"same", "reversed"})}, true);
  }
  const auto column = proposed_in(mend, "columns.");
  if (const auto units = proposed_in(mend, "units")) {
    Question question = ask("What are its prices in?", {"units", "", "Prices", !column, offers_of(units->values)});
    if (!column) return question;
    for (Blank& other : column_blanks(file, column->name, excerpts)) {
      if (other.name == column->name)
        question.blanks.push_back({"columns", other.name, "Or the price of one bushel is under", false, other.offers});
    }
    return question;
  }
  if (column && column->name == "other_fee") {
    const std::string heading(column->values.front());
    return ask(fmt::format("Is \"{}\" a fee?", heading),
               {"columns", "other_fee", "It is", true, {{heading, "A fee, to be counted with the others"}}});
  }
  if (column) {
    std::vector<Blank> blanks = column_blanks(file, column->name, excerpts);
    if (!blanks.empty()) return Question{file, "Which column is which?", problem, std::move(blanks)};
  }
  if (const auto value = proposed_in(mend, "values."); value && value->name == "account")
    return ask("Which account are these rows for?", {"values", "account", "Account"});
  const std::string word = cell_quoted_in(problem.what.reason);
  if (const auto sides = proposed_in(mend, "sides."); sides && !word.empty())
    return ask(fmt::format("What does \"{}\" mean?", word),
               {"sides", word, "It means", true, offers_of(sides->values)});
  if (const auto products = proposed_in(mend, "products.")) {
    const bool is_unknown = products->name.starts_with('"');
    const std::string name = is_unknown ? word : std::string(products->name);
    if (name.empty()) return std::nullopt;
    std::vector<Offer> offers = product_offers(rules);
    if (!is_unknown)
      std::erase_if(offers, [&](const Offer& offer) { return std::ranges::count(products->values, offer.value) == 0; });
    return ask(fmt::format("What is \"{}\"?", name), {"products", name, "It is", true, std::move(offers)}, !is_unknown);
  }
  return std::nullopt;
}

Question question_about_folder(const std::string& folder) {
  return {"*",
          fmt::format("Is the folder \"{}\" part of this book?", folder),
          {{folder + '/'}, {.reason = "passed over, since a folder within a book may hold an old copy of it"}},
          {{"folders", folder, "It is", true, {{folder, "Part of the book"}}}}};
}

}  // namespace sheaf::wasm
