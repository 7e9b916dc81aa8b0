sheaf_room(PART_OF engine
           USES rulebook matching analytics/margin engine/state engine/clearing)
