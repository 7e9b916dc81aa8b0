// Clears a book, writes its reports, and prints each account's cash.
#include <iostream>
#include <map>
#include <sheaf/sheaf.hpp>
#include <string>

int main(int argc, char** argv) try {
  if (argc != 3) {
    std::cerr << "usage: clear_book BOOK OUT\n";
    return 2;
  }
  const sheaf::Results results = sheaf::run(argv[1]);
  results.write(argv[2]);
  for (const sheaf::Problem& warning : results.warnings()) std::cerr << "warning: " << to_string(warning) << '\n';

  std::map<std::string, sheaf::Money> cash;
  for (const auto row : results.report("cash")) cash[std::string(row["account"].text())] += row["amount"].money();
  for (const auto& [account, balance] : cash) std::cout << account << ' ' << to_string(balance) << '\n';
} catch (const sheaf::BadInput& bad) {
  std::cerr << bad.what() << '\n';
  return 2;
}
