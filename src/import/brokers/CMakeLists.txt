sheaf_room(USES base rulebook clearing import/tables import/sources import/book)
