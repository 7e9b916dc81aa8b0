sheaf_room(USES base engine/records analytics/valuation analytics/limits analytics/margin engine/state)
