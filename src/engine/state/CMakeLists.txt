sheaf_room(PART_OF engine
           USES base rulebook matching clearing engine/records analytics/limits)
