#include "apps/cli/book_arguments.hpp"

#include <algorithm>

#include "apps/files/book_folder.hpp"

namespace sheaf::cli {

BookOptions book_options_of(const Arguments& arguments) {
  const auto is_reversed = [](std::string_view meaning) -> std::optional<bool> {
    if (meaning != "corn-minus-wheat" && meaning != "wheat-minus-corn") return std::nullopt;
    return meaning == "corn-minus-wheat";
  };
  BookOptions options;
  options.mirror_is_reversed =
      arguments.parsed(kMirrorOption.name, is_reversed, "corn-minus-wheat or wheat-minus-corn");
  return options;
}

Book book_of(const Arguments& arguments, const Rulebook& rules, std::string_view name) {
  return read_book(arguments.text(name).value(), rules, book_options_of(arguments));
}

Results run_book_named(const Arguments& arguments, std::vector<Instrument> also_margined) {
  const Rulebook rules = arguments.rules();
  BookOptions reading = book_options_of(arguments);
  reading.also_margined = std::move(also_margined);
  return run_book(read_book(arguments.text(kBookParameter.name).value(), rules, reading), rules,
                  {.through = arguments.date("--through"),
                   .seed = arguments.whole_number(kSeedOption.name).value_or(0),
                   .intraday = arguments.has("--intraday")});
}

void print_warnings(const std::vector<Problem>& warnings, std::string_view where_the_rest_are) {
  const std::size_t shown = std::min<std::size_t>(warnings.size(), 50);
  for (std::size_t i = 0; i < shown; ++i) fmt::print(stderr, "warning: {}\n", warnings[i]);
  if (shown == warnings.size()) return;
  fmt::print(stderr, "warning: and {} more; {}\n", grouped(static_cast<std::int64_t>(warnings.size() - shown)),
             where_the_rest_are);
}

}  // namespace sheaf::cli
