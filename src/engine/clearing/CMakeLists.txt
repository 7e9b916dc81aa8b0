sheaf_room(USES rulebook analytics/limits engine/state)
