sheaf_room(USES base rulebook)
