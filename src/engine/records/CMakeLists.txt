sheaf_room(USES base rulebook matching clearing)
