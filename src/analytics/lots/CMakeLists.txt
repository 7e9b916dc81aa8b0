sheaf_room(USES base clearing)
