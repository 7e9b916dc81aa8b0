// SecurityListRequest (x) and SecurityDefinitionRequest (c).
#include <algorithm>

#include "engine/state/guards.hpp"
#include "live/fix/request.hpp"
#include "live/fix/selection.hpp"
#include "live/fix/values.hpp"

namespace sheaf::fix {
namespace {

constexpr std::size_t kSeriesPerFragment = 100;

Message security_answer(const Request& request, std::string_view type) {
  return Message(type)
      .add(Tag::SecurityReqID, request.message[Tag::SecurityReqID])
      .add(Tag::SecurityResponseID, request.session.next_answer_id());
}

Message listing_fields(const State& state, const Instrument& series) {
  const MonthTerms& terms = state.house.months.at(series.product_month()).terms;
  Message fields = instrument_fields(state, series);
  fields.add(Tag::MaturityDate, fix_date(terms.last_trading_day));
  // Dollars a contract for one cent of Price.
  fields.add(Tag::ContractMultiplier, to_string(Quote{terms.specification.point_value().units() * (kMillion / 100)}));
  return fields.add(Tag::SecurityExchange, "XCBT").add(Tag::Currency, "USD");
}

std::string terms_in_words(const State& state, const KnownMonth& month, Strike strike) {
  const Specification& specification = month.terms().specification;
  std::string words = fmt::format("{} (chapter {}): European; {} bushels; tick {} cents; trades from {}",
                                  month.product->name, month.product->chapter, specification.size, specification.tick,
                                  month.listed->strikes.at(strike).listed_on);
  const auto deadline = exercise_deadline(state.rules, *month.listed);
  return words + (deadline ? fmt::format("; delivers both futures; instructions by {} Chicago time", *deadline)
                           : "; settles in cash");
}

Checked<Message> definition(const Request& request) {
  const State& state = request.state();
  if (!request.message.is(Tag::SecurityRequestType, "0") && !request.message.is(Tag::SecurityRequestType, "1"))
    return refuse("", "only one series can be defined: SecurityRequestType 0 or 1",
                  "for a list, send a SecurityListRequest");
  if (!request.asks_for_snapshot())
    return refuse("", "definitions cannot be subscribed to", "leave out SubscriptionRequestType");
  const auto named = read_series(request.message, state);
  if (!named) return std::unexpected(named.error());
  const auto month = known_series(state, *named, state.today());
  if (!month) return std::unexpected(month.error());
  const Instrument series = month->series(*named);
  if (month->listed == nullptr || !month->listed->strikes.contains(series.strike))
    return refuse(month->rule(month->listed == nullptr ? Topic::months : Topic::strikes),
                  fmt::format("{} is not listed", series));

  // The legs are those that exercising gives the holder (xx01.H).
  Message fields = listing_fields(state, series);
  fields.add(Tag::Text, terms_in_words(state, *month, series.strike)).add(Tag::NoLegs, 2);
  Side side = series.right == Right::call ? Side::buy : Side::sell;
  for (const Contract& leg : {month->terms().leg1, month->terms().leg2}) {
    fields.add(Tag::LegSymbol, leg.future.text())
        .add(Tag::LegSecurityID, to_string(leg))
        .add(Tag::LegSecurityIDSource, "8");
    fields.add(Tag::LegMaturityMonthYear, fix_month(leg.month)).add(Tag::LegSide, side_code(side));
    side = opposite(side);
  }
  return fields;
}

}  // namespace

void list_securities(const Request& request) {
  const Message& message = request.message;
  const auto list = [&](std::string_view result, std::size_t total, bool is_last) {
    return security_answer(request, "y")
        .add(Tag::SecurityRequestResult, result)
        .add(Tag::TotNoRelatedSym, static_cast<std::int64_t>(total))
        .add(Tag::LastFragment, is_last ? "Y" : "N");
  };
  const auto selection = read_selection(message, request.state().rules);
  const bool is_known_kind =
      message.is(Tag::SecurityListRequestType, "0") || message.is(Tag::SecurityListRequestType, "4");
  if (!selection || !is_known_kind || !request.asks_for_snapshot()) return request.reply(list("1", 0, true));
  const std::vector<Instrument> found = listed_series(request.state(), *selection);
  if (found.empty()) return request.reply(list("2", 0, true));

  for (std::size_t first = 0; first < found.size(); first += kSeriesPerFragment) {
    const std::size_t end = std::min(first + kSeriesPerFragment, found.size());
    Message fragment = list("0", found.size(), end == found.size());
    fragment.add(Tag::NoRelatedSym, static_cast<std::int64_t>(end - first));
    for (std::size_t i = first; i < end; ++i) fragment.append(listing_fields(request.state(), found[i]));
    request.reply(fragment);
  }
}

void define_security(const Request& request) {
  const auto fields = definition(request);
  Message answer = security_answer(request, "d");
  answer.add(Tag::SecurityResponseType, fields ? "1" : "6");
  request.reply(
      answer.append(fields ? *fields : echoed_instrument(request.message).add(Tag::Text, to_string(fields.error()))));
}

}  // namespace sheaf::fix
