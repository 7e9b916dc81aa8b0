#include "apps/wasm/requests.hpp"

#include "base/json.hpp"

namespace sheaf::wasm {

std::string Typed::text(std::string_view field) const {
  const auto found = values_.find(field);
  return found == values_.end() ? "" : found->second;
}

std::optional<Date> Typed::date(const std::string& field) const {
  const std::string written = text(field);
  const auto date = parse_date(written);
  if (!date && !written.empty())
    refuse_question(field, fmt::format("'{}' is not a date", printable(written)), "write it as 2025-06-20");
  return date;
}

std::vector<std::string> Typed::list(std::string_view field) const {
  const std::string written = text(field);
  const auto pieces = split(written, ";");
  return {pieces.begin(), pieces.end()};
}

RunOptions Typed::run_options() const {
  const auto seed = values_.contains("seed") ? parse_integer(trim(text("seed"))) : 0;
  if (!seed || *seed < 0) refuse_question("seed", "the seed is not a whole number", "write one such as 7");
  return {.through = date("through"),
          .seed = static_cast<std::uint64_t>(*seed),
          .intraday = values_.contains("intraday"),
          .accounting = {date("from"), parse_enum<LotMethod>(text("lots")).value_or(LotMethod::average)}};
}

WhatIfQuestion Typed::what_if() const {
  return {.account = values_.contains("account") ? std::optional(text("account")) : std::nullopt,
          .moves = list("move"),
          .trades = list("trade"),
          .volatility = std::string(trim(text("vol"))),
          .on = date("on")};
}

PageRequest read_page_request(std::string_view text, std::vector<std::string> files) {
  const Json json = Json::parse(text);
  const auto string_at = [](const Json& object, const char* key) { return object.at(key).get<std::string>(); };
  PageRequest request{string_at(json, "ask")};

  Constants typed;
  for (const auto& [field, value] : json.at("typed").items()) {
    if (const auto written = value.get<std::string>(); !trim(written).empty()) typed.emplace(field, written);
  }
  request.typed = Typed(std::move(typed));

  request.files.reserve(files.size());
  for (std::size_t i = 0; i < files.size(); ++i)
    request.files.push_back({json.at("files").at(i).get<std::string>(), std::move(files[i])});

  auto& [answers, corrections, settlements] = request.amendments;
  for (const Json& each : json.at("answers")) {
    answers.push_back(
        {string_at(each, "file"), string_at(each, "setting"), string_at(each, "name"), string_at(each, "value")});
  }
  for (const Json& each : json.at("corrections")) {
    corrections.push_back({string_at(each, "file"), each.at("line").get<std::int64_t>(),
                           each.at("cells").get<std::vector<std::string>>()});
  }
  for (const Json& each : json.at("settlements"))
    settlements.push_back({string_at(each, "date"), string_at(each, "contract"), string_at(each, "settle")});
  return request;
}

}  // namespace sheaf::wasm
