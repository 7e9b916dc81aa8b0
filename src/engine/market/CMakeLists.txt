sheaf_room(USES rulebook matching engine/state engine/clearing)
