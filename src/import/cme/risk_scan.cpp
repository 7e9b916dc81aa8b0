#include "import/cme/risk_scan.hpp"

#include <cmath>
#include <cstring>

namespace sheaf {
namespace {

/// Real lines have under 200 letters.
constexpr std::size_t kLongestRiskLine = 4096;
/// Columns 3 to 54 name a contract, and 3 to 28 its product.
constexpr std::size_t kContractNameWidth = 52;
constexpr std::size_t kProductNameWidth = 26;

/// A last line with no line break is whole only if it reaches the last column that its record must have.
std::size_t least_length(std::string_view type) {
  constexpr std::array<std::pair<std::string_view, std::size_t>, 12> kLengths{{{"0", 37},
                                                                               {"2", 35},
                                                                               {"3", 80},
                                                                               {"4", 78},
                                                                               {"6", 90},
                                                                               {"B", 91},
                                                                               {"C", 35},
                                                                               {"E", 48},
                                                                               {"P", 55},
                                                                               {"Z", 61},
                                                                               {"82", 119},
                                                                               {"84", 140}}};
  for (const auto& [name, length] : kLengths) {
    if (name == type) return length;
  }
  return 5;
}

class RiskScanner {
 public:
  using Combinations = decltype(RiskScan::combinations);

  RiskScanner(const std::string& name, const RiskWants& wants, const Combinations& known_combinations)
      : wants_(wants), line_{name}, known_combinations_(known_combinations) {
    for (const Instrument& option : wants.options) {
      wanted_products_.insert(option.product);
      wanted_months_.insert(option.product_month());
    }
  }

  void take(std::string_view piece) {
    if (!unfinished_.empty()) {
      const std::size_t end = piece.find('\n');
      keep_unfinished(piece.substr(0, end));
      if (end == std::string_view::npos) return;
      take_line(unfinished_);
      unfinished_.clear();
      piece.remove_prefix(end + 1);
    }
    for (std::size_t end = piece.find('\n'); end != std::string_view::npos; end = piece.find('\n')) {
      take_line(piece.substr(0, end));
      piece.remove_prefix(end + 1);
    }
    keep_unfinished(piece);
  }

  RiskScan finish() && {
    // Old programs end a file with Ctrl-Z.
    if (!trim(unfinished_).empty() && unfinished_ != "\x1a") {
      const RiskLine last{line_.file, line_.number + 1, unfinished_};
      if (has_header_ && last.text.size() < least_length(last.type())) last.reject("the file ends within this line");
      take_line(unfinished_);
    }
    if (!has_header_) read_risk_header({line_.file, 1, ""});
    if (second_half_due_ != 0) line_.reject("the file ends after the first half of a risk array");
    if (scan_.arrays == 0) line_.reject("the file ends before any risk array");
    scan_.lines = line_.number;
    return std::move(scan_);
  }

 private:
  enum class Keeping : std::uint8_t { nothing, future, option, combination };

  void keep_unfinished(std::string_view text) {
    unfinished_ += text.substr(0, kLongestRiskLine + 1);
    if (unfinished_.size() > kLongestRiskLine) take_line(unfinished_);
  }

  void take_line(std::string_view text) {
    if (text.ends_with('\r')) text.remove_suffix(1);
    ++line_.number;
    line_.text = text;
    if (!has_header_) return take_header();
    if (text.size() > kLongestRiskLine) line_.reject("the line is far too long for a risk file");
    const char half = line_.letter(1) == '8' ? line_.letter(2) : ' ';
    if (second_half_due_ != 0) {
      take_second_half(half);
    } else if (half == '1' || half == '3') {
      take_first_half(half);
    } else if (half == '2' || half == '4') {
      line_.reject("the second half of a risk array does not follow its first");
    } else {
      take_other();
    }
  }

  void take_header() {
    if (line_.text.starts_with("\xef\xbb\xbf")) line_.text.remove_prefix(3);
    scan_.header = read_risk_header(line_);
    has_header_ = true;
  }

  void take_first_half(char half) {
    const std::size_t last = half == '1' ? 107 : 134;
    if (line_.text.size() < last) line_.reject(55, last, "the first half of a risk array", "whole");
    const char* name = line_.text.data() + 2;
    if (std::memcmp(name, name_.data(), kProductNameWidth) != 0) choose_product();
    std::memcpy(name_.data(), name, kContractNameWidth);
    second_half_due_ = static_cast<char>(half + 1);
    if (keeping_ == Keeping::nothing) return;
    first_half_.number = line_.number;
    first_half_.text = line_.text;
  }

  void take_second_half(char half) {
    if (half != second_half_due_ || line_.text.size() < kContractNameWidth + 2 ||
        std::memcmp(line_.text.data() + 2, name_.data(), kContractNameWidth) != 0)
      line_.reject("this is not the second half of the risk array that the line before began");
    const std::size_t last = half == '2' ? 117 : 138;
    if (line_.text.size() < last) line_.reject(55, last, "the second half of a risk array", "whole");
    second_half_due_ = 0;
    ++scan_.arrays;
    if (keeping_ != Keeping::nothing) keep_array();
  }

  void choose_product() {
    const std::string_view exchange = line_.word(3, 5);
    const std::string_view type = line_.word(26, 28);
    keeping_ = Keeping::nothing;
    if (!is_grain_exchange(exchange)) return;
    key_ = risk_product_key(exchange, line_.word(6, 15), type);
    known_ = wants_.find(exchange, line_.word(6, 15), type);
    if (type == "CMB") keeping_ = Keeping::combination;
    if (!known_ || (type != "FUT" && !wanted_products_.contains(known_->product))) return;
    keeping_ = type == "FUT" ? Keeping::future : Keeping::option;
    const auto described = product_lines_.find(key_);
    if (described == product_lines_.end()) line_.reject(fmt::format("no record P before this describes {}", key_));
    product_ = read_risk_product(described->second.in(line_.file));
    const auto combination = known_combinations_.find(line_.word(16, 25));
    strike_offset_ =
        combination == known_combinations_.end() ? 0 : product_.prices.read(combination->second.offset, line_);
    if (keeping_ == Keeping::option) check_size(described->second.in(line_.file));
  }

  /// The file's prices are in dollars or in the quoted unit, so the two sizes differ by a power of ten.
  void check_size(const RiskLine& described) {
    to_quoted_unit_ = product_.value_factor * 100 / static_cast<double>(known_->point_value.units());
    for (int power = -3; power <= 3; ++power) {
      if (std::abs(to_quoted_unit_ / ten_to(power) - 1) < 1e-9) return;
    }
    described.reject(
        fmt::format("the value factor {} does not fit the size of {}", product_.value_factor, known_->product));
  }

  void keep_array() {
    // Most arrays of a wanted product are of a month that nobody holds, and need no closer look.
    const std::string_view month = line_.text.substr(38, 6);
    if (keeping_ == Keeping::option && month == unwanted_month_ && key_ == unwanted_key_) return;
    const RiskContractName name = read_risk_contract_name(line_);
    if (name.has_day_code && !(known_ && known_->named_by_week)) return;
    if (keeping_ == Keeping::combination) {
      scan_.combination_arrays[{std::string(line_.word(6, 15)), name.future_month}] = read_array(name);
      return;
    }
    Instrument instrument{known_->product, {name.future_month}};
    if (keeping_ == Keeping::option) {
      instrument.month = {name.option_month};
      if (!wanted_months_.contains(instrument.product_month())) {
        unwanted_month_ = month;
        unwanted_key_ = key_;
        return;
      }
      const double strike = (product_.strikes.read(name.strike, line_) - strike_offset_) * to_quoted_unit_;
      if (std::abs(strike) > in_quoted_unit(kMaxPrice)) return;
      instrument.right = name.right;
      instrument.strike = Strike(std::llround(strike * kMillion));
      if (!wants_.options.contains(instrument)) return;
    }
    const auto [kept, is_new] = scan_.contracts.emplace(instrument, read_array(name));
    if (!is_new) line_.reject(fmt::format("{} already has a risk array, at line {}", instrument, kept->second.line));
  }

  ScannedArray read_array(const RiskContractName& name) const {
    ScannedArray array{first_half_.number, key_, std::string(name.underlying), name.future_month};
    read_first_half(first_half_.in(line_.file), array.values);
    read_second_half(line_, array.values);
    if (keeping_ == Keeping::option) {
      array.value = array.values.at_cabinet ? product_.cabinet_value
                                            : product_.prices.read(array.values.price, line_) * product_.value_factor;
    }
    return array;
  }

  void take_other() {
    if (line_.letter(2) != ' ') return;
    const auto kept = [&] { return KeptRiskLine{line_.number, std::string(line_.text)}; };
    switch (line_.letter(1)) {
      case '0':
        line_.reject("a second risk file begins here");
      case '2':
        return scan_.commodity_lines[std::string(line_.word(7, 12))].push_back(kept());
      case '3':
      case '4':
      case 'C':
      case 'E':
      case 'S':
        return scan_.commodity_lines[std::string(line_.word(3, 8))].push_back(kept());
      case '6':
        return scan_.spread_lines.push_back(kept());
      case 'X': {
        RiskCombination combination = read_risk_combination(line_);
        scan_.combinations[combination.code] = combination;
        return;
      }
      default:
        break;
    }
    const std::string_view exchange = line_.word(3, 5);
    if (!is_grain_exchange(exchange)) return;
    if (line_.letter(1) == 'P')
      product_lines_[risk_product_key(exchange, line_.word(6, 15), line_.word(16, 18))] = kept();
    if (line_.letter(1) == 'B') take_series();
    if (line_.letter(1) == 'Z')
      scan_.leg_lines[{std::string(line_.word(6, 15)), line_.month(21, "the combination's month")}].push_back(kept());
  }

  void take_series() {
    const std::string_view type = line_.word(16, 18);
    const auto known = wants_.find(line_.word(3, 5), line_.word(6, 15), type);
    if (!known || (type != "FUT" && !wanted_products_.contains(known->product))) return;
    const RiskSeries series = read_risk_series(line_);
    if (series.has_day_code && !known->named_by_week) return;
    scan_.series[{known->product, {type == "FUT" ? series.future_month : series.option_month}}] = series;
  }

  const RiskWants& wants_;
  RiskLine line_;
  const Combinations& known_combinations_;
  std::set<Code> wanted_products_;
  std::set<ProductMonth> wanted_months_;
  RiskScan scan_;
  std::map<std::string, KeptRiskLine> product_lines_;
  std::string unfinished_;
  bool has_header_ = false;

  // The array in hand.
  char second_half_due_ = 0;
  std::array<char, kContractNameWidth> name_{};
  KeptRiskLine first_half_;

  // Its product.
  Keeping keeping_ = Keeping::nothing;
  std::string key_;
  std::optional<KnownRiskProduct> known_;
  RiskProduct product_;
  double to_quoted_unit_ = 1;
  double strike_offset_ = 0;
  std::string unwanted_key_;
  std::string unwanted_month_;
};

}  // namespace

RiskScan scan_risk_file(const std::string& name, const PieceStream& stream, const RiskWants& wants) {
  const auto pass = [&](const RiskScanner::Combinations& combinations) {
    RiskScanner scanner(name, wants, combinations);
    stream([&](std::string_view piece) { scanner.take(piece); });
    return std::move(scanner).finish();
  };
  RiskScan scan = pass({});
  // An offset changes which strike an array is for, and may stand after the arrays.
  for (const auto& [code, combination] : scan.combinations) {
    if (combination.offset != 0 &&
        scan.combination_arrays.lower_bound({code, {}}) != scan.combination_arrays.upper_bound({code, Tier{}.last}))
      return pass(scan.combinations);
  }
  return scan;
}

}  // namespace sheaf
