sheaf_room(PART_OF import
           USES base import/tables import/sources import/book import/native)
