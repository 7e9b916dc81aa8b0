#include "session_layer.hpp"

#include <quickfix/Session.h>

#include <ctime>
#include <sstream>

namespace sheaf {
namespace fix {

struct DataDictionary::Parsed {
  std::shared_ptr<FIX::DataDictionary> fields;
};

DataDictionary::DataDictionary(const std::string& xml) : parsed_(std::make_shared<Parsed>()) {
  std::istringstream text(xml);
  parsed_->fields = std::make_shared<FIX::DataDictionary>(text);
}

/// All that a FIX::Session talks to: its application, its store and its socket.
class SessionLayer::Adapter final : FIX::NullApplication, FIX::MessageStoreFactory, FIX::MessageStore, FIX::Responder {
 public:
  Adapter(std::shared_ptr<FIX::DataDictionary> fields, const FIX::SessionID& id, SequenceNumbers& numbers)
      : dictionary(std::move(fields)),
        numbers_(numbers),
        session(*this, *this, id, provider(), FIX::TimeRange(FIX::UtcTimeOnly(0, 0, 0), FIX::UtcTimeOnly(0, 0, 0)), 0,
                nullptr) {
    // A client under test may stamp its messages with the venue's manual clock.
    session.setCheckLatency(false);
  }

  void connect() { session.setResponder(this); }

  void receive(const std::string& text) {
    try {
      const FIX::Message message(text, *dictionary, true);
      const std::string& type = message.getHeader().getField(FIX::FIELD::MsgType);
      const bool is_next = number_in(message.getHeader(), FIX::FIELD::MsgSeqNum) == numbers_.next_in;
      may_reset_ = type == FIX::MsgType_Logon;
      out_of_turn_ = !is_next && !may_reset_ && type != FIX::MsgType_SequenceReset;
      logon_number_ = may_reset_ && message.isSetField(FIX::FIELD::NextExpectedMsgSeqNum)
                          ? number_in(message.getHeader(), FIX::FIELD::MsgSeqNum)
                          : 0;
      session.next(message, FIX::UtcTimeStamp());
    } catch (const FIX::Exception&) {
      if (!session.isLoggedOn()) session.disconnect();
    }
    may_reset_ = out_of_turn_ = false;
  }

  // QuickFIX notes the time, to the second, only as it sends. So it is given a message that goes nowhere.
  void note_sent() {
    const std::time_t now = std::time(nullptr);
    if (std::exchange(noted_at_, now) == now) return;
    FIX::Message nothing;
    nothing.getHeader().setField(FIX::MsgType(FIX::MsgType_Heartbeat));
    const SequenceNumbers numbers = numbers_;
    SessionEffects before = std::move(effects);
    session.send(nothing);
    numbers_ = numbers;
    effects = std::move(before);
  }

  const std::shared_ptr<FIX::DataDictionary> dictionary;
  SessionEffects effects;

 private:
  static std::int64_t number_in(const FIX::FieldMap& fields, int tag) {
    FIX::FieldBase field(tag, "");
    return fields.getFieldIfSet(field) ? std::strtoll(field.getString().c_str(), nullptr, 10) : 0;
  }

  FIX::DataDictionaryProvider provider() const {
    FIX::DataDictionaryProvider dictionaries;
    dictionaries.addTransportDataDictionary(FIX::BeginString(FIX::BeginString_FIX44), dictionary);
    return dictionaries;
  }

  void fromApp(const FIX::Message& message, const FIX::SessionID& /*id*/) noexcept override {
    effects.received.push_back(message.toString());
  }

  void fromAdmin(const FIX::Message& message, const FIX::SessionID& /*id*/) noexcept override {
    if (!message.isSetField(FIX::FIELD::BeginSeqNo) || !message.isSetField(FIX::FIELD::EndSeqNo)) return;
    effects.resend_first = std::max<std::int64_t>(1, number_in(message, FIX::FIELD::BeginSeqNo));
    effects.resend_last = number_in(message, FIX::FIELD::EndSeqNo);
  }

  // A client that says which number it expects is told which we do.
  void toAdmin(FIX::Message& message, const FIX::SessionID& /*id*/) override {
    if (logon_number_ == 0 || message.getHeader().getField(FIX::FIELD::MsgType) != FIX::MsgType_Logon) return;
    const std::int64_t expected = numbers_.next_in + (logon_number_ == numbers_.next_in ? 1 : 0);
    message.setField(FIX::FIELD::NextExpectedMsgSeqNum, std::to_string(expected));
  }

  // QuickFIX would answer a ResendRequest whole and at once, and so hold up the market for as long as it took. It is
  // shown an empty store, and the gap fill that it makes of that is dropped.
  void get(int /*first*/, int /*last*/, std::vector<std::string>& /*messages*/) const noexcept override {}
  bool send(const std::string& message) override {
    if (FIX::identifyType(message) != FIX::MsgType_SequenceReset) effects.wire += message;
    return true;
  }
  void disconnect() override { effects.hung_up = true; }

  FIX::MessageStore* create(const FIX::SessionID& /*id*/) override { return this; }
  void destroy(FIX::MessageStore* /*store*/) override {}
  bool set(int number, const std::string& message) noexcept override {
    effects.numbered.emplace_back(number, message);
    return true;
  }
  int getNextSenderMsgSeqNum() const noexcept override { return static_cast<int>(numbers_.next_out); }
  int getNextTargetMsgSeqNum() const noexcept override { return static_cast<int>(numbers_.next_in); }
  void setNextSenderMsgSeqNum(int number) noexcept override { numbers_.next_out = number; }
  void setNextTargetMsgSeqNum(int number) noexcept override { numbers_.next_in = number; }
  void incrNextSenderMsgSeqNum() noexcept override { ++numbers_.next_out; }
  // QuickFIX 1.15 counts a Logout or a Reject whatever its number, and the message in the gap would be lost for good.
  void incrNextTargetMsgSeqNum() noexcept override { numbers_.next_in += out_of_turn_ ? 0 : 1; }
  void refresh() noexcept override {}

  // QuickFIX 1.15 resets a session that is older than today. Here only the client does that.
  FIX::UtcTimeStamp getCreationTime() const noexcept override { return {}; }
  void reset() noexcept override {
    if (!may_reset_) return;
    numbers_ = {};
    effects.reset = true;
  }

  SequenceNumbers& numbers_;
  std::time_t noted_at_ = 0;
  bool may_reset_ = false;
  bool out_of_turn_ = false;
  std::int64_t logon_number_ = 0;  ///< of a Logon that has NextExpectedMsgSeqNum

 public:
  FIX::Session session;  // last, since it calls on all the rest as it is made
};

SessionLayer::SessionLayer(const DataDictionary& dictionary, const std::string& own_id, const std::string& peer_id,
                           SequenceNumbers& numbers)
    : adapter_(std::make_unique<Adapter>(dictionary.parsed_->fields,
                                         FIX::SessionID(FIX::BeginString_FIX44, own_id, peer_id), numbers)) {}

SessionLayer::~SessionLayer() = default;

bool SessionLayer::is_logged_on() const { return adapter_->session.isLoggedOn(); }

std::string SessionLayer::fault_in(const std::string& message) const {
  const auto of_tag = [](const auto& fault) { return fault.type + ", tag " + std::to_string(fault.field); };
  try {
    adapter_->dictionary->validate(FIX::Message(message, *adapter_->dictionary, true));
  } catch (const FIX::InvalidTagNumber& fault) {
    return of_tag(fault);
  } catch (const FIX::TagNotDefinedForMessage& fault) {
    return of_tag(fault);
  } catch (const FIX::RequiredTagMissing& fault) {
    return of_tag(fault);
  } catch (const FIX::NoTagValue& fault) {
    return of_tag(fault);
  } catch (const FIX::IncorrectTagValue& fault) {
    return of_tag(fault);
  } catch (const FIX::IncorrectDataFormat& fault) {
    return of_tag(fault);
  } catch (const FIX::TagOutOfOrder& fault) {
    return of_tag(fault);
  } catch (const FIX::RepeatedTag& fault) {
    return of_tag(fault);
  } catch (const FIX::Exception& fault) {
    return fault.what();
  }
  return {};
}

void SessionLayer::connect() { adapter_->connect(); }
void SessionLayer::receive(const std::string& message) { adapter_->receive(message); }
void SessionLayer::note_sent() { adapter_->note_sent(); }
void SessionLayer::keep_alive() { adapter_->session.next(); }

void SessionLayer::send(const std::string& fields) {
  // Without a trailer, QuickFIX drops the last entry of a group that ends the body. It works out the CheckSum itself.
  FIX::Message message(fields + "10=000\001", *adapter_->dictionary, false);
  adapter_->session.send(message);
}

void SessionLayer::hang_up(const std::string& reason) {
  FIX::Session& session = adapter_->session;
  if (!reason.empty() && session.isLoggedOn()) {
    session.logout(reason);
    session.next();
    session.logon();
  }
  session.disconnect();
}

SessionEffects SessionLayer::take_effects() { return std::exchange(adapter_->effects, {}); }

}  // namespace fix
}  // namespace sheaf
