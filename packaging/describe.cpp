// The build runs this, to write its four files into the current folder.
#include "describe.hpp"

#include <fmt/os.h>

#include <cstdio>
#include <exception>

int main() try {
  using namespace sheaf::cli;
  const std::vector<Subcommand> commands = subcommands();
  const auto write = [](const char* name, const std::string& text) {
    auto file = fmt::output_file(name);
    file.print("{}", text);
    file.close();
  };
  write("sheaf.1", manual_page(commands));
  write("sheaf.bash", bash_completions(commands));
  write("_sheaf", zsh_completions(commands));
  write("sheaf.fish", fish_completions(commands));
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
