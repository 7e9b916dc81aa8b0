sheaf_room(USES clearing)
