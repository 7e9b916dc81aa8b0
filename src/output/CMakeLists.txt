sheaf_room(USES base results output/reports output/text output/page)
