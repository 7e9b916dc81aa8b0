sheaf_room(USES base rulebook engine/records import/tables import/book)
