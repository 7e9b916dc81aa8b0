sheaf_room(USES base import/tables import/sources import/book import/native)
