sheaf_room(PART_OF import
           USES base import/tables import/book import/sources)
