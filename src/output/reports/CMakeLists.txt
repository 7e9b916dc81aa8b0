sheaf_room(PART_OF output
           USES base rulebook analytics/limits results)
