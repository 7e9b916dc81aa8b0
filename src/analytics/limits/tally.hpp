// Every account's position in every futures month, added up from the exposures in one pass.
#pragma once

#include <vector>

#include "analytics/limits/exposures.hpp"
#include "analytics/limits/limit_tests.hpp"

namespace sheaf {

class PositionTally {
 public:
  /// A run of months that share a future.
  struct Commodity {
    Code code;
    std::size_t first = 0;
    std::size_t end = 0;
  };

  PositionTally(const Exposures& exposures, std::size_t accounts);

  /// By code.
  const std::vector<Commodity>& commodities() const { return commodities_; }
  /// Puts the months in which the person holds anything into `months`, ascending.
  void months_of(const Person& person, const Commodity& commodity, std::vector<MonthPosition>& months) const;

 private:
  struct Cell {
    Equivalents total;
    Equivalents futures;
    bool held = false;
  };

  Cell* column(const Contract& contract);

  std::size_t accounts_;
  std::vector<Contract> contracts_;
  std::vector<Commodity> commodities_;
  std::vector<Cell> cells_;  ///< by contract, then account
};

}  // namespace sheaf
