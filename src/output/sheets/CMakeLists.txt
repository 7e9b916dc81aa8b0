sheaf_room(PART_OF results
           USES results output/reports)
