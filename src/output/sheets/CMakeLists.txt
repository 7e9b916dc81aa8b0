sheaf_room(PART_OF output
           USES results output/reports)
