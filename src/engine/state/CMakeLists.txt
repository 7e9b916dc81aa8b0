sheaf_room(USES base rulebook matching clearing engine/records analytics/limits)
