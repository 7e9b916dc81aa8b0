sheaf_room(USES base platform rulebook import/book import results output/text output/workbook output run)
