sheaf_room(PART_OF import
           USES base rulebook clearing import/sources import/book)
