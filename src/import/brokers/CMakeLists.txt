sheaf_room(USES base rulebook clearing import/sources import/book)
