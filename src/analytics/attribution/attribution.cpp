#include "analytics/attribution/attribution.hpp"

namespace sheaf {

DayCauses& DayCauses::operator+=(const DayCauses& other) {
  for (const auto cause : {&DayCauses::price, &DayCauses::volatility, &DayCauses::correlation, &DayCauses::time,
                           &DayCauses::trades, &DayCauses::fees, &DayCauses::remainder, &DayCauses::change})
    this->*cause += other.*cause;
  return *this;
}

}  // namespace sheaf
