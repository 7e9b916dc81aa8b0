sheaf_room(PART_OF results
           USES base results output/reports output/sheets output/text output/page)
