sheaf_room(USES base clearing engine/records analytics/valuation)
