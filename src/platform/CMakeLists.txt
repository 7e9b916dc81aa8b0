sheaf_room(USES base PRIVATE Threads::Threads)
