sheaf_room(USES results output/reports)
