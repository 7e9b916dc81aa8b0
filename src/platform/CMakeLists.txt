find_package(ZLIB REQUIRED)
sheaf_room(USES base PRIVATE Threads::Threads ZLIB::ZLIB)
