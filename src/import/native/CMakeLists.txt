sheaf_room(PART_OF import
           USES base rulebook import/tables import/book)
