sheaf_room(PART_OF import
           USES base rulebook engine/records import/tables import/book)
