sheaf_room(USES base results output/reports output/sheets output/text output/page)
