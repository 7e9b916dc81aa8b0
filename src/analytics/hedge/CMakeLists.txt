sheaf_room(USES base rulebook engine/records analytics/lots analytics/valuation)
