sheaf_room(USES base engine/records analytics/valuation analytics/limits engine/state)
