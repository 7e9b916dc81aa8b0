sheaf_room(USES base)
