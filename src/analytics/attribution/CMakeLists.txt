sheaf_room(USES base pricing rulebook clearing analytics/valuation)
