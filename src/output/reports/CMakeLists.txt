sheaf_room(USES base rulebook analytics/limits results)
