<?xml version="1.0" encoding="UTF-8"?>
<!-- The part of FIX 4.4 that a Sheaf venue speaks, in QuickFIX's format. docs/reference/fix.md says what each field means here. -->
<fix type="FIX" major="4" minor="4" servicepack="0">
  <header>
    <field name="BeginString" required="Y"/>
    <field name="BodyLength" required="Y"/>
    <field name="MsgType" required="Y"/>
    <field name="SenderCompID" required="Y"/>
    <field name="TargetCompID" required="Y"/>
    <field name="OnBehalfOfCompID" required="N"/>
    <field name="MsgSeqNum" required="Y"/>
    <field name="SenderSubID" required="N"/>
    <field name="SenderLocationID" required="N"/>
    <field name="TargetSubID" required="N"/>
    <field name="TargetLocationID" required="N"/>
    <field name="PossDupFlag" required="N"/>
    <field name="PossResend" required="N"/>
    <field name="SendingTime" required="Y"/>
    <field name="OrigSendingTime" required="N"/>
    <field name="LastMsgSeqNumProcessed" required="N"/>
  </header>
  <trailer>
    <field name="CheckSum" required="Y"/>
  </trailer>
  <messages>
    <message name="Heartbeat" msgtype="0" msgcat="admin">
      <field name="TestReqID" required="N"/>
    </message>
    <message name="TestRequest" msgtype="1" msgcat="admin">
      <field name="TestReqID" required="Y"/>
    </message>
    <message name="ResendRequest" msgtype="2" msgcat="admin">
      <field name="BeginSeqNo" required="Y"/>
      <field name="EndSeqNo" required="Y"/>
    </message>
    <message name="Reject" msgtype="3" msgcat="admin">
      <field name="RefSeqNum" required="Y"/>
      <field name="RefTagID" required="N"/>
      <field name="RefMsgType" required="N"/>
      <field name="SessionRejectReason" required="N"/>
      <field name="Text" required="N"/>
    </message>
    <message name="SequenceReset" msgtype="4" msgcat="admin">
      <field name="GapFillFlag" required="N"/>
      <field name="NewSeqNo" required="Y"/>
    </message>
    <message name="Logout" msgtype="5" msgcat="admin">
      <field name="Text" required="N"/>
    </message>
    <message name="Logon" msgtype="A" msgcat="admin">
      <field name="EncryptMethod" required="Y"/>
      <field name="HeartBtInt" required="Y"/>
      <field name="ResetSeqNumFlag" required="N"/>
      <field name="NextExpectedMsgSeqNum" required="N"/>
      <field name="Username" required="N"/>
      <field name="Password" required="N"/>
      <field name="CancelOrdersOnDisconnect" required="N"/>
      <field name="DropCopyFlag" required="N"/>
    </message>
    <message name="BusinessMessageReject" msgtype="j" msgcat="app">
      <field name="RefSeqNum" required="N"/>
      <field name="RefMsgType" required="Y"/>
      <field name="BusinessRejectRefID" required="N"/>
      <field name="BusinessRejectReason" required="Y"/>
      <field name="Text" required="N"/>
    </message>
    <message name="NewOrderSingle" msgtype="D" msgcat="app">
      <field name="ClOrdID" required="Y"/>
      <component name="Parties" required="N"/>
      <field name="Account" required="N"/>
      <field name="AccountType" required="N"/>
      <field name="HandlInst" required="N"/>
      <component name="Instrument" required="Y"/>
      <field name="Side" required="Y"/>
      <field name="TransactTime" required="N"/>
      <field name="OrderQty" required="Y"/>
      <field name="OrdType" required="Y"/>
      <field name="PriceType" required="N"/>
      <field name="Price" required="N"/>
      <field name="Currency" required="N"/>
      <field name="TimeInForce" required="N"/>
      <field name="OrderCapacity" required="N"/>
      <field name="CustOrderCapacity" required="N"/>
      <field name="Text" required="N"/>
      <field name="PositionEffect" required="N"/>
      <field name="SelfMatchPreventionInstruction" required="N"/>
    </message>
    <message name="OrderCancelReplaceRequest" msgtype="G" msgcat="app">
      <field name="OrderID" required="N"/>
      <component name="Parties" required="N"/>
      <field name="OrigClOrdID" required="Y"/>
      <field name="ClOrdID" required="Y"/>
      <field name="Account" required="N"/>
      <field name="AccountType" required="N"/>
      <field name="HandlInst" required="N"/>
      <component name="Instrument" required="N"/>
      <field name="Side" required="Y"/>
      <field name="TransactTime" required="N"/>
      <field name="OrderQty" required="Y"/>
      <field name="OrdType" required="Y"/>
      <field name="PriceType" required="N"/>
      <field name="Price" required="N"/>
      <field name="Currency" required="N"/>
      <field name="TimeInForce" required="N"/>
      <field name="OrderCapacity" required="N"/>
      <field name="CustOrderCapacity" required="N"/>
      <field name="Text" required="N"/>
      <field name="PositionEffect" required="N"/>
    </message>
    <message name="OrderCancelRequest" msgtype="F" msgcat="app">
      <field name="OrigClOrdID" required="Y"/>
      <field name="OrderID" required="N"/>
      <field name="ClOrdID" required="Y"/>
      <field name="Account" required="N"/>
      <field name="AccountType" required="N"/>
      <component name="Parties" required="N"/>
      <component name="Instrument" required="N"/>
      <field name="Side" required="N"/>
      <field name="TransactTime" required="N"/>
      <field name="OrderQty" required="N"/>
      <field name="Text" required="N"/>
    </message>
    <message name="OrderMassCancelRequest" msgtype="q" msgcat="app">
      <field name="ClOrdID" required="Y"/>
      <field name="MassCancelRequestType" required="Y"/>
      <field name="Account" required="N"/>
      <component name="Instrument" required="N"/>
      <field name="Side" required="N"/>
      <field name="TransactTime" required="N"/>
      <field name="Text" required="N"/>
    </message>
    <message name="OrderStatusRequest" msgtype="H" msgcat="app">
      <field name="OrderID" required="N"/>
      <field name="ClOrdID" required="Y"/>
      <component name="Parties" required="N"/>
      <field name="OrdStatusReqID" required="N"/>
      <field name="Account" required="N"/>
      <component name="Instrument" required="N"/>
      <field name="Side" required="Y"/>
    </message>
    <message name="OrderMassStatusRequest" msgtype="AF" msgcat="app">
      <field name="MassStatusReqID" required="Y"/>
      <field name="MassStatusReqType" required="Y"/>
      <component name="Parties" required="N"/>
      <field name="Account" required="N"/>
      <component name="Instrument" required="N"/>
      <field name="Side" required="N"/>
    </message>
    <message name="ExecutionReport" msgtype="8" msgcat="app">
      <field name="OrderID" required="Y"/>
      <field name="SecondaryExecID" required="N"/>
      <field name="ClOrdID" required="N"/>
      <field name="OrigClOrdID" required="N"/>
      <field name="OrdStatusReqID" required="N"/>
      <field name="MassStatusReqID" required="N"/>
      <field name="TotNumReports" required="N"/>
      <field name="LastRptRequested" required="N"/>
      <field name="ExecID" required="Y"/>
      <field name="ExecRefID" required="N"/>
      <field name="ExecType" required="Y"/>
      <field name="OrdStatus" required="Y"/>
      <field name="OrdRejReason" required="N"/>
      <field name="Account" required="N"/>
      <component name="Instrument" required="Y"/>
      <field name="Side" required="Y"/>
      <field name="OrderQty" required="N"/>
      <field name="OrdType" required="N"/>
      <field name="PriceType" required="N"/>
      <field name="Price" required="N"/>
      <field name="TimeInForce" required="N"/>
      <field name="LastQty" required="N"/>
      <field name="LastPx" required="N"/>
      <field name="LeavesQty" required="Y"/>
      <field name="CumQty" required="Y"/>
      <field name="AvgPx" required="Y"/>
      <field name="TradeDate" required="N"/>
      <field name="TransactTime" required="N"/>
      <field name="GrossTradeAmt" required="N"/>
      <field name="Text" required="N"/>
      <field name="LastLiquidityInd" required="N"/>
      <field name="CopyMsgIndicator" required="N"/>
    </message>
    <message name="OrderCancelReject" msgtype="9" msgcat="app">
      <field name="OrderID" required="Y"/>
      <field name="ClOrdID" required="Y"/>
      <field name="OrigClOrdID" required="Y"/>
      <field name="OrdStatus" required="Y"/>
      <field name="Account" required="N"/>
      <field name="CxlRejResponseTo" required="Y"/>
      <field name="CxlRejReason" required="N"/>
      <field name="Text" required="N"/>
    </message>
    <message name="OrderMassCancelReport" msgtype="r" msgcat="app">
      <field name="ClOrdID" required="N"/>
      <field name="OrderID" required="Y"/>
      <field name="MassCancelRequestType" required="Y"/>
      <field name="MassCancelResponse" required="Y"/>
      <field name="MassCancelRejectReason" required="N"/>
      <field name="TotalAffectedOrders" required="N"/>
      <field name="Text" required="N"/>
    </message>
    <message name="SecurityListRequest" msgtype="x" msgcat="app">
      <field name="SecurityReqID" required="Y"/>
      <field name="SecurityListRequestType" required="Y"/>
      <component name="Instrument" required="N"/>
      <field name="Currency" required="N"/>
      <field name="Text" required="N"/>
      <field name="SubscriptionRequestType" required="N"/>
    </message>
    <message name="SecurityList" msgtype="y" msgcat="app">
      <field name="SecurityReqID" required="Y"/>
      <field name="SecurityResponseID" required="Y"/>
      <field name="SecurityRequestResult" required="Y"/>
      <field name="TotNoRelatedSym" required="N"/>
      <field name="LastFragment" required="N"/>
      <group name="NoRelatedSym" required="N">
        <component name="Instrument" required="N"/>
        <field name="Currency" required="N"/>
      </group>
    </message>
    <message name="SecurityDefinitionRequest" msgtype="c" msgcat="app">
      <field name="SecurityReqID" required="Y"/>
      <field name="SecurityRequestType" required="Y"/>
      <component name="Instrument" required="N"/>
      <field name="Currency" required="N"/>
      <field name="Text" required="N"/>
      <field name="SubscriptionRequestType" required="N"/>
    </message>
    <message name="SecurityDefinition" msgtype="d" msgcat="app">
      <field name="SecurityReqID" required="Y"/>
      <field name="SecurityResponseID" required="Y"/>
      <field name="SecurityResponseType" required="Y"/>
      <component name="Instrument" required="N"/>
      <field name="Currency" required="N"/>
      <field name="Text" required="N"/>
      <group name="NoLegs" required="N">
        <field name="LegSymbol" required="N"/>
        <field name="LegSecurityID" required="N"/>
        <field name="LegSecurityIDSource" required="N"/>
        <field name="LegMaturityMonthYear" required="N"/>
        <field name="LegSide" required="N"/>
      </group>
    </message>
    <message name="SecurityStatusRequest" msgtype="e" msgcat="app">
      <field name="SecurityStatusReqID" required="Y"/>
      <component name="Instrument" required="Y"/>
      <field name="SubscriptionRequestType" required="Y"/>
    </message>
    <message name="SecurityStatus" msgtype="f" msgcat="app">
      <field name="SecurityStatusReqID" required="N"/>
      <component name="Instrument" required="Y"/>
      <field name="UnsolicitedIndicator" required="N"/>
      <field name="SecurityTradingStatus" required="N"/>
      <field name="TransactTime" required="N"/>
      <field name="Text" required="N"/>
    </message>
    <message name="MarketDataRequest" msgtype="V" msgcat="app">
      <field name="MDReqID" required="Y"/>
      <field name="SubscriptionRequestType" required="Y"/>
      <field name="MarketDepth" required="N"/>
      <field name="MDUpdateType" required="N"/>
      <field name="AggregatedBook" required="N"/>
      <group name="NoMDEntryTypes" required="N">
        <field name="MDEntryType" required="Y"/>
      </group>
      <group name="NoRelatedSym" required="N">
        <component name="Instrument" required="Y"/>
      </group>
    </message>
    <message name="MarketDataSnapshotFullRefresh" msgtype="W" msgcat="app">
      <field name="MDReqID" required="N"/>
      <component name="Instrument" required="Y"/>
      <group name="NoMDEntries" required="Y">
        <field name="MDEntryType" required="Y"/>
        <field name="MDEntryPx" required="N"/>
        <field name="MDEntrySize" required="N"/>
        <field name="MDEntryDate" required="N"/>
        <field name="MDEntryTime" required="N"/>
        <field name="OpenCloseSettlFlag" required="N"/>
        <field name="NumberOfOrders" required="N"/>
      </group>
    </message>
    <message name="MarketDataIncrementalRefresh" msgtype="X" msgcat="app">
      <field name="MDReqID" required="N"/>
      <group name="NoMDEntries" required="Y">
        <field name="MDUpdateAction" required="Y"/>
        <field name="MDEntryType" required="N"/>
        <component name="Instrument" required="N"/>
        <field name="MDEntryPx" required="N"/>
        <field name="MDEntrySize" required="N"/>
        <field name="MDEntryDate" required="N"/>
        <field name="MDEntryTime" required="N"/>
        <field name="OpenCloseSettlFlag" required="N"/>
        <field name="NumberOfOrders" required="N"/>
      </group>
    </message>
    <message name="MarketDataRequestReject" msgtype="Y" msgcat="app">
      <field name="MDReqID" required="Y"/>
      <field name="MDReqRejReason" required="N"/>
      <field name="Text" required="N"/>
    </message>
    <message name="PositionMaintenanceRequest" msgtype="AL" msgcat="app">
      <field name="PosReqID" required="Y"/>
      <field name="PosTransType" required="Y"/>
      <field name="PosMaintAction" required="Y"/>
      <field name="OrigPosReqRefID" required="N"/>
      <field name="PosMaintRptRefID" required="N"/>
      <field name="ClearingBusinessDate" required="N"/>
      <field name="SettlSessID" required="N"/>
      <component name="Parties" required="N"/>
      <field name="Account" required="N"/>
      <field name="AccountType" required="N"/>
      <component name="Instrument" required="Y"/>
      <field name="Currency" required="N"/>
      <field name="TransactTime" required="N"/>
      <component name="PositionQty" required="N"/>
      <field name="ContraryInstructionIndicator" required="N"/>
      <field name="Text" required="N"/>
      <field name="CorrectionReason" required="N"/>
    </message>
    <message name="PositionMaintenanceReport" msgtype="AM" msgcat="app">
      <field name="PosMaintRptID" required="Y"/>
      <field name="PosTransType" required="Y"/>
      <field name="PosReqID" required="N"/>
      <field name="PosMaintAction" required="Y"/>
      <field name="OrigPosReqRefID" required="Y"/>
      <field name="PosMaintStatus" required="Y"/>
      <field name="PosMaintResult" required="N"/>
      <field name="ClearingBusinessDate" required="Y"/>
      <component name="Parties" required="N"/>
      <field name="Account" required="Y"/>
      <field name="AccountType" required="Y"/>
      <component name="Instrument" required="Y"/>
      <field name="TransactTime" required="Y"/>
      <component name="PositionQty" required="N"/>
      <field name="Text" required="N"/>
    </message>
    <message name="RequestForPositions" msgtype="AN" msgcat="app">
      <field name="PosReqID" required="Y"/>
      <field name="PosReqType" required="Y"/>
      <field name="SubscriptionRequestType" required="N"/>
      <component name="Parties" required="N"/>
      <field name="Account" required="N"/>
      <field name="AccountType" required="N"/>
      <component name="Instrument" required="N"/>
      <field name="Currency" required="N"/>
      <field name="ClearingBusinessDate" required="N"/>
      <field name="SettlSessID" required="N"/>
      <field name="TransactTime" required="N"/>
      <field name="Text" required="N"/>
    </message>
    <message name="RequestForPositionsAck" msgtype="AO" msgcat="app">
      <field name="PosMaintRptID" required="Y"/>
      <field name="PosReqID" required="N"/>
      <field name="TotalNumPosReports" required="N"/>
      <field name="PosReqResult" required="Y"/>
      <field name="PosReqStatus" required="Y"/>
      <component name="Parties" required="N"/>
      <field name="Account" required="Y"/>
      <field name="AccountType" required="Y"/>
      <field name="Text" required="N"/>
    </message>
    <message name="PositionReport" msgtype="AP" msgcat="app">
      <field name="PosMaintRptID" required="Y"/>
      <field name="PosReqID" required="N"/>
      <field name="PosReqType" required="N"/>
      <field name="TotalNumPosReports" required="N"/>
      <field name="UnsolicitedIndicator" required="N"/>
      <field name="PosReqResult" required="Y"/>
      <field name="ClearingBusinessDate" required="Y"/>
      <component name="Parties" required="Y"/>
      <field name="Account" required="Y"/>
      <field name="AccountType" required="Y"/>
      <component name="Instrument" required="N"/>
      <field name="SettlPrice" required="Y"/>
      <field name="SettlPriceType" required="Y"/>
      <field name="PriorSettlPrice" required="Y"/>
      <component name="PositionQty" required="N"/>
      <component name="PositionAmountData" required="N"/>
      <field name="Text" required="N"/>
    </message>
    <message name="AssignmentReport" msgtype="AW" msgcat="app">
      <field name="AsgnRptID" required="Y"/>
      <component name="Parties" required="Y"/>
      <field name="Account" required="N"/>
      <field name="AccountType" required="Y"/>
      <component name="Instrument" required="N"/>
      <component name="PositionQty" required="N"/>
      <component name="PositionAmountData" required="N"/>
      <field name="SettlPrice" required="Y"/>
      <field name="SettlPriceType" required="Y"/>
      <field name="UnderlyingSettlPrice" required="Y"/>
      <field name="ExpireDate" required="N"/>
      <field name="AssignmentMethod" required="Y"/>
      <field name="OpenInterest" required="Y"/>
      <field name="ExerciseMethod" required="Y"/>
      <field name="SettlSessID" required="Y"/>
      <field name="SettlSessSubID" required="Y"/>
      <field name="ClearingBusinessDate" required="Y"/>
      <field name="Text" required="N"/>
    </message>
  </messages>
  <components>
    <component name="Instrument">
      <field name="Symbol" required="N"/>
      <field name="SecurityID" required="N"/>
      <field name="SecurityIDSource" required="N"/>
      <field name="CFICode" required="N"/>
      <field name="SecurityType" required="N"/>
      <field name="MaturityMonthYear" required="N"/>
      <field name="MaturityDate" required="N"/>
      <field name="PutOrCall" required="N"/>
      <field name="StrikePrice" required="N"/>
      <field name="ContractMultiplier" required="N"/>
      <field name="SecurityExchange" required="N"/>
      <field name="SecurityDesc" required="N"/>
    </component>
    <component name="Parties">
      <group name="NoPartyIDs" required="N">
        <field name="PartyID" required="N"/>
        <field name="PartyIDSource" required="N"/>
        <field name="PartyRole" required="N"/>
      </group>
    </component>
    <component name="PositionQty">
      <group name="NoPositions" required="N">
        <field name="PosType" required="N"/>
        <field name="LongQty" required="N"/>
        <field name="ShortQty" required="N"/>
      </group>
    </component>
    <component name="PositionAmountData">
      <group name="NoPosAmt" required="N">
        <field name="PosAmtType" required="N"/>
        <field name="PosAmt" required="N"/>
      </group>
    </component>
  </components>
  <fields>
    <field number="1" name="Account" type="STRING"/>
    <field number="6" name="AvgPx" type="PRICE"/>
    <field number="7" name="BeginSeqNo" type="SEQNUM"/>
    <field number="8" name="BeginString" type="STRING"/>
    <field number="9" name="BodyLength" type="LENGTH"/>
    <field number="10" name="CheckSum" type="STRING"/>
    <field number="11" name="ClOrdID" type="STRING"/>
    <field number="14" name="CumQty" type="QTY"/>
    <field number="15" name="Currency" type="CURRENCY">
      <value enum="USD" description="US_DOLLAR"/>
    </field>
    <field number="16" name="EndSeqNo" type="SEQNUM"/>
    <field number="17" name="ExecID" type="STRING"/>
    <field number="19" name="ExecRefID" type="STRING"/>
    <field number="21" name="HandlInst" type="CHAR"/>
    <field number="22" name="SecurityIDSource" type="STRING">
      <value enum="8" description="EXCHANGE_SYMBOL"/>
    </field>
    <field number="31" name="LastPx" type="PRICE"/>
    <field number="32" name="LastQty" type="QTY"/>
    <field number="34" name="MsgSeqNum" type="SEQNUM"/>
    <field number="35" name="MsgType" type="STRING"/>
    <field number="36" name="NewSeqNo" type="SEQNUM"/>
    <field number="37" name="OrderID" type="STRING"/>
    <field number="38" name="OrderQty" type="QTY"/>
    <field number="39" name="OrdStatus" type="CHAR">
      <value enum="0" description="NEW"/>
      <value enum="1" description="PARTIALLY_FILLED"/>
      <value enum="2" description="FILLED"/>
      <value enum="4" description="CANCELED"/>
      <value enum="8" description="REJECTED"/>
      <value enum="C" description="EXPIRED"/>
    </field>
    <field number="40" name="OrdType" type="CHAR">
      <value enum="1" description="MARKET"/>
      <value enum="2" description="LIMIT"/>
      <value enum="K" description="MARKET_WITH_LEFTOVER_AS_LIMIT"/>
    </field>
    <field number="41" name="OrigClOrdID" type="STRING"/>
    <field number="43" name="PossDupFlag" type="BOOLEAN"/>
    <field number="44" name="Price" type="PRICE"/>
    <field number="45" name="RefSeqNum" type="SEQNUM"/>
    <field number="48" name="SecurityID" type="STRING"/>
    <field number="49" name="SenderCompID" type="STRING"/>
    <field number="50" name="SenderSubID" type="STRING"/>
    <field number="52" name="SendingTime" type="UTCTIMESTAMP"/>
    <field number="54" name="Side" type="CHAR">
      <value enum="1" description="BUY"/>
      <value enum="2" description="SELL"/>
      <value enum="7" description="UNDISCLOSED"/>
    </field>
    <field number="55" name="Symbol" type="STRING"/>
    <field number="56" name="TargetCompID" type="STRING"/>
    <field number="57" name="TargetSubID" type="STRING"/>
    <field number="58" name="Text" type="STRING"/>
    <field number="59" name="TimeInForce" type="CHAR">
      <value enum="0" description="DAY"/>
      <value enum="1" description="GOOD_TILL_CANCEL"/>
      <value enum="3" description="IMMEDIATE_OR_CANCEL"/>
      <value enum="4" description="FILL_OR_KILL"/>
      <value enum="7" description="AT_THE_CLOSE"/>
    </field>
    <field number="60" name="TransactTime" type="UTCTIMESTAMP"/>
    <field number="75" name="TradeDate" type="LOCALMKTDATE"/>
    <field number="77" name="PositionEffect" type="CHAR"/>
    <field number="97" name="PossResend" type="BOOLEAN"/>
    <field number="98" name="EncryptMethod" type="INT">
      <value enum="0" description="NONE"/>
    </field>
    <field number="102" name="CxlRejReason" type="INT">
      <value enum="0" description="TOO_LATE_TO_CANCEL"/>
      <value enum="1" description="UNKNOWN_ORDER"/>
      <value enum="6" description="DUPLICATE_CLORDID"/>
      <value enum="99" description="OTHER"/>
    </field>
    <field number="103" name="OrdRejReason" type="INT">
      <value enum="1" description="UNKNOWN_SYMBOL"/>
      <value enum="2" description="EXCHANGE_CLOSED"/>
      <value enum="3" description="ORDER_EXCEEDS_LIMIT"/>
      <value enum="5" description="UNKNOWN_ORDER"/>
      <value enum="6" description="DUPLICATE_ORDER"/>
      <value enum="13" description="INCORRECT_QUANTITY"/>
      <value enum="15" description="UNKNOWN_ACCOUNT"/>
      <value enum="99" description="OTHER"/>
    </field>
    <field number="107" name="SecurityDesc" type="STRING"/>
    <field number="108" name="HeartBtInt" type="INT"/>
    <field number="112" name="TestReqID" type="STRING"/>
    <field number="115" name="OnBehalfOfCompID" type="STRING"/>
    <field number="122" name="OrigSendingTime" type="UTCTIMESTAMP"/>
    <field number="123" name="GapFillFlag" type="BOOLEAN"/>
    <field number="141" name="ResetSeqNumFlag" type="BOOLEAN"/>
    <field number="142" name="SenderLocationID" type="STRING"/>
    <field number="143" name="TargetLocationID" type="STRING"/>
    <field number="146" name="NoRelatedSym" type="NUMINGROUP"/>
    <field number="150" name="ExecType" type="CHAR">
      <value enum="0" description="NEW"/>
      <value enum="4" description="CANCELED"/>
      <value enum="5" description="REPLACED"/>
      <value enum="8" description="REJECTED"/>
      <value enum="C" description="EXPIRED"/>
      <value enum="F" description="TRADE"/>
      <value enum="H" description="TRADE_CANCEL"/>
      <value enum="I" description="ORDER_STATUS"/>
    </field>
    <field number="151" name="LeavesQty" type="QTY"/>
    <field number="167" name="SecurityType" type="STRING">
      <value enum="FUT" description="FUTURE"/>
      <value enum="OPT" description="OPTION"/>
    </field>
    <field number="200" name="MaturityMonthYear" type="MONTHYEAR"/>
    <field number="201" name="PutOrCall" type="INT">
      <value enum="0" description="PUT"/>
      <value enum="1" description="CALL"/>
    </field>
    <field number="202" name="StrikePrice" type="PRICE"/>
    <field number="207" name="SecurityExchange" type="EXCHANGE"/>
    <field number="231" name="ContractMultiplier" type="FLOAT"/>
    <field number="262" name="MDReqID" type="STRING"/>
    <field number="263" name="SubscriptionRequestType" type="CHAR">
      <value enum="0" description="SNAPSHOT"/>
      <value enum="1" description="SNAPSHOT_PLUS_UPDATES"/>
      <value enum="2" description="UNSUBSCRIBE"/>
    </field>
    <field number="264" name="MarketDepth" type="INT"/>
    <field number="265" name="MDUpdateType" type="INT">
      <value enum="0" description="FULL_REFRESH"/>
      <value enum="1" description="INCREMENTAL_REFRESH"/>
    </field>
    <field number="266" name="AggregatedBook" type="BOOLEAN"/>
    <field number="267" name="NoMDEntryTypes" type="NUMINGROUP"/>
    <field number="268" name="NoMDEntries" type="NUMINGROUP"/>
    <field number="269" name="MDEntryType" type="CHAR">
      <value enum="0" description="BID"/>
      <value enum="1" description="OFFER"/>
      <value enum="2" description="TRADE"/>
      <value enum="4" description="OPENING_PRICE"/>
      <value enum="6" description="SETTLEMENT_PRICE"/>
      <value enum="7" description="HIGH_PRICE"/>
      <value enum="8" description="LOW_PRICE"/>
      <value enum="B" description="TRADE_VOLUME"/>
      <value enum="C" description="OPEN_INTEREST"/>
    </field>
    <field number="270" name="MDEntryPx" type="PRICE"/>
    <field number="271" name="MDEntrySize" type="QTY"/>
    <field number="272" name="MDEntryDate" type="UTCDATEONLY"/>
    <field number="273" name="MDEntryTime" type="UTCTIMEONLY"/>
    <field number="279" name="MDUpdateAction" type="CHAR">
      <value enum="0" description="NEW"/>
      <value enum="1" description="CHANGE"/>
      <value enum="2" description="DELETE"/>
    </field>
    <field number="281" name="MDReqRejReason" type="CHAR"/>
    <field number="286" name="OpenCloseSettlFlag" type="MULTIPLEVALUESTRING"/>
    <field number="320" name="SecurityReqID" type="STRING"/>
    <field number="321" name="SecurityRequestType" type="INT"/>
    <field number="322" name="SecurityResponseID" type="STRING"/>
    <field number="323" name="SecurityResponseType" type="INT"/>
    <field number="324" name="SecurityStatusReqID" type="STRING"/>
    <field number="325" name="UnsolicitedIndicator" type="BOOLEAN"/>
    <field number="326" name="SecurityTradingStatus" type="INT">
      <value enum="2" description="TRADING_HALT"/>
      <value enum="17" description="READY_TO_TRADE"/>
      <value enum="18" description="NOT_AVAILABLE_FOR_TRADING"/>
      <value enum="20" description="UNKNOWN_OR_INVALID"/>
      <value enum="21" description="PRE_OPEN"/>
      <value enum="22" description="OPENING_ROTATION"/>
    </field>
    <field number="346" name="NumberOfOrders" type="INT"/>
    <field number="369" name="LastMsgSeqNumProcessed" type="SEQNUM"/>
    <field number="371" name="RefTagID" type="INT"/>
    <field number="372" name="RefMsgType" type="STRING"/>
    <field number="373" name="SessionRejectReason" type="INT"/>
    <field number="379" name="BusinessRejectRefID" type="STRING"/>
    <field number="380" name="BusinessRejectReason" type="INT"/>
    <field number="381" name="GrossTradeAmt" type="AMT"/>
    <field number="393" name="TotNoRelatedSym" type="INT"/>
    <field number="423" name="PriceType" type="INT">
      <value enum="2" description="PER_UNIT"/>
      <value enum="10" description="FIXED_CABINET_TRADE_PRICE"/>
    </field>
    <field number="432" name="ExpireDate" type="LOCALMKTDATE"/>
    <field number="434" name="CxlRejResponseTo" type="CHAR">
      <value enum="1" description="CANCEL"/>
      <value enum="2" description="CANCEL_REPLACE"/>
    </field>
    <field number="447" name="PartyIDSource" type="CHAR"/>
    <field number="448" name="PartyID" type="STRING"/>
    <field number="452" name="PartyRole" type="INT"/>
    <field number="453" name="NoPartyIDs" type="NUMINGROUP"/>
    <field number="461" name="CFICode" type="STRING"/>
    <field number="527" name="SecondaryExecID" type="STRING"/>
    <field number="528" name="OrderCapacity" type="CHAR"/>
    <field number="530" name="MassCancelRequestType" type="CHAR">
      <value enum="1" description="FOR_A_SECURITY"/>
      <value enum="7" description="ALL_ORDERS"/>
    </field>
    <field number="531" name="MassCancelResponse" type="CHAR">
      <value enum="0" description="REJECTED"/>
      <value enum="1" description="FOR_A_SECURITY"/>
      <value enum="7" description="ALL_ORDERS"/>
    </field>
    <field number="532" name="MassCancelRejectReason" type="CHAR"/>
    <field number="533" name="TotalAffectedOrders" type="INT"/>
    <field number="541" name="MaturityDate" type="LOCALMKTDATE"/>
    <field number="553" name="Username" type="STRING"/>
    <field number="554" name="Password" type="STRING"/>
    <field number="555" name="NoLegs" type="NUMINGROUP"/>
    <field number="559" name="SecurityListRequestType" type="INT"/>
    <field number="560" name="SecurityRequestResult" type="INT"/>
    <field number="581" name="AccountType" type="INT"/>
    <field number="582" name="CustOrderCapacity" type="INT"/>
    <field number="584" name="MassStatusReqID" type="STRING"/>
    <field number="585" name="MassStatusReqType" type="INT">
      <value enum="1" description="FOR_A_SECURITY"/>
      <value enum="7" description="ALL_ORDERS"/>
    </field>
    <field number="600" name="LegSymbol" type="STRING"/>
    <field number="602" name="LegSecurityID" type="STRING"/>
    <field number="603" name="LegSecurityIDSource" type="STRING"/>
    <field number="610" name="LegMaturityMonthYear" type="MONTHYEAR"/>
    <field number="624" name="LegSide" type="CHAR"/>
    <field number="702" name="NoPositions" type="NUMINGROUP"/>
    <field number="703" name="PosType" type="STRING">
      <value enum="AS" description="ASSIGNED"/>
      <value enum="EX" description="EXERCISED"/>
      <value enum="FIN" description="END_OF_DAY"/>
      <value enum="SOD" description="START_OF_DAY"/>
      <value enum="TA" description="FROM_ASSIGNMENT"/>
      <value enum="TOT" description="TOTAL"/>
      <value enum="TX" description="FROM_EXERCISE"/>
    </field>
    <field number="704" name="LongQty" type="QTY"/>
    <field number="705" name="ShortQty" type="QTY"/>
    <field number="707" name="PosAmtType" type="STRING">
      <value enum="CASH" description="CASH_AMOUNT"/>
      <value enum="TVAR" description="TRADE_VARIATION"/>
    </field>
    <field number="708" name="PosAmt" type="AMT"/>
    <field number="709" name="PosTransType" type="INT">
      <value enum="1" description="EXERCISE"/>
      <value enum="2" description="DO_NOT_EXERCISE"/>
    </field>
    <field number="710" name="PosReqID" type="STRING"/>
    <field number="712" name="PosMaintAction" type="INT">
      <value enum="1" description="NEW"/>
      <value enum="2" description="REPLACE"/>
      <value enum="3" description="CANCEL"/>
    </field>
    <field number="713" name="OrigPosReqRefID" type="STRING"/>
    <field number="714" name="PosMaintRptRefID" type="STRING"/>
    <field number="715" name="ClearingBusinessDate" type="LOCALMKTDATE"/>
    <field number="716" name="SettlSessID" type="STRING"/>
    <field number="717" name="SettlSessSubID" type="STRING"/>
    <field number="719" name="ContraryInstructionIndicator" type="BOOLEAN"/>
    <field number="721" name="PosMaintRptID" type="STRING"/>
    <field number="722" name="PosMaintStatus" type="INT">
      <value enum="0" description="ACCEPTED"/>
      <value enum="1" description="ACCEPTED_WITH_WARNINGS"/>
      <value enum="2" description="REJECTED"/>
    </field>
    <field number="723" name="PosMaintResult" type="INT"/>
    <field number="724" name="PosReqType" type="INT"/>
    <field number="727" name="TotalNumPosReports" type="INT"/>
    <field number="728" name="PosReqResult" type="INT"/>
    <field number="729" name="PosReqStatus" type="INT"/>
    <field number="730" name="SettlPrice" type="PRICE"/>
    <field number="731" name="SettlPriceType" type="INT"/>
    <field number="732" name="UnderlyingSettlPrice" type="PRICE"/>
    <field number="734" name="PriorSettlPrice" type="PRICE"/>
    <field number="744" name="AssignmentMethod" type="CHAR"/>
    <field number="746" name="OpenInterest" type="AMT"/>
    <field number="747" name="ExerciseMethod" type="CHAR"/>
    <field number="753" name="NoPosAmt" type="NUMINGROUP"/>
    <field number="789" name="NextExpectedMsgSeqNum" type="SEQNUM"/>
    <field number="790" name="OrdStatusReqID" type="STRING"/>
    <field number="797" name="CopyMsgIndicator" type="BOOLEAN"/>
    <field number="833" name="AsgnRptID" type="STRING"/>
    <field number="851" name="LastLiquidityInd" type="INT">
      <value enum="1" description="ADDED_LIQUIDITY"/>
      <value enum="2" description="REMOVED_LIQUIDITY"/>
    </field>
    <field number="893" name="LastFragment" type="BOOLEAN"/>
    <field number="911" name="TotNumReports" type="INT"/>
    <field number="912" name="LastRptRequested" type="BOOLEAN"/>
    <field number="5001" name="CorrectionReason" type="STRING"/>
    <field number="8000" name="SelfMatchPreventionInstruction" type="CHAR">
      <value enum="N" description="CANCEL_INCOMING"/>
      <value enum="O" description="CANCEL_RESTING"/>
    </field>
    <field number="8013" name="CancelOrdersOnDisconnect" type="BOOLEAN"/>
    <field number="9406" name="DropCopyFlag" type="BOOLEAN"/>
  </fields>
</fix>
