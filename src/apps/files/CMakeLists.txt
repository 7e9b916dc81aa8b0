sheaf_room(USES base platform rulebook import/tables import/book import results output/text output/workbook output run)
