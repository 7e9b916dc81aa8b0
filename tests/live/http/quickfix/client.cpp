// quickfix_client SETTINGS TOKEN ID: a stock QuickFIX initiator that sends one order and prints its ExecType.
#include <quickfix/Application.h>
#include <quickfix/FileStore.h>
#include <quickfix/Session.h>
#include <quickfix/SocketInitiator.h>

#include <future>
#include <iostream>

namespace {

class OneOrder final : public FIX::NullApplication {
 public:
  OneOrder(std::string token, std::string id) : token_(std::move(token)), id_(std::move(id)) {}

  std::promise<std::string> answer;

 private:
  void toAdmin(FIX::Message& message, const FIX::SessionID& /*session*/) override {
    if (message.getHeader().getField(FIX::FIELD::MsgType) == FIX::MsgType_Logon)
      message.setField(FIX::FIELD::Password, token_);
  }

  void onLogon(const FIX::SessionID& session) override {
    FIX::Message order;
    order.getHeader().setField(FIX::FIELD::MsgType, FIX::MsgType_NewOrderSingle);
    order.setField(FIX::FIELD::ClOrdID, id_);
    order.setField(FIX::FIELD::SecurityID, "wheat-corn 2025-07 P -10");
    order.setField(FIX::FIELD::Side, "1");
    order.setField(FIX::FIELD::OrderQty, "1");
    order.setField(FIX::FIELD::OrdType, "2");
    order.setField(FIX::FIELD::Price, "1");
    FIX::Session::sendToTarget(order, session);
  }

  void fromApp(const FIX::Message& report, const FIX::SessionID& /*session*/) noexcept override {
    FIX::FieldBase id(FIX::FIELD::ClOrdID, "");
    FIX::FieldBase kind(FIX::FIELD::ExecType, "");
    report.getFieldIfSet(id);
    report.getFieldIfSet(kind);
    answer.set_value(id.getString() + " " + kind.getString());
  }

  std::string token_;
  std::string id_;
};

}  // namespace

int main(int count, char** arguments) try {
  if (count != 4) return 2;
  const FIX::SessionSettings settings{std::string(arguments[1])};
  OneOrder application(arguments[2], arguments[3]);
  FIX::FileStoreFactory stores(settings);
  FIX::SocketInitiator initiator(application, stores, settings);
  std::future<std::string> answer = application.answer.get_future();
  initiator.start();
  const bool answered = answer.wait_for(std::chrono::seconds(30)) == std::future_status::ready;
  initiator.stop();
  if (answered) std::cout << answer.get() << '\n';
  return answered ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
