sheaf_room(USES base rulebook import/tables import/book)
