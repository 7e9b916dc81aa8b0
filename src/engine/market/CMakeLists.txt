sheaf_room(PART_OF engine
           USES rulebook matching engine/state engine/clearing)
