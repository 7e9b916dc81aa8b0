sheaf_room(USES base import/tables import/book import/native)
