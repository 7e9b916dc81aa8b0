sheaf_room(USES base pricing analytics/valuation)
