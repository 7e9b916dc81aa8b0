sheaf_room(USES base rulebook clearing engine/records analytics/lots analytics/valuation)
