// CME's risk parameter file (`.pa2`), as the records that margin is worked out from.
#pragma once

#include "import/cme/risk_scan.hpp"

namespace sheaf {

struct ReadRiskOption {
  std::int64_t line = 0;
  FiledContract option;
};

struct ReadRiskFile {
  RiskHeader header;
  RiskFile file;  ///< the same whichever options are wanted
  std::vector<ReadRiskOption> options;
  std::int64_t arrays = 0;  ///< in the whole file
  std::vector<Problem> warnings;
};

/// Throws BadInput, with the line, for a file that is cut, out of order or of another kind.
ReadRiskFile read_risk_file(const std::string& name, const PieceStream& stream, const RiskWants& wants);

}  // namespace sheaf
