// The rulebook: products, the calendar, expiries, strikes and terms.
#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sheaf/common.hpp"

namespace sheaf::v1 {

/// A line of `sheaf rules`.
struct Term {
  std::string subject;  ///< the product's id, or a leg's code
  std::string name;
  std::string value;
  std::string rule;
  std::string source;  ///< `text`, `cme`, `other`, `ours` or `user`
  std::optional<Date> since;
  std::string note;
};

/// Immutable, cheap to copy and safe to share between threads. A product is named by its id, chapter or exchange code,
/// and a month as `2012-09`, or as `2012-09/2012-07` to name both legs. What names nothing throws BadInput.
class SHEAF_API Rules {
 public:
  /// The built-in rules.
  Rules();
  /// The same under a folder of `.toml` files, as with `--rules`.
  explicit Rules(const std::filesystem::path& overrides);

  /// The intercommodity spread options.
  std::vector<std::string> products() const;
  /// The standard, weekly, short-dated and calendar spread options.
  std::vector<std::string> options() const;
  std::vector<std::string> futures() const;
  /// The futures that a month of an option is on, such as `ZCZ2025`: one, or a spread's two.
  std::vector<std::string> legs(std::string_view product, std::string_view month) const;
  /// An option's or a future's terms on a day, then each leg's.
  std::vector<Term> terms(std::string_view product, Date on) const;

  bool is_business_day(Date date) const;
  /// The closed weekdays.
  std::vector<Date> holidays(std::chrono::year year) const;
  /// The last trading day of an option or a future.
  Date expiry(std::string_view product, std::string_view month) const;
  /// That of the standard grain option.
  Date expiry(std::string_view month) const;

  /// Those with which a month opens after the spread settles at `spread`, ascending. Both are cents per bushel.
  std::vector<double> strikes(std::string_view product, double spread, Date on) const;

 private:
  friend struct Internals;
  struct Data;
  std::shared_ptr<const Data> data_;
};

}  // namespace sheaf::v1
