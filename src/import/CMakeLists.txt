sheaf_room(USES base import/book import/native import/cme)
