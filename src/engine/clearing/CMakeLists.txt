sheaf_room(PART_OF engine
           USES rulebook analytics/limits engine/state)
