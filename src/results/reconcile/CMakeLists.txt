sheaf_room(PART_OF results
           USES base rulebook results)
