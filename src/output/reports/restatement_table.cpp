#include "output/reports/restatement_table.hpp"

namespace sheaf {
namespace {

void write_restatement(const Restatement& each, const std::string& number, const RowWriter& row) {
  const std::string time = to_string(each.time);
  const std::string as_of = to_string(each.as_of);
  for (const RestatedRow& changed : each.rows) {
    row({number, time, each.reason, to_string(changed.kind), changed.origin.file,
         changed.origin.line > 0 ? fmt::to_string(changed.origin.line) : "", changed.detail,
         changed.accounts.empty() ? "" : changed.accounts.back(), "", "", "", "", as_of, each.chain});
  }
  for (const auto& [account, before, after] : each.cash) {
    row({number, time, each.reason, "cash", "", "", "", account, "", to_string(before), to_string(after),
         to_string(after - before), as_of, each.chain});
  }
  for (const auto& [account, instrument, before, after] : each.positions) {
    row({number, time, each.reason, "position", "", "", "", account, to_string(instrument), to_string(before),
         to_string(after), to_string(after - before), as_of, each.chain});
  }
}

}  // namespace

ReportTable restatements_table(const Results& results) {
  return {"restatements",
          {{"restatement", CellType::integer},
           {"time", CellType::time},
           {"reason"},
           {"kind"},
           {"file"},
           {"line", CellType::integer},
           {"detail"},
           {"account"},
           {"instrument"},
           {"before", CellType::number},
           {"after", CellType::number},
           {"change", CellType::number},
           {"as_of", CellType::date},
           {"chain_before"}},
          [&results](const RowWriter& row) {
            for (std::size_t i = 0; i < results.restatements.size(); ++i)
              write_restatement(results.restatements[i], fmt::to_string(i + 1), row);
          }};
}

}  // namespace sheaf
