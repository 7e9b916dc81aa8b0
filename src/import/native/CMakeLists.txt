sheaf_room(USES base rulebook import/book)
